import type { Row } from "../../protocol/rows";
import type { Summary } from "../../protocol/summary";
import { BarTable } from "../components/BarTable";
import { Panel } from "../components/Panel";
import { ShortList } from "../components/ShortList";
import { count, share } from "../format";
import { STATUS_NAMES, toneOfStatus } from "../statuses";

type StatusRow = Row<number | null>;

function statusCell({ key }: StatusRow) {
  return (
    <span class="explained status">
      <b>{key ?? "–"}</b> {key === null ? "No status" : STATUS_NAMES[key]}
    </span>
  );
}

export function StatusPanel({ summary: { statuses, total } }: { summary: Summary }) {
  const table = (rows: StatusRow[]) => (
    <BarTable
      rows={statuses.filter((row) => rows.includes(row))}
      keyTitle="Status"
      keyCell={statusCell}
      filter={({ key }) => ({ field: "status", value: key === null ? null : String(key) })}
      size={({ hits }) => hits}
      tone={({ key }) => toneOfStatus(key)}
      columns={[
        { title: "Hits", cell: ({ hits }) => count(hits) },
        { title: "Share", cell: ({ hits }) => share(hits, total.hits) },
      ]}
      whenEmpty="No entry matches the filter."
    />
  );
  // The short list has the commonest, in the order of their codes.
  const commonestFirst = statuses.toSorted((a, b) => b.hits - a.hits);
  return (
    <Panel title="Status codes">
      <ShortList name="statuses" title="Status codes" rows={commonestFirst} table={table} />
    </Panel>
  );
}

import type { Profile } from "../../protocol/visits";
import { sumTallies, type Tally } from "../../stats/tally";
import type { Timeline } from "../../stats/time-axis";
import { BarTable } from "../components/BarTable";
import { Panel } from "../components/Panel";
import { count } from "../format";
import { toneOf, ValueText } from "../lists/ValueText";
import { TimePanel } from "../trends/TimePanel";

export const LISTS = {
  client: ["Clients", "Client"],
  status: ["Statuses", "Status"],
  path: ["Top paths", "Path"],
  agent: ["Agents", "Agent"],
} as const;

export function TopValues({ field, profile }: { field: keyof typeof LISTS; profile: Profile }) {
  const [title, keyTitle] = LISTS[field];
  const { rows, count: values } = profile.lists[field];
  return (
    <Panel
      title={title}
      aside={values > rows.length && `${rows.length} of ${count(values)}`}
      isWide={field === "agent"}
    >
      <BarTable
        rows={rows}
        keyTitle={keyTitle}
        keyCell={({ key }) => <ValueText field={field} value={key} />}
        filter={({ key }) => ({ field, value: key })}
        size={({ hits }) => hits}
        tone={({ key }) => toneOf(field, key)}
        columns={[{ title: "Hits", cell: ({ hits }) => count(hits) }]}
        whenEmpty="None in these entries."
      />
    </Panel>
  );
}

export function HitsOverTime({ timeline, zone }: { timeline: Timeline; zone: string }) {
  const seriesOf = (label: string, tone: string, read: (tally: Tally) => number) => ({
    label,
    tone,
    values: timeline.totals.map(read),
    overall: read(sumTallies(timeline.totals)),
  });
  const series = [
    seriesOf("Errors", "--status-4xx", ({ errors }) => errors),
    seriesOf("Other hits", "--status-2xx", ({ hits, errors }) => hits - errors),
  ];
  const spec = { shape: "bars", series, writeValue: count, isWhole: true } as const;
  return <TimePanel title="Its hits over time" axis={timeline} zone={zone} spec={spec} />;
}

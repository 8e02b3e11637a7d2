import type { Ranking, Row } from "../../query/summary";
import { count } from "../format";
import { BarTable, type Column } from "./BarTable";
import { LogText } from "./LogText";

export const HITS: Column<Row<string>> = { title: "Hits", cell: ({ hits }) => count(hits) };
export const ERRORS: Column<Row<string>> = { title: "Errors", cell: ({ errors }) => count(errors) };

interface Props {
  ranking: Ranking;
  keyTitle: string;
  columns: Column<Row<string>>[];
  size?(row: Row<string>): number;
  tone?: string;
  whenEmpty?: string;
}

/** A top list of values from the log. Its bars measure hits unless told otherwise. */
export function RankingTable({ ranking, size, tone = "--accent", whenEmpty, ...table }: Props) {
  return (
    <BarTable
      {...table}
      rows={ranking.rows}
      keyCell={({ key }) => <LogText text={key} />}
      size={size ?? (({ hits }) => hits)}
      tone={() => tone}
      whenEmpty={whenEmpty ?? "None in these entries."}
    />
  );
}

export function topOf({ rows, count: all }: Ranking): string | null {
  return all > rows.length ? `${rows.length} of ${count(all)}` : null;
}

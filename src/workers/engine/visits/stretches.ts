// Counts entries in stretches of time other than those of the time axis.
import { Edges, Grouping } from "../../../../assembly/kernel/abi";
import type { Profile } from "../../../protocol/visits";
import type { Counts } from "../../../stats/tally";
import { CountTable } from "../../../stats/tally-table";
import type { Analysis } from "../analysis/analysis";

const MINUTE = 60_000;
const MINUTES_PER_DAY = 1440;
const DAY = MINUTES_PER_DAY * MINUTE;
const DAYS_PER_SCAN = 64;

/** From each edge up to the next. */
export async function countsBetween(analysis: Analysis, edges: number[], only?: string): Promise<Counts[]> {
  const sources = [Grouping.TimeBucket];
  const scans = [...(await analysis.select(only))].map(async ([worker, selection]) => {
    const between = { ...selection, edges: { ...selection.edges, [Edges.TimeBuckets]: edges } };
    const queries = [{ sources, countsOnly: sources, selection: between }];
    const table = (await analysis.pool.parser(worker).scan({ queries })).partials[0]?.tables.get(Grouping.TimeBucket);
    return new CountTable(edges.length, table?.buffer as ArrayBuffer, 0);
  });
  const tables = await Promise.all(scans);
  const sum = (key: number, name: keyof Counts) => tables.reduce((all, table) => all + table.at(key)[name], 0);
  return edges.slice(1).map((_, place) => ({ hits: sum(place + 1, "hits"), errors: sum(place + 1, "errors") }));
}

/** The earliest, if several are. */
export async function busiestMinuteOf(analysis: Analysis, seen: { first: number; last: number }) {
  const logged = analysis.chunks.flatMap(({ chunk }) => chunk.days.map(({ first }) => Math.floor(first / DAY) * DAY));
  const days = [...new Set(logged)].filter((day) => day + DAY > seen.first && day <= seen.last).sort((a, b) => a - b);
  let busiest: Profile["busiestMinute"] = null;
  for (let first = 0; first < days.length; first += DAYS_PER_SCAN) {
    // A day's last stretch reaches to the next day that has entries.
    const starts = days
      .slice(first, first + DAYS_PER_SCAN)
      .flatMap((day) => Array.from({ length: MINUTES_PER_DAY }, (_, minute) => day + minute * MINUTE));
    const counts = await countsBetween(analysis, [...starts, (starts.at(-1) as number) + MINUTE]);
    for (const [place, { hits }] of counts.entries())
      if (hits > (busiest?.hits ?? 0)) busiest = { start: starts[place] as number, hits };
  }
  return busiest;
}

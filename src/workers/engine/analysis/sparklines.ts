// When each row of a list had its hits.

import { Grouping, STATUS_CLASSES } from "../../../../assembly/kernel/abi";
import type { Sparkline } from "../../../protocol/rows";
import { forEachPair } from "../../../stats/pairs";
import { joinStretches, type Stretch, type TimeAxis } from "../../../stats/time-axis";
import type { Analysis } from "./analysis";
import { figuresOfRows, type Rows } from "./row-pairs";

const MOST_POINTS = 36;

/** For each point, how many buckets' worth of the logs' time it covers. It is at least one, lest a lone hit tower. */
function widthsOf({ edges, stepMs }: TimeAxis, logs: Stretch, pointOf: (bucket: number) => number): number[] {
  const widths: number[] = [];
  for (const [bucket, end] of edges.slice(1).entries()) {
    const covered = Math.min(end, logs.last + 1000) - Math.max(edges[bucket] as number, logs.first);
    widths[pointOf(bucket)] = (widths[pointOf(bucket)] ?? 0) + covered / stepMs;
  }
  return widths.map((width) => Math.max(width, 1));
}

/** None where the entries have no times, or all lie in one bucket. */
export async function sparklinesOf(analysis: Analysis, lists: Rows[], only?: string): Promise<Sparkline[][]> {
  const { axis, described } = analysis;
  const logs = joinStretches(described.files.flatMap(({ times }) => times ?? []));
  const buckets = (axis?.edges.length ?? 0) - 1;
  if (!axis || !logs || buckets < 2) return [];
  const pointOf = (bucket: number) => Math.floor((bucket * Math.min(buckets, MOST_POINTS)) / buckets);
  const widths = widthsOf(axis, logs, pointOf);
  const zeros = () => widths.map(() => 0);
  return figuresOfRows(analysis, lists, { second: Grouping.TimeBucketAndClass, only }, ({ parts }, rows) => {
    const lines = Array.from({ length: rows }, () => ({ hits: zeros(), errors: zeros(), failures: zeros() }));
    forEachPair(parts, (group, key, count) => {
      const line = lines[group - 1];
      if (!line) return;
      const [point, digit] = [pointOf(Math.floor((key - 1) / STATUS_CLASSES)), (key - 1) % STATUS_CLASSES];
      const rate = count / (widths[point] as number);
      line.hits[point] = (line.hits[point] as number) + rate;
      if (digit >= 4) line.errors[point] = (line.errors[point] as number) + rate;
      if (digit === 5) line.failures[point] = (line.failures[point] as number) + rate;
    });
    return (group) => lines[group - 1] as Sparkline;
  });
}

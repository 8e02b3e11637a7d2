// When each row of a list had its hits.

import { Grouping, STATUS_CLASSES } from "../../../../assembly/kernel/abi";
import type { Sparkline } from "../../../protocol/rows";
import { forEachPair } from "../../../stats/pairs";
import type { Analysis } from "./analysis";
import { figuresOfRows, type Rows } from "./row-pairs";

const MOST_POINTS = 36;

/** None where the entries have no times, or all lie in one bucket. */
export async function sparklinesOf(analysis: Analysis, lists: Rows[], only?: string): Promise<Sparkline[][]> {
  const buckets = (analysis.axis?.edges.length ?? 0) - 1;
  if (buckets < 2) return [];
  const bucketsPerPoint = Math.ceil(buckets / MOST_POINTS);
  const zeros = (): number[] => Array(Math.ceil(buckets / bucketsPerPoint)).fill(0);
  return figuresOfRows(analysis, lists, { second: Grouping.TimeBucketAndClass, only }, ({ parts }, rows) => {
    const lines = Array.from({ length: rows }, () => ({ hits: zeros(), errors: zeros(), failures: zeros() }));
    forEachPair(parts, (group, key, count) => {
      const line = lines[group - 1];
      if (!line) return;
      const point = Math.floor((key - 1) / STATUS_CLASSES / bucketsPerPoint);
      const digit = (key - 1) % STATUS_CLASSES;
      line.hits[point] = (line.hits[point] as number) + count;
      if (digit >= 4) line.errors[point] = (line.errors[point] as number) + count;
      if (digit === 5) line.failures[point] = (line.failures[point] as number) + count;
    });
    return (group) => lines[group - 1] as Sparkline;
  });
}

// Hits by time and by time taken. A box on it filters by both, so it ignores the filter's own ranges of those.

import { Grouping } from "../../../../assembly/kernel/abi";
import { anchored } from "../../../filter/anchoring";
import { splitOffRanges } from "../../../filter/editing";
import { DURATION_EDGES_MS } from "../../../protocol/lists";
import type { Heat } from "../../../protocol/timeline";
import { forEachPair } from "../../../stats/pairs";
import type { Analysis } from "../analysis/analysis";
import { bucketsOf } from "../analysis/durations";
import { remembered } from "../analysis/remembered";
import type { Answerer } from "../analysis/topics";

const ROW_OF_1_MS = DURATION_EDGES_MS.indexOf(1);

async function heatOf(analysis: Analysis): Promise<Heat | null> {
  const { axis } = analysis;
  if (!axis || !analysis.described.logged.duration) return null;
  const buckets = bucketsOf(analysis);
  const ids = new Uint32Array(buckets.size).map((_, id) => id);
  const { parts } = await analysis.pairs(buckets, ids, buckets.size, Grouping.DurationRange);
  const edges = [...DURATION_EDGES_MS];
  const hits = edges.map((): number[] => Array(buckets.size - 1).fill(0));
  forEachPair(parts, (bucket, range, count) => {
    const row = hits[range - 1] as number[];
    row[bucket - 1] = (row[bucket - 1] as number) + count;
  });
  const isFilled = (row: number[]) => row.some(Boolean);
  // A log in whole milliseconds would have a band of empty rows above 0.
  if (!hits.slice(1, ROW_OF_1_MS).some(isFilled)) for (const list of [edges, hits]) list.splice(1, ROW_OF_1_MS - 1);
  const [first, last] = [hits.findIndex(isFilled), hits.findLastIndex(isFilled)];
  return first < 0 ? null : { axis, edges: edges.slice(first, last + 2), hits: hits.slice(first, last + 1) };
}

export const topic: Answerer<"heat"> = {
  answer(analysis, timeTerm) {
    const { filter, zone } = analysis.scope;
    const { others } = splitOffRanges(splitOffRanges(filter, zone, "time").others, zone, "duration");
    const shown = analysis.under(`${others} ${anchored(timeTerm, zone, analysis.snapshot.newest)}`);
    return remembered(shown, "heat", () => heatOf(shown));
  },
};

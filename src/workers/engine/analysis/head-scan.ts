// The totals and the timeline, which every view has. They are scanned for once under each filter.

import { Grouping } from "../../../../assembly/kernel/abi";
import type { Head } from "../../../protocol/summary";
import type { Analysis } from "./analysis";
import { timelineOf, totalsOf } from "./head";
import { remembered } from "./remembered";

export const BASIC_SOURCES = [Grouping.Status, Grouping.TimeBucketAndClass];

/** `areMerged` says that the merging kernel has the tables of `BASIC_SOURCES` already. */
export function basicsOf(analysis: Analysis, { areMerged } = { areMerged: false }) {
  const { merger, axis } = analysis;
  return remembered(analysis, "basics", async () => {
    if (!areMerged) (await analysis.scan([{ sources: BASIC_SOURCES }])).merge(0);
    return {
      ...totalsOf(merger.table(Grouping.Status)),
      timeline: timelineOf(merger.table(Grouping.TimeBucketAndClass), axis),
    };
  });
}

export async function headOf(analysis: Analysis): Promise<Head> {
  const { total, statuses } = await basicsOf(analysis);
  return { ...analysis.described, total, statuses };
}

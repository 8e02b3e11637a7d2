// The overview and the report: one scan in every worker, one merge, and then the top lists.

import { Grouping, Slot } from "../../../../assembly/kernel/abi";
import { ANYTHING_BUT_200 } from "../../../filter/parse";
import type { Source } from "../../../protocol/scans";
import {
  type DurationSpread,
  MOST_HITS_FOR_SPARKLINES,
  type Spread,
  type Summary,
  type View,
} from "../../../protocol/summary";
import { type Extremes, percentileMs, type Tally } from "../../../stats/tally";
import type { TallyTable } from "../../../stats/tally-table";
import type { Analysis } from "./analysis";
import { BASIC_SOURCES, basicsOf } from "./head-scan";
import { recognisedIn } from "./recognised";
import { TopLists } from "./top-lists";

function byteSpread({ sized, bytes }: Tally, { minBytes, maxBytes }: Extremes): Spread | null {
  return sized > 0 ? { sum: bytes, min: minBytes, max: maxBytes, mean: bytes / sized } : null;
}

function durationSpread(byBin: TallyTable, { timed, micros }: Tally, extremes: Extremes): DurationSpread | null {
  if (timed === 0) return null;
  const bins = byBin.filled();
  return {
    sum: micros / 1000,
    min: extremes.minMicros / 1000,
    max: extremes.maxMicros / 1000,
    mean: micros / timed / 1000,
    p50: percentileMs(bins, 50),
    p95: percentileMs(bins, 95),
    p99: percentileMs(bins, 99),
  };
}

export const minutesOf = (byMinute: TallyTable) =>
  byMinute.filled().flatMap((row) => (row.key > 0 ? { ...row, key: row.key - 1 } : []));

export async function summarize(analysis: Analysis, view: View): Promise<Summary> {
  const { described, merger } = analysis;
  const sources: Source[] = [Slot.Path, Slot.Client, Grouping.MinuteOfHour, ...BASIC_SOURCES];
  if (described.logged.duration) sources.push(Grouping.DurationBin);
  const scan = await analysis.scan([
    { sources, countsOnly: [Slot.Client] },
    ...(view.ranksNot200 ? [{ sources: [Slot.Path], only: ANYTHING_BUT_200 }] : []),
  ]);
  const top = new TopLists(merger);
  let not200Paths = null;
  if (view.ranksNot200) {
    scan.merge(1);
    not200Paths = top.pathsBy("hits");
  }
  const extremes = scan.merge(0);
  const basics = await basicsOf(analysis, { areMerged: true });
  const summary = {
    view,
    ...described,
    ...basics,
    bytes: byteSpread(basics.total, extremes),
    durationMs: durationSpread(merger.table(Grouping.DurationBin), basics.total, extremes),
    paths: top.pathsBy("hits"),
    errorPaths: top.pathsBy("errors"),
    not200Paths,
    ...top.slowest(view),
    ...top.clients(view),
    minutes: minutesOf(merger.table(Grouping.MinuteOfHour)),
  };
  if (view.alwaysSparklines || basics.total.hits <= MOST_HITS_FOR_SPARKLINES)
    await top.addSparklines(analysis, [
      summary.paths,
      not200Paths ?? summary.errorPaths,
      summary.chosenSlowest,
      summary.clients,
    ]);
  // Last, since it fills the merging kernel's tables anew.
  return { ...summary, recognised: view.withRecognised ? await recognisedIn(analysis) : [] };
}

// The overview and the report: one scan in every worker, one merge, and then the top lists.

import { Grouping, RankBy, Slot } from "../../../../assembly/kernel/abi";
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
import { TopLists } from "./top-lists";

const LISTED_COLUMNS = [Slot.Path, Slot.Client];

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

export async function learnListedTexts(analysis: Analysis): Promise<void> {
  // An earlier overview's tables are too small by now, and the texts can have their room.
  for (const column of LISTED_COLUMNS) analysis.merger.resetTable(column, 0, 0);
  await analysis.scan([], LISTED_COLUMNS);
}

export async function summarize(analysis: Analysis, view: View): Promise<Summary> {
  const { described, merger } = analysis;
  const sources: Source[] = [...LISTED_COLUMNS, Grouping.MinuteOfHour, ...BASIC_SOURCES];
  const isTimed = described.logged.duration;
  if (isTimed) sources.push(Grouping.DurationBin);
  const countsOnly = isTimed ? [Slot.Client] : LISTED_COLUMNS;
  const scan = await analysis.scan([
    { sources, countsOnly },
    ...(view.ranksNot200 ? [{ sources: [Slot.Path], countsOnly, only: ANYTHING_BUT_200 }] : []),
  ]);
  const top = new TopLists(merger, isTimed);
  let not200Paths = null;
  if (view.ranksNot200) {
    scan.merge(1);
    not200Paths = top.pathsBy(RankBy.Hits);
  }
  const extremes = scan.merge(0);
  const basics = await basicsOf(analysis, { areMerged: true });
  const summary = {
    view,
    ...described,
    ...basics,
    bytes: byteSpread(basics.total, extremes),
    durationMs: durationSpread(merger.table(Grouping.DurationBin), basics.total, extremes),
    paths: top.pathsBy(RankBy.Hits),
    errorPaths: top.pathsBy(RankBy.Errors),
    not200Paths,
    ...top.slowest(view),
    ...top.clients(view),
    minutes: minutesOf(merger.table(Grouping.MinuteOfHour)),
  };
  if (view.alwaysSparklines || (basics.total.hits <= MOST_HITS_FOR_SPARKLINES && !view.isInterim))
    await top.addSparklines(analysis, [
      summary.paths,
      not200Paths ?? summary.errorPaths,
      summary.chosenSlowest,
      summary.clients,
    ]);
  if (!view.withRecognised) return { ...summary, recognised: [] };
  // Last, since it fills the merging kernel's tables anew.
  return { ...summary, recognised: await (await import("./recognised")).recognisedIn(analysis) };
}

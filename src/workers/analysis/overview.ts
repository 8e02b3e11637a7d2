// The overview and the report: one scan in every worker, one merge, and then the top lists.
import { Grouping, Slot } from "../../../assembly/abi";
import type { Source } from "../../query/dimensions";
import { ANYTHING_BUT_200 } from "../../query/filter/parse";
import { bestIds } from "../../query/ranking";
import {
  type DurationSpread,
  FREQUENT_HITS,
  FREQUENT_PAGE_ROWS,
  type Ranking,
  type Spread,
  type Summary,
  TOP_ROWS,
  type View,
} from "../../query/summary";
import { type Extremes, percentileMs, type Tally } from "../../query/tally";
import type { TallyTable } from "../../query/tally-table";
import type { Analysis } from "./analysis";
import { explain } from "./explain";
import { timelineOf, totalsOf } from "./head";
import { StoredValues } from "./values";

function byteSpread({ sized, bytes }: Tally, { minBytes, maxBytes }: Extremes): Spread | null {
  return sized > 0 ? { sum: bytes, min: minBytes, max: maxBytes, mean: bytes / sized } : null;
}

function durationSpread(byBin: TallyTable, { timed, micros }: Tally, extremes: Extremes): DurationSpread | null {
  if (timed === 0) return null;
  const bins = byBin.all();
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

type Score = (table: TallyTable, id: number) => number;

const hitsAbove =
  (floor: number): Score =>
  (table, id) =>
    table.hits(id) > floor ? table.hits(id) : Number.NaN;
const errorCount: Score = (table, id) => table.errors(id) || Number.NaN;
const meanDuration: Score = (table, id) => table.micros(id) / table.timed(id);

export async function summarize(analysis: Analysis, view: View): Promise<Summary> {
  const { described, merger, axis } = analysis;
  const sources: Source[] = [
    Slot.Path,
    Slot.Client,
    Grouping.Status,
    Grouping.MinuteOfHour,
    Grouping.TimeBucketAndClass,
  ];
  if (described.logged.duration) sources.push(Grouping.DurationBin);
  const scan = await analysis.scan([
    { sources },
    ...(view.ranksNot200 ? [{ sources: [Slot.Path], only: ANYTHING_BUT_200 }] : []),
  ]);

  function rank(slot: Slot, score: Score, rows = TOP_ROWS, skip = 0): Ranking {
    const table = merger.table(slot);
    const values = new StoredValues(merger, slot);
    const { count, ids } = bestIds(
      table.size,
      (id) => score(table, id),
      (a, b) => values.compare(a, b),
      skip + rows,
    );
    return { count, rows: ids.slice(skip).map((id) => ({ key: values.textOf(id), ...table.at(id) })) };
  }

  let not200Paths = null;
  if (view.ranksNot200) {
    scan.merge(1);
    not200Paths = rank(Slot.Path, hitsAbove(0));
  }
  const extremes = scan.merge(0);
  const totals = totalsOf(merger.table(Grouping.Status));
  const frequentClients = rank(
    Slot.Client,
    hitsAbove(view.frequentAbove),
    FREQUENT_PAGE_ROWS,
    view.frequentPage * FREQUENT_PAGE_ROWS,
  );
  const minutes = merger.table(Grouping.MinuteOfHour).all().slice(1);
  return {
    view,
    ...described,
    ...totals,
    bytes: byteSpread(totals.total, extremes),
    durationMs: durationSpread(merger.table(Grouping.DurationBin), totals.total, extremes),
    paths: rank(Slot.Path, hitsAbove(0)),
    errorPaths: rank(Slot.Path, errorCount),
    not200Paths,
    slowestPaths: rank(Slot.Path, meanDuration),
    clients: rank(Slot.Client, hitsAbove(0)),
    frequentClients,
    standardFrequentClients: (view.frequentAbove === FREQUENT_HITS
      ? frequentClients
      : rank(Slot.Client, hitsAbove(FREQUENT_HITS), 0)
    ).count,
    minutes: minutes.map((tally, key) => ({ key, ...tally })).filter(({ hits }) => hits > 0),
    timeline: timelineOf(merger.table(Grouping.TimeBucketAndClass), axis),
    // Last, since it fills the merging kernel's tables anew.
    explanation: await explain(analysis, view),
  };
}

// Answers a view: one scan in every worker, one merge, and then the lists that the page shows.
import { Grouping, Metric, NO_STATUS, Slot, STATUS_CLASSES } from "../../assembly/abi";
import { ANYTHING_BUT_200, compileFilter } from "../query/filter";
import {
  type DurationSpread,
  FREQUENT_HITS,
  FREQUENT_PAGE_ROWS,
  LISTED_FAILURES,
  type Spread,
  type Summary,
  sumLineCounts,
  type Timeline,
  TOP_ROWS,
  type View,
} from "../query/summary";
import { type Extremes, percentileMs, sumTallies, type Tally } from "../query/tally";
import { chooseTimeAxis, type TimeAxis } from "../query/time-axis";
import { describeFile, overlapsAmong } from "./file-status";
import type { Kernel } from "./kernel";
import type { LogFile } from "./log-file";
import type { Pool } from "./pool";
import { firstUnknownIds, learnTexts, mergeTables, type Query } from "./scan";

/** A mean may be 0 and still rank. */
const ANY_MEAN = -1;

function describeFiles(logFiles: LogFile[]): Pick<Summary, "files" | "partial" | "lines" | "failedLines" | "logged"> {
  const overlaps = overlapsAmong(logFiles);
  const files = logFiles.map((file) => describeFile(file, overlaps.get(file)));
  const slots = logFiles.flatMap((file) => file.segments).reduce((bits, segment) => bits | segment.slotsWithValues, 0);
  const has = (slot: Slot) => (slots & (1 << slot)) !== 0;
  // The failures of a file that is no log at all must not crowd out those of real logs.
  const logsFirst = logFiles.toSorted((a, b) => Number(b.hasEntries) - Number(a.hasEntries));
  const failedLines: Summary["failedLines"] = [];
  for (const logFile of logsFirst) {
    if (failedLines.length >= LISTED_FAILURES) break;
    failedLines.push(...logFile.failedLines().map((failure) => ({ file: logFile.name, ...failure })));
  }
  return {
    files,
    partial: files.some((file) => file.partial),
    lines: sumLineCounts(files.map(({ lines }) => lines)),
    failedLines: failedLines.slice(0, LISTED_FAILURES),
    logged: {
      time: has(Slot.Time),
      client: has(Slot.Client),
      path: has(Slot.Path),
      status: has(Slot.Status),
      bytes: has(Slot.Bytes),
      duration: has(Slot.Duration),
    },
  };
}

function byteSpread({ sized, bytes }: Tally, { minBytes, maxBytes }: Extremes): Spread | null {
  return sized > 0 ? { sum: bytes, min: minBytes, max: maxBytes, mean: bytes / sized } : null;
}

function durationSpread(merger: Kernel, { timed, micros }: Tally, extremes: Extremes): DurationSpread | null {
  if (timed === 0) return null;
  const bins = merger.tallies(Grouping.DurationBin);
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

function timelineOf(merger: Kernel, axis: TimeAxis): Timeline {
  const cells = merger.tallies(Grouping.TimeBucket).slice(1);
  const buckets = Array.from({ length: axis.buckets }, (_, bucket) =>
    cells.slice(bucket * STATUS_CLASSES, (bucket + 1) * STATUS_CLASSES),
  );
  return {
    ...axis,
    hitsByClass: buckets.map((classes) => classes.map(({ hits }) => hits)),
    totals: buckets.map(sumTallies),
  };
}

function keyedRows<Key>(tallies: Tally[], keyOf: (index: number) => Key) {
  return tallies.map((tally, index) => ({ key: keyOf(index), ...tally })).filter(({ hits }) => hits > 0);
}

/** Covers the chunks that count at the moment of the call. One call runs at a time. */
export async function summarize(files: LogFile[], pool: Pool, merger: Kernel, view: View): Promise<Summary> {
  const described = describeFiles(files);
  const segments = files.flatMap((file) => file.segments);
  const axis = chooseTimeAxis(segments.flatMap(({ days }) => days));
  const groupings = [Slot.Path, Slot.Client, Grouping.Status, Grouping.MinuteOfHour, Grouping.TimeBucket];
  if (described.logged.duration) groupings.push(Grouping.DurationBin);
  const main: Query = { statuses: compileFilter(view.filter), groupings, axis };
  const not200: Query = { statuses: compileFilter(`${view.filter} ${ANYTHING_BUT_200}`), groupings: [Slot.Path], axis };
  const queries = view.ranksNot200 ? [main, not200] : [main];

  const scans = [...new Set(segments.map(({ worker }) => worker))].map(async (worker) => {
    const ranges = segments.filter((segment) => segment.worker === worker).map(({ rows }) => rows);
    const request = { ranges, queries, firstUnknownIds: firstUnknownIds(merger, worker, queries) };
    return [worker, await pool.parser(worker).scan(request)] as const;
  });
  const results = new Map(await Promise.all(scans));
  learnTexts(merger, results);

  let not200Paths = null;
  if (view.ranksNot200) {
    mergeTables(merger, results, not200, 1);
    not200Paths = merger.rank(Slot.Path, Metric.Hits, 0, TOP_ROWS);
  }
  const extremes = mergeTables(merger, results, main, 0);
  const statuses = keyedRows(merger.tallies(Grouping.Status), (status) => (status === NO_STATUS ? null : status));
  const total = sumTallies(statuses);
  const skipped = view.frequentPage * FREQUENT_PAGE_ROWS;
  return {
    view,
    ...described,
    total,
    statuses,
    bytes: byteSpread(total, extremes),
    durationMs: durationSpread(merger, total, extremes),
    paths: merger.rank(Slot.Path, Metric.Hits, 0, TOP_ROWS),
    errorPaths: merger.rank(Slot.Path, Metric.Errors, 0, TOP_ROWS),
    not200Paths,
    slowestPaths: merger.rank(Slot.Path, Metric.MeanDuration, ANY_MEAN, TOP_ROWS),
    clients: merger.rank(Slot.Client, Metric.Hits, 0, TOP_ROWS),
    frequentClients: merger.rank(Slot.Client, Metric.Hits, view.frequentAbove, FREQUENT_PAGE_ROWS, skipped),
    standardFrequentClients: merger.rank(Slot.Client, Metric.Hits, FREQUENT_HITS, 0).count,
    minutes: keyedRows(merger.tallies(Grouping.MinuteOfHour).slice(1), (minute) => minute),
    timeline: axis && timelineOf(merger, axis),
  };
}

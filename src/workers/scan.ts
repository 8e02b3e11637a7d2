// A query's two halves: each worker tallies its own rows, and one kernel adds the tables up.
import { DURATION_BINS, Grouping, NO_STATUS, type Slot, STATUS_CLASSES, TEXT_COLUMNS } from "../../assembly/abi";
import type { StatusSet } from "../query/filter";
import { type Extremes, widestOf } from "../query/tally";
import type { TimeAxis } from "../query/time-axis";
import type { Kernel } from "./kernel";

export interface RowRange {
  first: number;
  count: number;
}

export interface Query {
  statuses: StatusSet;
  groupings: (Grouping | Slot)[];
  axis: TimeAxis | null;
}

export interface ScanRequest {
  ranges: RowRange[];
  queries: Query[];
  /** For each text column in use, the first of this worker's ids that the merging kernel lacks. */
  firstUnknownIds: Map<Slot, number>;
}

export interface ScanResult {
  /** Packed as assembly/query/merge.ts describes. */
  newTexts: Map<Slot, Uint8Array<ArrayBuffer>>;
  /** One for each query. */
  partials: { tables: Map<number, Uint8Array<ArrayBuffer>>; extremes: Extremes }[];
}

/** The keys are those of assembly/query/keys.ts. */
function keyCount(kernel: Kernel, grouping: number, axis: TimeAxis | null): number {
  if (grouping === Grouping.Status) return NO_STATUS + 1;
  if (grouping === Grouping.MinuteOfHour) return 1 + 60;
  if (grouping === Grouping.TimeBucket) return 1 + (axis?.buckets ?? 0) * STATUS_CLASSES;
  if (grouping === Grouping.DurationBin) return DURATION_BINS;
  return kernel.wasm.dictionarySize(grouping);
}

function resetTables(kernel: Kernel, { groupings, axis }: Query): void {
  for (const grouping of groupings) kernel.wasm.resetTable(grouping, keyCount(kernel, grouping, axis));
}

export function scanRows(kernel: Kernel, { ranges, queries, firstUnknownIds }: ScanRequest): ScanResult {
  const { wasm } = kernel;
  const partials = queries.map((query) => {
    const { statuses, groupings, axis } = query;
    kernel.setFilter(statuses);
    wasm.setTimeAxis(axis?.start ?? 0, axis?.stepMs ?? 1, axis?.buckets ?? 0);
    wasm.resetExtremes();
    resetTables(kernel, query);
    const groupingBits = groupings.reduce<number>((bits, grouping) => bits | (1 << grouping), 0);
    for (const { first, count } of ranges) wasm.tallyRows(first, count, groupingBits);
    return {
      tables: new Map(groupings.map((grouping) => [grouping, kernel.copyTable(grouping)])),
      extremes: {
        minBytes: wasm.minBytes.value,
        maxBytes: wasm.maxBytes.value,
        minMicros: wasm.minMicros.value,
        maxMicros: wasm.maxMicros.value,
      },
    };
  });
  const newTexts = new Map<Slot, Uint8Array<ArrayBuffer>>();
  for (const [slot, firstId] of firstUnknownIds) {
    wasm.packTexts(slot, firstId);
    newTexts.set(slot, kernel.takeOutbox());
  }
  return { newTexts, partials };
}

export function firstUnknownIds(merger: Kernel, worker: number, queries: Query[]): Map<Slot, number> {
  const slots = queries.flatMap(({ groupings }) => groupings).filter((key): key is Slot => key < TEXT_COLUMNS);
  return new Map(slots.map((slot) => [slot, merger.wasm.firstUnknownId(worker, slot)]));
}

/** By worker. */
export type ScanResults = Map<number, ScanResult>;

export function learnTexts(merger: Kernel, results: ScanResults): void {
  for (const [worker, { newTexts }] of results) {
    for (const [slot, texts] of newTexts) {
      merger.fillInbox(texts);
      merger.wasm.learnTexts(worker, slot);
    }
  }
}

/** Leaves the totals of the query at `index` in the merger's tables. */
export function mergeTables(merger: Kernel, results: ScanResults, query: Query, index: number): Extremes {
  resetTables(merger, query);
  for (const [worker, { partials }] of results) {
    for (const [grouping, table] of partials[index]?.tables ?? []) {
      merger.fillInbox(table);
      merger.wasm.mergeTable(worker, grouping);
    }
  }
  return widestOf([...results.values()].flatMap(({ partials }) => partials[index]?.extremes ?? []));
}

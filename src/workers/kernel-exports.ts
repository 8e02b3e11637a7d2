// The signatures of assembly/index.ts, as JavaScript sees them.
import type { Fault, Metric, Pause, Shape, Sink, Slot } from "../../assembly/abi";

/** Arrives negative above 2 GiB, so take `>>> 0` before using it. */
export type Address = number;
/** A start address in the low half, and an end address in the high half. */
export type Span = bigint;

interface Global<Value> {
  readonly value: Value;
}

export interface KernelExports {
  memory: WebAssembly.Memory;
  prepareInbox(bytes: number): Address;
  outboxStart(): Address;
  drainOutbox(): number;

  clearPlans(): void;
  addPlan(flags: number, required: number, microsPerWhole: number, microsPerDecimal: number, headerTime: number): void;
  addStep(slot: number, shape: Shape): void;
  entriesOfPlan(index: number): number;

  beginChunk(terminator: number, sink: Sink, failureLimit: number): void;
  replayFrom(firstRow: number, linesBefore: number): void;
  prepareInput(bytes: number): Address;
  endInput(): void;
  readLines(): Pause;
  exportPausedLine(): void;
  field(slot: number): Span;
  entryNumber(slot: Slot): number;
  pausedLine: Global<Span>;
  pausedFault: Global<Fault>;
  matchedPlan: Global<number>;
  linesRead: Global<number>;
  linesSkipped: Global<number>;
  linesFailed: Global<number>;
  entriesWithoutZone: Global<number>;

  rowCount: Global<number>;
  takeSlotsWithValues(): number;
  describeDays(firstRow: number, rows: number): void;
  dictionarySize(slot: Slot): number;
  dictionaryText(slot: Slot, id: number): Span;

  allowedStatuses(): Address;
  setTimeAxis(start: number, step: number, buckets: number): void;
  resetExtremes(): void;
  resetTable(grouping: number, keys: number): void;
  tallyRows(firstRow: number, rows: number, groupingBits: number): void;
  tableStart(grouping: number): Address;
  keyCount(grouping: number): number;
  minBytes: Global<number>;
  maxBytes: Global<number>;
  minMicros: Global<number>;
  maxMicros: Global<number>;

  firstUnknownId(worker: number, slot: Slot): number;
  packTexts(slot: Slot, firstId: number): void;
  learnTexts(worker: number, slot: Slot): void;
  mergeTable(worker: number, grouping: number): void;
  rank(slot: Slot, metric: Metric, floor: number, limit: number): number;
}

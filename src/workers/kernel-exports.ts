// The signatures of assembly/index.ts, as JavaScript sees them.
import type { DateOrder, Fault, Metric, Pause, Sink, Slot } from "../../assembly/abi";

/** Arrives negative above 2 GiB, so take `>>> 0` before using it. */
export type Address = number;
/** A start address in the low half, and an end address in the high half. */
export type Span = bigint;

interface Global<Value> {
  readonly value: Value;
}

/** assembly/host.ts. */
export type KernelImports = {
  zoneCorrection(localMillis: number): number;
  recode(text: Span, into: Address): number;
  matchPattern(line: Span): boolean;
};

export interface KernelExports {
  memory: WebAssembly.Memory;
  prepareInbox(bytes: number): Address;
  outboxStart(): Address;
  drainOutbox(): number;

  clearPlans(): void;
  prepareSteps(bytes: number): Address;
  addPlan(
    flags: number,
    stepCount: number,
    requiredSteps: number,
    requiredSlots: number,
    dateOrder: DateOrder,
    microsPerWhole: number,
    microsPerDecimal: number,
    headerTime: number,
  ): void;
  setReading(readingBits: number): void;
  prepareField(slot: number, bytes: number): Address;
  entriesOfPlan(index: number): number;

  beginChunk(terminator: number, sink: Sink, failureLimit: number): void;
  replayFrom(firstRow: number, linesBefore: number): void;
  prepareInput(bytes: number): Address;
  endInput(isCut: boolean): void;
  readLines(): Pause;
  exportPausedLine(): void;
  field(slot: number): Span;
  entryNumber(slot: Slot): number;
  pausedLine: Global<Span>;
  pausedFault: Global<Fault>;
  faultPlan: Global<number>;
  faultStep: Global<number>;
  matchedPlan: Global<number>;
  matchedLine: Global<Span>;
  linesRead: Global<number>;
  linesSkipped: Global<number>;
  linesFailed: Global<number>;
  remarks: Global<number>;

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

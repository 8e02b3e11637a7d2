// A worker's half of the questions that its columns answer.

import { Grouping, Slot } from "../../../assembly/kernel/abi";
import type { EntryRow } from "../../protocol/lists";
import type { Bytes, OrderRequest, PairRequest, ScanRequest, ScanResult, Source } from "../../protocol/scans";
import { bytesPerKey } from "../../protocol/scans";
import type { PairCounts } from "../../stats/pairs";
import type { Kernel } from "./instance";
import { forEachChunk, keyCount } from "./selection";

const MAX_KEPT_TABLE_BYTES = 16 * 1024 * 1024;
/** On its way to the engine a text is in three more places, and no kernel ever gives memory back. */
const TEXT_BYTES_AT_ONCE = 2 * 1024 * 1024;

export function buffersToReuse({ partials }: ScanResult): ArrayBuffer[] {
  const tables = partials.flatMap((partial) => [...partial.tables.values()]);
  return tables.flatMap(({ buffer }) => (buffer.byteLength <= MAX_KEPT_TABLE_BYTES ? buffer : []));
}

export function scanRows(kernel: Kernel, { queries, firstUnknownIds, spareBuffers }: ScanRequest): ScanResult {
  const { wasm } = kernel;
  const copyTable = (source: Source) => {
    const place = spareBuffers.findIndex(({ byteLength }) => byteLength === wasm.tableBytes(source));
    const [spare] = place < 0 ? [] : spareBuffers.splice(place, 1);
    return kernel.copy(wasm.tableStart(source), wasm.tableBytes(source), spare);
  };
  const partials = queries.map((query) => {
    const { selection, sources } = query;
    wasm.resetExtremes();
    for (const source of sources)
      wasm.resetTable(source, keyCount(kernel, source, selection), bytesPerKey(source, query));
    kernel.fillInbox(Uint8Array.from(sources));
    forEachChunk(kernel, selection, () => wasm.tallyRows());
    return {
      tables: new Map(sources.map((source) => [source, copyTable(source)])),
      extremes: {
        minBytes: wasm.minBytes.value,
        maxBytes: wasm.maxBytes.value,
        minMicros: wasm.minMicros.value,
        maxMicros: wasm.maxMicros.value,
      },
    };
  });
  const newTexts = new Map<Slot, Bytes>();
  const dictionarySizes = new Map<Slot, number>();
  for (const [slot, firstId] of firstUnknownIds) {
    wasm.packTexts(slot, firstId, TEXT_BYTES_AT_ONCE);
    newTexts.set(slot, kernel.takeOutbox(spareBuffers.pop()));
    dictionarySizes.set(slot, wasm.dictionarySize(slot));
  }
  return { newTexts, dictionarySizes, partials };
}

/** The maxima are each group's longest duration, and are given only where the second key is a duration bin. */
export function countPairs(kernel: Kernel, request: PairRequest): { parts: PairCounts; maxima: Float64Array } {
  const { selection, first, groupOfKey, groups, second } = request;
  const { wasm } = kernel;
  const parts: PairCounts = [];
  const take = () => parts.push(new Uint32Array(kernel.takeOutbox().buffer));
  wasm.beginPairs(first, second, groups);
  kernel.write(wasm.preparePairMap(groupOfKey.length), groupOfKey);
  forEachChunk(kernel, selection, () => {
    wasm.pairRows();
    take();
  });
  wasm.endPairs();
  take();
  return {
    parts,
    maxima: new Float64Array(kernel.copy(wasm.pairMaxima(), second === Grouping.DurationBin ? groups * 8 : 0).buffer),
  };
}

/** Counts by bucket, or else pairs of a sort value and an ordinal. */
export function orderRows(kernel: Kernel, request: OrderRequest): Float64Array {
  const { wasm } = kernel;
  wasm.beginOrder(request.slot, request.direction);
  if (request.step !== "sample") kernel.write(wasm.prepareSplitters(request.splitters.length / 2), request.splitters);
  forEachChunk(kernel, request.selection, ({ ordinal }) => {
    if (request.step === "sample") wasm.sampleRows(ordinal, request.stride);
    else if (request.step === "count") wasm.countRows(ordinal);
    else wasm.collectRows(ordinal, request.bucket);
  });
  if (request.step !== "count") return new Float64Array(kernel.takeOutbox().buffer);
  return Float64Array.from(
    new Uint32Array(kernel.copy(wasm.orderCounts(), (request.splitters.length / 2 + 1) * 4).buffer),
  );
}

const SHOWN_TEXT_BYTES = 2000;

export function storedRow(kernel: Kernel, row: number): Omit<EntryRow, "place"> {
  const text = (slot: Slot) => kernel.decodedText(kernel.wasm.storedText(row, slot), SHOWN_TEXT_BYTES) || null;
  const number = (slot: Slot, divisor = 1) => {
    const value = kernel.wasm.storedNumber(row, slot);
    return Number.isNaN(value) ? null : value / divisor;
  };
  return {
    time: number(Slot.Time),
    status: number(Slot.Status),
    bytes: number(Slot.Bytes),
    durationMs: number(Slot.Duration, 1000),
    client: text(Slot.Client),
    method: text(Slot.Method),
    path: text(Slot.Path),
    agent: text(Slot.Agent),
  };
}

// A worker's half of the questions that its columns answer.

import { Grouping } from "../../../assembly/kernel/abi";
import type { Bytes, OrderRequest, PairRequest, ScanRequest, ScanResult, Source } from "../../protocol/scans";
import { bytesPerKey } from "../../protocol/scans";
import type { PairCounts } from "../../stats/pairs";
import type { Extremes } from "../../stats/tally";
import type { Kernel } from "./instance";
import { forEachChunk, keyCount } from "./selection";

const MAX_WHOLE_TABLE_BYTES = 8 * 1024 * 1024;
/** What is on its way to the engine is in three more places, and no kernel ever gives memory back. */
const SLICE_BYTES = 2 * 1024 * 1024;

export function buffersToReuse({ partials }: ScanResult): ArrayBuffer[] {
  const tables = partials.flatMap((partial) => [...partial.tables.values()]);
  return tables.flatMap(({ buffer }) => (buffer.byteLength <= MAX_WHOLE_TABLE_BYTES ? buffer : []));
}

function extremesOf({ wasm }: Kernel): Extremes {
  return {
    minBytes: wasm.minBytes.value,
    maxBytes: wasm.maxBytes.value,
    minMicros: wasm.minMicros.value,
    maxMicros: wasm.maxMicros.value,
  };
}

export function scanRows(kernel: Kernel, request: ScanRequest): ScanResult {
  const { queries, firstUnknownIds, spareBuffers, mayStay, slice } = request;
  const { wasm } = kernel;
  const result: ScanResult = { newTexts: new Map(), dictionarySizes: new Map(), stayed: new Map(), partials: [] };
  const copyTable = (source: Source, firstByte = 0, mostBytes = Infinity): [Source, Bytes] => {
    const bytes = Math.min(wasm.tableBytes(source) - firstByte, mostBytes);
    const place = spareBuffers.findIndex(({ byteLength }) => byteLength === bytes);
    const [spare] = place < 0 ? [] : spareBuffers.splice(place, 1);
    return [source, kernel.copy(wasm.tableStart(source) + firstByte, bytes, spare)];
  };
  for (const query of queries) {
    const { selection, sources } = query;
    wasm.resetExtremes();
    for (const source of sources)
      wasm.resetTable(source, keyCount(kernel, source, selection), bytesPerKey(source, query));
    kernel.fillInbox(Uint8Array.from(sources));
    forEachChunk(kernel, selection, () => wasm.tallyRows());
    for (const source of sources) {
      const bytes = wasm.tableBytes(source);
      if (bytes > MAX_WHOLE_TABLE_BYTES && mayStay?.includes(source)) result.stayed.set(source, bytes);
    }
    const tables = sources.filter((source) => !result.stayed.has(source)).map((source) => copyTable(source));
    result.partials.push({ tables: new Map(tables), extremes: extremesOf(kernel) });
  }
  if (slice) {
    const tables = new Map([copyTable(slice.source, slice.firstByte, SLICE_BYTES)]);
    result.partials.push({ tables, extremes: extremesOf(kernel) });
    // By the next scan it may be too small, and rows can use its room until then.
    if (slice.firstByte + SLICE_BYTES >= wasm.tableBytes(slice.source)) wasm.resetTable(slice.source, 0, 0);
  }
  for (const [slot, firstId] of firstUnknownIds) {
    wasm.packTexts(slot, firstId, SLICE_BYTES);
    result.newTexts.set(slot, kernel.takeOutbox(spareBuffers.pop()));
    result.dictionarySizes.set(slot, wasm.dictionarySize(slot));
  }
  return result;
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

// One stored column of the matching rows.

import type { StoredColumn, Texts } from "../../protocol/exports";
import type { Selection } from "../../protocol/scans";
import type { Kernel } from "./instance";
import { forEachChunk } from "./selection";

/** An array for each chunk. Numbers are NaN for null. */
export function gather(kernel: Kernel, selection: Selection, column: StoredColumn): (Float64Array | Uint32Array)[] {
  const parts: (Float64Array | Uint32Array)[] = [];
  if ("keys" in column) kernel.fillInbox(column.idOfKey ?? new Uint8Array());
  forEachChunk(kernel, selection, () => {
    if ("keys" in column) kernel.wasm.gatherKeys(column.keys);
    else kernel.wasm.gatherNumbers(column.numbers);
    parts.push(new ("keys" in column ? Uint32Array : Float64Array)(kernel.takeOutbox().buffer));
  });
  return parts;
}

export function storedTexts(kernel: Kernel, column: number, ids: Uint32Array): Texts {
  kernel.fillInbox(ids);
  kernel.wasm.writeStoredTexts(column);
  const bytes = kernel.takeOutbox();
  const offsets = new Int32Array(bytes.buffer, 0, ids.length + 1);
  return { values: bytes.subarray(offsets.byteLength), offsets };
}

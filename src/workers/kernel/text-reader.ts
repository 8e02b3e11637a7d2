// Reads a column's texts. Decoding one costs far more than its bytes, so a reader that goes through them in order gets
// many at a time.
import { decodeText } from "../../sources/text";
import type { Kernel } from "./instance";

const BATCH_BYTES = 32_768;
const LENGTH_BYTES = 4;
/** So many ids in a row tell of a reader that will want them all. */
const LEAST_RUN = 8;

function textsFrom(kernel: Kernel, column: number, firstId: number): string[] {
  kernel.wasm.packTexts(column, firstId, BATCH_BYTES);
  const bytes = kernel.takeOutbox();
  const lengths = new DataView(bytes.buffer, bytes.byteOffset);
  const ends: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    const end = at + LENGTH_BYTES + lengths.getUint32(at, true);
    lengths.setUint32(at, 0);
    ends.push(end);
    at = end;
  }
  const all = decodeText(bytes);
  const isAscii = all.length === bytes.length;
  return ends.map((end, place) => {
    const start = (ends[place - 1] ?? 0) + LENGTH_BYTES;
    return isAscii ? all.slice(start, end) : decodeText(bytes.subarray(start, end));
  });
}

export function textReader(kernel: Kernel, column: number): (id: number) => string {
  let batch: string[] = [];
  let [firstId, lastId, run] = [0, 0, 0];
  return (id) => {
    run = id === lastId + 1 ? run + 1 : 0;
    lastId = id;
    if (run >= LEAST_RUN && (id < firstId || id >= firstId + batch.length))
      [batch, firstId] = [textsFrom(kernel, column, id), id];
    return batch[id - firstId] ?? kernel.dictionaryText(column, id);
  };
}

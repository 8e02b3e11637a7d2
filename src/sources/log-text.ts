// Where a log's text lies: in a file or Blob as it is, still compressed, or for a moment in memory.
import { readPieces } from "./blobs";
import { type DeflatedText, readDeflated } from "./packing/deflated";

export type LogText = Blob | DeflatedText | TextInMemory;

export interface TextInMemory {
  size: number;
  bytes: Uint8Array;
}

/** A Blob has `bytes` too, as a method. */
export const isInMemory = (text: LogText): text is TextInMemory => !(text instanceof Blob) && "bytes" in text;

/** Each read has a fixed cost, so a text this small is read once, for both its sample and its parsing. */
export const SMALL_TEXT_BYTES = 128 * 1024;

/** Each piece lasts only until the next is asked for. */
export function readRange(text: LogText, start: number, end: number): AsyncIterable<Uint8Array> | Uint8Array[] {
  if (isInMemory(text)) return [text.bytes.subarray(start, end)];
  return text instanceof Blob ? readPieces(text.slice(start, end)) : readDeflated(text, start, end);
}

export async function bytesOfRange(text: LogText, start: number, end: number): Promise<Uint8Array> {
  // Reading the whole file object, unlike an empty slice of it, fails for a folder.
  if (text instanceof Blob)
    return new Uint8Array(await (end - start === text.size ? text : text.slice(start, end)).arrayBuffer());
  const bytes = new Uint8Array(end - start);
  let at = 0;
  for await (const piece of readRange(text, start, end)) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

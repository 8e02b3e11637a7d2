// A chunk is a range of bytes, and owns the lines that start inside it. Its reader finds the line
// ends on its own, so chunks are handed out without anyone having read the file first.

import type { LogText } from "./log-text";
import { readRange } from "./ranges";

export interface ByteRange {
  start: number;
  end: number;
}

/** Read past a chunk's end in the same go, since its last line nearly always ends within this. */
const OVERSHOOT_BYTES = 8 * 1024;
const RECORD_OVERSHOOT_BYTES = 64 * 1024;
const FIRST_CHUNK_BYTES = 1024 * 1024;
const LAST_CHUNK_BYTES = 8 * 1024 * 1024;
const HUGE_PART_BYTES = 32 * 1024 * 1024;

const endedEarly = () => new DOMException("The file ended early.", "NotReadableError");

/** Exports hold a chunk or two for each worker, and Cancel waits for those under way. */
export const largestChunkFor = (workers: number) => (workers > 2 ? 64 : 128) * 1024 * 1024;

export interface Chunking {
  maxChunkBytes: number;
  workers: number;
}

/**
 * Opening a stream costs as much as reading megabytes, so chunks are large. They start small, for
 * quick first results, and end small, so that the workers finish together.
 */
export function planChunks(size: number, { maxChunkBytes, workers }: Chunking): ByteRange[] {
  // Of two cores, the one whose parser has finished does the browser's reading for the other, and so hardly idles.
  const last = Math.max(LAST_CHUNK_BYTES, workers > 2 ? 0 : Math.ceil(size / 24));
  const chunks = [];
  for (let start = 0; start < size; ) {
    const growing = Math.max(start * 31, FIRST_CHUNK_BYTES);
    const shrinking = Math.max(Math.ceil((size - start) / (workers + 1)), last);
    const end = Math.min(size, start + Math.min(growing, maxChunkBytes, shrinking));
    chunks.push({ start, end });
    start = end;
  }
  return chunks;
}

/** For a part of unpacked text. One that is far larger than usual is a huge line, which can't be shared out. */
export function evenChunks(size: number, maxChunkBytes: number): ByteRange[] {
  if (size > HUGE_PART_BYTES) return [{ start: 0, end: size }];
  return Array.from({ length: Math.ceil(size / maxChunkBytes) }, (_, index) => ({
    start: index * maxChunkBytes,
    end: Math.min(size, (index + 1) * maxChunkBytes),
  }));
}

/**
 * The bytes of the chunk's lines, in pieces that last only until the next is asked for.
 * `onBegin` hears where its first line starts, unless that is the start of the file.
 */
export async function* readChunk(
  file: LogText,
  { start, end }: ByteRange,
  terminator: number,
  onBegin?: (position: number) => void,
): AsyncGenerator<Uint8Array> {
  // The byte before the chunk tells whether a line starts on its first byte.
  let position = Math.max(start - 1, 0);
  let hasBegun = start === 0;
  while (position < file.size) {
    const stop = position < end ? Math.min(file.size, end + OVERSHOOT_BYTES) : file.size;
    for await (const piece of readRange(file, position, stop)) {
      const lastOwnByte = end - 1 - position;
      position += piece.length;
      let from = 0;
      if (!hasBegun) {
        from = piece.indexOf(terminator) + 1;
        if (from === 0 ? position >= end : from > lastOwnByte) return;
        if (from === 0) continue;
        hasBegun = true;
        onBegin?.(position - piece.length + from);
      }
      const lastTerminator = piece.indexOf(terminator, Math.max(lastOwnByte, 0));
      yield piece.subarray(from, lastTerminator < 0 ? undefined : lastTerminator + 1);
      if (lastTerminator >= 0) return;
    }
    if (position < stop) throw endedEarly();
  }
}

/** For records that aren't lines: all from the range's start on. Its reader stops once it has the range's last. */
export async function* readOnwards(file: LogText, { start, end }: ByteRange): AsyncGenerator<Uint8Array> {
  let position = start;
  for (const stop of [Math.min(file.size, Math.max(start, end) + RECORD_OVERSHOOT_BYTES), file.size]) {
    if (position >= stop) continue;
    for await (const piece of readRange(file, position, stop)) {
      position += piece.length;
      yield piece;
    }
    if (position < stop) throw endedEarly();
  }
}

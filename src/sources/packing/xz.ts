// The library stops after one xz stream without a word, so a file of several is cut apart first.
import * as xz from "xz-decompress";
import { type OnRead, type Pieces, piecesOfStream, streamOf } from "./pieces";

/** The package is CommonJS, whose exports a bundler and Node put in different places. */
const { XzReadableStream } = (xz as typeof xz & { default?: typeof xz }).default ?? xz;

const HEADER_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];
const FOOTER_MAGIC = [0x59, 0x5a];
const PADDING = [0, 0];
const SEARCHED_BYTES = 4 * 1024 * 1024;

/** A stream starts at a multiple of four, after another's footer or after padding. */
async function streamStarts(blob: Blob): Promise<number[]> {
  const starts = [0];
  for (let offset = 0; offset < blob.size; offset += SEARCHED_BYTES) {
    const bytes = new Uint8Array(await blob.slice(offset, offset + SEARCHED_BYTES + HEADER_MAGIC.length).arrayBuffer());
    const holds = (magic: number[], at: number) => magic.every((byte, index) => bytes[at + index] === byte);
    for (let at = 4; at <= SEARCHED_BYTES && at < bytes.length; at += 4) {
      if (bytes[at] !== HEADER_MAGIC[0] || !holds(HEADER_MAGIC, at)) continue;
      if (holds(FOOTER_MAGIC, at - 2) || holds(PADDING, at - 2)) starts.push(offset + at);
    }
  }
  return starts;
}

export async function* unxz(blob: Blob, onRead: OnRead): Pieces {
  const starts = await streamStarts(blob);
  for (const [index, start] of starts.entries()) {
    const packed = streamOf(blob.slice(start, starts[index + 1]), (position) => onRead(start + position));
    yield* piecesOfStream(new XzReadableStream(packed));
  }
}

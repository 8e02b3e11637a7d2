// Bytes on their way through decoders. Unlike a stream, a generator that fails has first delivered
// all that it had, which is what keeps the readable part of a damaged archive.

export type Piece = Uint8Array<ArrayBuffer>;
export type Pieces = AsyncIterable<Piece>;

/** One file of an archive. What is merely compressed has one member, without a name. */
export interface Member {
  name: string;
  pieces: Pieces;
}

/** Told how far into its input a decoder has got. */
export type OnRead = (position: number) => void;

/** Its message ends a sentence that starts with the file's name. */
export class PackingError extends Error {}

export const cutShort = () => new PackingError("is cut short. What comes before the break is counted.");

const READ_BYTES = 4 * 1024 * 1024;
/** A decoder may make a thousand times as much of its input in one go. */
const PIECE_BYTES = 128 * 1024;

export async function* piecesOf(blob: Blob, onRead?: OnRead): AsyncGenerator<Piece> {
  const read = (start: number) => blob.slice(start, start + READ_BYTES).arrayBuffer();
  let ahead = read(0);
  for (let start = 0; start < blob.size; start += READ_BYTES) {
    const bytes = new Uint8Array(await ahead);
    ahead = read(start + READ_BYTES);
    // Its failure is met when it is awaited, if ever.
    ahead.catch(() => {});
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      onRead?.(start + Math.min(at + PIECE_BYTES, bytes.length));
      yield bytes.subarray(at, at + PIECE_BYTES);
    }
  }
}

export function streamOf(pieces: Pieces): ReadableStream<Piece> {
  const iterator = pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { value, done } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

/** Chromium collects a reader that only its own pending read refers to. */
const readersInUse = new Set<ReadableStreamDefaultReader>();

export async function* piecesOfStream(stream: ReadableStream<Uint8Array>): AsyncGenerator<Piece> {
  const reader = stream.getReader();
  readersInUse.add(reader);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value as Piece;
  } finally {
    readersInUse.delete(reader);
    reader.cancel().catch(() => {});
  }
}

/** If the fast decoder fails, the careful one starts over, and goes on from where the fast one stopped. */
export async function* withSecondTry(fast: Pieces, careful: (failure: unknown) => Pieces): AsyncGenerator<Piece> {
  let delivered = 0;
  try {
    for await (const piece of fast) {
      delivered += piece.length;
      yield piece;
    }
  } catch (failure) {
    for await (const piece of careful(failure)) {
      if (piece.length > delivered) yield piece.subarray(delivered);
      delivered = Math.max(delivered - piece.length, 0);
    }
  }
}

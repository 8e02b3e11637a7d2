// The browser's own decoder is the fastest, but it refuses the second member of `cat *.gz`, and drops
// its last output when it fails. Whatever it stops at is decoded again by zlib.
import { ByteReader } from "./byte-reader";
import { type OnRead, type Pieces, piecesOf, piecesOfStream, streamOf, withSecondTry } from "./pieces";

async function* everyMember(blob: Blob, onRead: OnRead): Pieces {
  const { inflate } = await import("./inflate");
  const reader = new ByteReader(piecesOf(blob, onRead));
  while (await reader.skipZeros()) yield* inflate(reader, "gzip");
}

export function gunzip(blob: Blob, onRead: OnRead): Pieces {
  const stream = streamOf(piecesOf(blob, onRead)).pipeThrough(new DecompressionStream("gzip"));
  return withSecondTry(piecesOfStream(stream), () => everyMember(blob, onRead));
}

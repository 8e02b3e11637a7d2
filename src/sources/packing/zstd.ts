// Zstandard. The library is given one block at a time, which bounds its output. It doesn't check a
// frame's checksum, so that is done here.
import { Decompress } from "fzstd";
import { createXXHash64, type IHasher } from "hash-wasm";
import { readPieces } from "../blobs";
import { joinBytes } from "../text";
import { ByteReader, drain, littleEndian } from "./byte-reader";
import { type OnRead, PackingError, type Piece, type Pieces } from "./pieces";

const FRAME_MAGIC = 0xfd2f_b528;
const SKIPPABLE_MAGIC = 0x184d_2a50;
const REPEATED_BYTE_BLOCK = 1;
/** The library waits for more input than a tiny last block has, but this little starts no other frame. */
const PADDING_BYTES = 12;
/** As the zstd command's own limit. */
const MAX_WINDOW_BYTES = 2 ** 27;

async function readFrameHeader(reader: ByteReader): Promise<{ header: Piece; hasChecksum: boolean }> {
  const [descriptor = 0, window = 0] = (await reader.peek(6)).subarray(4);
  const isOneSegment = (descriptor & 0x20) !== 0;
  const sizeBytes = [Number(isOneSegment), 2, 4, 8][descriptor >> 6] ?? 0;
  const dictionaryBytes = [0, 1, 2, 4][descriptor & 3] ?? 0;
  const header = await reader.read(5 + Number(!isOneSegment) + dictionaryBytes + sizeBytes);
  const windowBytes = isOneSegment ? littleEndian(header.subarray(-sizeBytes)) : 2 ** (10 + (window >> 3));
  if (dictionaryBytes > 0 || windowBytes > MAX_WINDOW_BYTES) {
    throw new PackingError("needs a zstd dictionary or a window over 128 MB. Unpack it, then open the log inside.");
  }
  return { header, hasChecksum: (descriptor & 4) !== 0 };
}

async function* frame(reader: ByteReader, hasher: IHasher): Pieces {
  let { header, hasChecksum } = await readFrameHeader(reader);
  const output: Piece[] = [];
  const decoder = new Decompress((piece) => output.push(piece as Piece));
  hasher.init();
  for (let isLast = false; !isLast; header = new Uint8Array()) {
    const blockHeader = await reader.read(3);
    const bits = littleEndian(blockHeader);
    isLast = (bits & 1) === 1;
    const block = await reader.read(((bits >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : bits >> 3);
    decoder.push(joinBytes([header, blockHeader, block, new Uint8Array(isLast ? PADDING_BYTES : 0)]));
    for (const piece of output.splice(0)) {
      hasher.update(piece);
      yield piece;
    }
  }
  if (hasChecksum && littleEndian(await reader.read(4)) !== Number.parseInt(hasher.digest().slice(-8), 16)) {
    throw new Error("its checksum doesn't match");
  }
}

export async function* unzstd(blob: Blob, onRead: OnRead): Pieces {
  const reader = new ByteReader(readPieces(blob), onRead);
  const hasher = await createXXHash64();
  while (await reader.skipZeros()) {
    const magic = littleEndian(await reader.peek(4));
    if (magic === FRAME_MAGIC) yield* frame(reader, hasher);
    else if ((magic & ~0xf) === SKIPPABLE_MAGIC)
      await drain(reader.take(littleEndian((await reader.read(8)).subarray(4))));
    else throw new Error("something else follows its last frame");
  }
}

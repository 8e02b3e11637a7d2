// What comes before a gzip member's data (RFC 1952). None of it is needed.
import { type ByteReader, littleEndian } from "./byte-reader";

const MAGIC_AND_METHOD = 0x08_8b1f;
const FIXED_BYTES = 10;
const [HAS_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

async function skipString(reader: ByteReader): Promise<void> {
  for await (const piece of reader.rest()) {
    const end = piece.indexOf(0);
    if (end >= 0) return reader.unread(piece.subarray(end + 1));
  }
}

export async function skipGzipHeader(reader: ByteReader): Promise<void> {
  const start = await reader.peek(3);
  if (start.length === 3 && littleEndian(start) !== MAGIC_AND_METHOD) throw new Error("some of it isn't gzip data");
  const flags = (await reader.read(FIXED_BYTES))[3] ?? 0;
  if (flags & HAS_EXTRA) await reader.read(littleEndian(await reader.read(2)));
  if (flags & HAS_NAME) await skipString(reader);
  if (flags & HAS_COMMENT) await skipString(reader);
  if (flags & HAS_CHECKSUM) await reader.read(2);
}

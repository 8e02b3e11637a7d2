// Reads a zip from its start, by the header before each member, for when its directory is lost.
import { decodeText } from "../text";
import { type ByteReader, drain, littleEndian } from "./byte-reader";
import { inflate } from "./inflate";
import { type Member, PackingError, type Pieces } from "./pieces";

const HEADER_MAGIC = 0x0403_4b50;
const HEADER_BYTES = 30;
const [STORED, DEFLATED] = [0, 8];
const [ENCRYPTED, SIZES_FOLLOW] = [1, 8];
/** A descriptor after a member has a checksum and two sizes, of 4 or 8 bytes, and may start with a mark. */
const DESCRIPTOR_LENGTHS = [0, 12, 16, 20, 24];

export async function readLocalMember(reader: ByteReader): Promise<Member> {
  const header = await reader.read(HEADER_BYTES);
  const number = (start: number, length: number) => littleEndian(header.subarray(start, start + length));
  const name = decodeText(await reader.read(number(26, 2)));
  await reader.read(number(28, 2));
  const [flags, method, size] = [number(6, 2), number(8, 2), number(18, 4)];
  let pieces: Pieces | undefined;
  if (method === DEFLATED) pieces = inflate(reader, "raw");
  if (method === STORED && (size > 0 || !(flags & SIZES_FOLLOW) || name.endsWith("/"))) pieces = reader.take(size);
  if (!pieces || flags & ENCRYPTED) throw new PackingError(`is damaged, and can't be read from ${name} on.`);
  return { name, pieces };
}

export async function* salvagedMembers(reader: ByteReader): AsyncGenerator<Member> {
  for (;;) {
    const ahead = await reader.peek(HEADER_BYTES);
    const gap = DESCRIPTOR_LENGTHS.find((length) => littleEndian(ahead.subarray(length, length + 4)) === HEADER_MAGIC);
    if (gap === undefined)
      throw new PackingError("is cut short or damaged: its list of files is missing, so files may be too.");
    await reader.read(gap);
    const member = await readLocalMember(reader);
    if (!member.name.endsWith("/")) yield member;
    await drain(member.pieces);
  }
}

import { BlobReader, type FileEntry, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { ByteReader } from "./byte-reader";
import { type Member, type OnRead, PackingError, type Pieces, piecesOf, piecesOfStream, withSecondTry } from "./pieces";
import { readLocalMember, salvagedMembers } from "./zip-salvage";

/** Stored, deflate, and the deflate64 that Windows uses for files over 2 GB. */
const METHODS = [0, 8, 9];

async function* checkedPieces(entry: FileEntry, onRead: OnRead): Pieces {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  const onprogress = async (bytes: number) => onRead(entry.offset + bytes);
  const done = entry.getData(new WritableStream({ write: (piece) => writer.write(piece) }), { onprogress });
  done.finally(() => writer.close()).catch(() => {});
  yield* piecesOfStream(readable);
  await done;
}

/** What the library held back when it failed. */
async function* salvagedPieces(blob: Blob, entry: FileEntry, failure: unknown): Pieces {
  const member = await readLocalMember(new ByteReader(piecesOf(blob.slice(entry.offset)))).catch(() => null);
  if (member) yield* member.pieces;
  throw failure;
}

async function* piecesOfEntry(blob: Blob, entry: FileEntry, onRead: OnRead): Pieces {
  const advice = "Unpack it, then open the log inside.";
  if (entry.encrypted) throw new PackingError(`is protected by a password. ${advice}`);
  if (!METHODS.includes(entry.compressionMethod)) {
    throw new PackingError(`is packed with zip method ${entry.compressionMethod}, which isn't supported. ${advice}`);
  }
  yield* withSecondTry(checkedPieces(entry, onRead), (failure) => salvagedPieces(blob, entry, failure));
}

export async function* zipMembers(blob: Blob, onRead: OnRead): AsyncGenerator<Member> {
  // Names are only ever shown, so `..` in one does no harm.
  const zip = new ZipReader(new BlobReader(blob), {
    useWebWorkers: false,
    checkCrc32: true,
    filenameValidation: "tolerant",
  });
  const entries = await zip.getEntries().catch(() => null);
  // A zip that is cut short may end in a whole zip that it holds, whose directory would pass for its own.
  const isOwnDirectory = entries && (entries.length === 0 || entries.some(({ offset }) => offset <= 4));
  if (!isOwnDirectory) return yield* salvagedMembers(new ByteReader(piecesOf(blob, onRead)));
  for (const entry of entries) {
    if (!entry.directory) yield { name: entry.filename, pieces: piecesOfEntry(blob, entry, onRead) };
  }
}

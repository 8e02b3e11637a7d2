// DB-IP hands its databases out gzipped, and MaxMind in a gzipped tar.
import { ByteReader } from "../../../../sources/packing/byte-reader";
import { type Piece, piecesOfStream } from "../../../../sources/packing/pieces";
import { tarMembers } from "../../../../sources/packing/tar";

async function databaseInTar(stream: ReadableStream<Uint8Array>): Promise<Blob> {
  for await (const member of tarMembers(new ByteReader(piecesOfStream(stream)))) {
    if (!/\.mmdb$/i.test(member.name)) continue;
    const pieces: Piece[] = [];
    for await (const piece of member.pieces) pieces.push(piece);
    return new Blob(pieces);
  }
  throw new Error("no database");
}

/** A copy, which stays readable whatever becomes of the file. */
export async function contentOf(file: File): Promise<Blob> {
  if (!/\.gz$/i.test(file.name)) return new Blob([await file.arrayBuffer()]);
  const stream = file.stream().pipeThrough(new DecompressionStream("gzip"));
  const unpacking = /\.tar\.gz$/i.test(file.name) ? databaseInTar(stream) : new Response(stream).blob();
  return unpacking.catch(() => Promise.reject(new Error(`${file.name} holds no .mmdb file, or is damaged.`)));
}

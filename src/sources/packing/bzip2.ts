import unbzip2 from "@openpgp/unbzip2-stream";
import { type OnRead, type Pieces, piecesOfStream, streamOf } from "./pieces";

export function bunzip2(blob: Blob, onRead: OnRead): Pieces {
  return piecesOfStream(unbzip2(streamOf(blob, onRead)));
}

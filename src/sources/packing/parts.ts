// Cuts unpacked text into parts at line ends, so that each can be parsed as soon as it exists.
import type { LogText } from "../log-text";
import type { Utf16 } from "../signatures";
import type { Budget } from "./limits";
import type { Home, Piece, Pieces } from "./pieces";

const FIRST_PART_BYTES = 2 * 1024 * 1024;
const PART_BYTES = 16 * 1024 * 1024;
const BLOB_BYTES = 4 * 1024 * 1024;

export async function* asUtf8(pieces: Pieces, encoding: Utf16): Pieces {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const piece of pieces) yield encoder.encode(decoder.decode(piece, { stream: true }));
  yield encoder.encode(decoder.decode());
}

/** Bytes that have no home get one in Blobs, which the browser can page to disk. */
export class BlobStore {
  private readonly blobs: Blob[] = [];
  private pieces: Piece[] = [];
  private bytes = 0;

  constructor(private readonly budget: Budget) {}

  async add(piece: Piece): Promise<void> {
    this.pieces.push(piece.slice());
    this.bytes += piece.length;
    if (this.bytes >= BLOB_BYTES) await this.flush();
  }

  async take(): Promise<Blob> {
    await this.flush();
    return new Blob(this.blobs.splice(0));
  }

  /** Making a Blob never fails, but reading one that found no room does. */
  private async flush(): Promise<void> {
    const blob = new Blob(this.pieces);
    this.pieces = [];
    this.bytes = 0;
    const refuse = () => this.budget.refuse("doesn't fit in the room that the browser has for unpacked text");
    await blob.slice(-1).arrayBuffer().catch(refuse);
    this.blobs.push(blob);
  }
}

export class PartMaker {
  private start = 0;
  private end = 0;

  constructor(
    private readonly terminator: number,
    private readonly home: Home | BlobStore,
  ) {}

  /** Returns a part once there are enough whole lines. */
  async add(piece: Piece): Promise<LogText | null> {
    const longest = (!(this.home instanceof BlobStore) && this.home.partBytes) || PART_BYTES;
    const wanted = Math.min(this.start + FIRST_PART_BYTES, longest);
    const cut = this.end + piece.length - this.start >= wanted ? piece.lastIndexOf(this.terminator) + 1 : 0;
    await this.keep(piece.subarray(0, cut));
    const part = cut > 0 ? await this.take() : null;
    await this.keep(piece.subarray(cut));
    return part;
  }

  async take(): Promise<LogText> {
    const { start, end, home } = this;
    this.start = end;
    return home instanceof BlobStore ? home.take() : home(start, end);
  }

  private async keep(piece: Piece): Promise<void> {
    this.end += piece.length;
    if (this.home instanceof BlobStore) await this.home.add(piece);
  }
}

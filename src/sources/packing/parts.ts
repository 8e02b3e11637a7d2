// Gives unpacked bytes a home in Blobs, which the browser can page to disk. Text is cut at line ends,
// so that each part can be parsed as soon as it exists.
import { terminatorOf } from "../sampling";
import type { Utf16 } from "../signatures";
import type { Budget } from "./limits";
import type { Piece, Pieces } from "./pieces";

const PART_BYTES = 8 * 1024 * 1024;

export async function* asUtf8(pieces: Pieces, encoding: Utf16): Pieces {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const piece of pieces) yield encoder.encode(decoder.decode(piece, { stream: true }));
  yield encoder.encode(decoder.decode());
}

export class PartMaker {
  private stored: Blob[] = [];
  private pieces: Piece[] = [];
  private bytes = 0;
  private terminator: number | undefined;

  constructor(private readonly budget: Budget) {}

  /** Making a Blob never fails, but reading one that found no room does. */
  private async store(): Promise<void> {
    const blob = new Blob(this.pieces);
    this.pieces = [];
    this.bytes = 0;
    await blob
      .slice(-1)
      .arrayBuffer()
      .catch(() => this.budget.refuse("doesn't fit in the room that the browser has for unpacked text"));
    this.stored.push(blob);
  }

  async add(piece: Piece): Promise<void> {
    this.pieces.push(piece);
    this.bytes += piece.length;
    if (this.bytes >= 2 * PART_BYTES) await this.store();
  }

  /** Returns a part once there are enough whole lines. */
  async addText(piece: Piece): Promise<Blob | null> {
    const isFull = this.stored.length > 0 || this.bytes + piece.length >= PART_BYTES;
    if (isFull && piece.length > 0) this.terminator ??= terminatorOf([...this.pieces.slice(-2), piece]);
    const end = isFull ? piece.lastIndexOf(this.terminator ?? -1) + 1 : 0;
    await this.add(end > 0 ? piece.subarray(0, end) : piece);
    if (end === 0) return null;
    const part = await this.takeAll();
    await this.add(piece.subarray(end));
    return part;
  }

  async takeAll(): Promise<Blob> {
    await this.store();
    const blobs = this.stored.splice(0);
    return blobs.length === 1 ? (blobs[0] as Blob) : new Blob(blobs);
  }
}

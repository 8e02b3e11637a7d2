import { joinBytes } from "../text";
import { cutShort, type OnRead, type Piece, type Pieces } from "./pieces";

/** Reads pieces by the byte. A failure of its source is held back until all that came before has been taken. */
export class ByteReader {
  /** How many bytes have been taken. */
  position = 0;
  private readonly source: AsyncIterator<Piece>;
  private readonly unreadPieces: Piece[] = [];
  private failure: { error: unknown } | undefined;

  constructor(
    pieces: Pieces,
    private readonly onRead?: OnRead,
  ) {
    this.source = pieces[Symbol.asyncIterator]();
  }

  /** Null at the end. Never empty. */
  async next(maxBytes = Number.POSITIVE_INFINITY): Promise<Piece | null> {
    let piece = this.unreadPieces.pop();
    while (!piece?.length) {
      if (this.failure) throw this.failure.error;
      const next = await this.source.next().catch((error) => {
        this.failure = { error };
        throw error;
      });
      if (next.done) return null;
      piece = next.value;
    }
    this.position += piece.length;
    this.unread(piece.subarray(maxBytes));
    this.onRead?.(this.position);
    return piece.subarray(0, maxBytes);
  }

  unread(piece: Piece): void {
    this.position -= piece.length;
    if (piece.length > 0) this.unreadPieces.push(piece);
  }

  /** Up to `length` bytes, which stay unread. It fails only if there are none. */
  async peek(length: number): Promise<Piece> {
    const pieces: Piece[] = [];
    for (let held = 0; held < length; ) {
      const piece = await this.next(length - held).catch((error) => (held > 0 ? null : Promise.reject(error)));
      if (!piece) break;
      pieces.push(piece.slice());
      held += piece.length;
    }
    const joined = joinBytes(pieces);
    this.unread(joined);
    return joined;
  }

  async *take(length: number): AsyncGenerator<Piece> {
    for (let missing = length; missing > 0; ) {
      const piece = await this.next(missing);
      if (!piece) throw cutShort();
      missing -= piece.length;
      yield piece;
    }
  }

  async read(length: number): Promise<Piece> {
    const pieces: Piece[] = [];
    for await (const piece of this.take(length)) pieces.push(piece.slice());
    return joinBytes(pieces);
  }

  async *rest(): AsyncGenerator<Piece> {
    for (let piece = await this.next(); piece; piece = await this.next()) yield piece;
  }

  /** Lets the source's decoder go. */
  async close(): Promise<void> {
    await this.source.return?.();
  }

  /** Passes over the padding that may follow a member. Returns whether anything comes after it. */
  async skipZeros(): Promise<boolean> {
    for await (const piece of this.rest()) {
      const first = piece.findIndex((byte) => byte !== 0);
      if (first < 0) continue;
      this.unread(piece.subarray(first));
      return true;
    }
    return false;
  }
}

export function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}

export async function drain(pieces: Pieces): Promise<void> {
  for await (const _ of pieces);
}

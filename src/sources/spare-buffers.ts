/** Buffers to be filled again, since touching fresh memory takes longer than copying into it. Sizes are powers of two. */
export class SpareBuffers {
  private readonly bySize = new Map<number, ArrayBufferLike[]>();

  /** It may hold anything. */
  take(bytes: number): Uint8Array {
    const size = 2 ** Math.ceil(Math.log2(bytes));
    const buffer = this.bySize.get(size)?.pop() ?? new ArrayBuffer(size);
    this.bySize.set(size, this.bySize.get(size) ?? []);
    return new Uint8Array(buffer, 0, bytes);
  }

  /** One of a size that nobody has asked for is dropped. */
  give(buffer: ArrayBufferLike): void {
    this.bySize.get(buffer.byteLength)?.push(buffer);
  }
}

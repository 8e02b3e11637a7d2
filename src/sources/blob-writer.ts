// Makes a large Blob piece by piece. In Chromium, `new Blob` copies its bytes into fresh memory several times over,
// which costs more than making them did. A response's body goes through one pipe instead.

const SMALL_BYTES = 128 * 1024;

/** The standard has a body copy each piece before it asks for the next, but not every runtime does. */
async function copiesPieces(): Promise<boolean> {
  const piece = new Uint8Array(1);
  const pull = (stream: ReadableStreamDefaultController) => {
    piece[0] = (piece[0] ?? 0) + 1;
    if (piece[0] > 2) stream.close();
    else stream.enqueue(piece);
  };
  const blob = await new Response(new ReadableStream({ pull }, { highWaterMark: 0 })).blob();
  return (await blob.text()) === "\x01\x02";
}

/** For bytes that won't change. */
export async function blobOf(bytes: Uint8Array<ArrayBuffer>): Promise<Blob> {
  if (bytes.length < SMALL_BYTES) return new Blob([bytes]);
  const start = (stream: ReadableStreamDefaultController) => {
    stream.enqueue(bytes);
    stream.close();
  };
  return new Response(new ReadableStream({ start })).blob();
}

let mayReuse: Promise<boolean> | undefined;
const spares: Uint8Array<ArrayBuffer>[] = [];

export class BlobWriter {
  private buffer = spares.pop() ?? new Uint8Array(SMALL_BYTES);
  private length = 0;
  /** The body may be reading it still. */
  private sent: Uint8Array<ArrayBuffer> | undefined;
  private body: { writer: WritableStreamDefaultWriter<Uint8Array>; blob: Promise<Blob> } | undefined;

  /** The bytes are copied at once. */
  add(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.buffer.length) {
      const larger = new Uint8Array(Math.ceil((this.length + bytes.length) * 1.5));
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Hands on what has been added, if that is worth it. Nothing may be added meanwhile. */
  async flush(leastBytes = SMALL_BYTES): Promise<void> {
    if (this.length < leastBytes) return;
    if (!this.body) {
      const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
      this.body = { writer: writable.getWriter(), blob: new Response(readable).blob() };
    }
    // A body that found no room stops reading, and says so only through its Blob.
    await Promise.race([this.body.writer.write(this.buffer.subarray(0, this.length)), this.body.blob]);
    mayReuse ??= copiesPieces();
    const free = (await mayReuse) ? (this.sent ?? spares.pop()) : undefined;
    [this.sent, this.buffer, this.length] = [this.buffer, free ?? new Uint8Array(this.buffer.length), 0];
  }

  async finish(): Promise<Blob> {
    await this.flush(this.body ? 1 : SMALL_BYTES);
    this.body?.writer.close().catch(() => {});
    const blob = (await this.body?.blob) ?? new Blob([this.buffer.subarray(0, this.length)]);
    spares.push(this.buffer, ...(this.sent ? [this.sent] : []));
    spares.length = Math.min(spares.length, 2);
    return blob;
  }
}

// Deflate by zlib's own steps. It is slower than the browser's, but tells where its data ends, and gives
// up nothing that it has decoded.
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
import type { ByteReader } from "./byte-reader";
import { cutShort, type Piece } from "./pieces";

const WINDOW_BITS = { gzip: 31, raw: -15 };
const OUTPUT_BYTES = 256 * 1024;

/** One member. The reader is left just after it. */
export async function* inflate(reader: ByteReader, framing: keyof typeof WINDOW_BITS): AsyncGenerator<Piece> {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[framing]);
  stream.output = new Uint8Array();
  for await (const input of reader.rest()) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    do {
      if (stream.avail_out === 0) {
        Object.assign(stream, { output: new Uint8Array(OUTPUT_BYTES), next_out: 0, avail_out: OUTPUT_BYTES });
      }
      const start = stream.next_out;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      yield stream.output.subarray(start, stream.next_out);
      if (status === Z_STREAM_END) return reader.unread(input.subarray(stream.next_in));
      if (status !== Z_OK && status !== Z_BUF_ERROR) throw new Error(stream.msg);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  throw cutShort();
}

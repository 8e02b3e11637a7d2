// Fetches DuckDB's Wasm from our own site, and compiles it as it is unpacked. This thread is idle then, while the page
// is busy with the editor. scripts/pack-duckdb.js says why it is gzipped.
import packedUrl from "../../../build/duckdb.gzip?url";
import { forgetLargeFile, largeFile } from "../../platform/large-files";

const GZIP_START = "\x1f";

export async function compileDuckDb(onProgress: (share: number | null) => void): Promise<WebAssembly.Module> {
  const file = await largeFile(packedUrl, onProgress);
  // Some hosts have the browser unpack it.
  const isPacked = (await file.slice(0, 1).text()) === GZIP_START;
  const wasm = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  try {
    return await WebAssembly.compileStreaming(new Response(wasm, { headers: { "Content-Type": "application/wasm" } }));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    await forgetLargeFile(packedUrl);
    throw new Error("the site sent something else");
  }
}

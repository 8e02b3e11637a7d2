// Fetches DuckDB from our own site. scripts/pack-duckdb.js says why it is gzipped.
import packedUrl from "../../../build/duckdb.gzip?url";
import workerUrl from "../../../build/duckdb.worker.js?url";
import { messageOf } from "../../platform/errors";
import { forgetLargeFile, largeFile } from "../../platform/large-files";

const GZIP_START = "\x1f";
const DAMAGED = "the site sent something else";

/** Has the worker compile the Wasm as it unpacks it. The library itself would wait for ever after a failure. */
const PRELUDE = `{
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = async (fetching, imports) => {
    try {
      const { body, headers } = await fetching;
      const isPacked = headers.get("Content-Type") === "application/gzip";
      const wasm = isPacked ? body.pipeThrough(new DecompressionStream("gzip")) : body;
      return await instantiateStreaming(new Response(wasm, { headers: { "Content-Type": "application/wasm" } }), imports);
    } catch (error) {
      reportError(error instanceof RangeError ? error : new Error("${DAMAGED}"));
      return new Promise(() => {});
    }
  };
}`;

export async function fetchWorker(): Promise<Blob> {
  return new Blob([PRELUDE, await largeFile(workerUrl)]);
}

export async function fetchWasm(onProgress: (share: number | null) => void): Promise<Blob> {
  const wasm = await largeFile(packedUrl, onProgress);
  // Some hosts have the browser unpack it.
  const isPacked = (await wasm.slice(0, 1).text()) === GZIP_START;
  return new Blob([wasm], { type: isPacked ? "application/gzip" : "application/wasm" });
}

/** A copy that is kept must not fail the next try too. */
export async function explainFailedStart(error: unknown): Promise<unknown> {
  if (!messageOf(error).includes(DAMAGED)) return error;
  await forgetLargeFile(packedUrl);
  return new Error(DAMAGED);
}

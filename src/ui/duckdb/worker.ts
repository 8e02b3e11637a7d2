// DuckDB's worker.
import workerUrl from "../../../build/duckdb.worker.js?url";
import { confinedWorker } from "../../platform/confined";
import { largeFile } from "../../platform/large-files";

/** The library can only fetch its Wasm. This has it fetch nothing, and take a compiled module from the first message. */
export const NO_WASM = "data:,";
const PRELUDE = `addEventListener("message", (event) => {
  event.stopImmediatePropagation();
  const module = event.data;
  WebAssembly.instantiateStreaming = (_, imports) =>
    WebAssembly.instantiate(module, imports).then(
      (instance) => ({ module, instance }),
      // The library would pass over a rejection, and wait for ever.
      (error) => new Promise(() => reportError(error)),
    );
}, { once: true });`;

export async function startWorker(): Promise<Worker> {
  return confinedWorker(new Blob([PRELUDE, await largeFile(workerUrl)]), { name: "duckdb" });
}

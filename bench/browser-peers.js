// The peers that run in the browser, on the file in the page's input.
import { AsyncDuckDB, DuckDBDataProtocol, VoidLogger } from "@duckdb/duckdb-wasm";
import workerUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import wasmUrl from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import { loadingSql, runDuckDb } from "./peer-sql.js";

const chosenFile = () => /** @type {File} */ (document.querySelector("input")?.files?.[0]);

const READER = `onmessage = async ({ data }) => {
  const reader = (self.reader = data.stream().getReader({ mode: "byob" }));
  let [buffer, bytes] = [new ArrayBuffer(2 ** 21), 0];
  for (let part; !(part = await reader.read(new Uint8Array(buffer))).done; buffer = part.value.buffer) bytes += part.value.length;
  postMessage(bytes);
};`;

/** Every core reads its share, and does nothing with it. */
export async function readOnly() {
  const file = chosenFile();
  const workers = Array.from(
    { length: navigator.hardwareConcurrency },
    () => new Worker(URL.createObjectURL(new Blob([READER]))),
  );
  const share = Math.ceil(file.size / workers.length);
  const began = performance.now();
  const reads = workers.map((worker, place) => {
    worker.postMessage(file.slice(place * share, (place + 1) * share));
    return new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
  });
  if ((await Promise.all(reads)).reduce((sum, bytes) => sum + bytes) !== file.size)
    throw new Error("Not all was read.");
  return { open: { ms: performance.now() - began } };
}

/** Its start isn't timed. */
export async function duckDbWasm() {
  const file = chosenFile();
  const duckDb = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
  await duckDb.instantiate(new URL(wasmUrl, location.href).href);
  await duckDb.registerFileHandle("input", file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
  const connection = await duckDb.connect();
  await connection.query("SET autoinstall_known_extensions = false; SET autoload_known_extensions = false");
  const loading = loadingSql("input", await file.slice(0, 4096).text());
  return runDuckDb(async (sql) => (await connection.query(sql)).get(0)?.toArray() ?? [], loading);
}

// DuckDB's Wasm file is larger than some static hosts allow, so the site carries it gzipped. Servers
// announce a `.gz` file as encoded, which would hide its size from the progress bar; hence `.gzip`.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { trimExports } from "./trim-exports.js";

const { resolve } = createRequire(import.meta.url);
const source = resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
const worker = readFileSync(resolve("@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js"), "utf8");
const target = "build/duckdb.gzip";

/**
 * It exports 75,000 symbols for extensions, which the page never loads. They are a fifth of its size, and linking
 * them takes longer than the rest of its start. Those that its worker or its own imports name must stay.
 */
function withoutSymbols() {
  const wasm = readFileSync(source);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ name }) => name);
  const named = new Set([...imports, ...(worker.match(/\w+/g) ?? [])]);
  return trimExports(wasm, (name) => named.has(name) || named.has(`_${name}`));
}

const changedMs = Math.max(...[source, new URL(import.meta.url)].map((path) => statSync(path).ctimeMs));
if (!existsSync(target) || statSync(target).mtimeMs < changedMs) {
  mkdirSync("build", { recursive: true });
  writeFileSync(`${target}.part`, gzipSync(withoutSymbols()));
  renameSync(`${target}.part`, target);
}

// Its worker names a source map that the site lacks, and that the dev server complains of at length.
writeFileSync("build/duckdb.worker.js", worker.replace(/^\/\/# sourceMappingURL=.*/m, ""));

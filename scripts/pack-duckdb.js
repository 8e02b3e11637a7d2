// DuckDB's Wasm file is larger than some static hosts allow, so the site carries it gzipped. Servers
// announce a `.gz` file as encoded, which would hide its size from the progress bar; hence `.gzip`.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";

const { resolve } = createRequire(import.meta.url);
const source = resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
const target = "build/duckdb.gzip";

if (!existsSync(target) || statSync(target).mtimeMs < statSync(source).ctimeMs) {
  mkdirSync("build", { recursive: true });
  writeFileSync(`${target}.part`, gzipSync(readFileSync(source)));
  renameSync(`${target}.part`, target);
}

// Its worker names a source map that the site lacks, and that the dev server complains of at length.
const worker = readFileSync(resolve("@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js"), "utf8");
writeFileSync("build/duckdb.worker.js", worker.replace(/^\/\/# sourceMappingURL=.*/m, ""));

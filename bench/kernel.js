// Times the kernel alone on each kind of format, or on the start of your own logs, and checks its count of entries.
//   npm run bench:kernel -- [FILE...]
import { strictEqual } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { entriesFor, FORMATS, writeLog } from "./format-logs.js";
import { median, withModule } from "./page.js";

const [MADE_BYTES, MAX_BYTES, ROUNDS] = [100e6, 200e6, 5];

/** @param {string} path @param {number} [expected] */
async function figuresOf(path, expected) {
  /** @type {Awaited<ReturnType<typeof import("./kernel-page.js").timeKernel>>} */
  const runs = await withModule(path, "kernel-page.js", `timeKernel("/build/kernel.wasm", ${MAX_BYTES}, ${ROUNDS})`);
  for (const { entries } of runs) strictEqual(entries, expected ?? runs[0]?.entries);
  return {
    "MB/s": Math.round(median(runs.map(({ bytes, ms }) => bytes / ms / 1000))),
    "ns an entry": Math.round(median(runs.map(({ entries, ms }) => (ms * 1e6) / entries))),
    "ns a scanned row": Number(median(runs.map(({ entries, scanMs }) => (scanMs * 1e6) / entries)).toFixed(1)),
    "÷ finding lines": Number(median(runs.map(({ ms, peerMs }) => ms / peerMs)).toFixed(2)),
  };
}

const own = process.argv.slice(2);
/** @type {Record<string, object>} */
const table = {};
for (const path of own) table[basename(path)] = await figuresOf(path);
const folder = mkdtempSync(join(tmpdir(), "logsluice-"));
try {
  for (const [name, format] of own.length > 0 ? [] : Object.entries(FORMATS)) {
    const { entries } = await writeLog(join(folder, "log"), format, entriesFor(MADE_BYTES));
    table[name] = await figuresOf(join(folder, "log"), entries);
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(table);

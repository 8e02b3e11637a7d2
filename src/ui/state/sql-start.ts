// The part of DuckDB's start that needn't wait for the console's code.

import { signal } from "@preact/signals";
import { proxy } from "comlink";
import { engine } from "./engine";

/** Of the start, and later of each query. */
export const progress = signal<{ label: string; share: number | null } | null>(null);

export function onProgress(label: string, share: number | null): void {
  progress.value = { label, share };
}

let compiling: Promise<WebAssembly.Module> | undefined;

/** After a failure, the next call tries again. */
export function compiledDuckDb(): Promise<WebAssembly.Module> {
  if (compiling) return compiling;
  let isOver = false;
  onProgress("Fetching DuckDB", 0);
  compiling = engine.compileDuckDb(proxy((share) => isOver || onProgress("Fetching DuckDB", share))).finally(() => {
    isOver = true;
  });
  compiling.catch(() => {
    compiling = undefined;
  });
  return compiling;
}

import { expose } from "comlink";
import kernelUrl from "../../build/kernel.wasm?url";
import { makeSampleLog } from "../sources/sample-log";
import { Engine } from "./engine";
import type { Workforce } from "./pool";
import { remoteOf } from "./remote";

/** Safari gives fast memory to eight Wasm instances, and the engine has one. */
const MAX_POOL_SIZE = 7;

const workforce: Workforce = {
  size: Math.min(navigator.hardwareConcurrency || 2, MAX_POOL_SIZE),
  startParser: () => remoteOf(new Worker(new URL("./parser.worker.ts", import.meta.url), { type: "module" })),
  startUnpacker: () => remoteOf(new Worker(new URL("./unpacker.worker.ts", import.meta.url), { type: "module" })),
};

async function startEngine(): Promise<Engine> {
  const response = await fetch(kernelUrl);
  if (!response.ok) throw new Error(`The log reader couldn't be loaded (HTTP ${response.status}). Reload the page.`);
  // Streaming compilation needs a MIME type that not every static host sends.
  return new Engine(await WebAssembly.compile(await response.arrayBuffer()), workforce);
}

// Calls may arrive before the engine is up, so each waits for it.
const starting = startEngine();
starting.catch(() => {});

function method<Name extends keyof Engine>(name: Name) {
  return async (...args: Parameters<Engine[Name]>) => {
    const engine = await starting;
    return (await Reflect.apply(engine[name], engine, args)) as Awaited<ReturnType<Engine[Name]>>;
  };
}

const api = {
  setSavedFormats: method("setSavedFormats"),
  add: method("add"),
  choose: method("choose"),
  remove: method("remove"),
  cancel: method("cancel"),
  close: method("close"),
  progress: method("progress"),
  summarize: method("summarize"),
  preview: method("preview"),
  formatHints: method("formatHints"),
  previewFormat: method("previewFormat"),
  export: method("export"),
  makeSampleLog,
};
export type EngineApi = typeof api;

expose(api);

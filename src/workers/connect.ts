import type { EngineApi } from "./engine.worker";
import { remoteOf } from "./remote";

/** Starts the engine and its pool, so that they are up before the first file arrives. */
export function connectEngine() {
  return remoteOf<EngineApi>(new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" })).api;
}

import { confinedModuleWorker } from "./confined";
import type { EngineApi } from "./engine.worker";
import engineUrl from "./engine.worker?worker&url";
import { remoteOf } from "./remote";

/** Starts the engine and its pool, so that they are up before the first file arrives. */
export function connectEngine() {
  return remoteOf<EngineApi>(confinedModuleWorker(engineUrl, "engine")).api;
}

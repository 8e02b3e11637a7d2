// How much of the app works without its host.

import { signal } from "@preact/signals";
import systems from "../../../build/autonomous-systems.gzip?url";
import duckDb from "../../../build/duckdb.gzip?url";
import duckDbWorker from "../../../build/duckdb.worker.js?url";
import countries from "../../../build/iptoasn-country.gzip?url";
import { messageOf } from "../../platform/errors";
import { isKept, LARGE_FILES_CACHE, largeFile } from "../../platform/large-files";

const LARGE_PARTS = { SQL: [duckDb, duckDbWorker], countries: [countries], networks: [systems] };

/** The parts that still need the host. Null until the rest of the app has been stored. */
export const missingParts = signal<string[] | null>(null);
export const isKeeping = signal(false);
export const keepingProblem = signal<string | null>(null);
export const hasUpdate = signal(false);

async function checkOffline(): Promise<void> {
  if (!(await navigator.serviceWorker?.getRegistration().catch(() => null))?.active) return;
  const missing: string[] = [];
  for (const [name, addresses] of Object.entries(LARGE_PARTS))
    if ((await Promise.all(addresses.map(isKept))).includes(false)) missing.push(name);
  missingParts.value = missing;
}

export async function keepEverything(): Promise<void> {
  isKeeping.value = true;
  keepingProblem.value = null;
  try {
    for (const address of Object.values(LARGE_PARTS).flat()) {
      await largeFile(address);
      if (!(await isKept(address))) throw new Error("the browser has no room for it");
    }
  } catch (error) {
    keepingProblem.value = `A part couldn't be kept: ${messageOf(error)}.`;
  }
  await checkOffline();
  isKeeping.value = false;
}

/** Where the browser refuses, the app works all the same, but needs its host. */
export async function startWorkingOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  let wasControlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    hasUpdate.value = wasControlled;
    wasControlled = true;
    void checkOffline();
  });
  new BroadcastChannel(LARGE_FILES_CACHE).addEventListener("message", checkOffline);
  void checkOffline();
  await serviceWorker.register("./service-worker.js");
}

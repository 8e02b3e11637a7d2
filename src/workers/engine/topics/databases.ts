// Changes to the user's own databases of addresses. They need no open log.
import type { DatabaseChange, DataSource } from "../../../protocol/networks";
import type { Answerer } from "../analysis/topics";
import { add, keep, ownLookups, remove } from "../dimensions/own/databases";

/** It takes its turn like a question, so that none sees the data change halfway. */
async function answer(_: unknown, change: DatabaseChange): Promise<DataSource[]> {
  const lookups = await ownLookups();
  if ("add" in change) return add(change.add);
  await ("remove" in change ? remove(change.remove) : keep(change.keep, change.isKept));
  return [...lookups.values()].map(({ source }) => source);
}

export const topic: Answerer<"databases"> = { answer };

// The engine's half of counting pairs. Frequent texts have low ids, so a list of groups by key ends at its last wanted
// key: it is then usually short, and fresh memory is costly.

import { Grouping } from "../../../../assembly/kernel/abi";
import type { Source } from "../../../protocol/scans";
import type { PairCounts } from "../../../stats/pairs";
import type { Merger } from "../../kernel/merger";
import { isTextColumn, type Values } from "./values";

/** Without `idOfKey`, the keys are the ids. */
export type Grouped = Pick<Values, "source"> & Partial<Pick<Values, "idOfKey">>;

export interface Counted {
  parts: PairCounts;
  /** Where the second key is a duration bin: each group's longest duration. */
  maxima: Float64Array;
}

export function groupsOfKeys(values: Grouped, groupOfId: ArrayLike<number>, keys: number): Uint32Array {
  if (!values.idOfKey) return Uint32Array.from(groupOfId);
  const groupOfKey = new Uint32Array(keys);
  for (let key = 0; key < keys; key++) groupOfKey[key] = groupOfId[values.idOfKey(key)] ?? 0;
  return groupOfKey;
}

/** `mergedKeys` has the merging kernel's key for each of a worker's. */
export function byOwnKey(mergedKeys: Uint32Array, groupOfKey: Uint32Array): Uint32Array {
  const groupOf = (key = 0) => (key < groupOfKey.length ? (groupOfKey[key] as number) : 0);
  let length = mergedKeys.length;
  while (length > 0 && groupOf(mergedKeys[length - 1]) === 0) length--;
  const own = new Uint32Array(length);
  for (let key = 0; key < length; key++) own[key] = groupOf(mergedKeys[key]);
  return own;
}

export function joinPairs(
  merger: Merger,
  results: (readonly [worker: number, counted: Counted])[],
  groups: number,
  second: Source,
): Counted {
  const maxima = new Float64Array(second === Grouping.DurationBin ? groups : 0);
  for (const [worker, result] of results) {
    result.maxima.forEach((micros, group) => {
      maxima[group] = Math.max(maxima[group] ?? 0, micros);
    });
    if (!isTextColumn(second)) continue;
    const ids = merger.idMap(worker, second);
    for (const part of result.parts) for (let at = 1; at < part.length; at += 3) part[at] = ids[part[at] ?? 0] ?? 0;
  }
  return { parts: results.flatMap(([, result]) => result.parts), maxima };
}

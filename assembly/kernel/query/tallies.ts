// One table of tallies for each grouping, indexed by key. Tallies of any rows simply add up.
import { COUNTS_BYTES, GROUPINGS } from "../abi";
import { Region } from "../base/memory";

const tables = new StaticArray<Region>(GROUPINGS);
for (let grouping = 0; grouping < GROUPINGS; grouping++) tables[grouping] = new Region();
const widths = new StaticArray<usize>(GROUPINGS);

// Where each figure lies within a tally.
export const HITS: usize = 0;
export const ERRORS: usize = 4;
export const TIMED: usize = 8;
export const SIZED: usize = 12;
/** Bytes follow. */
export const MICROS: usize = 16;

/** `bytesPerKey` is `TALLY_BYTES` or `COUNTS_BYTES`. A table without keys gives up its room. */
export function resetTable(grouping: i32, keys: usize, bytesPerKey: usize): void {
  widths[grouping] = bytesPerKey;
  if (keys === 0) releaseTable(grouping);
  tables[grouping].clear((keys as u64) * bytesPerKey);
}

export function releaseTable(grouping: i32): void {
  tables[grouping].free();
}

export function tableStart(grouping: i32): usize {
  return tables[grouping].start;
}

export function tableBytes(grouping: i32): usize {
  return tables[grouping].length;
}

export function holdsCountsOnly(grouping: i32): bool {
  return widths[grouping] === COUNTS_BYTES;
}

/** Neither count can overflow into the other. */
export function addCounts(into: usize, from: usize): void {
  store<u64>(into, load<u64>(into) + load<u64>(from));
}

export function addTally(into: usize, from: usize): void {
  v128.store(into, i32x4.add(v128.load(into), v128.load(from)));
  v128.store(into, f64x2.add(v128.load(into, MICROS), v128.load(from, MICROS)), MICROS);
}

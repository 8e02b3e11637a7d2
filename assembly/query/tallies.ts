// One table of tallies for each grouping, indexed by key. Tallies of any rows simply add up.
import { GROUPINGS, TALLY_BYTES } from "../abi";
import { Region } from "../memory";

const tables = new StaticArray<Region>(GROUPINGS);
for (let grouping = 0; grouping < GROUPINGS; grouping++) tables[grouping] = new Region();

// Where each figure lies within a tally.
export const HITS: usize = 0;
export const ERRORS: usize = 4;
export const TIMED: usize = 8;
export const SIZED: usize = 12;
/** Bytes follow. */
export const MICROS: usize = 16;

export function resetTable(grouping: i32, keys: usize): void {
  memory.fill(tables[grouping].reset(keys * TALLY_BYTES), 0, keys * TALLY_BYTES);
}

export function tableStart(grouping: i32): usize {
  return tables[grouping].start;
}

export function keyCount(grouping: i32): usize {
  return tables[grouping].length / TALLY_BYTES;
}

export function addTally(into: usize, from: usize): void {
  v128.store(into, i32x4.add(v128.load(into), v128.load(from)));
  v128.store(into, f64x2.add(v128.load(into, MICROS), v128.load(from, MICROS)), MICROS);
}

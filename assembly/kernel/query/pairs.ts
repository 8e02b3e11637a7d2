// Counts rows by two keys at once, such as a path and a duration bin. A table of every pair wouldn't fit, so
// pairs are counted in a small cache, and written out when they lose their place in it. One pair may
// therefore come out several times.
//
//   outbox, and each place of the cache:  [group u32][second key u32][count u32]

import { Grouping, Slot } from "../abi";
import { allocate } from "../base/heap";
import { outbox, Region } from "../base/memory";
import { highestIn } from "../store/block";
import { BATCH_ROWS, batchNumbers } from "./batch";
import { fillKeys, keysOf, keyWidth } from "./keys";
import { nextBatch, SELECTED, selectedCount } from "./selection";

const PAIR_BYTES: usize = 12;
const CACHE_BITS = 16;
const CACHE_BYTES: usize = PAIR_BYTES << CACHE_BITS;
const CACHE = allocate(CACHE_BYTES);
const GROUPS = memory.data(BATCH_ROWS * 4, 16);
const SECOND_KEYS = memory.data(BATCH_ROWS * 4, 16);

let firstGrouping = 0;
let secondGrouping = 0;
/** The group of each first key, as u32. Group 0 isn't wanted. */
const groups = new Region();
/** Where the second key is a duration bin: each group's longest duration, as f64. */
const maxima = new Region();

export function beginPairs(first: i32, second: i32, groupCount: usize): void {
  firstGrouping = first;
  secondGrouping = second;
  maxima.clear(second === Grouping.DurationBin ? (groupCount as u64) * 8 : 0);
  // A count that ran out of memory has left its pairs behind.
  memory.fill(CACHE, 0, CACHE_BYTES);
}

/** The keys beyond these aren't wanted. */
export function preparePairMap(keys: usize): usize {
  return groups.clear(keys * 4 + 4);
}

export function pairMaxima(): usize {
  return maxima.start;
}

function writeOut(place: usize): void {
  if (!load<u32>(place, 8)) return;
  const pair = outbox.append(PAIR_BYTES);
  store<u64>(pair, load<u64>(place));
  store<u32>(pair, load<u32>(place, 8), 8);
  store<u32>(place, 0, 8);
}

function count(group: u32, second: u32): void {
  const hash = ((group * 0x9e37_79b1) >> (32 - CACHE_BITS)) + second;
  const place = CACHE + PAIR_BYTES * (hash % (1 << CACHE_BITS));
  if (load<u32>(place) !== group || load<u32>(place, 4) !== second) {
    writeOut(place);
    store<u32>(place, group);
    store<u32>(place, second, 4);
  }
  store<u32>(place, load<u32>(place, 8) + 1, 8);
}

/** Keeps the selected rows that have a group, and lists their groups. Returns how many. */
function keepGrouped(): usize {
  const keys = keysOf(firstGrouping, SELECTED, selectedCount);
  const width = keyWidth;
  const mask = highestIn(width);
  const groupOfKey = groups.start;
  const lastKey = (groups.length / 4 - 1) as u32;
  let kept: usize = 0;
  for (let at = SELECTED, end = SELECTED + selectedCount * 4; at < end; at += 4) {
    const index = load<u32>(at);
    const group = load<u32>(groupOfKey + min(load<u32>(keys + index * width) & mask, lastKey) * 4);
    store<u32>(kept * 4, index, SELECTED);
    store<u32>(kept * 4, group, GROUPS);
    kept += u32(group !== 0);
  }
  return kept;
}

/** Over the rows that `beginRows` named. Rows without a second key are left out. */
export function pairRows(): void {
  while (nextBatch()) {
    const rows = keepGrouped();
    if (rows === 0) continue;
    fillKeys(secondGrouping, SELECTED, rows, SECOND_KEYS);
    const durations = maxima.length > 0 ? batchNumbers(Slot.Duration) : (0 as usize);
    for (let at: usize = 0; at < rows * 4; at += 4) {
      const group = load<u32>(GROUPS + at);
      const second = load<u32>(SECOND_KEYS + at);
      if (!second) continue;
      inline.always(count(group, second));
      if (!durations) continue;
      const micros = load<f64>(durations + load<u32>(SELECTED + at) * 8);
      if (micros > load<f64>(maxima.start + group * 8)) store<f64>(maxima.start + group * 8, micros);
    }
  }
}

export function endPairs(): void {
  for (let place = CACHE; place < CACHE + CACHE_BYTES; place += PAIR_BYTES) writeOut(place);
}

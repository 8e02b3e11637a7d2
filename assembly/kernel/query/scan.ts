// Tallies stored rows, a cache-sized batch at a time: select the rows, make each one's own
// tally once, then add those into every wanted table.

import { COUNTS_BYTES, FIRST_ERROR_STATUS, Grouping, NO_STATUS, Slot, TALLY_BYTES } from "../abi";
import { byteAt } from "../base/bytes";
import { inbox } from "../base/memory";
import { columnOf, highestIn } from "../store/block";
import { FIRST_ROWS, SUMS, sumAlikeRows } from "./alike";
import { BATCH_ROWS, batchBlock, batchNumbers } from "./batch";
import { keysOf, keyWidth } from "./keys";
import { nextBatch, SELECTED, selectedCount } from "./selection";
import { addCounts, addTally, ERRORS, HITS, holdsCountsOnly, MICROS, SIZED, TIMED, tableStart } from "./tallies";

const ROW_TALLIES = memory.data(BATCH_ROWS * TALLY_BYTES, 16);
/** The four counts of one row, by three bits: it has a size, it has a duration, it is an error. */
const ROW_COUNTS = memory.data(8 * 16, 16);
for (let bits: usize = 0; bits < 8; bits++) {
  const counts = ROW_COUNTS + bits * 16;
  store<u32>(counts, 1, HITS);
  store<u32>(counts, bits & 1, ERRORS);
  store<u32>(counts, (bits >> 1) & 1, TIMED);
  store<u32>(counts, bits >> 2, SIZED);
}

/** Of the rows that were tallied with their sums. */
export let minBytes: f64 = 0;
export let maxBytes: f64 = 0;
export let minMicros: f64 = 0;
export let maxMicros: f64 = 0;

export function resetExtremes(): void {
  minBytes = minMicros = Number.POSITIVE_INFINITY;
  maxBytes = maxMicros = Number.NEGATIVE_INFINITY;
}

function isSameForAlikeRows(grouping: i32): bool {
  return grouping >= Grouping.Status && grouping <= Grouping.File;
}

/** Over the rows that `beginRows` named. The inbox has the groupings to add to, a byte each. */
export function tallyRows(): void {
  let needsSums = false;
  for (let at = inbox.start; at < inbox.start + inbox.length; at++) if (!holdsCountsOnly(byteAt(at))) needsSums = true;
  while (nextBatch()) {
    if (selectedCount === 0) continue;
    if (needsSums) fillRowTallies(selectedCount);
    else fillRowCounts(selectedCount);
    let sums: usize = 0;
    for (let at = inbox.start; at < inbox.start + inbox.length; at++) {
      const grouping = byteAt(at);
      if (isSameForAlikeRows(grouping)) {
        if (sums === 0) sums = sumAlikeRows(selectedCount, ROW_TALLIES);
        addToTable(grouping, FIRST_ROWS, SUMS, sums);
      } else {
        addToTable(grouping, SELECTED, ROW_TALLIES, selectedCount);
      }
    }
  }
}

function isError(status: i32): bool {
  return ((status - FIRST_ERROR_STATUS) as u32) < ((NO_STATUS - FIRST_ERROR_STATUS) as u32);
}

function fillRowCounts(count: usize): void {
  const statuses = columnOf(batchBlock, Slot.Status);
  for (let position: usize = 0; position < count; position++) {
    const status = load<u16>(statuses + load<u32>(SELECTED + position * 4) * 2) as i32;
    store<u64>(ROW_TALLIES + position * TALLY_BYTES, load<u64>(i32(isError(status)) << 4, ROW_COUNTS));
  }
}

function fillRowTallies(count: usize): void {
  const statuses = columnOf(batchBlock, Slot.Status);
  const durations = batchNumbers(Slot.Duration);
  const sizes = batchNumbers(Slot.Bytes);
  // Microseconds and bytes side by side, as in a tally.
  let least = f64x2(minMicros, minBytes);
  let most = f64x2(maxMicros, maxBytes);
  for (let position: usize = 0; position < count; position++) {
    const index = load<u32>(SELECTED + position * 4);
    const status = load<u16>(statuses + index * 2) as i32;
    const sums = f64x2(load<f64>(durations + index * 8), load<f64>(sizes + index * 8));
    // Comparisons with NaN are false, which keeps nulls out.
    const isKnown = f64x2.eq(sums, sums);
    const tally = ROW_TALLIES + position * TALLY_BYTES;
    v128.store(tally, v128.load(((i64x2.bitmask(isKnown) << 1) | i32(isError(status))) << 4, ROW_COUNTS));
    v128.store(tally, v128.and(sums, isKnown), MICROS);
    least = f64x2.pmin(least, sums);
    most = f64x2.pmax(most, sums);
  }
  minMicros = f64x2.extract_lane(least, 0);
  minBytes = f64x2.extract_lane(least, 1);
  maxMicros = f64x2.extract_lane(most, 0);
  maxBytes = f64x2.extract_lane(most, 1);
}

/** Adds each of the tallies under the key of the row beside it. */
function addToTable(grouping: i32, rows: usize, tallies: usize, count: usize): void {
  const keys = keysOf(grouping, rows, count);
  const width = keyWidth;
  const mask = highestIn(width);
  const table = tableStart(grouping);
  const end = rows + count * 4;
  if (holdsCountsOnly(grouping)) {
    for (let at = rows, tally = tallies; at < end; at += 4, tally += TALLY_BYTES)
      addCounts(table + (load<u32>(keys + load<u32>(at) * width) & mask) * COUNTS_BYTES, tally);
  } else {
    for (let at = rows, tally = tallies; at < end; at += 4, tally += TALLY_BYTES)
      inline.always(addTally(table + (load<u32>(keys + load<u32>(at) * width) & mask) * TALLY_BYTES, tally));
  }
}

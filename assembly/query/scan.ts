// Tallies stored rows, a cache-sized batch at a time: select the rows, make each one's own
// tally once, then add those into every wanted table.
import { FIRST_ERROR_STATUS, GROUPINGS, NO_STATUS, TALLY_BYTES } from "../abi";
import { BYTES_COLUMN, DURATION_COLUMN, STATUS_COLUMN } from "../store/columns";
import { fillKeys } from "./keys";
import { BATCH_ROWS, batchBlock, nextBatch, SELECTED, selectedCount } from "./selection";
import { addTally, ERRORS, HITS, MICROS, SIZED, TIMED, tableStart } from "./tallies";

const KEYS = memory.data(BATCH_ROWS * 4, 16);
const ROW_TALLIES = memory.data(BATCH_ROWS * TALLY_BYTES, 16);

export let minBytes: f64 = 0;
export let maxBytes: f64 = 0;
export let minMicros: f64 = 0;
export let maxMicros: f64 = 0;

export function resetExtremes(): void {
  minBytes = minMicros = Number.POSITIVE_INFINITY;
  maxBytes = maxMicros = Number.NEGATIVE_INFINITY;
}

/** Over the rows that `beginRows` named. `groupings` has a bit for each table to add to. */
export function tallyRows(groupings: i32): void {
  while (nextBatch()) {
    fillRowTallies(batchBlock, selectedCount);
    for (let grouping = 0; grouping < GROUPINGS; grouping++) {
      if (groupings & (1 << grouping)) addBatch(grouping, batchBlock, selectedCount);
    }
  }
}

function fillRowTallies(block: usize, count: usize): void {
  // Microseconds and bytes side by side, as in a tally.
  let least = f64x2(minMicros, minBytes);
  let most = f64x2(maxMicros, maxBytes);
  for (let position: usize = 0; position < count; position++) {
    const index = load<u32>(SELECTED + position * 4);
    const status = load<u16>(block + index * 2, STATUS_COLUMN) as i32;
    const sums = f64x2(load<f64>(block + index * 8, DURATION_COLUMN), load<f64>(block + index * 8, BYTES_COLUMN));
    // Comparisons with NaN are false, which keeps nulls out.
    const isKnown = f64x2.eq(sums, sums);
    const known = i64x2.bitmask(isKnown);
    const tally = ROW_TALLIES + position * TALLY_BYTES;
    store<u32>(tally, 1, HITS);
    store<u32>(tally, i32(status >= FIRST_ERROR_STATUS) & i32(status !== NO_STATUS), ERRORS);
    store<u32>(tally, known & 1, TIMED);
    store<u32>(tally, known >> 1, SIZED);
    v128.store(tally, v128.and(sums, isKnown), MICROS);
    least = f64x2.pmin(least, sums);
    most = f64x2.pmax(most, sums);
  }
  minMicros = f64x2.extract_lane(least, 0);
  minBytes = f64x2.extract_lane(least, 1);
  maxMicros = f64x2.extract_lane(most, 0);
  maxBytes = f64x2.extract_lane(most, 1);
}

function addBatch(grouping: i32, block: usize, count: usize): void {
  fillKeys(grouping, block, SELECTED, count, KEYS);
  const table = tableStart(grouping);
  for (let position: usize = 0; position < count; position++) {
    inline.always(addTally(table + load<u32>(KEYS + position * 4) * TALLY_BYTES, ROW_TALLIES + position * TALLY_BYTES));
  }
}

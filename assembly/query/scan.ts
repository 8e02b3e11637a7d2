// Tallies stored rows, a cache-sized batch at a time: select the rows, make each one's own
// tally once, then add those into every wanted table.
import { FIRST_ERROR_STATUS, GROUPINGS, NO_STATUS, TALLY_BYTES } from "../abi";
import { BYTES_COLUMN, DURATION_COLUMN, STATUS_COLUMN } from "../store/columns";
import { fillKeys } from "./keys";
import { BATCH_ROWS, batchBlock, nextBatch, SELECTED, selectedCount } from "./selection";
import { addTally, BYTES, ERRORS, HITS, MICROS, SIZED, TIMED, tableStart } from "./tallies";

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
  for (let position: usize = 0; position < count; position++) {
    const index = load<u32>(SELECTED + position * 4);
    const status = load<u16>(block + index * 2, STATUS_COLUMN) as i32;
    const bytes = load<f64>(block + index * 8, BYTES_COLUMN);
    const micros = load<f64>(block + index * 8, DURATION_COLUMN);
    const tally = ROW_TALLIES + position * TALLY_BYTES;
    store<u32>(tally, 1, HITS);
    store<u32>(tally, i32(status >= FIRST_ERROR_STATUS) & i32(status !== NO_STATUS), ERRORS);
    store<u32>(tally, Number.isNaN(micros) ? 0 : 1, TIMED);
    store<u32>(tally, Number.isNaN(bytes) ? 0 : 1, SIZED);
    store<f64>(tally, Number.isNaN(micros) ? 0 : micros, MICROS);
    store<f64>(tally, Number.isNaN(bytes) ? 0 : bytes, BYTES);
    // Comparisons with NaN are false, which keeps nulls out.
    if (bytes < minBytes) minBytes = bytes;
    if (bytes > maxBytes) maxBytes = bytes;
    if (micros < minMicros) minMicros = micros;
    if (micros > maxMicros) maxMicros = micros;
  }
}

function addBatch(grouping: i32, block: usize, count: usize): void {
  fillKeys(grouping, block, SELECTED, count, KEYS);
  const table = tableStart(grouping);
  for (let position: usize = 0; position < count; position++) {
    addTally(table + load<u32>(KEYS + position * 4) * TALLY_BYTES, ROW_TALLIES + position * TALLY_BYTES);
  }
}

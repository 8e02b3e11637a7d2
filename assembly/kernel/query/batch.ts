// The stretch of one block's rows that a scan is at. It is small enough to stay in the cache.

import { Slot } from "../abi";
import { FLOAT_COLUMNS, unpackNumbers } from "../store/numbers";
import { STRETCH_ROWS } from "../store/stretches";

export const BATCH_ROWS = STRETCH_ROWS as i32;
const UNPACKED_BYTES = (BATCH_ROWS + 4) * 8;
const UNPACKED = memory.data(FLOAT_COLUMNS * UNPACKED_BYTES, 16);
/** For each column of numbers, what `batchNumbers` gave. */
const ADDRESSES = memory.data(FLOAT_COLUMNS * 4, 4);

export let batchBlock: usize = 0;
export let batchFrom: usize = 0;
let batchTo: usize = 0;
let unpackedSlots = 0;

export function beginBatch(block: usize, from: usize, to: usize): void {
  batchBlock = block;
  batchFrom = from;
  batchTo = to;
  unpackedSlots = 0;
}

/** Where the batch's numbers can be read as f64, by their index in the block. Not for statuses. */
export function batchNumbers(slot: Slot): usize {
  const place = slot - Slot.Time;
  if (!(unpackedSlots & (1 << place))) {
    const room = UNPACKED + place * UNPACKED_BYTES;
    store<u32>(ADDRESSES + place * 4, unpackNumbers(batchBlock, slot, batchFrom, batchTo, room));
    unpackedSlots |= 1 << place;
  }
  return load<u32>(ADDRESSES + place * 4);
}

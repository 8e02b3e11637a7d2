// The earliest and the latest time in each stretch of rows. A log is nearly in order, so a filter on a
// range of time can pass over most stretches unread.
import { Slot } from "../abi";
import { Region } from "../base/memory";
import { blockOf, indexInBlock } from "./block";
import { unpackNumbers } from "./numbers";

/** Blocks hold whole stretches. */
export const STRETCH_ROWS: u32 = 512;
const UNPACKED = memory.data((STRETCH_ROWS + 4) * 8, 16);

/** For each stretch, its earliest time and its latest, as f64. */
const bounds = new Region();

/** The address of a stretch's bounds. Only rows that have been through `boundTimes` lie within them. */
export function boundsAt(row: u32): usize {
  return bounds.start + ((row / STRETCH_ROWS) as usize) * 16;
}

/** Takes in the rows `from` up to `to` of one stretch. Returns where their times can be read, as f64. */
export function boundTimes(from: u32, to: u32): usize {
  while (bounds.length <= ((from / STRETCH_ROWS) as usize) * 16)
    v128.store(bounds.append(16), f64x2(Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY));
  const index = indexInBlock(from);
  const times = unpackNumbers(blockOf(from), Slot.Time, index, index + (to - from), UNPACKED) + index * 8;
  // The latest is kept negated, so that one minimum serves both. It passes over NaN.
  const signs = f64x2(1, -1);
  let least = f64x2.mul(v128.load(boundsAt(from)), signs);
  for (let at = times; at < times + (to - from) * 8; at += 8)
    least = f64x2.pmin(least, f64x2.mul(v128.load64_splat(at), signs));
  v128.store(boundsAt(from), f64x2.mul(least, signs));
  return times;
}

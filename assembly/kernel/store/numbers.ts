// Columns of numbers. The newest block keeps them as f64, with NaN for null. A full block packs each into codes of
// one to four bytes, where that loses nothing:
//
//   value = base + code * step        code 0 is null
//
// A block with a fraction, or with values too far apart for that, keeps f64.

import { NO_STATUS, Slot } from "../abi";
import { allocate } from "../base/heap";
import {
  BLOCK_ROWS,
  columnOf,
  headerOf,
  idIn,
  NULL_COLUMN,
  narrowing,
  setColumn,
  widening,
  widthFor,
  widthOf,
} from "./block";

const FLOAT_WIDTH: u32 = 8;
const FLOAT_COLUMN_BYTES = BLOCK_ROWS * 8;
export const FLOAT_COLUMNS = Slot.Duration - Slot.Time + 1;
/** Many logs have whole seconds, or whole milliseconds of time taken. */
const COARSE_STEP: f64 = 1000;
const NEWEST = allocate(FLOAT_COLUMNS * FLOAT_COLUMN_BYTES);

/** Where the newest block has the column. */
export function newestNumbers(slot: i32): usize {
  return NEWEST + (slot - Slot.Time) * FLOAT_COLUMN_BYTES;
}

export function beginNumbers(block: usize): void {
  for (let slot = Slot.Time; slot <= Slot.Duration; slot++) setColumn(block, slot, newestNumbers(slot), FLOAT_WIDTH);
}

// What `survey` found.
let least: f64 = 0;
let most: f64 = 0;
/** 0 if some value has a fraction. */
let step: f64 = 0;

function survey(values: usize): void {
  let lows = f64x2.splat(Number.POSITIVE_INFINITY);
  let highs = f64x2.splat(Number.NEGATIVE_INFINITY);
  let fractions = f64x2.splat(0);
  let remainders = f64x2.splat(0);
  for (let at = values; at < values + FLOAT_COLUMN_BYTES; at += 16) {
    const pair = v128.load(at);
    const isKnown = f64x2.eq(pair, pair);
    const steps = f64x2.nearest(f64x2.mul(pair, f64x2.splat(1 / COARSE_STEP)));
    lows = f64x2.pmin(lows, pair);
    highs = f64x2.pmax(highs, pair);
    fractions = v128.or(fractions, v128.and(isKnown, f64x2.ne(f64x2.nearest(pair), pair)));
    remainders = v128.or(remainders, v128.and(isKnown, f64x2.ne(f64x2.mul(steps, f64x2.splat(COARSE_STEP)), pair)));
  }
  least = min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1));
  most = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1));
  step = v128.any_true(fractions) ? 0 : v128.any_true(remainders) ? 1 : COARSE_STEP;
}

/** NaN becomes 0. */
function codesOf(at: usize, base: f64): v128 {
  const steps = f64x2.mul(f64x2.sub(v128.load(at), f64x2.splat(base)), f64x2.splat(1 / step));
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.nearest(steps));
}

function pack(block: usize, slot: i32): void {
  const values = newestNumbers(slot);
  survey(values);
  if (least > most) {
    setColumn(block, slot, NULL_COLUMN, 1);
    return;
  }
  const base = least - step;
  const highestCode = step > 0 ? (most - base) / step : Number.POSITIVE_INFINITY;
  const width = highestCode <= i32.MAX_VALUE ? widthFor(highestCode as u32) : FLOAT_WIDTH;
  const packed = allocate(BLOCK_ROWS * width);
  if (width === FLOAT_WIDTH) memory.copy(packed, values, FLOAT_COLUMN_BYTES);
  for (let index: usize = 0; width < FLOAT_WIDTH && index < BLOCK_ROWS; index += 2) {
    const codes = inline.always(codesOf(values + index * 8, base));
    v128.store64_lane(packed + index * width, v128.swizzle(codes, narrowing(width)), 0);
  }
  setColumn(block, slot, packed, width);
  store<f64>(headerOf(block, slot), base, 8);
  store<f64>(headerOf(block, slot), step, 16);
}

/** For the newest block, once it is full. After running out of memory, it goes on where it stopped. */
export function packNumbers(block: usize): void {
  for (let slot = Slot.Time; slot <= Slot.Duration; slot++) {
    if (columnOf(block, slot) === newestNumbers(slot)) pack(block, slot);
  }
}

function valuesOf(codes: v128, base: v128, stepSize: v128): v128 {
  const counts = f64x2.convert_low_i32x4_s(codes);
  // All ones is a NaN.
  return v128.or(f64x2.add(base, f64x2.mul(counts, stepSize)), f64x2.eq(counts, f64x2.splat(0)));
}

/**
 * An address from which the block's rows `from` up to `to` can be read as f64, by their index in the block.
 * `room` takes them, and three more, if they have to be unpacked.
 */
export function unpackNumbers(block: usize, slot: i32, from: usize, to: usize, room: usize): usize {
  const packed = columnOf(block, slot);
  const width = widthOf(block, slot);
  if (width === FLOAT_WIDTH) return packed;
  const base = v128.load64_splat(headerOf(block, slot), 8);
  const stepSize = v128.load64_splat(headerOf(block, slot), 16);
  const order = widening(width);
  for (let index = from, at = room; index < to; index += 4, at += 32) {
    const codes = v128.swizzle(v128.load(packed + index * width), order);
    v128.store(at, inline.always(valuesOf(codes, base, stepSize)));
    v128.store(at, inline.always(valuesOf(i64x2.shuffle(codes, codes, 1, 1), base, stepSize)), 16);
  }
  return room - from * 8;
}

/** NaN for null. */
export function numberInBlock(block: usize, index: usize, slot: Slot): f64 {
  const column = columnOf(block, slot);
  const width = widthOf(block, slot);
  if (width === FLOAT_WIDTH) return load<f64>(column + index * 8);
  const code = idIn(column, width, index);
  if (slot === Slot.Status) return code === (NO_STATUS as u32) ? Number.NaN : (code as f64);
  const header = headerOf(block, slot);
  return code ? load<f64>(header, 8) + (code as f64) * load<f64>(header, 16) : Number.NaN;
}

// The key that each selected row has in a grouping. Key 0 collects the rows that have none.

import { DURATION_BINS, Edges, Grouping, Slot, STATUS_CLASSES } from "../abi";
import { MILLIS_PER_MINUTE } from "../base/calendar";
import { columnOf, idIn, widthOf } from "../store/block";
import { BATCH_ROWS, batchBlock, batchFrom, batchNumbers } from "./batch";
import { edgeAt, edgeCount, endOfPlace, placeOf, startOfPlace } from "./edges";

// These describe the upper half of an f64. Its exponent and top 7 fraction bits number a log-scale bin, less than 1% wide.
const BIN_SHIFT: u32 = 20 - 7;
const SIGN_BIT: u32 = 0x8000_0000;
/** Only NaN lies above it. */
const INFINITY_BITS: u32 = 0x7ff0_0000;
/** The bin of 2^-11 µs, which is under a nanosecond. */
const LOWEST_BIN: i32 = (1023 - 11) << 7;
const HOURS_PER_WEEK: f64 = 7 * 24;
/** 1970 began on a Thursday. */
const HOURS_SINCE_MONDAY: f64 = 3 * 24;

const WORKED_OUT = memory.data(BATCH_ROWS * 4, 16);
export let keyWidth: u32 = 0;
let fileKey: u32 = 0;

export function setFileKey(key: u32): void {
  fileKey = key;
}

/** From 1, for a whole number of any sign. */
function keyInCycle(count: f64, cycle: f64): u32 {
  return Number.isNaN(count) ? 0 : ((count - floor(count / cycle) * cycle) as u32) + 1;
}

function hourOfWeekKey(time: f64): u32 {
  const change = placeOf(Edges.ZoneChanges, time);
  const local = change > 0 ? time + edgeAt(Edges.ZoneOffsets, change - 1) : time;
  return keyInCycle(floor(local / (60 * MILLIS_PER_MINUTE)) + HOURS_SINCE_MONDAY, HOURS_PER_WEEK);
}

function keyOfNumber(grouping: i32, value: f64): u32 {
  switch (grouping) {
    case Grouping.DurationRange:
      return placeOf(Edges.Durations, value);
    case Grouping.SizeRange:
      return placeOf(Edges.Sizes, value);
    case Grouping.MinuteOfHour:
      return keyInCycle(floor(value / MILLIS_PER_MINUTE), 60);
    default:
      return hourOfWeekKey(value);
  }
}

function slotBehind(grouping: i32): Slot {
  if (grouping === Grouping.DurationRange) return Slot.Duration;
  return grouping === Grouping.SizeRange ? Slot.Bytes : Slot.Time;
}

// In these loops, `rows` is `end` bytes of u32, and each row's key goes to its own index in `keys`.

function fillNumberKeys(grouping: i32, rows: usize, end: usize, keys: usize): void {
  const values = batchNumbers(slotBehind(grouping));
  for (let at: usize = 0; at < end; at += 4) {
    const index = load<u32>(rows + at);
    store<u32>(keys + index * 4, inline.always(keyOfNumber(grouping, load<f64>(values + index * 8))));
  }
}

function fillTimeBucketKeys(rows: usize, end: usize, keys: usize): void {
  const times = batchNumbers(Slot.Time);
  // The bucket of the row before.
  let from: f64 = Number.NaN;
  let until: f64 = Number.NaN;
  let key: u32 = 0;
  for (let at: usize = 0; at < end; at += 4) {
    const index = load<u32>(rows + at);
    const time = load<f64>(times + index * 8);
    if (!(time >= from && time < until)) {
      const place = placeOf(Edges.TimeBuckets, time);
      from = startOfPlace(Edges.TimeBuckets, place);
      until = endOfPlace(Edges.TimeBuckets, place);
      key = place < edgeCount(Edges.TimeBuckets) ? place : 0;
    }
    store<u32>(keys + index * 4, key);
  }
}

function fillDurationKeys(rows: usize, end: usize, keys: usize): void {
  const durations = batchNumbers(Slot.Duration);
  for (let at: usize = 0; at < end; at += 4) {
    const index = load<u32>(rows + at);
    const bits = load<u32>(durations + index * 8, 4) & ~SIGN_BIT;
    const bin = min(max(((bits >> BIN_SHIFT) as i32) - LOWEST_BIN, 1), DURATION_BINS - 1);
    store<u32>(keys + index * 4, select(0, bin, bits > INFINITY_BITS));
  }
}

function splitKeysByClass(rows: usize, end: usize, keys: usize): void {
  const statuses = columnOf(batchBlock, Slot.Status);
  for (let at: usize = 0; at < end; at += 4) {
    const index = load<u32>(rows + at);
    const bucketKey = load<u32>(keys + index * 4);
    const status = load<u16>(statuses + index * 2) as u32;
    const key = (bucketKey - 1) * STATUS_CLASSES + select<u32>(status / 100, 0, status < 600) + 1;
    store<u32>(keys + index * 4, select<u32>(key, 0, bucketKey));
  }
}

/**
 * A column of ids, `keyWidth` wide, in which these rows of the batch have their keys. It lasts until the next call.
 * Status is the exception: its key is the status itself, or `NO_STATUS`.
 */
export function keysOf(grouping: i32, rows: usize, count: usize): usize {
  if (grouping <= Grouping.Status) {
    const column = grouping === Grouping.Status ? Slot.Status : grouping;
    keyWidth = widthOf(batchBlock, column);
    return columnOf(batchBlock, column);
  }
  const keys = WORKED_OUT - batchFrom * 4;
  const end = count * 4;
  keyWidth = 4;
  if (grouping === Grouping.DurationBin) {
    fillDurationKeys(rows, end, keys);
  } else if (grouping === Grouping.File) {
    for (let at: usize = 0; at < end; at += 4) store<u32>(keys + load<u32>(rows + at) * 4, fileKey);
  } else if (grouping === Grouping.TimeBucket || grouping === Grouping.TimeBucketAndClass) {
    fillTimeBucketKeys(rows, end, keys);
    if (grouping === Grouping.TimeBucketAndClass) splitKeysByClass(rows, end, keys);
  } else {
    fillNumberKeys(grouping, rows, end, keys);
  }
  return keys;
}

/** The same as a list of u32, in the order of the rows. */
export function fillKeys(grouping: i32, rows: usize, count: usize, list: usize): void {
  const keys = keysOf(grouping, rows, count);
  const width = keyWidth;
  for (let at: usize = 0; at < count * 4; at += 4) store<u32>(list + at, idIn(keys, width, load<u32>(rows + at)));
}

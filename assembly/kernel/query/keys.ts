// The key that each selected row has in a grouping. Key 0 collects the rows that have none.

import { DURATION_BINS, Edges, Grouping, MAX_STORED_COLUMNS, Slot, STATUS_CLASSES } from "../abi";
import { MILLIS_PER_MINUTE } from "../base/calendar";
import { columnOf, idIn, widthOf } from "../store/block";
import { batchBlock, batchNumbers } from "./batch";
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

// In these loops, `selected` and `keys` are `end` bytes of u32.

function fillNumberKeys(grouping: i32, selected: usize, end: usize, keys: usize): void {
  const values = batchNumbers(slotBehind(grouping));
  for (let at: usize = 0; at < end; at += 4)
    store<u32>(keys + at, inline.always(keyOfNumber(grouping, load<f64>(values + load<u32>(selected + at) * 8))));
}

function fillTimeBucketKeys(selected: usize, end: usize, keys: usize): void {
  const times = batchNumbers(Slot.Time);
  // The bucket of the row before.
  let from: f64 = Number.NaN;
  let until: f64 = Number.NaN;
  let key: u32 = 0;
  for (let at: usize = 0; at < end; at += 4) {
    const time = load<f64>(times + load<u32>(selected + at) * 8);
    if (!(time >= from && time < until)) {
      const place = placeOf(Edges.TimeBuckets, time);
      from = startOfPlace(Edges.TimeBuckets, place);
      until = endOfPlace(Edges.TimeBuckets, place);
      key = place < edgeCount(Edges.TimeBuckets) ? place : 0;
    }
    store<u32>(keys + at, key);
  }
}

function fillDurationKeys(durations: usize, selected: usize, end: usize, keys: usize): void {
  for (let at: usize = 0; at < end; at += 4) {
    const bits = load<u32>(durations + load<u32>(selected + at) * 8, 4) & ~SIGN_BIT;
    const bin = min(max(((bits >> BIN_SHIFT) as i32) - LOWEST_BIN, 1), DURATION_BINS - 1);
    store<u32>(keys + at, select(0, bin, bits > INFINITY_BITS));
  }
}

function splitKeysByClass(statuses: usize, selected: usize, end: usize, keys: usize): void {
  for (let at: usize = 0; at < end; at += 4) {
    const bucketKey = load<u32>(keys + at);
    const status = load<u16>(statuses + load<u32>(selected + at) * 2) as u32;
    store<u32>(keys + at, bucketKey ? (bucketKey - 1) * STATUS_CLASSES + (status < 600 ? status / 100 : 0) + 1 : 0);
  }
}

/** Status is the exception: its key is the status itself, or `NO_STATUS`. */
export function fillKeys(grouping: i32, selected: usize, count: usize, keys: usize): void {
  const end = count * 4;
  const statuses = columnOf(batchBlock, Slot.Status);
  if (grouping < MAX_STORED_COLUMNS) {
    const ids = columnOf(batchBlock, grouping);
    const width = widthOf(batchBlock, grouping);
    for (let at: usize = 0; at < end; at += 4) store<u32>(keys + at, idIn(ids, width, load<u32>(selected + at)));
  } else if (grouping === Grouping.Status) {
    for (let at: usize = 0; at < end; at += 4)
      store<u32>(keys + at, load<u16>(statuses + load<u32>(selected + at) * 2));
  } else if (grouping === Grouping.DurationBin) {
    fillDurationKeys(batchNumbers(Slot.Duration), selected, end, keys);
  } else if (grouping === Grouping.File) {
    for (let at: usize = 0; at < end; at += 4) store<u32>(keys + at, fileKey);
  } else if (grouping === Grouping.TimeBucket || grouping === Grouping.TimeBucketAndClass) {
    fillTimeBucketKeys(selected, end, keys);
    if (grouping === Grouping.TimeBucketAndClass) splitKeysByClass(statuses, selected, end, keys);
  } else {
    fillNumberKeys(grouping, selected, end, keys);
  }
}

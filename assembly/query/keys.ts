// The key that each selected row has in a grouping. Key 0 collects the rows that have none.
import { DURATION_BINS, Edges, Grouping, STATUS_CLASSES, TEXT_COLUMNS } from "../abi";
import { MILLIS_PER_MINUTE } from "../calendar";
import { BYTES_COLUMN, DURATION_COLUMN, STATUS_COLUMN, TIME_COLUMN, textColumn } from "../store/columns";
import { edgeAt, edgeCount, placeOf } from "./edges";

/** A float's exponent and top 7 fraction bits number a log-scale bin, less than 1% wide. */
const BIN_SHIFT: u64 = 52 - 7;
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

function timeBucketKey(time: f64): u32 {
  const place = inline.always(placeOf(Edges.TimeBuckets, time));
  return place < edgeCount(Edges.TimeBuckets) ? place : 0;
}

function withClass(bucketKey: u32, status: u32): u32 {
  return bucketKey ? (bucketKey - 1) * STATUS_CLASSES + (status < 600 ? status / 100 : 0) + 1 : 0;
}

function durationKey(micros: f64): u32 {
  const bin = ((reinterpret<u64>(micros) >> BIN_SHIFT) as i32) - LOWEST_BIN;
  return Number.isNaN(micros) ? 0 : min(max(bin, 1), DURATION_BINS - 1);
}

function keyOfNumbers(grouping: i32, block: usize, index: usize): u32 {
  const numbers = block + index * 8;
  switch (grouping) {
    case Grouping.TimeBucketAndClass:
      return withClass(
        inline.always(timeBucketKey(load<f64>(numbers, TIME_COLUMN))),
        load<u16>(block + index * 2, STATUS_COLUMN),
      );
    case Grouping.DurationBin:
      return durationKey(load<f64>(numbers, DURATION_COLUMN));
    case Grouping.TimeBucket:
      return timeBucketKey(load<f64>(numbers, TIME_COLUMN));
    case Grouping.HourOfWeek:
      return hourOfWeekKey(load<f64>(numbers, TIME_COLUMN));
    case Grouping.DurationRange:
      return placeOf(Edges.Durations, load<f64>(numbers, DURATION_COLUMN));
    case Grouping.SizeRange:
      return placeOf(Edges.Sizes, load<f64>(numbers, BYTES_COLUMN));
    default:
      return fileKey;
  }
}

/** Neighbouring rows mostly share their minute, so its key is kept until one doesn't. */
function fillMinuteKeys(block: usize, selected: usize, end: usize, keys: usize): void {
  let start: f64 = Number.NaN;
  let key: u32 = 0;
  for (let at: usize = 0; at < end; at += 4) {
    const time = load<f64>(block + load<u32>(selected + at) * 8, TIME_COLUMN);
    if (!(time >= start && time < start + MILLIS_PER_MINUTE)) {
      const minute = floor(time / MILLIS_PER_MINUTE);
      start = minute * MILLIS_PER_MINUTE;
      key = keyInCycle(minute, 60);
    }
    store<u32>(keys + at, key);
  }
}

/** Status is the exception: its key is the status itself, or `NO_STATUS`. */
export function fillKeys(grouping: i32, block: usize, selected: usize, count: usize, keys: usize): void {
  const end = count * 4;
  if (grouping < TEXT_COLUMNS) {
    const ids = block + textColumn(grouping);
    for (let at: usize = 0; at < end; at += 4) store<u32>(keys + at, load<u32>(ids + load<u32>(selected + at) * 4));
  } else if (grouping === Grouping.Status) {
    for (let at: usize = 0; at < end; at += 4) {
      store<u32>(keys + at, load<u16>(block + load<u32>(selected + at) * 2, STATUS_COLUMN));
    }
  } else if (grouping === Grouping.MinuteOfHour) {
    fillMinuteKeys(block, selected, end, keys);
  } else {
    for (let at: usize = 0; at < end; at += 4) {
      store<u32>(keys + at, inline.always(keyOfNumbers(grouping, block, load<u32>(selected + at))));
    }
  }
}

// The key that each selected row has in a grouping. Key 0 collects the rows that have none.
import { DURATION_BINS, Grouping, STATUS_CLASSES } from "../abi";
import { MILLIS_PER_MINUTE } from "../calendar";
import { DURATION_COLUMN, STATUS_COLUMN, TIME_COLUMN, textColumn } from "../store/columns";

/** A float's exponent and top 7 fraction bits number a log-scale bin, less than 1% wide. */
const BIN_SHIFT: u64 = 52 - 7;
/** The bin of 2^-11 µs, which is under a nanosecond. */
const LOWEST_BIN: i32 = (1023 - 11) << 7;

let axisStart: f64 = 0;
let bucketMillis: f64 = 1;
let bucketCount: f64 = 0;

export function setTimeAxis(start: f64, step: f64, buckets: f64): void {
  axisStart = start;
  bucketMillis = step;
  bucketCount = buckets;
}

function minuteKey(time: f64): u32 {
  const minutes = floor(time / MILLIS_PER_MINUTE);
  return Number.isNaN(time) ? 0 : ((minutes - floor(minutes / 60) * 60) as u32) + 1;
}

function timeBucketKey(time: f64, status: u32): u32 {
  const bucket = floor((time - axisStart) / bucketMillis);
  if (!(bucket >= 0 && bucket < bucketCount)) return 0;
  return (bucket as u32) * STATUS_CLASSES + (status < 600 ? status / 100 : 0) + 1;
}

function durationKey(micros: f64): u32 {
  const bin = ((reinterpret<u64>(micros) >> BIN_SHIFT) as i32) - LOWEST_BIN;
  return Number.isNaN(micros) ? 0 : min(max(bin, 1), DURATION_BINS - 1);
}

/** Status is the exception: its key is the status itself, or `NO_STATUS`. */
export function fillKeys(grouping: i32, block: usize, selected: usize, count: usize, keys: usize): void {
  const end = count * 4;
  if (grouping === Grouping.Status) {
    for (let at: usize = 0; at < end; at += 4) {
      store<u32>(keys + at, load<u16>(block + load<u32>(selected + at) * 2, STATUS_COLUMN));
    }
  } else if (grouping === Grouping.MinuteOfHour) {
    for (let at: usize = 0; at < end; at += 4) {
      store<u32>(keys + at, minuteKey(load<f64>(block + load<u32>(selected + at) * 8, TIME_COLUMN)));
    }
  } else if (grouping === Grouping.TimeBucket) {
    for (let at: usize = 0; at < end; at += 4) {
      const index = load<u32>(selected + at);
      const time = load<f64>(block + index * 8, TIME_COLUMN);
      store<u32>(keys + at, timeBucketKey(time, load<u16>(block + index * 2, STATUS_COLUMN)));
    }
  } else if (grouping === Grouping.DurationBin) {
    for (let at: usize = 0; at < end; at += 4) {
      store<u32>(keys + at, durationKey(load<f64>(block + load<u32>(selected + at) * 8, DURATION_COLUMN)));
    }
  } else {
    const ids = block + textColumn(grouping);
    for (let at: usize = 0; at < end; at += 4) store<u32>(keys + at, load<u32>(ids + load<u32>(selected + at) * 4));
  }
}

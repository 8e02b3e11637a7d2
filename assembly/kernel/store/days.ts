// How a chunk's rows are spread over the days, from which the charts choose their window.

import { span } from "../base/bytes";
import { MILLIS_PER_DAY } from "../base/calendar";
import { outbox, Region } from "../base/memory";
import { Dictionary } from "./dictionary";
import { boundTimes, STRETCH_ROWS } from "./stretches";

const DAY_BYTES: usize = 24;
const KEY = memory.data(16);

const dayIds = new Dictionary();
/** For each day id, one more than its place in the outbox; 0 if this chunk hasn't met it. */
const places = new Region();

function recordOf(day: i32): usize {
  store<i32>(KEY, day);
  places.reserve(4);
  const id = dayIds.intern(span(KEY, KEY + 4));
  if (places.length < id * 4) places.append(4);
  const place = places.start + (id - 1) * 4;
  if (!load<u32>(place)) {
    store<u32>(place, outbox.length + 1);
    const record = outbox.append(DAY_BYTES);
    store<f64>(record, 0);
    store<f64>(record, Number.POSITIVE_INFINITY, 8);
    store<f64>(record, Number.NEGATIVE_INFINITY, 16);
  }
  return outbox.start + load<u32>(place) - 1;
}

function noteTime(record: usize, time: f64): void {
  store<f64>(record, load<f64>(record) + 1);
  if (time < load<f64>(record, 8)) store<f64>(record, time, 8);
  if (time > load<f64>(record, 16)) store<f64>(record, time, 16);
}

/** For a chunk that has been parsed: writes each day's entry count, first time and last time to the outbox, as three f64. */
export function describeDays(firstRow: u32, rows: u32): void {
  memory.fill(places.start, 0, places.length);
  let midnight: f64 = Number.NaN;
  let record: usize = 0;
  for (let row = firstRow; row < firstRow + rows; ) {
    const until = min(firstRow + rows, row - (row % STRETCH_ROWS) + STRETCH_ROWS);
    for (let at = boundTimes(row, until); row < until; row++, at += 8) {
      const time = load<f64>(at);
      if (Number.isNaN(time)) continue;
      if (!(time >= midnight && time < midnight + MILLIS_PER_DAY)) {
        const day = floor(time / MILLIS_PER_DAY);
        midnight = day * MILLIS_PER_DAY;
        record = recordOf(day as i32);
      }
      noteTime(record, time);
    }
  }
}

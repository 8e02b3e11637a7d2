// Writes numbers to the scratch space as the exports have them.

import { Slot } from "../abi";
import { Char, NOTHING, Span, span, startOf } from "../base/bytes";
import { dateOfEpochDay, MILLIS_PER_DAY } from "../base/calendar";
import { claimScratch, put, scratchEnd } from "../base/scratch";

const NANOS_PER_MILLI: u64 = 1_000_000;

function putDigits(value: u64, leastWidth: usize): void {
  let width: usize = 1;
  for (let rest = value / 10; rest > 0; rest /= 10) width++;
  width = max(width, leastWidth);
  const start = startOf(claimScratch(width));
  for (let rest = value; width > 0; rest /= 10) store<u8>(start + --width, Char.Zero + ((rest % 10) as i32));
}

function putPart(value: u32, after: i32): void {
  store<u32>(startOf(claimScratch(3)), 0x3030 | (value / 10) | ((value % 10) << 8) | (after << 16));
}

// Most times are of the same day as the last.
let lastDay: f64 = Number.NaN;
let lastDate: u32 = 0;

function putTime(epochMillis: f64): void {
  const day = floor(epochMillis / MILLIS_PER_DAY);
  if (day !== lastDay) lastDate = dateOfEpochDay(day as i32);
  lastDay = day;
  const millis = (epochMillis - day * MILLIS_PER_DAY) as u32;
  putDigits(lastDate / 10_000, 4);
  put(Char.Dash);
  inline.always(putPart((lastDate / 100) % 100, Char.Dash));
  inline.always(putPart(lastDate % 100, Char.UpperT));
  inline.always(putPart(millis / 3_600_000, Char.Colon));
  inline.always(putPart((millis / 60_000) % 60, Char.Colon));
  inline.always(putPart((millis / 1000) % 60, Char.Dot));
  put(Char.Zero + (millis % 1000) / 100);
  inline.always(putPart(millis % 100, Char.UpperZ));
}

function putMillis(micros: f64): void {
  const nanos = (floor(micros) as u64) * 1000 + (nearest((micros - floor(micros)) * 1000) as u64);
  putDigits(nanos / NANOS_PER_MILLI, 1);
  let fraction = nanos % NANOS_PER_MILLI;
  if (fraction === 0) return;
  let width: usize = 6;
  for (; fraction % 10 === 0; width--) fraction /= 10;
  put(Char.Dot);
  putDigits(fraction, width);
}

/** A time in ISO 8601, a time taken in milliseconds, and any other as a whole number. */
export function numberText(slot: i32, value: f64): Span {
  if (Number.isNaN(value)) return NOTHING;
  const start = scratchEnd;
  if (slot === Slot.Time) putTime(value);
  else if (slot === Slot.Duration) putMillis(value);
  else putDigits(value as u64, 1);
  return span(start, scratchEnd);
}

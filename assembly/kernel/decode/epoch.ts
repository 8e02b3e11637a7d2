// Unix times. Their unit shows in their length, and they are read digit by digit, as nanoseconds
// don't fit a float.
import { byteAt, Char, skipDigits } from "../base/bytes";
import { INVALID, wholeNumber } from "./number";

/** 1973 to 5138 in seconds. Each finer unit takes three digits more. */
const FEWEST_DIGITS = 9;
const MOST_DIGITS = 20;

/** In milliseconds, with their fraction. */
export class PreciseTime {
  millis: f64 = 0;
  fraction: f64 = 0;
}
export const precise = new PreciseTime();

/** Sets `precise` from the digits in a stretch, of which the first `count` are whole milliseconds. */
export function readMillis(start: usize, end: usize, count: i32): void {
  const leadEnd = skipDigits(start, min(end, start + max(count, 0)));
  let millis = wholeNumber(start, leadEnd) as i64;
  let fraction = 0;
  let divisor = 1;
  let missing = count - ((leadEnd - start) as i32);
  for (let at = leadEnd; at < end && divisor < 1_000_000; at++) {
    const digit = byteAt(at) - Char.Zero;
    if (digit < 0) continue;
    if (missing-- > 0) {
      millis = millis * 10 + digit;
    } else {
      fraction = fraction * 10 + digit;
      divisor *= 10;
    }
  }
  for (; missing > 0; missing--) millis *= 10;
  precise.millis = millis as f64;
  precise.fraction = (fraction as f64) / (divisor as f64);
}

/** `1761019828.615`, `1712790000100000000` or `1.761019828e9`. */
export function decodeEpoch(start: usize, end: usize): f64 {
  const dot = skipDigits(start, end);
  const mantissaEnd = dot < end && byteAt(dot) === Char.Dot ? skipDigits(dot + 1, end) : dot;
  let digits = (dot - start) as f64;
  if (mantissaEnd < end) {
    if ((byteAt(mantissaEnd) | 0x20) !== Char.LowerE || mantissaEnd + 1 === end) return INVALID;
    digits += wholeNumber(mantissaEnd + (byteAt(mantissaEnd + 1) === Char.Plus ? 2 : 1), end);
  }
  if (dot === start || digits < FEWEST_DIGITS || digits > MOST_DIGITS) return INVALID;
  readMillis(start, mantissaEnd, FEWEST_DIGITS + 3 + ((digits as i32) % 3));
  return precise.millis;
}

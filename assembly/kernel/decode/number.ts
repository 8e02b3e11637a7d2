import { NO_STATUS } from "../abi";
import { byteAt, Char, endOf, isAbsent, lengthOf, Span, skipAll, skipDigits, startOf } from "../base/bytes";
import { bytesPerUnit, isAmong } from "./units";

/** What a decoder returns for text that isn't a value. NaN means that no value was logged. */
export const INVALID: f64 = Number.NEGATIVE_INFINITY;

/** Whole numbers this long are exact in an f64. */
const MAX_DIGITS: usize = 15;
const MAX_FRACTION_DIGITS: usize = 9;

const EACH_BYTE: u64 = u64.MAX_VALUE / 0xff;

/** Of one to eight digits, or -1. They are added up in pairs, and then in fours. */
function shortNumber(start: usize, length: usize): i64 {
  const digits = (load<u64>(start) ^ (EACH_BYTE * Char.Zero)) << (64 - 8 * (length as u64));
  if ((digits | (digits + EACH_BYTE * (0x80 - 10))) & (EACH_BYTE * 0x80)) return -1;
  const pairs = (digits * 10 + (digits >> 8)) & (u64.MAX_VALUE / 0x101);
  const fours = (pairs * 100 + (pairs >> 16)) & (u64.MAX_VALUE / 0x1_0001);
  return ((fours as u32) * 10_000 + ((fours >> 32) as u32)) as i64;
}

function longNumber(start: usize, end: usize): f64 {
  if (end - start > MAX_DIGITS) return INVALID;
  if (start === end) return 0;
  const high = shortNumber(start, end - start - 8);
  const low = shortNumber(end - 8, 8);
  return (high | low) < 0 ? INVALID : ((high * 100_000_000 + low) as f64);
}

export function wholeNumber(start: usize, end: usize): f64 {
  if (end - start - 1 >= 8) return longNumber(start, end);
  const value = inline.always(shortNumber(start, end - start));
  return value < 0 ? INVALID : (value as f64);
}

export function meansNoValue(text: Span): bool {
  const start = startOf(text);
  return isAbsent(text) || (lengthOf(text) === 2 && byteAt(start) === Char.Dash && byteAt(start + 1) === Char.Zero + 1);
}

/** 0 to 999, `NO_STATUS`, or -1 if it is invalid. */
export function decodeStatus(text: Span): i32 {
  if (meansNoValue(text)) return NO_STATUS;
  const end = lengthOf(text) > 3 ? endBeforeZeros(text) : endOf(text);
  const status = wholeNumber(startOf(text), end);
  return status === INVALID || end - startOf(text) > 3 ? -1 : (status as i32);
}

/** A data frame writes whole numbers as `200.0` once their column has a gap. */
function endBeforeZeros(text: Span): usize {
  const end = endOf(text);
  const dot = skipDigits(startOf(text), end);
  const hasZeros = dot > startOf(text) && dot + 1 < end && byteAt(dot) === Char.Dot;
  return hasZeros && skipAll(dot + 1, end, Char.Zero) === end ? dot : end;
}

/** HAProxy marks a figure that was still growing with `+`. */
export function withoutPlus(text: Span): Span {
  return lengthOf(text) > 1 && byteAt(startOf(text)) === Char.Plus ? text + 1 : text;
}

export function decodeBytes(text: Span, dashIsZero: bool): f64 {
  if (meansNoValue(text)) return dashIsZero && lengthOf(text) === 1 ? 0 : Number.NaN;
  const bytes = wholeNumber(startOf(text), endOf(text));
  return bytes === INVALID ? wholeNumber(startOf(text), endBeforeZeros(text)) : bytes;
}

/** `640B`, `1.5 kB`, or a language's word for no value. */
export function decodeFreeBytes(text: Span): f64 {
  const end = endOf(text);
  if (isAmong("none null nil undefined", startOf(text), end)) return Number.NaN;
  const numberEnd = endOfNumber(startOf(text), end);
  const scale = bytesPerUnit(skipAll(numberEnd, end, Char.Space), end);
  return scale === 0 || numberEnd === startOf(text) ? INVALID : nearest(scaled(startOf(text), numberEnd, scale));
}

export function endOfNumber(start: usize, end: usize): usize {
  const dot = skipDigits(start, end);
  return dot < end && byteAt(dot) === Char.Dot ? skipDigits(dot + 1, end) : dot;
}

export function scaled(start: usize, end: usize, scale: f64): f64 {
  return skipDigits(start, end) === end ? wholeNumber(start, end) * scale : decimal(start, end, scale);
}

export function decodeDurationMicros(text: Span, microsPerWhole: f64, microsPerDecimal: f64): f64 {
  if (meansNoValue(text)) return Number.NaN;
  const start = startOf(text);
  const end = endOf(text);
  const micros = wholeNumber(start, end) * microsPerWhole;
  return micros === INVALID ? decimal(start, end, microsPerDecimal) : micros;
}

export function decimal(start: usize, end: usize, scale: f64): f64 {
  const dot = skipDigits(start, end);
  if (dot === start || dot + 1 >= end || byteAt(dot) !== Char.Dot || skipDigits(dot + 1, end) !== end) return INVALID;
  const fractionEnd = min(end, dot + 1 + MAX_FRACTION_DIGITS);
  let divisor: f64 = 1;
  for (let at = dot + 1; at < fractionEnd; at++) divisor *= 10;
  // Scaling before dividing keeps 0.007 s at exactly 7000 µs.
  return wholeNumber(start, dot) * scale + (wholeNumber(dot + 1, fractionEnd) * scale) / divisor;
}

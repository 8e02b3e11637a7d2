// Times, in milliseconds since 1970. INVALID is an infinity, so it carries through sums.
import { byteAt, Char, endOf, isAbsent, isDigit, lengthOf, Span, skipDigits, startOf } from "../base/bytes";
import { daysInMonth, epochDay, MILLIS_PER_DAY, MILLIS_PER_MINUTE } from "../base/calendar";
import { INVALID } from "./number";
import { fromLocalTime } from "./zone";

const MONTH_NAMES = "janfebmaraprmayjunjulaugsepoctnovdec";
/** Each name's letters, and a zero. */
const MONTHS = memory.data(12 * 4, 4);
for (let letter = 0; letter < MONTH_NAMES.length; letter++)
  store<u8>(MONTHS + letter + letter / 3, MONTH_NAMES.charCodeAt(letter));
const CLOCK_LENGTH: usize = 8;
const ISO_DATE_LENGTH: usize = 10;
/** A request may be stamped a little before the header that precedes it; any earlier is the next day. */
const HEADER_SLACK_MILLIS: f64 = 300_000;

/** Out of every range if either byte isn't a digit. */
function twoDigits(at: usize): i32 {
  const tens = (byteAt(at) - Char.Zero) as u32;
  const ones = (byteAt(at + 1) - Char.Zero) as u32;
  return max(tens, ones) > 9 ? 10_000 : tens * 10 + ones;
}

function fourDigits(at: usize): i32 {
  return twoDigits(at) * 100 + twoDigits(at + 2);
}

/** From 1; 0 if no month's name starts with these three letters. */
export function monthNumber(at: usize): i32 {
  const name = (load<u32>(at) | 0x20_2020) & 0xff_ffff;
  for (let month = 0; month < 12; month++) if (load<u32>(MONTHS + month * 4) === name) return month + 1;
  return 0;
}

export function midnightOf(year: i32, month: i32, day: i32): f64 {
  if (year > 9999 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return INVALID;
  return (epochDay(year, month, day) as f64) * MILLIS_PER_DAY;
}

/** `2026-03-01`, `01/Mar/2026` or `1/Mar/2026`. */
function parseDate(start: usize, end: usize): f64 {
  if (end - start === ISO_DATE_LENGTH && byteAt(start + 4) === Char.Dash && byteAt(start + 7) === Char.Dash) {
    return midnightOf(fourDigits(start), twoDigits(start + 5), twoDigits(start + 8));
  }
  if (byteAt(end - 9) !== Char.Slash || byteAt(end - 5) !== Char.Slash || !isDigit(byteAt(start))) return INVALID;
  const day = end - start === ISO_DATE_LENGTH ? byteAt(start) - Char.Zero : twoDigits(start);
  return midnightOf(fourDigits(end - 4), monthNumber(end - 8), day);
}

// Nearly every line has the date of the line before. Two overlapping words cover a date's bytes.
let lastDateHead: u64 = 0;
let lastDateTail: u64 = 0;
let lastMidnight: f64 = INVALID;

function dateMillis(start: usize, end: usize): f64 {
  const head = load<u64>(start);
  const tail = load<u64>(end - 8);
  if (head !== lastDateHead || tail !== lastDateTail) {
    lastDateHead = head;
    lastDateTail = tail;
    lastMidnight = parseDate(start, end);
  }
  return lastMidnight;
}

function endOfClock(start: usize, end: usize): usize {
  const after = start + CLOCK_LENGTH;
  return after < end && byteAt(after) === Char.Dot ? skipDigits(after + 1, end) : after;
}

/** `08:15:02`, with a fraction if `clockEnd` lies beyond it. */
function clockMillis(start: usize, clockEnd: usize): f64 {
  const hour = twoDigits(start);
  const minute = twoDigits(start + 3);
  const second = twoDigits(start + 6);
  if (hour > 23 || minute > 59 || second > 60) return INVALID;
  if (byteAt(start + 2) !== Char.Colon || byteAt(start + 5) !== Char.Colon) return INVALID;
  let millis = ((hour * 60 + minute) * 60 + second) * 1000;
  for (let at = start + CLOCK_LENGTH + 1, place = 100; at < clockEnd && place > 0; at++, place /= 10) {
    millis += (byteAt(at) - Char.Zero) * place;
  }
  return millis as f64;
}

/** What to add to reach UTC from `Z`, `+0330` or `-04:00`, which a space may precede. */
function correctionMillis(start: usize, end: usize): f64 {
  const at = byteAt(start) === Char.Space ? start + 1 : start;
  const sign = byteAt(at);
  if (sign === Char.UpperZ && at + 1 === end) return 0;
  if (sign !== Char.Plus && sign !== Char.Dash) return INVALID;
  if (end - at !== (byteAt(at + 3) === Char.Colon ? 6 : 5)) return INVALID;
  const hours = twoDigits(at + 1);
  const minutes = twoDigits(end - 2);
  if (hours > 23 || minutes > 59) return INVALID;
  return ((sign === Char.Plus ? -(hours * 60 + minutes) : hours * 60 + minutes) as f64) * MILLIS_PER_MINUTE;
}

/** `01/Mar/2026:08:15:02 +0100`, or ISO 8601. */
export function decodeTimestamp(text: Span): f64 {
  const start = startOf(text);
  const end = endOf(text);
  const dateEnd = start + ISO_DATE_LENGTH + (byteAt(start + 2) === Char.Slash ? 1 : 0);
  const clockEnd = endOfClock(dateEnd + 1, end);
  if (clockEnd > end) return INVALID;
  const joint = byteAt(dateEnd);
  if (joint !== Char.Colon && joint !== Char.UpperT && joint !== Char.Space) return INVALID;
  const local = dateMillis(start, dateEnd) + clockMillis(dateEnd + 1, clockEnd);
  return clockEnd === end ? fromLocalTime(local) : local + correctionMillis(clockEnd, end);
}

/** W3C's two columns. Without a date column the day comes from the header. */
export function decodeDateAndClock(date: Span, clock: Span, headerTime: f64): f64 {
  let midnight: f64 = Number.NaN;
  if (!isAbsent(date)) {
    midnight = lengthOf(date) === ISO_DATE_LENGTH ? dateMillis(startOf(date), endOf(date)) : INVALID;
    if (midnight === INVALID) return INVALID;
  }
  if (isAbsent(clock)) return Number.NaN;
  const clockEnd = endOfClock(startOf(clock), endOf(clock));
  const timeOfDay = clockEnd === endOf(clock) ? clockMillis(startOf(clock), clockEnd) : INVALID;
  if (timeOfDay === INVALID) return INVALID;
  let time = midnight + timeOfDay;
  if (Number.isNaN(midnight)) {
    time = floor(headerTime / MILLIS_PER_DAY) * MILLIS_PER_DAY + timeOfDay;
    if (time < headerTime - HEADER_SLACK_MILLIS) time += MILLIS_PER_DAY;
  }
  return fromLocalTime(time);
}

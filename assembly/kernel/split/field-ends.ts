// Where a field of each shape ends. Every function returns `end` when it finds no end of its own.
import { byteAt, Char, find, isDigit, isLetter, skipAll, skipDigits } from "../base/bytes";

export function startsLikeAddress(byte: i32): bool {
  if (isDigit(byte) || isLetter(byte)) return true;
  return byte === Char.Colon || byte === Char.OpenBracket || byte === Char.Dash || byte === Char.Underscore;
}

export function endOfAddresses(start: usize, end: usize): usize {
  let at = find(start, end, Char.Space);
  while (at < end && byteAt(at - 1) === Char.Comma) at = find(at + 1, end, Char.Space);
  return at;
}

/** The bracket that opens a time, which follows a space and comes before a digit. */
export function findTimeBracket(start: usize, end: usize): usize {
  let at = find(start, end, Char.OpenBracket);
  while (at < end && !(byteAt(at - 1) === Char.Space && isDigit(byteAt(at + 1)))) {
    at = find(at + 1, end, Char.OpenBracket);
  }
  return at;
}

export function findUnescapedQuote(start: usize, end: usize, hasEscapes: bool): usize {
  const first = inline.always(find(start, end, Char.Quote));
  return hasEscapes ? skipEscapedQuotes(first, end) : first;
}

function skipEscapedQuotes(first: usize, end: usize): usize {
  let at = first;
  while (at < end) {
    let run = at;
    while (byteAt(run - 1) === Char.Backslash) run--;
    if (((at - run) & 1) === 0) break;
    at = find(at + 1, end, Char.Quote);
  }
  return at;
}

function statusFollows(start: usize, end: usize): bool {
  const first = skipAll(start, end, Char.Space);
  if (first === start || first === end) return false;
  const after = skipDigits(byteAt(first) === Char.Dash ? first + 1 : first, end);
  return after === end || byteAt(after) === Char.Space;
}

/** Old servers don't escape quotes in a request, so only the one before the status closes it. */
export function findRequestClose(start: usize, end: usize, hasEscapes: bool): usize {
  let at = inline.always(findUnescapedQuote(start, end, hasEscapes));
  while (at < end && !statusFollows(at + 1, end)) at = findUnescapedQuote(at + 1, end, hasEscapes);
  return at;
}

/** Steps over unescaped quotes that come in pairs, as in `"Demo "beta" build"`. */
export function findClosingQuote(start: usize, end: usize, hasEscapes: bool): usize {
  let insidePair = false;
  let at = inline.always(findUnescapedQuote(start, end, hasEscapes));
  while (at + 1 < end) {
    if (byteAt(at + 1) === Char.Space && (!insidePair || byteAt(at + 2) === Char.Quote)) break;
    insidePair = !insidePair;
    at = findUnescapedQuote(at + 1, end, hasEscapes);
  }
  return at;
}

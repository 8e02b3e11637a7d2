// Fields that end where a given text begins, as in a server's own format string.
import { Shape, Slot } from "../abi";
import {
  afterLast,
  byteAt,
  Char,
  find,
  lengthOf,
  Span,
  sameBytes,
  skipAll,
  skipDigitsAnd,
  span,
  startOf,
  startsWith,
  trimmed,
} from "../base/bytes";
import { detailAt, Plan, shapeAt, slotAt, textAt } from "../base/plan";
import { endOfAddresses, findUnescapedQuote, startsLikeAddress } from "./field-ends";

export const NO_MATCH: Span = u64.MAX_VALUE;

/** Where the next field starts. */
export let afterSeparator: usize = 0;

// The step being read.
let separator: Span = 0;
let mayEndLine = false;

/** Near the end of a line, the part of the separator that leads to an optional field may be missing. */
function separatorIsAt(at: usize, end: usize): bool {
  const length = min(lengthOf(separator), end - at);
  return (mayEndLine || length === lengthOf(separator)) && sameBytes(at, startOf(separator), length);
}

function findSeparator(start: usize, end: usize, hasEscapes: bool): usize {
  if (lengthOf(separator) === 0) return end;
  const first = byteAt(startOf(separator));
  let at = start - 1;
  do {
    at = first === Char.Quote ? findUnescapedQuote(at + 1, end, hasEscapes) : find(at + 1, end, first);
  } while (at < end && !separatorIsAt(at, end));
  return at;
}

function endOfNumber(start: usize, end: usize): usize {
  const hasSign = u32(byteAt(start) === Char.Dash) | u32(byteAt(start) === Char.Plus);
  return inline.always(skipDigitsAnd(start + hasSign, end, Char.Dot));
}

function endOfList(start: usize, end: usize, hasEscapes: bool): usize {
  let at = findSeparator(start, end, hasEscapes);
  while (at < end && byteAt(at) === Char.Space) {
    if (startsWith(at, end, " : ")) at += 2;
    else if (byteAt(at - 1) !== Char.Comma) break;
    at = findSeparator(at + 1, end, hasEscapes);
  }
  return at;
}

function endBeforePort(start: usize, end: usize): usize {
  let at = skipDigitsAnd(start, end, Char.Dot);
  while (at < end && (startsLikeAddress(byteAt(at)) || byteAt(at) === Char.Dot || byteAt(at) === Char.Percent)) at++;
  if (at + 1 < end && byteAt(at) === Char.CloseBracket && byteAt(start) === Char.OpenBracket) return at + 1;
  return max(afterLast(start, at, Char.Colon), start + 1) - 1;
}

/** After the protocol; failing that, at the first separator, as for `-`. */
function endOfBareRequest(start: usize, end: usize): usize {
  const first = findSeparator(start, end, false);
  if (first === start + 1) return first;
  for (let at = find(start, end, Char.Space); at < end; at = find(at + 1, end, Char.Space)) {
    if (startsWith(at, end, " HTTP/")) return findSeparator(at + 1, end, false);
  }
  return first;
}

/** A name may hold spaces, but a lone `-` at either end is a neighbouring field: the line has shifted. */
function isUserName(start: usize, end: usize): bool {
  return end < start + 2 || !(startsWith(start, end, "- ") || startsWith(end - 2, end, " -"));
}

function endOfValue(shape: Shape, innerSeparators: i32, start: usize, end: usize, hasEscapes: bool): usize {
  if (shape === Shape.Literal) return start;
  if (shape === Shape.Number) return endOfNumber(start, end);
  if (shape === Shape.List) return endOfList(start, end, hasEscapes);
  if (shape === Shape.BeforePort) return endBeforePort(start, end);
  if (shape === Shape.BareRequest) return endOfBareRequest(start, end);
  let at = findSeparator(start, end, hasEscapes);
  for (let skipped = 0; skipped < innerSeparators && at < end; skipped++) {
    // A date may pad its day with a space.
    at = findSeparator(skipAll(at + 1, end, Char.Space), end, hasEscapes);
  }
  return at;
}

export function valueUpToSeparator(plan: Plan, step: i32, from: usize, end: usize, hasEscapes: bool): Span {
  const steps = plan.steps.start;
  const shape = shapeAt(steps, step);
  separator = textAt(steps, step);
  mayEndLine = step + 1 >= plan.requiredSteps;
  const start = shape === Shape.Number ? skipAll(from, end, Char.Space) : from;
  const valueEnd = endOfValue(shape, detailAt(steps, step), start, end, hasEscapes);
  if (!separatorIsAt(valueEnd, end)) return NO_MATCH;
  // Only an optional field may lose its closing quote or bracket.
  const isUnclosed = valueEnd === end && lengthOf(trimmed(separator)) > 0 && byteAt(startOf(separator)) !== Char.Space;
  if (isUnclosed && step < plan.requiredSteps) return NO_MATCH;
  if (shape === Shape.Number && valueEnd === start) return NO_MATCH;
  if (shape === Shape.UserName && !isUserName(start, valueEnd)) return NO_MATCH;
  // A client with spaces in it has swallowed a prefix.
  if (slotAt(steps, step) === Slot.Client && endOfAddresses(start, valueEnd) < valueEnd) return NO_MATCH;
  afterSeparator = shape === Shape.Before ? valueEnd : min(valueEnd + lengthOf(separator), end);
  return shape === Shape.Before ? trimmed(span(start, valueEnd)) : span(start, valueEnd);
}

/** Most fields are a number or a plain text before one byte, and need none of the other checks. 0 for the rest. */
export function endOfSimpleValue(steps: usize, step: i32, start: usize, end: usize): usize {
  const text = textAt(steps, step);
  const byte = byteAt(startOf(text));
  if (lengthOf(text) !== 1 || byte === Char.Quote || slotAt(steps, step) === Slot.Client) return 0;
  const shape = shapeAt(steps, step);
  if (shape === Shape.Text) return detailAt(steps, step) === 0 ? find(start, end, byte) : 0;
  if (shape !== Shape.Number) return 0;
  const after = inline.always(endOfNumber(start, end));
  return after > start && byteAt(after) === byte ? after : 0;
}

// Where JSON values end. Each function takes a value's first byte, and returns 0 if the line is no JSON there.
import { MAX_JSON_DEPTH } from "../abi";
import { byteAt, Char, lanesEqual } from "../base/bytes";

/** Whether the last string had a backslash. */
export let stringHasEscapes = false;
/** Whether the last object or array was given up for its depth. */
export let wasTooDeep = false;

export function beginJson(): void {
  wasTooDeep = false;
}

export function skipBlanks(start: usize, end: usize): usize {
  let at = start;
  while (at < end && byteAt(at) <= Char.Space) at++;
  return at;
}

function quotesAndBackslashes(at: usize): i32 {
  const lanes = v128.load(at);
  return i8x16.bitmask(v128.or(lanesEqual(lanes, Char.Quote), lanesEqual(lanes, Char.Backslash)));
}

/** At or beyond `end` if there is neither. */
export function findQuoteOrEscape(start: usize, end: usize): usize {
  let at = start;
  let found = 0;
  do {
    found = inline.always(quotesAndBackslashes(at)) | (inline.always(quotesAndBackslashes(at + 16)) << 16);
    at += ctz(found) as usize;
  } while (!found && at < end);
  return at;
}

export function afterString(start: usize, end: usize): usize {
  stringHasEscapes = false;
  for (let at = start + 1; at < end; at += 2) {
    at = inline.always(findQuoteOrEscape(at, end));
    if (at >= end) break;
    if (byteAt(at) === Char.Quote) return at + 1;
    stringHasEscapes = true;
  }
  return 0;
}

/** A number, `true`, `false` or `null`. A format that forgot its quotes may have put anything here, or nothing. */
export function afterBareValue(start: usize, end: usize): usize {
  for (let at = start; at < end; at += 16) {
    const lanes = v128.load(at);
    const marks = v128.or(lanesEqual(lanes, Char.Comma), lanesEqual(lanes, Char.CloseBrace));
    const found = i8x16.bitmask(v128.or(marks, i8x16.le_u(lanes, i8x16.splat(Char.Space as i8))));
    if (found) return min(at + (ctz(found) as usize), end);
  }
  return end;
}

/** Only strings and brackets are checked within what no plan reads. */
function afterNested(start: usize, end: usize, outerDepth: i32): usize {
  let depth = outerDepth;
  for (let at = start; at && at < end; ) {
    const byte = byteAt(at);
    at = byte === Char.Quote ? afterString(at, end) : at + 1;
    if (byte === Char.OpenBrace || byte === Char.OpenBracket) {
      wasTooDeep = ++depth > MAX_JSON_DEPTH;
      if (wasTooDeep) return 0;
    } else if ((byte === Char.CloseBrace || byte === Char.CloseBracket) && --depth === outerDepth) {
      return at;
    }
  }
  return 0;
}

/** `depth` is that of the object that holds the value. */
export function afterValue(start: usize, end: usize, depth: i32): usize {
  const first = byteAt(start);
  if (first === Char.Quote) return inline.always(afterString(start, end));
  if (first === Char.OpenBrace || first === Char.OpenBracket) return afterNested(start, end, depth);
  return afterBareValue(start, end);
}

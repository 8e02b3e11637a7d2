// Writes the wanted values of the current entry to the outbox, as a row of CSV.

import { From } from "../abi";
import { byteAt, Char, endOf, lanesEqual, lengthOf, Span, startOf } from "../base/bytes";
import { outbox } from "../base/memory";
import { rewindScratch, scratchEnd } from "../base/scratch";
import { loggedNumber } from "../store/logged-number";
import { originAt, wantedCount, wantedText } from "./wanted";

function startsFormula(byte: i32): bool {
  if (byte === Char.Tab || byte === Char.Return) return true;
  return byte === Char.Equals || byte === Char.Plus || byte === Char.Dash || byte === Char.At;
}

/** Copies it as it is, and returns whether that will do: whether it needs no quotes. */
function copyPlain(text: Span, into: usize): bool {
  for (let at = startOf(text), to = into; at < endOf(text); at += 16, to += 16) {
    const lanes = v128.load(at);
    v128.store(to, lanes);
    const breaks = v128.or(lanesEqual(lanes, Char.LineFeed), lanesEqual(lanes, Char.Return));
    const found = i8x16.bitmask(v128.or(breaks, v128.or(lanesEqual(lanes, Char.Comma), lanesEqual(lanes, Char.Quote))));
    if (found) return at + (ctz(found) as usize) >= endOf(text);
  }
  return true;
}

/** Returns where the copy ends. */
function copyDoublingQuotes(text: Span, into: usize): usize {
  let to = into;
  for (let at = startOf(text); at < endOf(text); ) {
    const lanes = v128.load(at);
    const room = min<usize>(endOf(text) - at, 16);
    const plain = min(ctz(i8x16.bitmask(lanesEqual(lanes, Char.Quote))) as usize, room);
    v128.store(to, lanes);
    at += plain;
    to += plain;
    if (plain === room) continue;
    store<u16>(to, Char.Quote * 0x101);
    at += 1;
    to += 2;
  }
  return to;
}

/** Returns where it ends. */
function putCell(text: Span, mayBeNumber: bool, start: usize): usize {
  const isGuarded = startsFormula(byteAt(startOf(text))) && (!mayBeNumber || Number.isNaN(loggedNumber(text)));
  if (!isGuarded && inline.always(copyPlain(text, start))) return start + lengthOf(text);
  const isQuoted = !isGuarded || !copyPlain(text, start);
  let to = start;
  if (isQuoted) store<u8>(to++, Char.Quote);
  if (isGuarded) store<u8>(to++, Char.Apostrophe);
  to = copyDoublingQuotes(text, to);
  if (isQuoted) store<u8>(to++, Char.Quote);
  return to;
}

export function writeCsvRow(plan: i32, lineNumber: f64): void {
  const mark = scratchEnd;
  for (let place = 0; place < wantedCount; place++) {
    const text = inline.always(wantedText(place, plan, lineNumber));
    const room = lengthOf(text) * 2 + 4;
    if (outbox.length + room > outbox.capacity) outbox.reserve(room);
    let to = outbox.start + outbox.length;
    if (lengthOf(text) > 0) to = inline.always(putCell(text, originAt(place) === From.LoggedNumber, to));
    store<u8>(to, Char.Comma);
    outbox.length = to + 1 - outbox.start;
    rewindScratch(mark);
  }
  // The line's end takes the place of the last comma.
  store<u16>(outbox.append(1) - 1, Char.Return | (Char.LineFeed << 8));
}

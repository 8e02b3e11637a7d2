// Puts the values of a JSON line into their slots. Where several keys give one slot a value, the earliest step wins.
import { Slot } from "../abi";
import { byteAt, Char, isAbsent, NOTHING, Span, span, startsWith } from "../base/bytes";
import { setField } from "../base/entry";
import { withoutBackslashEscapes } from "../decode/escapes";
import { afterString, skipBlanks, stringHasEscapes } from "./json-syntax";

const NO_STEP = 0xff;
/** The step that gave each slot its value. */
const GIVING_STEPS = memory.data(32, 16);
/** A bit for each slot that some key has named, with or without a value. */
export let namedSlots = 0;
let keepsOtherKeys = false;

export function beginSlots(withOtherKeys: bool): void {
  namedSlots = 0;
  keepsOtherKeys = withOtherKeys;
  v128.store(GIVING_STEPS, i8x16.splat(NO_STEP as i8));
  v128.store(GIVING_STEPS, i8x16.splat(NO_STEP as i8), 16);
}

/** Of an array, the first string: servers log each header as a list. */
function textOfValue(start: usize, end: usize): Span {
  const first = byteAt(start);
  if (first === Char.OpenBracket) {
    const item = skipBlanks(start + 1, end);
    return byteAt(item) === Char.Quote ? textOfValue(item, afterString(item, end)) : NOTHING;
  }
  if (first !== Char.Quote)
    return first === Char.OpenBrace || startsWith(start, end, "null") ? NOTHING : span(start, end);
  const text = span(start + 1, end - 1);
  return stringHasEscapes ? withoutBackslashEscapes(text, true) : text;
}

/** Only a list of one string stands for that string. Other lists, and objects, stay JSON. */
function wholeValue(start: usize, end: usize): Span {
  if (byteAt(start) === Char.OpenBrace) return span(start, end);
  if (byteAt(start) === Char.OpenBracket) {
    const item = skipBlanks(start + 1, end);
    if (byteAt(item) !== Char.Quote || skipBlanks(afterString(item, end), end) + 1 !== end) return span(start, end);
  }
  return textOfValue(start, end);
}

export function keepText(slot: i32, step: i32, text: Span): void {
  if (slot >= Slot.FirstExtra) {
    if (keepsOtherKeys) setField(slot, text);
    return;
  }
  namedSlots |= 1 << slot;
  if (byteAt(GIVING_STEPS + slot) < step) return;
  if (isAbsent(text)) return;
  setField(slot, text);
  store<u8>(GIVING_STEPS + slot, step);
}

/** For the value that has just been passed. */
export function keepValue(slot: i32, step: i32, start: usize, end: usize): void {
  if (slot < Slot.FirstExtra) keepText(slot, step, textOfValue(start, end));
  else if (keepsOtherKeys) keepText(slot, step, wholeValue(start, end));
}

// Reads the keys that a plan names from a JSON object, in any order, and steps over the rest.
// Where several keys give one slot a value, the earliest step wins.
import { Fault, PlanFlag, Shape, Slot } from "../abi";
import { byteAt, Char, isAbsent, isDigit, NOTHING, Span, span, startsWith } from "../base/bytes";
import { clearOtherFields, setField } from "../base/entry";
import { Plan, shapeAt, slotAt } from "../base/plan";
import { withoutBackslashEscapes } from "../decode/escapes";
import { firstGuess, guessAfterKey, guessedStep, learnGuess, lengthIfRight, nextGuess } from "./json-guesses";
import { hashOfKey, stepOfKey } from "./json-keys";
import {
  afterBareValue,
  afterListOfOne,
  afterString,
  afterValue,
  beginJson,
  skipBlanks,
  stringHasEscapes,
  wasTooDeep,
} from "./json-syntax";

/** The step that gave each filled slot its value. */
const GIVING_STEPS = memory.data(Slot.FirstExtra);
let namedSlots = 0;
let filledSlots = 0;
let keepsOtherKeys = false;
let isAtKey = false;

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

/** `plain` is the value's text if that needs no further look, and otherwise NOTHING. */
function keepValue(slot: i32, step: i32, start: usize, end: usize, plain: Span): void {
  if (slot >= Slot.FirstExtra) {
    if (keepsOtherKeys) setField(slot, wholeValue(start, end));
    return;
  }
  const bit = 1 << slot;
  namedSlots |= bit;
  if (filledSlots & bit && byteAt(GIVING_STEPS + slot) < step) return;
  const text = plain ? plain : textOfValue(start, end);
  if (isAbsent(text)) return;
  setField(slot, text);
  filledSlots |= bit;
  store<u8>(GIVING_STEPS + slot, step);
}

/**
 * Reads from an object's brace, or from the end of one of its values, to the next value, and makes that the guess.
 * Returns where the value starts; or else the object's closing brace, or 0 for a fault, with `isAtKey` false.
 */
function findKey(plan: Plan, from: usize, end: usize, parent: i32, isFirst: bool, guess: usize): usize {
  let at = isFirst ? from : skipBlanks(from, end);
  const goesOn = isFirst || (at < end && byteAt(at) === Char.Comma);
  if (goesOn) at = skipBlanks(at + 1, end);
  isAtKey = goesOn && at < end && byteAt(at) === Char.Quote;
  if (!isAtKey) return at < end && byteAt(at) === Char.CloseBrace ? at : 0;
  const keyEnd = afterString(at, end);
  if (!keyEnd) return 0;
  const raw = span(at + 1, keyEnd - 1);
  const key = stringHasEscapes ? withoutBackslashEscapes(raw, true) : raw;
  const colon = skipBlanks(keyEnd, end);
  const value = skipBlanks(colon + 1, end);
  if (value >= end || byteAt(colon) !== Char.Colon) return 0;
  learnGuess(guess, parent, from, value - from, stepOfKey(plan, parent, key), guessAfterKey(hashOfKey(parent, key)));
  return value;
}

/** Returns where the object ends, or 0. It recurses only as deep as the plan's own keys. */
function readObject(plan: Plan, start: usize, end: usize, parent: i32, depth: i32): usize {
  const steps = plan.steps.start;
  const guesses = plan.guesses.start;
  let guess = guesses + firstGuess(parent);
  for (let at = start; at; ) {
    let value = at + inline.always(lengthIfRight(guess, parent, at));
    // A guess that was learnt at a brace mustn't pass for one after a value.
    const isRight = value > at && value < end && byteAt(value) > Char.Space;
    if (!isRight || (at > start && byteAt(at) === Char.OpenBrace)) {
      if (at > start && at < end && byteAt(at) === Char.CloseBrace) return at + 1;
      value = findKey(plan, at, end, parent, at === start, guess);
      if (!value || !isAtKey) return value ? value + 1 : 0;
    }
    const step = guessedStep(guess);
    guess = guesses + nextGuess(guess);

    const first = byteAt(value);
    let plain = NOTHING;
    if (first === Char.Quote) {
      at = inline.always(afterString(value, end));
      if (!stringHasEscapes) plain = span(value + 1, at - 1);
    } else if (isDigit(first)) {
      at = inline.always(afterBareValue(value, end));
      plain = span(value, at);
    } else if (first === Char.OpenBrace) {
      const shape = step >= 0 ? shapeAt(steps, step) : Shape.JsonValue;
      if (shape === Shape.JsonOtherObject) readObject(plan, value, end, step + 1, depth + 1);
      at =
        shape === Shape.JsonObject ? readObject(plan, value, end, step + 1, depth + 1) : afterValue(value, end, depth);
    } else {
      at = afterListOfOne(value, end);
      if (at && !stringHasEscapes) plain = span(value + 2, at - 2);
      if (!at) at = afterValue(value, end, depth);
    }
    if (at && step >= 0) inline.always(keepValue(slotAt(steps, step), step, value, at, plain));
  }
  return 0;
}

export function splitJson(plan: Plan, start: usize, end: usize): Fault {
  if (byteAt(start) !== Char.OpenBrace) return Fault.NotAnEntry;
  namedSlots = filledSlots = 0;
  keepsOtherKeys = plan.has(PlanFlag.KeepsOtherKeys);
  if (keepsOtherKeys) clearOtherFields(plan.stepCount);
  beginJson();
  const after = readObject(plan, start, end, 0, 1);
  // The items of an array that was written one to a line end in a comma.
  const isWhole = after === end || (after + 1 === end && byteAt(after) === Char.Comma);
  if (!isWhole) return wasTooDeep ? Fault.TooDeep : Fault.BadJson;
  return (namedSlots & plan.requiredSlots) === plan.requiredSlots ? Fault.None : Fault.NotAnEntry;
}

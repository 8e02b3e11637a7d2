// Reads the keys that a plan names from a JSON object, in any order, and steps over the rest.
import { Fault, PlanFlag, Shape } from "../abi";
import { byteAt, Char, isDigit, span } from "../base/bytes";
import { clearOtherFields } from "../base/entry";
import { Plan, shapeAt, slotAt } from "../base/plan";
import { withoutBackslashEscapes } from "../decode/escapes";
import {
  firstGuess,
  guessAfterKey,
  guessedLength,
  guessedStep,
  guessHolds,
  learnGuess,
  nextGuess,
} from "./json-guesses";
import { hashOfKey, stepOfKey } from "./json-keys";
import {
  afterBareValue,
  afterString,
  afterValue,
  beginJson,
  findQuoteOrEscape,
  skipBlanks,
  stringHasEscapes,
  wasTooDeep,
} from "./json-syntax";
import { beginSlots, keepText, keepValue, namedSlots } from "./json-values";

/** `["`, with which servers start a header's value, and `"]`. */
const LIST_OPENING = Char.OpenBracket | (Char.Quote << 8);
const LIST_CLOSING = Char.Quote | (Char.CloseBracket << 8);

let isAtKey = false;
/** For the key at which `readPlainPairs` stopped. */
let guessReached: usize = 0;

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

/**
 * Reads on while the guesses hold, and each value is a number, a string without escapes or a list of one such string.
 * Returns where it stopped. It calls nothing, so that all its state stays in registers.
 */
function readPlainPairs(steps: usize, guesses: usize, first: usize, from: usize, end: usize, parent: i32): usize {
  let guess = first;
  let at = from;
  while (inline.always(guessHolds(guess, parent, at))) {
    let start = at + guessedLength(guess);
    if (start >= end) break;
    let stop = start;
    if (byteAt(start) === Char.Quote) {
      stop = inline.always(findQuoteOrEscape(++start, end));
      if (stop >= end) break;
      if (byteAt(stop) !== Char.Quote) break;
      at = stop + 1;
    } else if (isDigit(byteAt(start))) {
      at = stop = inline.always(afterBareValue(start, end));
    } else {
      if (load<u16>(start) !== LIST_OPENING) break;
      start += 2;
      stop = inline.always(findQuoteOrEscape(start, end));
      if (stop + 1 >= end) break;
      if (load<u16>(stop) !== LIST_CLOSING) break;
      at = stop + 2;
    }
    const step = guessedStep(guess);
    if (step >= 0) inline.always(keepText(slotAt(steps, step), step, span(start, stop)));
    guess = guesses + nextGuess(guess);
  }
  guessReached = guess;
  return at;
}

/** Returns where the object ends, or 0. It recurses only as deep as the plan's own keys. */
function readObject(plan: Plan, start: usize, end: usize, parent: i32, depth: i32): usize {
  const steps = plan.steps.start;
  const guesses = plan.guesses.start;
  let guess = guesses + firstGuess(parent);
  for (let at = start; at; ) {
    at = readPlainPairs(steps, guesses, guess, at, end, parent);
    guess = guessReached;
    if (at < end && byteAt(at) === Char.CloseBrace) return at + 1;
    let value = at + guessedLength(guess);
    if (value >= end || byteAt(value) <= Char.Space || !guessHolds(guess, parent, at)) {
      value = findKey(plan, at, end, parent, at === start, guess);
      if (!value || !isAtKey) return value ? value + 1 : 0;
    }
    const step = guessedStep(guess);
    guess = guesses + nextGuess(guess);

    const shape = step >= 0 && byteAt(value) === Char.OpenBrace ? shapeAt(steps, step) : Shape.JsonValue;
    if (shape === Shape.JsonOtherObject) readObject(plan, value, end, step + 1, depth + 1);
    at = shape === Shape.JsonObject ? readObject(plan, value, end, step + 1, depth + 1) : afterValue(value, end, depth);
    if (at && step >= 0) keepValue(slotAt(steps, step), step, value, at);
  }
  return 0;
}

export function splitJson(plan: Plan, start: usize, end: usize): Fault {
  if (byteAt(start) !== Char.OpenBrace) return Fault.NotAnEntry;
  beginSlots(plan.has(PlanFlag.KeepsOtherKeys));
  if (plan.has(PlanFlag.KeepsOtherKeys)) clearOtherFields(plan.stepCount);
  beginJson();
  const after = readObject(plan, start, end, 0, 1);
  // The items of an array that was written one to a line end in a comma.
  const isWhole = after === end || (after + 1 === end && byteAt(after) === Char.Comma);
  if (!isWhole) return wasTooDeep ? Fault.TooDeep : Fault.BadJson;
  return (namedSlots & plan.requiredSlots) === plan.requiredSlots ? Fault.None : Fault.NotAnEntry;
}

// Keys nearly always come in the order of the line before. So each key remembers what followed its value last time,
// and one comparison then stands for finding the next key, looking it up and passing its punctuation.
//
//   a guess:  [text, such as ,"status": in 32 bytes][its length u16][its object u16][its step i16][the next guess u16]
import { Plan } from "../base/plan";

/** Those at objects' first keys have places of their own, so that a brace can't pass for a comma. */
const FIRST_GUESSES: u32 = 32;
const LATER_GUESSES: u32 = 512;
const GUESS_BYTES: u32 = 40;
const LONGEST_TEXT: usize = 32;
const LENGTH = 32;
/** One more than the parent, or 0 in a guess that never holds. */
const OBJECT = 34;
const STEP = 36;
const NEXT = 38;

export function forgetGuesses(plan: Plan): void {
  plan.guesses.clear((FIRST_GUESSES + LATER_GUESSES) * GUESS_BYTES);
}

/** Where the guess at an object's first key lies among the plan's. */
export function firstGuess(parent: i32): usize {
  return ((parent as u32) % FIRST_GUESSES) * GUESS_BYTES;
}

export function guessAfterKey(hash: u32): usize {
  return (FIRST_GUESSES + (hash % LATER_GUESSES)) * GUESS_BYTES;
}

export function nextGuess(guess: usize): usize {
  return load<u16>(guess, NEXT);
}

export function guessedStep(guess: usize): i32 {
  return load<i16>(guess, STEP);
}

export function guessedLength(guess: usize): usize {
  return load<u16>(guess, LENGTH);
}

export function guessHolds(guess: usize, parent: i32, at: usize): bool {
  const sameBytes =
    i8x16.bitmask(i8x16.eq(v128.load(guess), v128.load(at))) |
    (i8x16.bitmask(i8x16.eq(v128.load(guess, 16), v128.load(at, 16))) << 16);
  return (load<u16>(guess, OBJECT) as i32) === parent + 1 && (ctz(~sameBytes) as usize) >= guessedLength(guess);
}

/** The text runs from the brace or the value before the key up to the key's own value. */
export function learnGuess(guess: usize, parent: i32, start: usize, length: usize, step: i32, next: usize): void {
  v128.store(guess, v128.load(start));
  v128.store(guess, v128.load(start, 16), 16);
  store<u16>(guess, min(length, LONGEST_TEXT), LENGTH);
  store<u16>(guess, length > LONGEST_TEXT ? 0 : parent + 1, OBJECT);
  store<i16>(guess, step, STEP);
  store<u16>(guess, next, NEXT);
}

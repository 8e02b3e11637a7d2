// Keys nearly always come in the order of the line before. So each key remembers what followed its value last time,
// and one comparison then stands for finding the next key, looking it up and passing its punctuation.
//
//   a guess:  [text, such as ,"status": in 32 bytes][its length u8][its object u16][its step i16][the next guess u16]
import { sameShortBytes } from "../base/bytes";
import { Plan } from "../base/plan";

const GUESSES: u32 = 128;
const GUESS_BYTES: u32 = 40;
const LONGEST_TEXT: usize = 32;
const LENGTH = 32;
const PARENT = 34;
const STEP = 36;
const NEXT = 38;

export function forgetGuesses(plan: Plan): void {
  plan.guesses.clear(GUESSES * GUESS_BYTES);
}

/** Where the guess at an object's first key lies among the plan's. */
export function firstGuess(parent: i32): usize {
  return ((parent as u32) % GUESSES) * GUESS_BYTES;
}

export function guessAfterKey(hash: u32): usize {
  return (hash % GUESSES) * GUESS_BYTES;
}

export function nextGuess(guess: usize): usize {
  return load<u16>(guess, NEXT);
}

export function guessedStep(guess: usize): i32 {
  return load<i16>(guess, STEP);
}

/** The length of the guess's text if that stands at `at`, and otherwise 0. */
export function lengthIfRight(guess: usize, parent: i32, at: usize): usize {
  const length = load<u8>(guess, LENGTH) as usize;
  return inline.always(sameShortBytes(guess, at, length)) && (load<u16>(guess, PARENT) as i32) === parent ? length : 0;
}

/** The text runs from the brace or the value before the key up to the key's own value. */
export function learnGuess(guess: usize, parent: i32, start: usize, length: usize, step: i32, next: usize): void {
  v128.store(guess, v128.load(start));
  v128.store(guess, v128.load(start, 16), 16);
  store<u8>(guess, length > LONGEST_TEXT ? 0 : length, LENGTH);
  store<u16>(guess, parent, PARENT);
  store<i16>(guess, step, STEP);
  store<u16>(guess, next, NEXT);
}

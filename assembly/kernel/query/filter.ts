// The filter's terms, each of which narrows a list of rows. What depends on a text or a status has been
// decided once for each distinct value, so a row only looks its answer up.

import { MAX_TERMS, Slot } from "../abi";
import { Region } from "../base/memory";
import { highestIn } from "../store/block";
import { boundsAt } from "../store/stretches";
import { batchNumbers } from "./batch";
import { keysOf, keyWidth } from "./keys";

class Term {
  /** A grouping, with a byte for each key; or else a slot, with pairs of f64 that bound the values. */
  isByKey: bool = false;
  source: i32 = 0;
  negation: u32 = 0;
  data: Region = new Region();
}

const terms = new StaticArray<Term>(MAX_TERMS);
for (let index = 0; index < MAX_TERMS; index++) terms[index] = new Term();
let termCount = 0;

export function clearFilter(): void {
  termCount = 0;
}

function addTerm(isByKey: bool, source: i32, isNegated: bool, bytes: usize): usize {
  const term = terms[termCount++];
  term.isByKey = isByKey;
  term.source = source;
  term.negation = u32(isNegated);
  return term.data.reset(bytes);
}

/** These two return where the caller writes the term's data. */
export function addKeyTerm(grouping: i32, isNegated: bool, keys: usize): usize {
  return addTerm(true, grouping, isNegated, keys);
}

export function addRangeTerm(slot: Slot, isNegated: bool, ranges: usize): usize {
  return addTerm(false, slot, isNegated, ranges * 16);
}

function overlaps(term: Term, bounds: usize): bool {
  for (let range = term.data.start; range < term.data.start + term.data.length; range += 16)
    if (load<f64>(bounds, 8) >= load<f64>(range) && load<f64>(bounds) < load<f64>(range, 8)) return true;
  return false;
}

/** False if the times in the row's stretch rule all of it out. */
export function mayMatchNear(row: u32): bool {
  for (let index = 0; index < termCount; index++) {
    const term = terms[index];
    if (!term.isByKey && term.source === Slot.Time && !term.negation && !overlaps(term, boundsAt(row))) return false;
  }
  return true;
}

// In both loops a row is always stored, and kept only if it matches: no branch to mispredict.
function narrowByKey(term: Term, selected: usize, count: usize): usize {
  const keys = keysOf(term.source, selected, count);
  const width = keyWidth;
  const mask = highestIn(width);
  const allowed = term.data.start;
  const negation = term.negation;
  let kept: usize = 0;
  for (let at: usize = 0; at < count * 4; at += 4) {
    const index = load<u32>(selected + at);
    store<u32>(selected + kept * 4, index);
    kept += load<u8>(allowed + (load<u32>(keys + index * width) & mask)) ^ negation;
  }
  return kept;
}

function narrowByRange(term: Term, selected: usize, count: usize): usize {
  const column = batchNumbers(term.source);
  const first = term.data.start;
  const end = first + term.data.length;
  let kept: usize = 0;
  for (let at: usize = 0; at < count * 4; at += 4) {
    const index = load<u32>(selected + at);
    const value = load<f64>(column + index * 8);
    let isInside: u32 = 0;
    for (let range = first; range < end; range += 16)
      isInside |= u32(value >= load<f64>(range)) & u32(value < load<f64>(range, 8));
    store<u32>(selected + kept * 4, index);
    kept += isInside ^ term.negation;
  }
  return kept;
}

/** `selected` holds indexes into the block, as u32. Returns how many are left. */
export function narrow(selected: usize, count: usize): usize {
  let left = count;
  for (let index = 0; index < termCount && left > 0; index++) {
    const term = terms[index];
    left = term.isByKey ? narrowByKey(term, selected, left) : narrowByRange(term, selected, left);
  }
  return left;
}

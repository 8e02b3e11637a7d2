// The best texts of a column, by a figure in their tallies. Ties go by the text, ascending.

import { COUNTS_BYTES, RankBy, TALLY_BYTES } from "../abi";
import { outbox } from "../base/memory";
import { ERRORS, HITS, holdsCountsOnly, MICROS, TIMED, tableBytes, tableStart } from "./tallies";
import { compareTexts } from "./text-tests";

let column = 0;
let figure = RankBy.Hits;
let table: usize = 0;
let width: usize = 0;
/** Where in a tally the count lies that the figure rests on. */
let counted: usize = 0;
/** The best ids so far, as a binary heap with the worst on top. */
let best: usize = 0;

function countOf(id: u32): u32 {
  return load<u32>(table + (id as usize) * width + counted);
}

function scoreOf(id: u32): f64 {
  if (counted !== TIMED) return countOf(id) as f64;
  const micros = load<f64>(table + (id as usize) * width, MICROS);
  return figure === RankBy.MeanTime ? micros / (countOf(id) as f64) : micros;
}

function isBetter(id: u32, other: u32): bool {
  return scoreOf(id) === scoreOf(other) ? compareTexts(column, id, other) < 0 : scoreOf(id) > scoreOf(other);
}

function idAt(place: u32): u32 {
  return load<u32>(best + place * 4);
}

function addToHeap(id: u32, size: u32): void {
  let place = size;
  for (; place > 0 && isBetter(idAt((place - 1) >> 1), id); place = (place - 1) >> 1)
    store<u32>(best + place * 4, idAt((place - 1) >> 1));
  store<u32>(best + place * 4, id);
}

function replaceWorst(id: u32, size: u32): void {
  let place: u32 = 0;
  for (let child: u32 = 1; child < size; child = place * 2 + 1) {
    if (child + 1 < size && isBetter(idAt(child), idAt(child + 1))) child++;
    if (isBetter(idAt(child), id)) break;
    store<u32>(best + place * 4, idAt(child));
    place = child;
  }
  store<u32>(best + place * 4, id);
}

function sortHeap(size: u32): void {
  for (let left = size; left > 1; left--) {
    const worst = idAt(0);
    replaceWorst(idAt(left - 1), left - 1);
    store<u32>(best + (left - 1) * 4, worst);
  }
}

/**
 * Writes up to `limit` ids to the outbox as u32, best first. Only those take part whose figure rests on at least
 * `least` entries. Returns how many do.
 */
export function rankTexts(textColumn: i32, by: RankBy, least: f64, limit: f64): u32 {
  column = textColumn;
  figure = by;
  table = tableStart(column);
  width = holdsCountsOnly(column) ? COUNTS_BYTES : TALLY_BYTES;
  counted = by === RankBy.Hits ? HITS : by === RankBy.Errors ? ERRORS : TIMED;
  const ids = (tableBytes(column) / width) as u32;
  const room = min(limit, ids as f64) as u32;
  best = outbox.reserve((room as u64) * 4);
  let takingPart: u32 = 0;
  let size: u32 = 0;
  let worstScore = room > 0 ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  for (let id: u32 = 1; id < ids; id++) {
    const takesPart = u32((countOf(id) as f64) >= least);
    takingPart += takesPart;
    // One branch, which is seldom taken.
    if (!(takesPart & u32(inline.always(scoreOf(id)) >= worstScore))) continue;
    if (size < room) addToHeap(id, size++);
    else if (isBetter(id, idAt(0))) replaceWorst(id, size);
    if (size === room) worstScore = scoreOf(idAt(0));
  }
  sortHeap(size);
  outbox.append(size * 4);
  return takingPart;
}

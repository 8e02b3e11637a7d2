// Walks a chunk's stored rows, a cache-sized batch at a time, and selects those that match the filter.

import { Region } from "../base/memory";
import { blockOf, indexInBlock } from "../store/block";
import { BATCH_ROWS, beginBatch } from "./batch";
import { mayMatchNear, narrow } from "./filter";
import { setFileKey } from "./keys";

/** The batch's matching rows, as u32 indexes into its block. */
export const SELECTED = memory.data(BATCH_ROWS * 4, 16);

export let selectedCount: usize = 0;
/** By all scans so far. Those that a time term passed over aren't among them. */
export let rowsRead: f64 = 0;

let firstRow: u32 = 0;
let nextRow: u32 = 0;
let rowsEnd: u32 = 0;
let firstRowOfBlock: u32 = 0;
/** A bit for each row of the chunk, from a text search. Empty if there is none. */
const mask = new Region();

/** A byte for each row from `firstMarked` on. It outlasts other scans, as an export needs. */
const marked = new Region();
let firstMarked: u32 = 0;

export function beginRows(first: u32, rows: u32, fileKey: u32): void {
  firstRow = nextRow = first;
  rowsEnd = first + rows;
  mask.length = 0;
  setFileKey(fileKey);
}

export function prepareMask(bytes: usize): usize {
  return mask.reset(bytes);
}

/** A selected row's number within the chunk. */
export function placeInChunk(index: u32): u32 {
  return firstRowOfBlock + index - firstRow;
}

function selectAll(from: u32, to: u32): usize {
  let indexes = i32x4.add(i32x4.splat(from), i32x4(0, 1, 2, 3));
  for (let count: u32 = 0; count < to - from; count += 4) {
    v128.store(SELECTED + count * 4, indexes);
    indexes = i32x4.add(indexes, i32x4.splat(4));
  }
  return to - from;
}

function selectMasked(bits: usize, from: u32, to: u32): usize {
  let count: usize = 0;
  for (let index = from, place = nextRow - firstRow; index < to; index++, place++) {
    store<u32>(SELECTED + count * 4, index);
    count += (load<u8>(bits + (place >> 3)) >> ((place & 7) as u8)) & 1;
  }
  return count;
}

function endOfBatch(): u32 {
  return min(rowsEnd, nextRow - (nextRow % BATCH_ROWS) + BATCH_ROWS);
}

/** Returns false at the end of the chunk. */
export function nextBatch(): bool {
  while (nextRow < rowsEnd && !mayMatchNear(nextRow)) nextRow = endOfBatch();
  if (nextRow >= rowsEnd) return false;
  const from = indexInBlock(nextRow) as u32;
  const to = from + endOfBatch() - nextRow;
  const bits = mask.length > 0 ? mask.start : (0 as usize);
  beginBatch(blockOf(nextRow), from, to);
  firstRowOfBlock = nextRow - from;
  const count = bits ? selectMasked(bits, from, to) : selectAll(from, to);
  selectedCount = narrow(SELECTED, count);
  nextRow += to - from;
  rowsRead += to - from;
  return true;
}

/** Remembers which rows of the chunk match, and returns how many do. */
export function markRows(): u32 {
  firstMarked = firstRow;
  marked.clear(rowsEnd - firstRow);
  let count: usize = 0;
  for (; nextBatch(); count += selectedCount) {
    for (let at: usize = 0; at < selectedCount * 4; at += 4)
      store<u8>(marked.start + placeInChunk(load<u32>(SELECTED + at)), 1);
  }
  return count as u32;
}

/** For a pass over a chunk whose rows aren't stored. */
export function markEveryRow(rows: u32): void {
  firstMarked = 0;
  memory.fill(marked.reset(rows), 1, rows);
}

export function isMarked(row: u32): bool {
  return load<u8>(marked.start + (row - firstMarked)) !== 0;
}

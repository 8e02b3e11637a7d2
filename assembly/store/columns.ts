// Parsed entries, as parallel columns in blocks of rows. Rows are only ever appended.
// A null id is not written, so the column of a field that isn't logged takes no physical memory.
import { NO_STATUS, Slot, TEXT_COLUMNS } from "../abi";
import { Char, lengthOf, NOTHING, Span, span } from "../bytes";
import { put, putText, resetScratch, scratchEnd } from "../decode/scratch";
import { allocate, Region } from "../memory";
import { field, numbers } from "../parse/entry";
import { BATCH_TEXTS, Dictionary } from "./dictionary";

export const BLOCK_ROWS: u32 = 1 << 16;

// Where each column starts within a block.
export const TIME_COLUMN: usize = 0;
export const BYTES_COLUMN: usize = TIME_COLUMN + BLOCK_ROWS * 8;
export const DURATION_COLUMN: usize = BYTES_COLUMN + BLOCK_ROWS * 8;
export const STATUS_COLUMN: usize = DURATION_COLUMN + BLOCK_ROWS * 8;
const FIRST_TEXT_COLUMN: usize = STATUS_COLUMN + BLOCK_ROWS * 2;
/** The extra cache line keeps one row's ids out of each other's cache sets. */
const TEXT_COLUMN_BYTES: usize = BLOCK_ROWS * 4 + 64;

export function textColumn(slot: i32): usize {
  return FIRST_TEXT_COLUMN + (slot as usize) * TEXT_COLUMN_BYTES;
}

export const dictionaries = new StaticArray<Dictionary>(TEXT_COLUMNS);
for (let slot = 0; slot < TEXT_COLUMNS; slot++) dictionaries[slot] = new Dictionary();

const blocks = new Region();
export let rowCount: u32 = 0;
let slotsWithValues = 0;

/** The texts of the last rows, column by column, until they are interned together. */
const PENDING_TEXTS = memory.data(TEXT_COLUMNS * BATCH_TEXTS * 8, 16);
let pendingRows: u32 = 0;
let pendingSlots = 0;

export function blockOf(row: u32): usize {
  return load<u32>(blocks.start + (row / BLOCK_ROWS) * 4);
}

export function indexInBlock(row: u32): usize {
  return row % BLOCK_ROWS;
}

export function appendEntry(): void {
  const index = indexInBlock(rowCount);
  if (index === 0) store<u32>(blocks.append(4), allocate(textColumn(TEXT_COLUMNS)));
  const block = blockOf(rowCount++);
  store<f64>(block + index * 8, numbers.epochMillis, TIME_COLUMN);
  store<f64>(block + index * 8, numbers.bytes, BYTES_COLUMN);
  store<f64>(block + index * 8, numbers.durationMicros, DURATION_COLUMN);
  store<u16>(block + index * 2, numbers.status, STATUS_COLUMN);

  let present = pendingSlots;
  if (!Number.isNaN(numbers.epochMillis)) present |= 1 << Slot.Time;
  if (!Number.isNaN(numbers.bytes)) present |= 1 << Slot.Bytes;
  if (!Number.isNaN(numbers.durationMicros)) present |= 1 << Slot.Duration;
  if (numbers.status !== NO_STATUS) present |= 1 << Slot.Status;
  for (let slot = 0; slot < Slot.Url; slot++) {
    const text = field(slot);
    store<u64>((slot * BATCH_TEXTS + pendingRows) * 8, text, PENDING_TEXTS);
    present |= i32(lengthOf(text) > 0) << slot;
  }
  pendingSlots = present;
  pendingRows++;
  // Blocks hold whole batches, so none spans two.
  if (rowCount % BATCH_TEXTS === 0) internPendingTexts();
}

/** Must run before the input moves, since the pending texts point into it. */
export function internPendingTexts(): void {
  const firstRow = rowCount - pendingRows;
  for (let slot = 0; slot < TEXT_COLUMNS; slot++) {
    if (!(pendingSlots & (1 << slot))) continue;
    const ids = blockOf(firstRow) + textColumn(slot) + indexInBlock(firstRow) * 4;
    dictionaries[slot].internBatch(PENDING_TEXTS + slot * BATCH_TEXTS * 8, pendingRows, ids);
  }
  slotsWithValues |= pendingSlots;
  pendingRows = pendingSlots = 0;
  resetScratch();
}

/** A bit for each slot that has had a value since the last call. */
export function takeSlotsWithValues(): i32 {
  const slots = slotsWithValues;
  slotsWithValues = 0;
  return slots;
}

export function numberColumn(slot: Slot): usize {
  return slot === Slot.Time ? TIME_COLUMN : slot === Slot.Bytes ? BYTES_COLUMN : DURATION_COLUMN;
}

/** For a row that was stored before, and whose line has just been parsed again. */
export function storeUrl(row: u32): void {
  let url = field(Slot.Path);
  if (lengthOf(field(Slot.Query)) > 0) {
    const start = scratchEnd;
    putText(url);
    put(Char.Question);
    putText(field(Slot.Query));
    url = span(start, scratchEnd);
  }
  if (lengthOf(url) > 0)
    store<u32>(blockOf(row) + textColumn(Slot.Url) + indexInBlock(row) * 4, dictionaries[Slot.Url].intern(url));
}

export function storedText(row: u32, slot: Slot): Span {
  const id = load<u32>(blockOf(row) + textColumn(slot) + indexInBlock(row) * 4);
  return id ? dictionaries[slot].textOf(id) : NOTHING;
}

/** NaN for null. */
export function numberInBlock(block: usize, index: usize, slot: Slot): f64 {
  if (slot !== Slot.Status) return load<f64>(block + numberColumn(slot) + index * 8);
  const status = load<u16>(block + index * 2, STATUS_COLUMN) as i32;
  return status === NO_STATUS ? Number.NaN : (status as f64);
}

export function storedNumber(row: u32, slot: Slot): f64 {
  return numberInBlock(blockOf(row), indexInBlock(row), slot);
}

export function dictionaryText(slot: i32, id: u32): Span {
  return dictionaries[slot].textOf(id);
}

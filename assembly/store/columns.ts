// Parsed entries, as parallel columns in blocks of rows. Rows are only ever appended.
// A null id is not written, so the column of a field that isn't logged takes no physical memory.
import { NO_STATUS, Slot, TEXT_COLUMNS } from "../abi";
import { lengthOf, Span } from "../bytes";
import { allocate, Region } from "../memory";
import { field, numbers } from "../parse/entry";
import { Dictionary } from "./dictionary";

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

  let present = slotsWithValues;
  if (!Number.isNaN(numbers.epochMillis)) present |= 1 << Slot.Time;
  if (!Number.isNaN(numbers.bytes)) present |= 1 << Slot.Bytes;
  if (!Number.isNaN(numbers.durationMicros)) present |= 1 << Slot.Duration;
  if (numbers.status !== NO_STATUS) present |= 1 << Slot.Status;
  for (let slot = 0; slot < TEXT_COLUMNS; slot++) {
    const text = field(slot);
    if (lengthOf(text) === 0) continue;
    store<u32>(block + textColumn(slot) + index * 4, dictionaries[slot].intern(text));
    present |= 1 << slot;
  }
  slotsWithValues = present;
}

/** A bit for each slot that has had a value since the last call. */
export function takeSlotsWithValues(): i32 {
  const slots = slotsWithValues;
  slotsWithValues = 0;
  return slots;
}

export function dictionaryText(slot: i32, id: u32): Span {
  return dictionaries[slot].textOf(id);
}

// Parsed entries, as rows. Rows are only ever appended.

import { NO_STATUS, Slot } from "../abi";
import { lengthOf, Span } from "../base/bytes";
import { entryNumber, field, numbers } from "../base/entry";
import { addBlock, blockOf, columnOf, idIn, indexInBlock, widthOf } from "./block";
import { beginNumbers, newestNumbers, numberInBlock, packNumbers } from "./numbers";
import { dictionaryText, queueBuiltInTexts, takeSlotsWithTexts } from "./texts";

export let rowCount: u32 = 0;
let slotsWithValues = 0;

function beginBlock(): void {
  if (rowCount > 0) packNumbers(blockOf(rowCount - 1));
  beginNumbers(addBlock());
}

/** Returns the slot's bit, unless the value is null. */
function putNumber(slot: Slot, index: usize): i32 {
  const value = inline.always(entryNumber(slot));
  store<f64>(newestNumbers(slot) + index * 8, value);
  return i32(!Number.isNaN(value)) << slot;
}

/** Stores the entry's built-in values, and returns its row. `endRow` must follow. */
export function appendEntry(): u32 {
  const index = indexInBlock(rowCount);
  if (index === 0) beginBlock();
  store<u16>(columnOf(blockOf(rowCount), Slot.Status) + index * 2, numbers.status);
  inline.always(queueBuiltInTexts());
  slotsWithValues |=
    inline.always(putNumber(Slot.Time, index)) |
    inline.always(putNumber(Slot.Bytes, index)) |
    inline.always(putNumber(Slot.Duration, index)) |
    (i32(numbers.status !== NO_STATUS) << Slot.Status) |
    (i32(lengthOf(field(Slot.Query)) > 0) << Slot.Query);
  return rowCount++;
}

/** A bit for each slot that has had a value since the last call. */
export function takeSlotsWithValues(): i32 {
  const slots = slotsWithValues | takeSlotsWithTexts();
  slotsWithValues = 0;
  return slots;
}

export function storedText(row: u32, column: i32): Span {
  return dictionaryText(column, idIn(columnOf(blockOf(row), column), widthOf(blockOf(row), column), indexInBlock(row)));
}

export function storedNumber(row: u32, slot: Slot): f64 {
  return inline.always(numberInBlock(blockOf(row), indexInBlock(row), slot));
}

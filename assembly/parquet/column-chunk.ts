// One column of one row group: the values that its rows have, numbered anew from 1, and the least and greatest of them.

import { byteAt, lengthOf, NOTHING, Span, startOf } from "../kernel/base/bytes";
import { Region } from "../kernel/base/memory";
import { Kind } from "./abi";
import { Column, columns } from "./columns";
import { firstRowOf, rowsIn } from "./groups";
import { numberOf } from "./numbers";

export let kind = Kind.Text;
/** A u32 for each row: its value's number, or 0 for null. */
export const codes = new Region();
/** Eight bytes for each number: a span of text, or a float. */
const values = new Region();
/** The column's id for each number. */
const usedIds = new Region();
/** All 0 between calls. */
const codeOfId = new Region();

export let valueCount: u32 = 0;
export let nullCount: u32 = 0;
/** The numbers of the extreme values. */
export let least: u32 = 0;
export let greatest: u32 = 0;

export function textWith(code: u32): Span {
  return code ? load<u64>(values.start + code * 8) : NOTHING;
}

export function numberWith(code: u32): f64 {
  return load<f64>(values.start + code * 8);
}

function numberRows(column: Column, rows: usize, count: u32): void {
  if (codeOfId.length < column.size * 4) codeOfId.clear(column.size * 4);
  const into = codes.reset(count * 4);
  const used = usedIds.reset((count + 1) * 4);
  const known = codeOfId.start;
  let distinct: u32 = 0;
  let nulls: u32 = 0;
  for (let at: usize = 0; at < count * 4; at += 4) {
    const id = inline.always(column.idAt(load<u32>(rows + at)));
    let code = load<u32>(known + id * 4);
    // Without a branch, since neither a null nor a new value can be foreseen.
    const isNew = u32(code === 0) & u32(id !== 0);
    store<u32>(used + distinct * 4, id, 4);
    distinct += isNew;
    code = select(distinct, code, isNew);
    store<u32>(known + id * 4, code);
    store<u32>(into + at, code);
    nulls += u32(id === 0);
  }
  valueCount = distinct;
  nullCount = nulls;
}

function isLess(code: u32, otherCode: u32): bool {
  if (kind !== Kind.Text) return numberWith(code) < numberWith(otherCode);
  const one = textWith(code);
  const other = textWith(otherCode);
  const shared = min(lengthOf(one), lengthOf(other));
  for (let offset: usize = 0; offset < shared; offset += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(startOf(one) + offset), v128.load(startOf(other) + offset)));
    const first = offset + (ctz(differences) as usize);
    if (differences && first < shared) return byteAt(startOf(one) + first) < byteAt(startOf(other) + first);
  }
  return lengthOf(one) < lengthOf(other);
}

/** Returns whether the column's type holds all of the values. */
export function takeColumn(place: i32, group: u32): bool {
  const column = columns[place];
  kind = column.kind;
  numberRows(column, firstRowOf(group), rowsIn(group));
  values.reset((valueCount + 1) * 8);
  least = greatest = min<u32>(valueCount, 1);
  let fits = true;
  for (let code: u32 = 1; code <= valueCount; code++) {
    const id = load<u32>(usedIds.start + code * 4);
    store<u32>(codeOfId.start + id * 4, 0);
    const value = column.valueWith(id);
    if (kind === Kind.Text) store<u64>(values.start + code * 8, value);
    else store<f64>(values.start + code * 8, numberOf(column, value));
    if (kind !== Kind.Text && Number.isNaN(numberWith(code))) fits = false;
    if (isLess(code, least)) least = code;
    else if (isLess(greatest, code)) greatest = code;
  }
  return fits;
}

// The number that a value of a column stands for.

import { byteAt, Char, endOf, lengthOf, Span, skipDigits, startOf } from "../kernel/base/bytes";
import { loggedNumber } from "../kernel/store/logged-number";
import { Kind } from "./abi";
import { Column } from "./columns";
import { nearestFloat } from "./host";

/** A float holds any number of so many digits. */
const EXACT_DIGITS: usize = 15;

function isWhole(text: Span): bool {
  const first = startOf(text) + usize(byteAt(startOf(text)) === Char.Dash);
  return skipDigits(first, endOf(text)) === endOf(text) && endOf(text) - first <= EXACT_DIGITS;
}

function hasExponent(text: Span): bool {
  for (let at = startOf(text); at < endOf(text); at++) if ((byteAt(at) | 0x20) === Char.LowerE) return true;
  return false;
}

/** NaN if the column's type can't hold it. */
export function numberOf(column: Column, value: Span): f64 {
  if (!column.isSpelled) return load<f64>(startOf(value));
  if (column.kind !== Kind.Double) return isWhole(value) ? loggedNumber(value) : Number.NaN;
  const number = lengthOf(value) > EXACT_DIGITS || hasExponent(value) ? nearestFloat(value) : loggedNumber(value);
  return abs(number) <= Number.MAX_SAFE_INTEGER ? number : Number.NaN;
}

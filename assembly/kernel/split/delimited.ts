// The fast path for W3C rows: one pass turns the line into a mask of separators, and each bit ends a field.
//
//   2026-03-01 08:15:02 GET /a - 200
//   00000000001000000001000100101000
import { PlanFlag } from "../abi";
import { Char, find, lanesEqual, span } from "../base/bytes";
import { setField } from "../base/entry";
import { Plan, slotAt } from "../base/plan";

export enum Split {
  WrongCount = 0,
  Done = 1,
  /** The count is right, but quotes may mean that the fields lie otherwise. */
  DoneButQuoted = 2,
}

function bitsOf(lanes: v128, wanted: v128): u64 {
  return i8x16.bitmask(i8x16.eq(lanes, wanted)) as u64;
}

function maskOf(a: v128, b: v128, c: v128, d: v128, wanted: v128): u64 {
  return bitsOf(a, wanted) | (bitsOf(b, wanted) << 16) | (bitsOf(c, wanted) << 32) | (bitsOf(d, wanted) << 48);
}

export function splitDelimited(plan: Plan, start: usize, end: usize): Split {
  const steps = plan.steps.start;
  const separator = i8x16.splat((plan.has(PlanFlag.Tabs) ? Char.Tab : Char.Space) as i8);
  const lastStep = plan.ownSteps - 1;
  let step = 0;
  let fieldStart = start;
  // Bytes of the next line may add one.
  let quotes = i8x16.splat(0);
  for (let at = start; at < end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const withinLine = u64.MAX_VALUE >> (64 - (min<usize>(end - at, 64) as u64));
    const lowQuotes = v128.or(lanesEqual(a, Char.Quote), lanesEqual(b, Char.Quote));
    quotes = v128.or(v128.or(quotes, lowQuotes), v128.or(lanesEqual(c, Char.Quote), lanesEqual(d, Char.Quote)));
    let ends = inline.always(maskOf(a, b, c, d, separator)) & withinLine;
    if (step + (popcnt(ends) as i32) > lastStep) return Split.WrongCount;
    while (ends) {
      const fieldEnd = at + (ctz(ends) as usize);
      setField(slotAt(steps, step++), span(fieldStart, fieldEnd));
      fieldStart = fieldEnd + 1;
      ends &= ends - 1;
    }
  }
  if (step !== lastStep) return Split.WrongCount;
  setField(slotAt(steps, step), span(fieldStart, end));
  return v128.any_true(quotes) && find(start, end, Char.Quote) < end ? Split.DoneButQuoted : Split.Done;
}

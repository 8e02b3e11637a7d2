// The fast path for W3C rows: one pass turns the line into a mask of spaces, and each bit ends a field.
//
//   2026-03-01 08:15:02 GET /a - 200
//   00000000001000000001000100101000
import { Char, lanesEqual, span } from "../bytes";
import { setField } from "./entry";
import { Plan } from "./plan";

export enum Split {
  WrongCount = 0,
  Done = 1,
  /** The count is right, but quotes may mean that the fields lie otherwise. */
  DoneButQuoted = 2,
}

function spaceBits(lanes: v128): u64 {
  return i8x16.bitmask(lanesEqual(lanes, Char.Space)) as u64;
}

function quoteBits(lanes: v128): u64 {
  return i8x16.bitmask(lanesEqual(lanes, Char.Quote)) as u64;
}

export function splitDelimited(plan: Plan, start: usize, end: usize): Split {
  const slots = plan.slots;
  const lastStep = plan.stepCount - 1;
  let step = 0;
  let fieldStart = start;
  let quotes: u64 = 0;
  for (let at = start; at < end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const withinLine = u64.MAX_VALUE >> (64 - (min<usize>(end - at, 64) as u64));
    quotes |= (quoteBits(a) | (quoteBits(b) << 16) | (quoteBits(c) << 32) | (quoteBits(d) << 48)) & withinLine;
    let spaces = (spaceBits(a) | (spaceBits(b) << 16) | (spaceBits(c) << 32) | (spaceBits(d) << 48)) & withinLine;
    if (step + (popcnt(spaces) as i32) > lastStep) return Split.WrongCount;
    while (spaces) {
      const fieldEnd = at + (ctz(spaces) as usize);
      setField(slots[step++], span(fieldStart, fieldEnd));
      fieldStart = fieldEnd + 1;
      spaces &= spaces - 1;
    }
  }
  if (step !== lastStep) return Split.WrongCount;
  setField(slots[step], span(fieldStart, end));
  return quotes ? Split.DoneButQuoted : Split.Done;
}

// A dictionary's copy of a text. There may be millions, and nearly all are short.
//
//   short:               [length u8][bytes...]
//   long:    [length u32][255][bytes...]
//                        ^ the record's address

import { firstLanes, Span, span } from "../base/bytes";

export const RECORD_HEADER: usize = 1;
const LONG: usize = 255;
const LONG_HEADER: usize = 4;

export function bytesOfRecord(length: usize): usize {
  return (length < LONG ? 0 : LONG_HEADER) + RECORD_HEADER + length;
}

/** Returns the record's address. It writes up to 15 bytes beyond the record. */
export function writeRecord(room: usize, start: usize, length: usize): usize {
  const record = length < LONG ? room : room + LONG_HEADER;
  store<u32>(room, length);
  store<u8>(record, min(length, LONG));
  // A call to `memory.copy` costs more than a short text does.
  for (let offset: usize = 0; offset < length; offset += 16)
    v128.store(record + offset, v128.load(start + offset), RECORD_HEADER);
  return record;
}

function lengthIn(record: usize): usize {
  const length = load<u8>(record) as usize;
  return length < LONG ? length : load<u32>(record - LONG_HEADER);
}

export function textIn(record: usize): Span {
  return span(record + RECORD_HEADER, record + RECORD_HEADER + lengthIn(record));
}

function differenceAt(record: usize, start: usize): v128 {
  return v128.xor(v128.load(record, RECORD_HEADER), v128.load(start));
}

export function recordHolds(record: usize, start: usize, length: usize): bool {
  if (inline.always(lengthIn(record)) !== length) return false;
  let difference = i8x16.splat(0);
  let offset: usize = 0;
  for (; offset + 32 < length; offset += 32) {
    const low = inline.always(differenceAt(record + offset, start + offset));
    difference = v128.or(
      difference,
      v128.or(low, inline.always(differenceAt(record + offset + 16, start + offset + 16))),
    );
  }
  const mask = firstLanes(length - offset);
  const low = v128.and(inline.always(differenceAt(record + offset, start + offset)), v128.load(mask));
  const high = v128.and(inline.always(differenceAt(record + offset + 16, start + offset + 16)), v128.load(mask, 16));
  return !v128.any_true(v128.or(difference, v128.or(low, high)));
}

// Parquet's encoding of small numbers, which mixes two kinds of run:
//
//   repeated:  [count << 1, as a varint][the number, in whole bytes]
//   packed:    [eights << 1 | 1][so many times eight numbers, of `width` bits each, lowest bit first]

import { Region } from "../kernel/base/memory";

const SHORTEST_REPEAT: usize = 32;
/** So many keep the header to one byte. */
const MOST_PACKED: usize = 63 * 8;

export function putVarint(at: usize, value: usize): usize {
  let to = at;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) store<u8>(to++, rest | 0x80);
  store<u8>(to, rest);
  return to + 1;
}

function repeatsAt(at: usize, end: usize): usize {
  let next = at + 4;
  while (next < end && load<u32>(next) === load<u32>(at)) next += 4;
  return (next - at) / 4;
}

/** The last eight are filled up with 0. */
function putPacked(at: usize, start: usize, end: usize, width: u32): usize {
  if (start >= end) return at;
  const eights = (end - start + 31) / 32;
  store<u8>(at, (eights << 1) | 1);
  let to = at + 1;
  let bits: u64 = 0;
  let held: u32 = 0;
  memory.fill(to + (eights - 1) * width, 0, width);
  for (let from = start; from < end; from += 4) {
    bits |= (load<u32>(from) as u64) << held;
    held += width;
    store<u64>(to, bits);
    to += held >> 3;
    bits >>= held & ~7;
    held &= 7;
  }
  return at + 1 + eights * width;
}

/** Appends `count` numbers (u32). */
export function appendRuns(into: Region, numbers: usize, count: usize, width: u32): void {
  const start = into.reserve(count * 5 + 64);
  const end = numbers + count * 4;
  let to = start;
  let unwritten = numbers;
  for (let at = numbers; at < end; ) {
    const repeats = repeatsAt(at, end);
    if (repeats >= SHORTEST_REPEAT) {
      to = putVarint(putPacked(to, unwritten, at, width), repeats << 1);
      store<u32>(to, load<u32>(at));
      to += (width + 7) >> 3;
      unwritten = at += repeats * 4;
      continue;
    }
    at = min(at + 32, end);
    if (at - unwritten < MOST_PACKED * 4) continue;
    to = putPacked(to, unwritten, at, width);
    unwritten = at;
  }
  into.length += putPacked(to, unwritten, end, width) - start;
}

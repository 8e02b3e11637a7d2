// Compresses to Snappy's raw format: the length as a varint, then literals and copies of earlier bytes.
//
//   literal:     [length - 1 << 2] or [60 or 61 << 2][length - 1, in one or two bytes], then the bytes
//   near copy:   [distance's top 3 bits << 5 | length - 4 << 2 | 1][distance's low byte]
//   other copy:  [length - 1 << 2 | 2][distance u16]

import { Region } from "../kernel/base/memory";
import { putVarint } from "./runs";

/** Each is compressed on its own, so that a place in it fits 16 bits. */
const BLOCK_BYTES: usize = 65_536;
const HASH_BITS = 14;
/** Where in the block four bytes with each hash were last seen. */
const LAST_SEEN = memory.data(2 << HASH_BITS, 16);
const SHORTEST_COPY: usize = 4;
const LONGEST_COPY: usize = 64;
/** After each so many misses in a row, the search takes longer steps. */
const MISSES_PER_STEP: usize = 32;

function putLiteral(at: usize, start: usize, length: usize): usize {
  if (length === 0) return at;
  const extraBytes: usize = length <= 60 ? 0 : length <= 256 ? 1 : 2;
  store<u8>(at, (extraBytes ? 59 + extraBytes : length - 1) << 2);
  store<u16>(at, length - 1, 1);
  const to = at + 1 + extraBytes;
  for (let offset: usize = 0; offset < length; offset += 16) v128.store(to + offset, v128.load(start + offset));
  return to + length;
}

function putCopy(at: usize, distance: usize, length: usize): usize {
  if (length < 12 && distance < 2048) {
    store<u16>(at, ((distance & 0xff) << 8) | ((distance >> 8) << 5) | ((length - SHORTEST_COPY) << 2) | 1);
    return at + 2;
  }
  let to = at;
  for (let rest = length; rest > 0; to += 3) {
    const part = min(rest, LONGEST_COPY);
    store<u32>(to, (distance << 8) | ((part - 1) << 2) | 2);
    rest -= part;
  }
  return to;
}

function matchLength(earlier: usize, at: usize, end: usize): usize {
  for (let length = SHORTEST_COPY; at + length < end; length += 8) {
    const difference = load<u64>(earlier + length) ^ load<u64>(at + length);
    if (difference) return min(length + ((ctz(difference) >> 3) as usize), end - at);
  }
  return end - at;
}

function putBlock(into: usize, start: usize, end: usize): usize {
  memory.fill(LAST_SEEN, 0, 2 << HASH_BITS);
  let to = into;
  let unwritten = start;
  let misses = MISSES_PER_STEP;
  for (let at = start + 1; at + SHORTEST_COPY <= end; ) {
    const four = load<u32>(at);
    const slot = ((four * 0x1e35_a7bd) >> (32 - HASH_BITS)) * 2;
    const earlier = start + load<u16>(slot, LAST_SEEN);
    store<u16>(slot, at - start, LAST_SEEN);
    if (load<u32>(earlier) !== four) {
      at += misses++ / MISSES_PER_STEP;
      continue;
    }
    const length = inline.always(matchLength(earlier, at, end));
    to = inline.always(putLiteral(to, unwritten, at - unwritten));
    to = inline.always(putCopy(to, at - earlier, length));
    unwritten = at += length;
    misses = MISSES_PER_STEP;
  }
  return putLiteral(to, unwritten, end - unwritten);
}

export function compress(plain: Region, into: Region): void {
  const end = plain.start + plain.length;
  let to = putVarint(into.reset(32 + plain.length + plain.length / 6), plain.length);
  for (let at = plain.start; at < end; at += BLOCK_BYTES) to = putBlock(to, at, min(at + BLOCK_BYTES, end));
  into.length = to - into.start;
}

// The hash of a text: each pair of its bytes times a secret number of its own, summed in four lanes.
// Visitors choose the texts of a log. Without the secret, they could choose texts that all collide.

import { firstLanes } from "../base/bytes";

// biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript keeps all 64 bits.
const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
const STRIDE: usize = 32;
/** A longer text is hashed in stretches of this length. */
const SECRET_BYTES: usize = 1024;
const SECRET = memory.data(SECRET_BYTES as i32, 16);

/** It must come before any text is interned. */
export function seedHashes(seed: u64): void {
  for (let at: usize = 0, state = seed; at < SECRET_BYTES; at += 4) {
    state = (state ^ (state >> 29)) * MIX + at;
    store<u32>(SECRET + at, ((state >> 32) as u32) | 0x0001_0001);
  }
}

function weighed(low: v128, high: v128, offset: usize): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(low, v128.load(offset, SECRET)),
    i32x4.dot_i16x8_s(high, v128.load(offset, SECRET + 16)),
  );
}

function hashOfStretch(start: usize, length: usize, before: u64): u32 {
  let sums = i32x4.splat(0);
  let offset: usize = 0;
  for (; offset + STRIDE < length; offset += STRIDE)
    sums = i32x4.add(sums, inline.always(weighed(v128.load(start + offset), v128.load(start + offset, 16), offset)));
  const mask = firstLanes(length - offset);
  const low = v128.and(v128.load(start + offset), v128.load(mask));
  const high = v128.and(v128.load(start + offset, 16), v128.load(mask, 16));
  sums = i32x4.add(sums, inline.always(weighed(low, high, offset)));
  const both = rotl((i64x2.extract_lane(sums, 0) + before) * MIX, 32) + i64x2.extract_lane(sums, 1);
  return ((both * MIX) >> 32) as u32;
}

function hashOfLong(start: usize, length: usize): u32 {
  let hash = length as u32;
  for (let offset: usize = 0; offset < length; offset += SECRET_BYTES)
    hash = hashOfStretch(start + offset, min(length - offset, SECRET_BYTES), (hash as u64) * MIX);
  return hash;
}

export function hashOf(start: usize, length: usize): u32 {
  return length > SECRET_BYTES ? hashOfLong(start, length) : inline.always(hashOfStretch(start, length, length));
}

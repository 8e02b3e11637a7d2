// Lets a text through if it holds any of several hundred short ones, in any letter case. It may let others through too.
//
//   a sieve:  for each slot, [offset of its needles: two bytes of 7 bits], or 0; then the needles
//   needles:  [length u8][bytes, each with CASE_BIT set]..., and a 0 after a slot's last
//
// A needle's slot follows from its first two bytes. src/workers/engine/dimensions/probes/sieve.ts writes all this.

import { CASE_BIT, SIEVE_SLOTS, SIEVE_STRIDE } from "../abi/sieves";
import { byteAt, endOf, NOTHING, Span, startOf } from "../base/bytes";

export function sifted(text: Span, sieve: usize): Span {
  for (let at = startOf(text); at + 1 < endOf(text); at++) {
    const slot = ((byteAt(at) | CASE_BIT) * SIEVE_STRIDE + (byteAt(at + 1) | CASE_BIT)) & (SIEVE_SLOTS - 1);
    const offset = load<u16>(sieve + slot * 2) as i32;
    if (!offset) continue;
    const ahead = v128.or(v128.load(at), i8x16.splat(CASE_BIT as i8));
    for (let needle = sieve + (offset & 0x7f) + ((offset >> 8) << 7); byteAt(needle); needle += byteAt(needle) + 1) {
      if (ctz(~i8x16.bitmask(i8x16.eq(ahead, v128.load(needle, 1)))) >= byteAt(needle)) return text;
    }
  }
  return NOTHING;
}

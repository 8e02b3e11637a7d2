// Lets a URL through if, once decoded, it holds any of several hundred short texts in any letter case. It may let others
// through too.
//
//   a sieve:  for each slot, [offset of its needles: two bytes of 7 bits], or 0; then the needles
//   needles:  [length u8][bytes, each with CASE_BIT set]..., and a 0 after a slot's last
//
// A needle's slot follows from its first two bytes. src/workers/engine/dimensions/probes/sieve.ts writes all this.

import { CASE_BIT, SIEVE_SLOTS, SIEVE_STRIDE } from "../abi/sieves";
import { byteAt, Char, endOf, hexValue, lengthOf, NOTHING, Span, startOf } from "../base/bytes";
import { Region } from "../base/memory";

const plain = new Region();

/** Undoes the escapes of ASCII, however deeply nested. `+` and every control character become spaces. Returns the end. */
function decode(url: Span): usize {
  const start = plain.reset(lengthOf(url));
  let end = start;
  for (let at = startOf(url); at < endOf(url); at++) {
    let byte = byteAt(at);
    while (end >= start + 2 && byteAt(end - 2) === Char.Percent) {
      const escaped = (hexValue(byteAt(end - 1)) << 4) | hexValue(byte);
      if ((escaped as u32) >= 0x80) break;
      byte = escaped;
      end -= 2;
    }
    store<u8>(end++, byte < Char.Space || byte === Char.Plus ? Char.Space : byte);
  }
  return end;
}

export function sifted(url: Span, sieve: usize): Span {
  const end = decode(url);
  for (let at = plain.start; at + 1 < end; at++) {
    const slot = ((byteAt(at) | CASE_BIT) * SIEVE_STRIDE + (byteAt(at + 1) | CASE_BIT)) & (SIEVE_SLOTS - 1);
    const offset = load<u16>(sieve + slot * 2) as i32;
    if (!offset) continue;
    const ahead = v128.or(v128.load(at), i8x16.splat(CASE_BIT as i8));
    for (let needle = sieve + (offset & 0x7f) + ((offset >> 8) << 7); byteAt(needle); needle += byteAt(needle) + 1) {
      if (ctz(~i8x16.bitmask(i8x16.eq(ahead, v128.load(needle, 1)))) >= byteAt(needle)) return url;
    }
  }
  return NOTHING;
}

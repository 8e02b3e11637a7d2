// Rewrites text so that equal values have equal bytes: escapes undone, and always valid UTF-8.
// The raw line stays as it is, since exports copy it.
import { INPUT_BYTES } from "../abi";
import { byteAt, Char, endOf, hexValue, lanesEqual, lengthOf, Span, span, startOf } from "../bytes";
import { allocate } from "../memory";

/** Room for the whole input unescaped, again at three bytes a character, and that again for `+`. */
const SCRATCH = allocate(INPUT_BYTES * 7);
let scratchEnd = SCRATCH;

const ESCAPE_LETTERS = '"\\nrtvb';
const ESCAPED_BYTES = '"\\\n\r\t\v\b';
const HEX_ESCAPE = 0x78;
/** The characters of 0x80 to 0x9F. Above that, Windows-1252 equals Unicode. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Frees all rewritten text. It must be called at least once for each piece of input. */
export function resetScratch(): void {
  scratchEnd = SCRATCH;
}

function put(byte: i32): void {
  store<u8>(scratchEnd++, byte);
}

export function withoutEscapes(text: Span): Span {
  const start = scratchEnd;
  const end = endOf(text);
  for (let at = startOf(text); at < end; at++) {
    let byte = byteAt(at);
    if (byte === Char.Backslash && at + 1 < end) {
      const letter = byteAt(at + 1);
      const hex = at + 3 < end ? (hexValue(byteAt(at + 2)) << 4) | hexValue(byteAt(at + 3)) : -1;
      let known = ESCAPE_LETTERS.length - 1;
      while (known >= 0 && ESCAPE_LETTERS.charCodeAt(known) !== letter) known--;
      if (letter === HEX_ESCAPE && hex >= 0) {
        byte = hex;
        at += 3;
      } else if (known >= 0) {
        byte = ESCAPED_BYTES.charCodeAt(known);
        at += 1;
      }
    }
    put(byte);
  }
  return span(start, scratchEnd);
}

function isUtf8(start: usize, end: usize): bool {
  let at = start;
  while (at < end) {
    const lead = byteAt(at++);
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead > 0xf4) return false;
    const following: usize = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (at + following > end) return false;
    let point = lead & (0x3f >> (following as i32));
    for (const last = at + following; at < last; at++) {
      if ((byteAt(at) & 0xc0) !== 0x80) return false;
      point = (point << 6) | (byteAt(at) & 0x3f);
    }
    const lowest = following === 1 ? 0x80 : following === 2 ? 0x800 : 0x1_0000;
    if (point < lowest || point > 0x10_ffff || (point >= 0xd800 && point <= 0xdfff)) return false;
  }
  return true;
}

/** The text itself if it is UTF-8; otherwise it is read as Windows-1252. */
export function asUtf8(text: Span): Span {
  if (isUtf8(startOf(text), endOf(text))) return text;
  const start = scratchEnd;
  for (let at = startOf(text); at < endOf(text); at++) {
    const byte = byteAt(at);
    const point = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
    if (point < 0x80) {
      put(point);
      continue;
    }
    if (point < 0x800) {
      put(0xc0 | (point >> 6));
    } else {
      put(0xe0 | (point >> 12));
      put(0x80 | ((point >> 6) & 0x3f));
    }
    put(0x80 | (point & 0x3f));
  }
  return span(start, scratchEnd);
}

export function withSpacesForPluses(text: Span): Span {
  const from = startOf(text);
  const length = lengthOf(text);
  const start = scratchEnd;
  for (let offset: usize = 0; offset < length; offset += 16) {
    const lanes = v128.load(from + offset);
    v128.store(start + offset, v128.bitselect(i8x16.splat(Char.Space as i8), lanes, lanesEqual(lanes, Char.Plus)));
  }
  scratchEnd += length;
  return span(start, scratchEnd);
}

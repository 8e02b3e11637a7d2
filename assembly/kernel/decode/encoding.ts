// Makes text valid UTF-8, so that equal values have equal bytes.
import { Remark, Setting } from "../abi";
import { byteAt, endOf, Span, span, startOf } from "../base/bytes";
import { recode } from "../base/host";
import { claimScratch, putCodePoint, scratchEnd } from "../base/scratch";
import { isSet, remark } from "../base/settings";

/** The characters of 0x80 to 0x9F. Above that, Windows-1252 equals Unicode. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function isUtf8(start: usize, end: usize): bool {
  let at = start;
  while (at < end) {
    const ascii = ctz(i8x16.bitmask(v128.load(at)) | 0x1_0000) as usize;
    at += ascii;
    if (ascii === 16 || at >= end) continue;
    const lead = byteAt(at++);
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

/** The text itself if it is UTF-8; otherwise it is read in the chosen encoding, or as Windows-1252. */
export function asUtf8(text: Span): Span {
  if (isUtf8(startOf(text), endOf(text))) return text;
  remark(Remark.NotUtf8);
  if (isSet(Setting.HasEncoding)) return claimScratch(recode(text, scratchEnd));
  const start = scratchEnd;
  for (let at = startOf(text); at < endOf(text); at++) {
    const byte = byteAt(at);
    putCodePoint(byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte);
  }
  return span(start, scratchEnd);
}

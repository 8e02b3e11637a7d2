// Collects the wanted values, each as Arrow has text: its bytes, and where each value ends.
// A built-in number, and the line's, is the eight bytes of a float.

import { From, MAX_KEPT_VALUES, Slot } from "../abi";
import { lengthOf, Span, span, startOf } from "../base/bytes";
import { entryNumber } from "../base/entry";
import { Region } from "../base/memory";
import { rewindScratch, scratchEnd } from "../base/scratch";
import { originAt, slotAt, wantedCount, wantedText } from "./wanted";

class Collected {
  readonly texts: Region = new Region();
  readonly ends: Region = new Region();
  /** Counts the bytes that the caller has taken, too. */
  total: u32 = 0;
}

const collected = new StaticArray<Collected>(MAX_KEPT_VALUES);
for (let place = 0; place < MAX_KEPT_VALUES; place++) collected[place] = new Collected();
const NUMBER = memory.data(16, 8);

export function beginValues(): void {
  for (let place = 0; place < wantedCount; place++) {
    const each = collected[place];
    each.texts.length = each.ends.length = each.total = 0;
  }
}

function bytesOfNumber(value: f64): Span {
  store<f64>(NUMBER, value);
  return span(NUMBER, NUMBER + (Number.isNaN(value) ? 0 : 8));
}

function valueAt(place: i32, plan: i32, lineNumber: f64): Span {
  if (originAt(place) === From.LineNumber) return bytesOfNumber(lineNumber);
  const slot = slotAt(place);
  if (originAt(place) !== From.Slot || slot <= Slot.Query) return inline.always(wantedText(place, plan, lineNumber));
  return bytesOfNumber(inline.always(entryNumber(slot)) / (slot === Slot.Duration ? 1000 : 1));
}

/** Without a call, unless it must grow. */
function appendTo(region: Region, bytes: usize): usize {
  if (region.length + bytes > region.capacity) region.reserve(bytes);
  region.length += bytes;
  return region.start + region.length - bytes;
}

export function collectValues(plan: i32, lineNumber: f64): void {
  const mark = scratchEnd;
  for (let place = 0; place < wantedCount; place++) {
    const text = inline.always(valueAt(place, plan, lineNumber));
    const each = collected[place];
    const texts = each.texts;
    const ends = each.ends;
    const length = lengthOf(text);
    const to = inline.always(appendTo(texts, length));
    // Most are too short for `memory.copy`, which is a call to the host.
    for (let offset: usize = 0; offset < length; offset += 16)
      v128.store(to + offset, v128.load(startOf(text) + offset));
    each.total += length as u32;
    store<u32>(inline.always(appendTo(ends, 4)), each.total);
    rewindScratch(mark);
  }
}

function drained(region: Region): Span {
  const bytes = span(region.start, region.start + region.length);
  region.length = 0;
  return bytes;
}

export function drainValueTexts(place: i32): Span {
  return drained(collected[place].texts);
}

export function drainValueEnds(place: i32): Span {
  return drained(collected[place].ends);
}

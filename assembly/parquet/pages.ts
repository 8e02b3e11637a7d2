// The compressed pages of the column that was taken last. They are of version 1, which every reader knows.
//
//   dictionary page:  [plain values]
//   data page:        [length u32][runs of 1 for a value and 0 for null], then [width u8][runs of indexes] or [plain values]

import { lengthOf, Span, span, startOf } from "../kernel/base/bytes";
import { Region } from "../kernel/base/memory";
import { Kind } from "./abi";
import { codes, kind, numberWith, textWith, valueCount } from "./column-chunk";
import { appendRuns } from "./runs";
import { compress } from "./snappy";

const page = new Region();
const compressed = new Region();
const levels = new Region();
const indexes = new Region();

function appendPlain(code: u32): void {
  if (kind === Kind.Text) {
    const text = textWith(code);
    const length = lengthOf(text);
    const to = page.append(4 + length);
    store<u32>(to, length);
    for (let offset: usize = 0; offset < length; offset += 16)
      v128.store(to + offset, v128.load(startOf(text) + offset), 4);
  } else if (kind === Kind.Double) store<f64>(page.append(8), numberWith(code));
  else store<i64>(page.append(kind === Kind.Int32 ? 4 : 8), numberWith(code) as i64);
}

function finished(): Span {
  compress(page, compressed);
  return span(compressed.start, compressed.start + compressed.length);
}

/** Of the last page, before it was compressed. */
export function pageBytes(): usize {
  return page.length;
}

export function dictionaryPage(): Span {
  page.length = 0;
  for (let code: u32 = 1; code <= valueCount; code++) inline.always(appendPlain(code));
  return finished();
}

export function dataPage(firstRow: u32, rows: u32, usesDictionary: bool): Span {
  const from = codes.start + firstRow * 4;
  const levelsStart = levels.reset(rows * 4);
  const indexesStart = indexes.reset(rows * 4);
  let indexesEnd = indexesStart;
  for (let at: usize = 0; at < rows * 4; at += 4) {
    const code = load<u32>(from + at);
    store<u32>(levelsStart + at, u32(code > 0));
    store<u32>(indexesEnd, code - 1);
    indexesEnd += usize(code > 0) * 4;
  }
  page.reset(4);
  appendRuns(page, levelsStart, rows, 1);
  store<u32>(page.start, page.length - 4);
  if (usesDictionary) {
    const width = 32 - clz((valueCount - 1) | 1);
    store<u8>(page.append(1), width);
    appendRuns(page, indexesStart, (indexesEnd - indexesStart) / 4, width);
  } else {
    for (let at = indexesStart; at < indexesEnd; at += 4) inline.always(appendPlain(load<u32>(at) + 1));
  }
  return finished();
}

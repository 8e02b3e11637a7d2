// What becomes of each entry that the loop over lines finds.

import { ROWS_PER_MARK, Sink } from "../abi";
import { Span } from "../base/bytes";
import { resetScratch, rewindScratch, scratchEnd, scratchIsLow } from "../base/scratch";
import { writeCsvRow } from "../export/csv";
import { writeLine } from "../export/raw-line";
import { collectValues } from "../export/values";
import { wantedText } from "../export/wanted";
import { searchLine } from "../query/search";
import { isMarked } from "../query/selection";
import { markLine } from "../store/line-marks";
import { appendEntry, rowCount } from "../store/rows";
import { addedCount, beginTexts, endRow, internedNow, internWaitingTexts, queueAddedText } from "../store/texts";
import { noteKeysOf } from "./json-key-list";
import { matchedLine, matchedPlan } from "./try-plans";

export let sink = Sink.Nowhere;
/** In a later pass: the stored row that the next entry became when it was loaded, and the row after the chunk's last. */
export let replayedRow: u32 = 0;
let replayEnd: u32 = 0;
let linesBefore: f64 = 0;

export function beginSink(kind: Sink): void {
  beginTexts(kind === Sink.Columns);
  resetScratch();
  sink = kind;
}

/** Tells a later pass where the chunk's entries were stored, and where its lines lie in the file. */
export function replayFrom(firstRow: u32, rows: u32, linesBeforeChunk: f64): void {
  replayedRow = firstRow;
  replayEnd = firstRow + rows;
  linesBefore = linesBeforeChunk;
}

/** Must run before the input moves or the scratch space is used again. */
export function flushSink(): void {
  internWaitingTexts();
}

function fillAddedColumns(row: u32): void {
  for (let place = 0; place < addedCount; place++) {
    const mark = scratchEnd;
    let text = wantedText(place, matchedPlan, 0);
    // Many long values of one line would overrun the scratch space.
    if (scratchEnd > mark && scratchIsLow()) {
      text = internedNow(place, text);
      rewindScratch(mark);
    }
    queueAddedText(place, text);
  }
  endRow(row);
}

function replayEntry(line: Span, row: u32, lineNumber: f64): void {
  if (sink === Sink.Search) searchLine(line);
  else if (sink === Sink.Keys) noteKeysOf(matchedLine);
  // A file that has changed may have more entries than it had rows.
  else if (row >= replayEnd) return;
  else if (sink === Sink.AddedColumns) fillAddedColumns(row);
  else if (!isMarked(row)) return;
  else if (sink === Sink.Lines) writeLine(line);
  else if (sink === Sink.Values) collectValues(matchedPlan, lineNumber);
  else writeCsvRow(matchedPlan, lineNumber);
}

/** `line` is as it was logged. Its offset and its number count from the chunk's start. */
export function takeEntry(line: Span, offset: f64, lineNumber: u32): void {
  if (sink === Sink.Columns) {
    if (rowCount % ROWS_PER_MARK === 0) markLine(rowCount, offset, lineNumber);
    fillAddedColumns(appendEntry());
  } else if (sink !== Sink.Nowhere) {
    replayEntry(line, replayedRow++, linesBefore + (lineNumber as f64));
  }
}

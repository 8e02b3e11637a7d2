// The loop over lines. Loading, previews and exports all run it, each with its own sink.
import { Fault, Pause, PlanFlag, Sink } from "../abi";
import { byteAt, Char, endOf, NOTHING, Span, startOf, trimmed } from "../bytes";
import { decodeNumbers, decodeTexts } from "../decode";
import { zoneWasMissing } from "../decode/time";
import { writeCsvRow } from "../export/csv";
import { writeLine } from "../export/raw-line";
import { rowMatches } from "../query/filter";
import { appendEntry, internPendingTexts } from "../store/columns";
import { isTooLong, lineIsPlain, nextLine, resetInput } from "./input";
import { planCount, plans } from "./plan";
import { split } from "./split";

let sink = Sink.Nowhere;
let failuresToReport: u32 = 0;
/** While exporting: the stored row that the next entry became when it was loaded. */
let replayedRow: u32 = 0;
let linesBefore: f64 = 0;

export let linesRead: u32 = 0;
export let linesSkipped: u32 = 0;
export let linesFailed: u32 = 0;
export let entriesWithoutZone: u32 = 0;

// The line that the loop paused at.
export let pausedLine: Span = NOTHING;
export let pausedFault = Fault.None;
export let matchedPlan = 0;

export function beginChunk(lineTerminator: i32, entrySink: Sink, failureLimit: u32): void {
  // The last chunk may have been left half read.
  internPendingTexts();
  resetInput(lineTerminator);
  sink = entrySink;
  failuresToReport = failureLimit;
  linesRead = linesSkipped = linesFailed = entriesWithoutZone = 0;
}

/** Tells an export where the chunk's entries were stored, and where its lines lie in the file. */
export function replayFrom(firstRow: u32, linesBeforeChunk: f64): void {
  replayedRow = firstRow;
  linesBefore = linesBeforeChunk;
}

export function exportPausedLine(): void {
  writeLine(pausedLine);
}

export function readLines(): Pause {
  for (let line = nextLine(); line; line = nextLine()) {
    linesRead++;
    pausedLine = line;
    const content = trimmed(line);
    const start = startOf(content);
    const end = endOf(content);
    if (isTooLong(startOf(line), endOf(line))) {
      pausedFault = Fault.TooLong;
    } else if (start === end) {
      linesSkipped++;
      continue;
    } else if (byteAt(start) === Char.Hash) {
      linesSkipped++;
      return Pause.Comment;
    } else {
      pausedFault = parse(start, end);
    }

    if (pausedFault !== Fault.None) {
      if (linesFailed++ < failuresToReport) return Pause.Failure;
    } else if (sink === Sink.Columns) {
      appendEntry();
    } else if (sink === Sink.Caller) {
      return Pause.Entry;
    } else if (sink !== Sink.Nowhere && rowMatches(replayedRow++)) {
      if (sink === Sink.Lines) writeLine(line);
      else writeCsvRow(linesBefore + (linesRead as f64));
    }
  }
  internPendingTexts();
  return Pause.NeedsInput;
}

function parse(start: usize, end: usize): Fault {
  let worst = Fault.NotAnEntry;
  for (let index = 0; index < planCount; index++) {
    const plan = plans[index];
    let fault = split(plan, start, end, !lineIsPlain && plan.has(PlanFlag.BackslashEscapes));
    if (fault === Fault.None) fault = decodeNumbers(plan);
    if (fault === Fault.None) {
      decodeTexts(plan, lineIsPlain);
      plan.entries++;
      matchedPlan = index;
      if (zoneWasMissing) entriesWithoutZone++;
      return fault;
    }
    worst = max(worst, fault);
  }
  return worst;
}

// Everything that src/workers/kernel may call.
export { beginFields, drainFieldEnds, drainFieldTexts, fieldSlotsOf } from "./export/fields";
export { drainOutbox, outboxStart, prepareInbox } from "./memory";
export { entryNumber, field } from "./parse/entry";
export { endInput, prepareInput } from "./parse/input";
export {
  beginChunk,
  exportPausedLine,
  linesFailed,
  linesRead,
  linesSkipped,
  pausedFault,
  pausedLine,
  readLines,
  replayFrom,
} from "./parse/lines";
export { addPlan, clearPlans, entriesOfPlan, prepareSteps } from "./parse/plan";
export { prepareField } from "./parse/split-pattern";
export { faultPlan, faultStep, matchedLine, matchedPlan } from "./parse/try-plans";
export { prepareEdges } from "./query/edges";
export { addKeyTerm, addRangeTerm, clearFilter } from "./query/filter";
export { gatherKeys, gatherNumbers } from "./query/gather";
export { dictionarySize, firstUnknownId, idMapStart, learnTexts, mergeTable, packTexts } from "./query/merge";
export { beginOrder, collectRows, countRows, orderCounts, prepareSplitters, sampleRows } from "./query/order";
export { beginPairs, endPairs, pairMaxima, pairRows, preparePairMap } from "./query/pairs";
export { maxBytes, maxMicros, minBytes, minMicros, resetExtremes, tallyRows } from "./query/scan";
export { beginSearch, searchResult } from "./query/search";
export { beginRows, markRows, prepareMask } from "./query/selection";
export { resetTable, tableBytes, tableStart } from "./query/tallies";
export { compareTexts, markNetwork, markPattern } from "./query/text-tests";
export { remarks, setReading } from "./reading";
export { dictionaryText, rowCount, storedNumber, storedText, takeSlotsWithValues } from "./store/columns";
export { describeDays } from "./store/days";
export { markedLineNumber, markedOffset } from "./store/line-marks";

// Everything that src/workers/kernel may call.
export { drainOutbox, outboxStart, prepareInbox } from "./memory";
export { entryNumber, field } from "./parse/entry";
export { endInput, prepareInput } from "./parse/input";
export {
  beginChunk,
  entriesWithoutZone,
  exportPausedLine,
  linesFailed,
  linesRead,
  linesSkipped,
  matchedPlan,
  pausedFault,
  pausedLine,
  readLines,
  replayFrom,
} from "./parse/lines";
export { addPlan, addStep, clearPlans, entriesOfPlan } from "./parse/plan";
export { allowedStatuses } from "./query/filter";
export { setTimeAxis } from "./query/keys";
export { dictionarySize, firstUnknownId, learnTexts, mergeTable, packTexts } from "./query/merge";
export { rank } from "./query/rank";
export { maxBytes, maxMicros, minBytes, minMicros, resetExtremes, tallyRows } from "./query/scan";
export { keyCount, resetTable, tableStart } from "./query/tallies";
export { dictionaryText, rowCount, takeSlotsWithValues } from "./store/columns";
export { describeDays } from "./store/days";

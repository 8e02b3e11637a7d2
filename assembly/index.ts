// Everything that src/workers/kernel may call.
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
export { allowedStatuses } from "./query/filter";
export { setTimeAxis } from "./query/keys";
export { dictionarySize, firstUnknownId, learnTexts, mergeTable, packTexts } from "./query/merge";
export { rank } from "./query/rank";
export { maxBytes, maxMicros, minBytes, minMicros, resetExtremes, tallyRows } from "./query/scan";
export { keyCount, resetTable, tableStart } from "./query/tallies";
export { remarks, setReading } from "./reading";
export { dictionaryText, rowCount, takeSlotsWithValues } from "./store/columns";
export { describeDays } from "./store/days";

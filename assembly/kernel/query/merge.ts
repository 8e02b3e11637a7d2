// Joins the workers' tables. Each worker numbers its texts in its own way, so the merging kernel
// interns them again, once, and remembers what each worker's ids became.

import { COUNTS_BYTES, MAX_STORED_COLUMNS, TALLY_BYTES } from "../abi";
import { lengthOf, span, startOf } from "../base/bytes";
import { inbox, outbox, Region } from "../base/memory";
import { BATCH_TEXTS } from "../store/dictionary";
import { dictionaries, releaseTexts } from "../store/texts";
import { addCounts, addTally, HITS, holdsCountsOnly, releaseTable, tableStart } from "./tallies";

const idMaps: Region[] = [];

const BATCH = memory.data(BATCH_TEXTS * 8, 16);
const BATCH_IDS = memory.data(BATCH_TEXTS * 4, 16);

function idMap(worker: i32, column: i32): Region {
  const index = worker * MAX_STORED_COLUMNS + column;
  while (idMaps.length <= index) idMaps.push(new Region());
  const map = idMaps[index];
  if (map.length === 0) store<u32>(map.append(4), 0);
  return map;
}

/** In any kernel: forgets an added column, so that its number can be used for another. */
export function releaseColumn(column: i32): void {
  for (let index = column; index < idMaps.length; index += MAX_STORED_COLUMNS) idMaps[index].free();
  releaseTable(column);
  releaseTexts(column);
}

/** The first of a worker's ids that this kernel has yet to learn. */
export function firstUnknownId(worker: i32, column: i32): u32 {
  return (idMap(worker, column).length / 4) as u32;
}

/** Where the id that each of the worker's ids became lies, as u32. */
export function idMapStart(worker: i32, column: i32): usize {
  return idMap(worker, column).start;
}

/** In a worker: writes texts from `firstId` on to the outbox, each after its length, until it has `bytes`. */
export function packTexts(column: i32, firstId: u32, bytes: usize): void {
  const dictionary = dictionaries[column];
  for (let id = firstId; id < dictionary.size && outbox.length < bytes; id++) {
    const text = dictionary.textOf(id);
    const packed = outbox.append(4 + lengthOf(text));
    store<u32>(packed, lengthOf(text));
    memory.copy(packed + 4, startOf(text), lengthOf(text));
  }
}

/** Learns the packed texts in the inbox. */
export function learnTexts(worker: i32, column: i32): void {
  const map = idMap(worker, column);
  for (let at = inbox.start; at < inbox.start + inbox.length; ) {
    let count: usize = 0;
    for (; count < (BATCH_TEXTS as usize) && at < inbox.start + inbox.length; at += 4 + load<u32>(at))
      store<u64>(BATCH + 8 * count++, span(at + 4, at + 4 + load<u32>(at)));
    dictionaries[column].internBatch(BATCH, count, BATCH_IDS, true);
    memory.copy(map.append(count * 4), BATCH_IDS, count * 4);
  }
}

/** The id of the text in the inbox, which no row need have. */
export function learnText(column: i32): u32 {
  return dictionaries[column].intern(span(inbox.start, inbox.start + inbox.length));
}

/** Adds a slice of the worker's table, which is in the inbox, to this kernel's. */
export function mergeTable(worker: i32, grouping: i32, firstByte: usize): void {
  const table = tableStart(grouping);
  const map = grouping < MAX_STORED_COLUMNS ? idMap(worker, grouping).start : 0;
  const isCounts = holdsCountsOnly(grouping);
  const width: usize = isCounts ? COUNTS_BYTES : TALLY_BYTES;
  for (let from = inbox.start, key = firstByte / width; from < inbox.start + inbox.length; from += width, key++) {
    if (!load<u32>(from, HITS)) continue;
    const mergedKey = map ? (load<u32>(map + key * 4) as usize) : key;
    if (isCounts) addCounts(table + mergedKey * COUNTS_BYTES, from);
    else addTally(table + mergedKey * TALLY_BYTES, from);
  }
}

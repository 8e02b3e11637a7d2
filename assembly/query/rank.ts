// Top lists over a text column's merged table: largest first, ties by text. Null never ranks.
import { Metric, TALLY_BYTES } from "../abi";
import { lengthOf, startOf } from "../bytes";
import { outbox } from "../memory";
import { dictionaries } from "../store/columns";
import { ERRORS, HITS, keyCount, MICROS, TIMED, tableStart } from "./tallies";

let rankedSlot = 0;
let rankedMetric = Metric.Hits;

/** NaN for a mean of nothing. */
function score(id: u32): f64 {
  const tally = tableStart(rankedSlot) + id * TALLY_BYTES;
  if (rankedMetric === Metric.Hits) return load<u32>(tally, HITS) as f64;
  if (rankedMetric === Metric.Errors) return load<u32>(tally, ERRORS) as f64;
  return load<f64>(tally, MICROS) / (load<u32>(tally, TIMED) as f64);
}

function outranks(id: u32, other: u32): bool {
  const lead = score(id) - score(other);
  if (lead !== 0) return lead > 0;
  const text = dictionaries[rankedSlot].textOf(id);
  const otherText = dictionaries[rankedSlot].textOf(other);
  const order = memory.compare(startOf(text), startOf(otherText), min(lengthOf(text), lengthOf(otherText)));
  return order === 0 ? lengthOf(text) < lengthOf(otherText) : order < 0;
}

/** Puts `id` at or below `from` in a heap whose root is its lowest-ranked id. */
function siftDown(ids: usize, size: u32, from: u32, id: u32): void {
  let place = from;
  for (let child = place * 2 + 1; child < size; child = place * 2 + 1) {
    if (child + 1 < size && outranks(load<u32>(ids + child * 4), load<u32>(ids + child * 4, 4))) child++;
    if (!outranks(id, load<u32>(ids + child * 4))) break;
    store<u32>(ids + place * 4, load<u32>(ids + child * 4));
    place = child;
  }
  store<u32>(ids + place * 4, id);
}

function siftUp(ids: usize, from: u32, id: u32): void {
  let place = from;
  while (place > 0) {
    const parent = (place - 1) / 2;
    if (!outranks(load<u32>(ids + parent * 4), id)) break;
    store<u32>(ids + place * 4, load<u32>(ids + parent * 4));
    place = parent;
  }
  store<u32>(ids + place * 4, id);
}

/** Writes the best `limit` ids that score above `floor` to the outbox; returns how many do in all. */
export function rank(slot: i32, metric: Metric, floor: f64, limit: u32): u32 {
  rankedSlot = slot;
  rankedMetric = metric;
  const keys = keyCount(slot) as u32;
  const ids = outbox.reserve(min(limit, keys) * 4);
  let size: u32 = 0;
  let qualified: u32 = 0;
  for (let id: u32 = 1; id < keys; id++) {
    if (!(score(id) > floor)) continue;
    qualified++;
    if (size < limit) siftUp(ids, size++, id);
    else if (size > 0 && outranks(id, load<u32>(ids))) siftDown(ids, size, 0, id);
  }
  outbox.append(size * 4);
  while (size > 1) {
    const last = load<u32>(ids + --size * 4);
    store<u32>(ids + size * 4, load<u32>(ids));
    siftDown(ids, size, 0, last);
  }
  return qualified;
}

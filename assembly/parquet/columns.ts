// The rows that are to be encoded. Each column is an id for each row, 0 for null, into a dictionary of its values as
// they came. So a value is converted, compared and written once, however many rows have it.

import { MAX_KEPT_VALUES } from "../kernel/abi";
import { Span, span } from "../kernel/base/bytes";
import { Region } from "../kernel/base/memory";
import { BATCH_TEXTS, Dictionary } from "../kernel/store/dictionary";
import { Kind } from "./abi";

/** Once so many values have come, and nearly all were new, looking them up is a waste. */
const TRIAL_VALUES: u32 = 4096;
const UNIQUE_SHARE = 0.97;

export class Column {
  kind: Kind = Kind.Text;
  /** Whether its numbers come as text. Otherwise each is the eight bytes of a float. */
  isSpelled: bool = false;
  readonly ids: Region = new Region();
  readonly values: Dictionary = new Dictionary();
  /** How many rows with a value have been looked up. */
  lookedUp: u32 = 0;
  /** Values that weren't, and where each starts (u32). Their ids follow the dictionary's. */
  readonly listed: Region = new Region();
  readonly starts: Region = new Region();

  /** One more than the highest id. */
  get size(): u32 {
    return this.values.size + ((this.starts.length / 4) as u32);
  }

  valueWith(id: u32): Span {
    if (id < this.values.size) return this.values.textOf(id);
    const at = this.starts.start + (id - this.values.size) * 4;
    const end = id + 1 < this.size ? (load<u32>(at, 4) as usize) : this.listed.length;
    return span(this.listed.start + load<u32>(at), this.listed.start + end);
  }

  idAt(row: u32): u32 {
    return load<u32>(this.ids.start + row * 4);
  }
}

export const columns = new StaticArray<Column>(MAX_KEPT_VALUES);
for (let place = 0; place < MAX_KEPT_VALUES; place++) columns[place] = new Column();

const incoming = new Region();
const SPANS = memory.data(BATCH_TEXTS * 8, 16);

export function resetColumn(place: i32, kind: Kind, isSpelled: bool): void {
  const column = columns[place];
  column.kind = kind;
  column.isSpelled = isSpelled;
  column.values.empty();
  column.ids.length = column.listed.length = column.starts.length = column.lookedUp = 0;
}

/** Where the caller writes where each value ends (u32), and then their bytes. */
export function prepareValues(bytes: usize): usize {
  return incoming.reset(bytes);
}

// In these, the incoming ends count from `origin`, and the first value lies at `first`.

function lookUp(column: Column, count: usize, origin: u32, first: usize, ids: usize): void {
  let start = first;
  for (let done: usize = 0; done < count; done += BATCH_TEXTS) {
    const size = min<usize>(count - done, BATCH_TEXTS);
    let present: u32 = 0;
    for (let index: usize = 0; index < size; index++) {
      const end = first + (load<u32>(incoming.start + (done + index) * 4) - origin);
      store<u64>(SPANS + index * 8, span(start, end));
      present += u32(end > start);
      start = end;
    }
    column.lookedUp += present;
    if (present > 0) column.values.internBatch(SPANS, size, ids + done * 4, true);
    else memory.fill(ids + done * 4, 0, size * 4);
  }
}

function list(column: Column, count: usize, origin: u32, first: usize, ids: usize): void {
  const before = column.listed.length;
  const bytes = incoming.start + incoming.length - first;
  memory.copy(column.listed.append(bytes), first, bytes);
  const starts = column.starts.reserve(count * 4);
  const firstId = column.size;
  let added: u32 = 0;
  for (let at: usize = 0, start = origin; at < count * 4; at += 4) {
    const end = load<u32>(incoming.start + at);
    store<u32>(starts + added * 4, before + (start - origin));
    store<u32>(ids + at, select(firstId + added, 0, end > start));
    added += u32(end > start);
    start = end;
  }
  column.starts.length += added * 4;
}

export function addValues(place: i32, count: usize): void {
  const column = columns[place];
  const ids = column.ids.append(count * 4);
  const first = incoming.start + count * 4;
  const origin = load<u32>(first - 4) - ((incoming.length - count * 4) as u32);
  if (column.lookedUp >= TRIAL_VALUES && (column.values.size as f64) > UNIQUE_SHARE * (column.lookedUp as f64))
    list(column, count, origin, first, ids);
  else lookUp(column, count, origin, first, ids);
}

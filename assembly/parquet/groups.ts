// Which rows go into which row group. Within each, they keep their order.

import { span, startOf } from "../kernel/base/bytes";
import { MILLIS_PER_DAY } from "../kernel/base/calendar";
import { Region } from "../kernel/base/memory";
import { Dictionary } from "../kernel/store/dictionary";
import { columns } from "./columns";

/** The numbers of the rows (u32), group after group, and how many there are up to the end of each group. */
const rows = new Region();
const ends = new Region();
/** A group's number is its day's id. Group 0 has the rows without a day. */
const days = new Dictionary();
const groupOfTime = new Region();
const DAY = memory.data(16);

export function firstRowOf(group: u32): usize {
  return group > 0 ? rows.start + load<u32>(ends.start + (group - 1) * 4) * 4 : rows.start;
}

export function rowsIn(group: u32): u32 {
  return load<u32>(ends.start + group * 4) - (((firstRowOf(group) - rows.start) / 4) as u32);
}

/** Since 1970. */
export function dayOf(group: u32): i32 {
  return load<i32>(startOf(days.textOf(group)));
}

function endFor(timeId: u32): usize {
  return ends.start + load<u32>(groupOfTime.start + timeId * 4) * 4;
}

/** `place` is that of the column of times. Returns how many groups there are, some of which may be empty. */
export function groupRows(place: i32, byDay: bool): u32 {
  const times = columns[place];
  const count = (times.ids.length / 4) as u32;
  days.empty();
  groupOfTime.clear(times.size * 4);
  for (let id: u32 = 1; byDay && id < times.size; id++) {
    store<i32>(DAY, floor(load<f64>(startOf(times.valueWith(id))) / MILLIS_PER_DAY) as i32);
    store<u32>(groupOfTime.start + id * 4, days.intern(span(DAY, DAY + 4)));
  }

  // A counting sort: each group's figure is first its size, then its start, and at last its end.
  ends.clear(days.size * 4);
  rows.reset(count * 4);
  for (let row: u32 = 0; row < count; row++) {
    const end = endFor(times.idAt(row));
    store<u32>(end, load<u32>(end) + 1);
  }
  for (let at = ends.start, before: u32 = 0; at < ends.start + ends.length; at += 4) {
    const size = load<u32>(at);
    store<u32>(at, before);
    before += size;
  }
  for (let row: u32 = 0; row < count; row++) {
    const end = endFor(times.idAt(row));
    store<u32>(rows.start + load<u32>(end) * 4, row);
    store<u32>(end, load<u32>(end) + 1);
  }
  return days.size;
}

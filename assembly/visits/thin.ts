// A parser's half. It counts a chunk's entries, and hands on as few as will do, partitioned by visitor.
//
// A visitor's entries within one half-hour lie in one visit and one day. Of those that also share a place on the time
// axis, only the first and the last entry, and the first and the last page, can make a difference. A small cache finds
// such groups. One that loses its slot just starts again.
import { Region } from "../kernel/base/memory";
import { Area, Figure, LONGEST_GAP_MS, SIGHTING_BYTES } from "./abi";
import { add, areas, kindOf, placeOf } from "./areas";
import { pageOf, readColumns, sourceOf, timeOf, visitorOf } from "./columns";
import { hashOf, Sighting } from "./sighting";

const SLOTS: u32 = 4096;
/** A visitor, a number for its half-hour and place, and the row that has each role, counted from 1. */
const SLOT_BYTES = 32;
const CACHE = memory.data(SLOTS * SLOT_BYTES, 16);

enum Role {
  First,
  Last,
  FirstPage,
  LastPage,
}

/** By row from 1: a byte with the number of roles that it has, and its partition as u32. */
const roles = new Region();
const partitions = new Region();

/** Of entries with the same time, the one that comes first in the file is the earlier. */
function offer(slot: usize, role: Role, row: usize, time: f64): void {
  const holder = load<u32>(slot + role * 4, 16) as usize;
  const wantsEarliest = role === Role.First || role === Role.FirstPage;
  if (holder && time < inline.always(timeOf(holder)) !== wantsEarliest) return;
  store<u32>(slot + role * 4, row, 16);
  store<u8>(roles.start + holder, load<u8>(roles.start + holder) - 1);
  store<u8>(roles.start + row, load<u8>(roles.start + row) + 1);
}

function castRoles(row: usize, visitor: u64, slot: usize): void {
  const time = inline.always(timeOf(row));
  const place = inline.always(placeOf(time));
  const kind = inline.always(kindOf(visitor));
  const isPage = u32(inline.always(pageOf(row)) !== 0);
  inline.always(add(Figure.Entries, kind, place));
  inline.always(add(Figure.PageViews, kind, place, isPage as f64));
  // Both parts rise with the time, so their sum changes whenever either does.
  const cell = floor(time / LONGEST_GAP_MS) + place;
  if (load<u64>(slot) !== visitor || load<f64>(slot, 8) !== cell) {
    const page = (row as u32) * isPage;
    store<u64>(slot, visitor);
    store<f64>(slot, cell, 8);
    v128.store(slot, i32x4(row as u32, row as u32, page, page), 16);
    store<u8>(roles.start + row, 2 + 2 * isPage);
    return;
  }
  inline.always(offer(slot, Role.First, row, time));
  inline.always(offer(slot, Role.Last, row, time));
  if (!isPage) return;
  inline.always(offer(slot, Role.FirstPage, row, time));
  inline.always(offer(slot, Role.LastPage, row, time));
}

/** Within a partition they keep the order of their rows. */
function writeSightings(rows: usize, partitionCount: usize): void {
  const ends = areas[Area.PartitionEnds].clear(partitionCount * 4);
  for (let row: usize = 1; row <= rows; row++) {
    if (!load<u8>(roles.start + row)) continue;
    const end = ends + load<u32>(partitions.start + row * 4) * 4;
    store<u32>(end, load<u32>(end) + SIGHTING_BYTES);
  }
  let total: u32 = 0;
  for (let end = ends; end < ends + partitionCount * 4; end += 4) {
    const bytes = load<u32>(end);
    store<u32>(end, total);
    total += bytes;
  }
  const sightings = areas[Area.Sightings].reset(total);
  for (let row: usize = 1; row <= rows; row++) {
    if (!load<u8>(roles.start + row)) continue;
    const end = ends + load<u32>(partitions.start + row * 4) * 4;
    const sighting = changetype<Sighting>(sightings + load<u32>(end));
    store<u32>(end, load<u32>(end) + SIGHTING_BYTES);
    sighting.time = inline.always(timeOf(row));
    sighting.visitor = inline.always(visitorOf(row));
    sighting.page = inline.always(pageOf(row));
    sighting.source = inline.always(sourceOf(row));
  }
}

/** Takes the visitors of `count` partitions from `first` on, of `total` in all. */
export function thin(first: u32, count: u32, total: u32): void {
  const rows = readColumns();
  roles.clear(rows + 1);
  partitions.reset((rows + 1) * 4);
  memory.fill(CACHE, 0, SLOTS * SLOT_BYTES);
  for (let row: usize = 1; row <= rows; row++) {
    const visitor = inline.always(visitorOf(row));
    const hash = inline.always(hashOf(visitor));
    const partition = ((((hash as u64) * total) >> 32) as u32) - first;
    if (!(visitor as u32) || partition >= count) continue;
    store<u32>(partitions.start + row * 4, partition);
    inline.always(castRoles(row, visitor, CACHE + (hash % SLOTS) * SLOT_BYTES));
  }
  writeSightings(rows, count);
}

// Links the sightings of each visitor of one partition in the order of their times. They are numbered from 1.
import { Region } from "../kernel/base/memory";
import { Area, SIGHTING_BYTES } from "./abi";
import { bytesOf, startOf } from "./areas";
import { hashOf, Sighting } from "./sighting";

/** A hash table of each visitor's first sighting, and the one that follows each sighting, as u32. */
const heads = new Region();
const links = new Region();
/** The slots of that table that are in use, as u32. */
const slots = new Region();
let sightings: usize = 0;
/** The first sighting that `sortedRun` has yet to take. */
let unsorted: u32 = 0;

export function sightingAt(number: u32): Sighting {
  return changetype<Sighting>(sightings + (number - 1) * SIGHTING_BYTES);
}

export function after(number: u32): u32 {
  return load<u32>(links.start + number * 4);
}

function link(number: u32, next: u32): void {
  store<u32>(links.start + number * 4, next);
}

/** Returns how many visitors there are. */
export function linkVisitors(): u32 {
  const count = (bytesOf(Area.Sightings) / SIGHTING_BYTES) as u32;
  const mask = u32.MAX_VALUE >> clz(count * 3 + 1);
  sightings = startOf(Area.Sightings);
  heads.clear(((mask as u64) + 1) * 4);
  links.reset((count + 1) * 4);
  slots.reset(count * 4);
  let visitors: u32 = 0;
  for (let number = count; number > 0; number--) {
    const visitor = sightingAt(number).visitor;
    let slot = inline.always(hashOf(visitor)) & mask;
    let head = load<u32>(heads.start + slot * 4);
    for (; head && sightingAt(head).visitor !== visitor; head = load<u32>(heads.start + slot * 4))
      slot = (slot + 1) & mask;
    link(number, head);
    store<u32>(heads.start + slot * 4, number);
    store<u32>(slots.start + visitors * 4, slot);
    visitors += u32(!head);
  }
  return visitors;
}

/** Ties go to `earlier`. */
function merged(earlier: u32, later: u32): u32 {
  let tail: u32 = 0;
  let one = earlier;
  let other = later;
  while (one && other) {
    const takesOther = sightingAt(other).time < sightingAt(one).time;
    const taken = takesOther ? other : one;
    link(tail, taken);
    tail = taken;
    if (takesOther) other = after(taken);
    else one = after(taken);
  }
  link(tail, one | other);
  return after(0);
}

/** Takes up to 2^depth runs that are in order already, and merges them. */
function sortedRun(depth: i32): u32 {
  const head = unsorted;
  if (!head) return 0;
  if (depth > 0) {
    const earlier = sortedRun(depth - 1);
    return merged(earlier, sortedRun(depth - 1));
  }
  let last = head;
  while (after(last) && sightingAt(after(last)).time >= sightingAt(last).time) last = after(last);
  unsorted = after(last);
  link(last, 0);
  return head;
}

/** The earliest sighting of the visitor at an index. */
export function sortedChain(visitor: u32): u32 {
  unsorted = load<u32>(heads.start + load<u32>(slots.start + visitor * 4) * 4);
  let head = sortedRun(0);
  for (let depth = 0; unsorted; depth++) head = merged(head, sortedRun(depth));
  return head;
}

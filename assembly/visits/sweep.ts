// The engine's half. It walks each visitor's sightings in time order, and counts the days and the visits.
import { Area, Figure, KINDS, LENGTH_BANDS, LISTED_VISIT_BYTES, LONGEST_GAP_MS, startOfBand } from "./abi";
import { add, areas, kindOf, NO_TIME, placeOf, startOf } from "./areas";
import { after, linkVisitors, sightingAt, sortedChain } from "./chains";
import { Sighting } from "./sighting";

const MILLIS_PER_DAY: f64 = 86_400_000;

export let firstSeen: f64 = Number.POSITIVE_INFINITY;
export let lastSeen: f64 = Number.NEGATIVE_INFINITY;
let listedFrom: f64 = 0;

// The visit under way.
let kind: u32 = 0;
let entryPage: u32 = 0;
let exitPage: u32 = 0;
/** Some are never sighted, but this is right up to two. */
let pages = 0;

function countBy(area: Area, id: u32): void {
  const at = inline.always(startOf(area)) + (id * KINDS + kind) * 4;
  store<u32>(at, load<u32>(at) + 1);
}

function list(first: Sighting, end: f64): void {
  const at = areas[Area.Listed].append(LISTED_VISIT_BYTES);
  store<f64>(at, first.time);
  store<f64>(at, end, 8);
  store<u64>(at, first.visitor, 16);
  v128.store(at, i32x4(entryPage, exitPage, first.source, 0), 24);
}

function endVisit(first: Sighting, place: i32, end: f64): void {
  const millis = end - first.time;
  let band = 0;
  while (band + 1 < LENGTH_BANDS && millis >= startOfBand(band + 1) * 1000) band++;
  inline.always(add(Figure.Visits, kind, place));
  inline.always(add(Figure.Millis, kind, place, millis));
  inline.always(add(Figure.FirstLengthBand + band, kind, place));
  inline.always(add(Figure.WithoutPage + i32(pages > 0), kind, place, f64(pages < 2)));
  inline.always(countBy(Area.EntryPages, entryPage));
  inline.always(countBy(Area.ExitPages, exitPage));
  countBy(Area.Sources, first.source);
  if (first.time < firstSeen) firstSeen = first.time;
  if (end > lastSeen) lastSeen = end;
  if (first.time >= listedFrom) list(first, end);
  entryPage = exitPage = pages = 0;
}

function walk(head: u32): void {
  let first = sightingAt(head);
  let lastTime = first.time;
  let firstPlace = inline.always(placeOf(lastTime));
  kind = kindOf(first.visitor);
  inline.always(add(Figure.Visitors, kind, firstPlace));
  if (lastTime === NO_TIME) return;
  let lastPlace = -1;
  let lastDay = Number.NaN;
  for (let number = head; number && sightingAt(number).time !== NO_TIME; number = after(number)) {
    const sighting = sightingAt(number);
    const time = sighting.time;
    const place = number === head ? firstPlace : inline.always(placeOf(time));
    const day = floor(time / MILLIS_PER_DAY);
    inline.always(add(Figure.PresentVisitors, kind, place, f64(place !== lastPlace)));
    inline.always(add(Figure.DailyVisitors, kind, place, f64(day !== lastDay)));
    if (time - lastTime > LONGEST_GAP_MS) {
      endVisit(first, firstPlace, lastTime);
      first = sighting;
      firstPlace = place;
    }
    entryPage = select(entryPage, sighting.page, entryPage !== 0);
    exitPage = select(sighting.page, exitPage, sighting.page !== 0);
    pages += i32(sighting.page !== 0);
    lastPlace = place;
    lastDay = day;
    lastTime = time;
  }
  endVisit(first, firstPlace, lastTime);
}

/** Over one partition's sightings, in the order of their files. The visits that start at `from` or later are listed. */
export function sweep(from: f64): void {
  listedFrom = from;
  areas[Area.Listed].length = 0;
  const visitors = linkVisitors();
  for (let visitor: u32 = 0; visitor < visitors; visitor++) walk(sortedChain(visitor));
}

// The module's memory, and the figures that both of its halves add to.
import { Region } from "../kernel/base/memory";
import { AREAS, Area, FIGURES, Figure, KINDS, PLACES_BESIDE_EDGES } from "./abi";

/** Stands for a missing time, which so sorts last. */
export const NO_TIME: f64 = Number.POSITIVE_INFINITY;

export const areas = new StaticArray<Region>(AREAS);
for (let area = 0; area < AREAS; area++) areas[area] = new Region();

/** Where the caller writes so many bytes. */
export function prepare(area: Area, bytes: usize): usize {
  return areas[area].reset(bytes);
}

export function clear(area: Area, bytes: usize): void {
  areas[area].clear(bytes);
}

export function startOf(area: Area): usize {
  return areas[area].start;
}

export function bytesOf(area: Area): usize {
  return areas[area].length;
}

let kinds: usize = 0;
let kindsBytes: usize = 0;
let edges: usize = 0;
let edgeCount = 0;
let placesPerMilli: f64 = 0;
let figures: usize = 0;

/** Once the kinds and the edges have been written. */
export function beginFigures(): void {
  kinds = startOf(Area.Kinds);
  kindsBytes = bytesOf(Area.Kinds);
  edges = startOf(Area.Edges);
  edgeCount = (bytesOf(Area.Edges) / 8) as i32;
  if (edgeCount > 1) placesPerMilli = ((edgeCount - 1) as f64) / (edgeAt(edgeCount - 1) - edgeAt(0));
  figures = areas[Area.Figures].clear(FIGURES * KINDS * (edgeCount + PLACES_BESIDE_EDGES) * 8);
}

export function kindOf(visitor: u64): u32 {
  const offset = ((visitor >> 32) as usize) * 4;
  return offset < kindsBytes ? load<u32>(kinds + offset) : 0;
}

function edgeAt(index: i32): f64 {
  return load<f64>(edges + index * 8);
}

/** The edges are nearly evenly spaced, so the first guess is seldom wrong. */
export function placeOf(time: f64): i32 {
  if (time === NO_TIME) return edgeCount + 1;
  if (edgeCount === 0 || time < edgeAt(0)) return 0;
  let place = min(((time - edgeAt(0)) * placesPerMilli) as i32, edgeCount - 1) + 1;
  while (time < edgeAt(place - 1)) place--;
  while (place < edgeCount && time >= edgeAt(place)) place++;
  return place;
}

export function add(figure: Figure, kind: u32, place: i32, amount: f64 = 1): void {
  const at = figures + ((figure * KINDS + kind) * (edgeCount + PLACES_BESIDE_EDGES) + place) * 8;
  store<f64>(at, load<f64>(at) + amount);
}

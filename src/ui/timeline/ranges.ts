// What becomes of the chosen time range when it is moved or resized. It never leaves the log's own span.

import type { Range } from "../../filter/measures";

const SECOND = 1000;
const ROUND_LENGTHS = [3600, 600, 60, 10, 1].map((seconds) => seconds * SECOND);
/** An end is rounded by no more than this share of the range. */
const ROUNDING = 0.1;

export const lengthOf = ([from, to]: Range) => to - from;
const between = (low: number, value: number, high: number) => Math.min(Math.max(value, low), high);

/** Its open ends, and any beyond the log, come to lie on the log's. */
export const within = ([from, to]: Range, [start, end]: Range): Range => [
  between(start, from, end),
  between(start, to, end),
];

export function moved(range: Range, by: number, [start, end]: Range): Range {
  const length = Math.min(lengthOf(range), end - start);
  const from = between(start, range[0] + by, end - length);
  return [from, from + length];
}

/** About its middle. */
export function scaled(range: Range, factor: number, whole: Range): Range {
  const wanted = Math.max(lengthOf(range) * factor, SECOND);
  const unit = ROUND_LENGTHS.find((length) => length <= wanted * ROUNDING) ?? SECOND;
  const rounded = (millis: number) => Math.round(millis / unit) * unit;
  const from = rounded((range[0] + range[1] - wanted) / 2);
  return moved([from, from + rounded(wanted)], 0, whole);
}

/** One end goes to the edge that lies nearest to the instant, but stays on its own side of the other end. */
export function withEnd(range: Range, end: 0 | 1, instant: number, edges: number[]): Range {
  const allowed = edges.filter((edge) => (end === 0 ? edge < range[1] : edge > range[0]));
  const [nearest = range[end]] = allowed.toSorted((a, b) => Math.abs(a - instant) - Math.abs(b - instant));
  return end === 0 ? [nearest, range[1]] : [range[0], nearest];
}

/** The same, to the next edge before or after it. */
export function withEndStepped(range: Range, end: 0 | 1, direction: 1 | -1, edges: number[]): Range {
  const next = direction > 0 ? edges.find((edge) => edge > range[end]) : edges.findLast((edge) => edge < range[end]);
  return next === undefined ? range : withEnd(range, end, next, [next]);
}

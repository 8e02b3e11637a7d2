// What can be said of each drawn row, in the order of time: whether it has a symptom, and whether it begins a visit.
import type { Symptom } from "../symptoms";
import { Mark } from "./groups";
import type { Sample } from "./sample";
import { facetOf, rowsWhere } from "./sample";
import { delaysOf } from "./slowness";

const VISIT_GAP_MS = 30 * 60_000;
/** One visitor's bad luck must not pass for a run, so only so many of their marks count within so long. */
const OF_ONE_VISITOR = { marks: 3, ms: 10 * 60_000 };
const SLOW_QUANTILES = [0.95, 0.993];
const LEAST_DELAY = Math.log(2);

/** Behind a proxy all have one client, so the other fields help to tell them apart. */
function visitorFinder(sample: Sample): (row: number) => number {
  const facets = ["client", "forwarded_for", "agent"].flatMap((field) => facetOf(sample, field) ?? []);
  return (row) => {
    let key = 0;
    for (const { ids, values } of facets) key = key * values.length + (ids[row] as number);
    return key;
  };
}

export function arrivalsIn(sample: Sample, order: Uint32Array, times: Float64Array): Uint32Array {
  const visitorOf = visitorFinder(sample);
  const lastSeen = new Map<number, number>();
  return order.map((row) => {
    const [visitor, time] = [visitorOf(row), times[row] as number];
    const isNew = time - (lastSeen.get(visitor) ?? -Infinity) > VISIT_GAP_MS;
    lastSeen.set(visitor, time);
    return Number(isNew);
  });
}

/** `cached` is 1 for the rows that a cache answered. */
export function marksOf(sample: Sample, order: Uint32Array, times: Float64Array, cached?: Uint8Array) {
  const visitorOf = visitorFinder(sample);
  const marked = (symptom: Symptom, has: (row: number) => boolean, counts = (_row: number) => true) => {
    const bursts = new Map<number, { since: number; marks: number }>();
    const markOf = (row: number) => {
      if (!has(row)) return counts(row) ? Mark.No : Mark.LeftOut;
      const [visitor, time] = [visitorOf(row), times[row] as number];
      const known = bursts.get(visitor);
      const burst = known && time - known.since < OF_ONE_VISITOR.ms ? known : { since: time, marks: 0 };
      bursts.set(visitor, burst);
      return ++burst.marks > OF_ONE_VISITOR.marks ? Mark.LeftOut : Mark.Yes;
    };
    return { symptom, marks: new Uint8Array(order.map(markOf)) };
  };
  const isOfClass = (hundreds: number, row: number) => Math.floor((sample.statuses[row] as number) / 100) === hundreds;
  const errors = [
    marked(
      "5xx",
      (row) => isOfClass(5, row),
      (row) => !isOfClass(4, row),
    ),
    marked("4xx", (row) => isOfClass(4, row)),
  ];

  const isTimed = (row: number) => !Number.isNaN(sample.micros[row]);
  const timed = rowsWhere(order, isTimed);
  if (timed.length === 0) return errors;
  const delays = delaysOf(sample, timed, cached);
  // Rows without a time sort last.
  const sorted = delays.toSorted();
  const limits = SLOW_QUANTILES.map((quantile) =>
    Math.max(sorted[Math.floor(quantile * timed.length)] ?? 0, LEAST_DELAY),
  );
  return [...errors, ...limits.map((limit) => marked("slow", (row) => (delays[row] as number) > limit, isTimed))];
}

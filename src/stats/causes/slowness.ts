// Which requests are slow. Each is measured against what is usual for its own route, or else a general slowdown would be
// blamed on the routes that are always the slowest.
import { evidenceOfShares } from "../likelihood";
import type { Sample } from "./sample";
import { facetOf, rowsWhere } from "./sample";

/** Below this, a factor means nothing. */
const NEGLIGIBLE_MICROS = 2000;
const LEAST_PEERS = 5;
const QUANTILES = [0.3, 0.5, 0.75, 0.9, 0.95, 0.98, 0.995];

const logTime = (micros: number) => Math.log(Math.max(micros, 0) + NEGLIGIBLE_MICROS);

function mediansBy(rows: Uint32Array, keyOf: (row: number) => number, values: Float64Array): Map<number, number> {
  const groups = new Map<number, number[]>();
  for (const row of rows)
    if (!groups.get(keyOf(row))?.push(values[row] ?? 0)) groups.set(keyOf(row), [values[row] ?? 0]);
  const large = [...groups].filter(([, group]) => group.length >= LEAST_PEERS);
  return new Map(large.map(([key, group]) => [key, Float64Array.from(group).sort()[group.length >> 1] ?? 0]));
}

/** For each row, the logarithm of its time over the usual. `kinds` tells apart requests that are never alike. */
export function delaysOf(sample: Sample, rows: Uint32Array, kinds?: Uint8Array): Float64Array {
  const times = sample.micros.map(logTime);
  // Rows from a stratum that was sampled more densely would pull the medians their way.
  const usual = rowsWhere(rows, (row) => row >= sample.insideRows);
  const heaviest = usual.reduce((most, row) => Math.max(most, sample.weights[row] ?? 0), 0);
  const even = rowsWhere(usual, (row) => (row * 0.618034) % 1 < (sample.weights[row] ?? 0) / heaviest);
  const levels = ["route", "type", ""].map((field) => {
    const ids = facetOf(sample, field)?.ids;
    const keyOf = (row: number) => (ids?.[row] ?? 0) * 2 + (kinds?.[row] ?? 0);
    return { keyOf, medians: ids || !field ? mediansBy(even, keyOf, times) : new Map<number, number>() };
  });
  return times.map((time, row) => {
    const level = levels.find(({ keyOf, medians }) => medians.has(keyOf(row)));
    return time - (level?.medians.get(level.keyOf(row)) ?? 0);
  });
}

/** 1 for the rows beyond the delay that best tells the stretch from its baseline. */
export function slowRows({ insideRows, weights }: Sample, rows: Uint32Array, delays: Float64Array): Float64Array {
  const weightOf = (some: Uint32Array) => some.reduce((sum, row) => sum + (weights[row] ?? 0), 0);
  const inside = rowsWhere(rows, (row) => row < insideRows);
  const usual = rowsWhere(rows, (row) => row >= insideRows).sort((a, b) => (delays[a] ?? 0) - (delays[b] ?? 0));
  const [entries, usualEntries] = [weightOf(inside), weightOf(usual)];
  let [place, passed] = [0, 0];
  const limits = QUANTILES.map((quantile) => {
    while (passed < quantile * usualEntries) passed += weights[usual[place++] ?? 0] ?? 1;
    return delays[usual[place - 1] ?? 0] ?? 0;
  });
  const scores = limits.map((limit) => {
    const isBeyond = (row: number) => (delays[row] ?? 0) > limit;
    const [beyond, usualBeyond] = [weightOf(rowsWhere(inside, isBeyond)), weightOf(rowsWhere(usual, isBeyond))];
    return beyond / entries > usualBeyond / usualEntries
      ? evidenceOfShares(beyond, entries, usualBeyond, usualEntries)
      : 0;
  });
  const limit = limits[scores.lastIndexOf(Math.max(...scores))] ?? 0;
  return delays.map((delay) => Number(delay > limit));
}

// Names the causes of a symptom one after another, each among the rows that those before it have left.
import type { Model } from "./models";
import type { Sample } from "./sample";
import { cellOf, rowsWhere } from "./sample";
import type { Suspect } from "./search";
import { bestSuspect, holds } from "./search";

export interface Culprit extends Suspect {
  /** Its rows, less those of the culprits before it. */
  rows: Uint32Array;
  /** Of the excess. */
  share: number;
}

const MOST_CULPRITS = 4;
/** Causes that cover less of the excess than this together would mislead. */
const LEAST_COVERED = 0.5;
const SETTLED = 0.85;
/** A cause is hit this many times harder than what is left. */
const CONTRAST = 3;
const NOTABLE_RISE = Math.log(1.3);

export function culpritsIn(sample: Sample, model: Model, isSolid = (_rows: Uint32Array) => true) {
  const whole = cellOf(sample, model.amounts, model.rows);
  let excess = Math.max(model.excess(whole), 0);
  let [rest, covered] = [model.rows, 0];
  const found: Omit<Culprit, "share">[] = [];
  while (found.length < MOST_CULPRITS && covered <= SETTLED * excess) {
    const suspect = bestSuspect(sample, model, rest, excess);
    const rows = suspect && rowsWhere(rest, (row) => holds(suspect.terms, row));
    if (!suspect || !rows || !isSolid(rows)) break;
    found.push({ ...suspect, rows });
    rest = rowsWhere(rest, (row) => !holds(suspect.terms, row));
    covered += model.excess(suspect.cell);
    excess = Math.max(excess, covered);
  }
  const left = model.strength(cellOf(sample, model.amounts, rest));
  const culprits = found
    .filter(({ cell }) => model.strength(cell) >= Math.min(CONTRAST * left, 0.4 + left))
    .map((each) => ({ ...each, share: model.excess(each.cell) / excess }));
  return { culprits: coverOf(culprits) >= LEAST_COVERED ? culprits : [], rest };
}

export const coverOf = (culprits: Culprit[]) => culprits.reduce((sum, { share }) => sum + share, 0);

/** Those that really slowed. A general slowdown shows first in some requests: it is general if the others rose half as much. */
export function slowedOf(sample: Sample, delays: Float64Array, culprits: Culprit[], rest: Uint32Array): Culprit[] {
  const meansOf = (values: Float64Array, rows: Uint32Array) => {
    const { entries, amount, usualEntries, usualAmount } = cellOf(sample, values, rows);
    return { now: amount / entries, before: usualAmount / usualEntries || 0 };
  };
  const riseOf = (rows: Uint32Array) => {
    const { now, before } = meansOf(delays, rows);
    return now - before;
  };
  const slowed = culprits.filter(({ isShift, rows }) => {
    const { now, before } = meansOf(sample.micros, rows);
    return isShift || riseOf(rows) > NOTABLE_RISE || (before > 0 && now > 2 * before);
  });
  const [first] = slowed;
  const isGeneral = first && !first.isShift && riseOf(rest) > Math.max(riseOf(first.rows) / 2, NOTABLE_RISE);
  return isGeneral || coverOf(slowed) < LEAST_COVERED ? [] : slowed;
}

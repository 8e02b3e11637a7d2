// Finds the spans in which a signal strays, by trying spans of every length at every place. The strongest is taken out
// before the next is looked for, so one incident is no part of another's baseline.
import type { Symptom } from "../symptoms";
import { fitEdges, isAbrupt } from "./edges";
import { unitsOf } from "./noise";
import type { Signal, Span } from "./signal";
import { isTraffic, lengthOf, overlapOf, Sums, withoutSpans } from "./signal";

export interface Stray extends Span {
  symptom: Symptom;
  evidence: number;
  isOfGroup?: boolean;
}

const SHORT_LENGTHS = [1, 2, 3, 4, 6, 8, 11, 15, 20, 30, 45];
const LONGEST_SHARE = 0.85;
/**
 * For a day of minutes; a longer log has more places for chance to strike. It is little, since the entries themselves
 * have the last word.
 */
const LEAST_EVIDENCE = 9;
const FLANK_BLOCKS = 4;
/** A log may start raggedly. */
const RAGGED_STEPS = 10;
const MOST_STRAYS = 12;
const MOST_TRIES = 60;
/** So great a change needn't be abrupt, as long as it isn't the night's traffic or the day's. */
const PLAIN_FACTOR = 4;
const PLAIN_TRAFFIC_STEPS = 180;

function lengthsUpTo(longest: number): number[] {
  const lengths = [...SHORT_LENGTHS];
  for (let hours = 1; hours * 60 <= longest; hours = Math.ceil(hours * 1.3)) lengths.push(hours * 60);
  return lengths.filter((length) => length <= longest);
}

/** As a nightly job does: on most other days, or in most other weeks, the same time strays nearly as far. */
function recurs(sums: Sums, { from, to }: Span, stepsPerDay: number): boolean {
  const { factor } = sums.compare(from, to);
  const slack = Math.min(Math.ceil((to - from) / 4), 15);
  return [stepsPerDay, 7 * stepsPerDay].some((period) => {
    const alike: boolean[] = [];
    for (let start = from % period; to - from < period && start + to - from <= sums.steps; start += period) {
      const factors = [-slack, 0, slack].map((shift) => sums.compare(start + shift, start + shift + to - from).factor);
      if (start !== from && !factors.every(Number.isNaN))
        alike.push(factors.some((each) => each >= 1 + (Math.min(factor, 9) - 1) / 2));
    }
    const repeats = alike.filter(Boolean).length;
    return repeats >= 2 && repeats >= 0.6 * alike.length;
  });
}

/** A mean may come from one burst in the flanks. It must stray from most of their blocks. */
function straysFromMost(sums: Sums, { from, to }: Span): boolean {
  const reach = sums.flankFor(to - from);
  const factors = [
    [Math.max(from - reach, 0), from],
    [to, Math.min(to + reach, sums.steps)],
  ].flatMap(([start = 0, end = 0]) => {
    const edge = (block: number) => start + Math.round(((end - start) * block) / FLANK_BLOCKS);
    const rates = Array.from({ length: FLANK_BLOCKS }, (_, block) => sums.rate(edge(block), edge(block + 1)));
    return rates.filter((rate) => rate >= 0).map((rate) => sums.factor(sums.rate(from, to), rate));
  });
  const milder = factors.filter((factor) => factor < Math.sqrt(sums.signal.leastFactor));
  return milder.length < factors.length / 2 || sums.amount(from, to) === 0;
}

function roughStrays(sums: Sums, unitFor: (length: number) => number, least: number) {
  const found: (Span & { evidence: number })[] = [];
  for (const length of lengthsUpTo(sums.steps * LONGEST_SHARE)) {
    const [stride, unit] = [Math.ceil(length / 4), unitFor(length)];
    let peak: (typeof found)[number] | undefined;
    for (let to = sums.steps; to >= length; to -= stride) {
      const evidence = sums.evidence(to - length, to) / unit;
      if (evidence < least) continue;
      if (peak && to <= peak.from) found.push(peak);
      if (!peak || to <= peak.from || evidence > peak.evidence) peak = { from: to - length, to, evidence };
    }
    if (peak) found.push(peak);
  }
  return found.sort((a, b) => b.evidence - a.evidence);
}

export function straysIn(signal: Signal, stepsPerDay: number): Stray[] {
  const { symptom, isOfGroup } = signal;
  const whole = new Sums(signal);
  const unitFor = unitsOf(whole);
  const least = LEAST_EVIDENCE + Math.log(Math.max(whole.steps / 1440, 1));
  const strays: Stray[] = [];

  const confirmed = (sums: Sums, rough: Span): Stray | null => {
    const unit = unitFor(lengthOf(rough));
    const span = fitEdges(sums, rough, unit);
    const evidence = sums.evidence(span.from, span.to) / unit;
    if (evidence < least || lengthOf(span) > sums.steps * LONGEST_SHARE) return null;
    // A log that starts badly and recovers for good is rare. One that was fine only at first has a step in it.
    if (span.from < RAGGED_STEPS && lengthOf(span) > sums.steps / 3) return null;
    const isPlain =
      sums.compare(span.from, span.to).factor >= PLAIN_FACTOR &&
      (!isTraffic(symptom) ||
        (lengthOf(span) <= PLAIN_TRAFFIC_STEPS && span.from >= RAGGED_STEPS && span.to < sums.steps));
    if ((!isPlain && !isAbrupt(sums, span, unit)) || !straysFromMost(sums, span)) return null;
    return recurs(whole, span, stepsPerDay) ? null : { ...span, symptom, evidence, isOfGroup };
  };

  while (strays.length < MOST_STRAYS) {
    const sums = strays.length > 0 ? new Sums(withoutSpans(signal, strays)) : whole;
    // Fitting the edges adds evidence, so rough spans need less.
    const roughs = roughStrays(sums, unitFor, least * 0.7);
    const fresh: Stray[] = [];
    const isApart = (span: Span) => fresh.every((each) => overlapOf(each, span) < -sums.flankFor(lengthOf(span)));
    let tries = MOST_TRIES * Math.ceil(sums.steps / stepsPerDay);
    for (const rough of roughs) {
      if (!isApart(rough)) continue;
      if (tries-- === 0 || strays.length + fresh.length === MOST_STRAYS) break;
      const stray = confirmed(sums, rough);
      if (stray && isApart(stray)) fresh.push(stray);
    }
    if (fresh.length === 0) break;
    strays.push(...fresh);
  }
  return strays;
}

/** What comes before or after a silence is no surge, and what surrounds a flood is no drop. */
export function isEcho(stray: Stray, all: Stray[]): boolean {
  const borders = (other: Span) =>
    Math.min(Math.abs(other.from - stray.to), Math.abs(other.to - stray.from)) <= RAGGED_STEPS;
  const isOpposite = ({ symptom }: Stray) =>
    isTraffic(symptom) && isTraffic(stray.symptom) && symptom !== stray.symptom;
  return all.some(
    (other) =>
      isOpposite(other) && borders(other) && other.evidence / lengthOf(other) > stray.evidence / lengthOf(stray),
  );
}

// Compares the filter's time range with the rest of the log, under its other terms.
import { Grouping } from "../../../assembly/abi";
import { DIMENSIONS, type Source } from "../../query/dimensions";
import { splitOffTime } from "../../query/filter/editing";
import { parseFilter, type Term, windowOf } from "../../query/filter/parse";
import { baselineOf, burstinessOf } from "../../query/spikes/baseline";
import { verdictOn } from "../../query/spikes/causes";
import type { Baseline } from "../../query/spikes/evidence";
import type { Explanation } from "../../query/spikes/explanation";
import type { Scope } from "../../query/summary";
import { sumTallies, type Tally } from "../../query/tally";
import type { TallyTable } from "../../query/tally-table";
import { joinStretches } from "../../query/time-axis";
import type { Kernel } from "../kernel";
import type { Analysis } from "./analysis";
import { fieldsIn, lineupOf, splitOf, type Tables, tablesOf, totalIn } from "./lineup";
import { versionOf } from "./table-shape";

/** Coarse buckets vary for other reasons than bursts, and would hide a short flood. */
const MOST_BURSTINESS = 30;
/** Many logs have whole milliseconds. */
const LEAST_UNIT_MICROS = 1000;

/** The whole log's tables stay the same while the user tries one range after another. */
const remembered = new WeakMap<Kernel, { key: string; tables: Tables }>();

async function wholeTables(whole: Analysis, sources: Source[], scope: Scope): Promise<Tables> {
  const key = JSON.stringify([versionOf(whole), scope.filter, scope.zone, scope.routes]);
  const known = remembered.get(whole.merger);
  const tables = known?.key === key ? known.tables : await tablesOf(whole, [...sources, Grouping.TimeBucket], "");
  remembered.set(whole.merger, { key, tables });
  return tables;
}

/** How much of the time from `start` to `end` the terms let through. */
function coveredMs(terms: Term[], start: number, end: number): number {
  const timeTerms = terms.filter((term) => term.kind === "ranges");
  const bounds = timeTerms.flatMap(({ ranges }) => ranges.flat()).filter((bound) => bound > start && bound < end);
  const cuts = [start, ...bounds.sort((a, b) => a - b), end];
  const isCovered = (instant: number) =>
    timeTerms.every(
      ({ ranges, isNegated }) => ranges.some(([low, high]) => instant >= low && instant < high) !== isNegated,
    );
  return cuts.slice(1).reduce((sum, to, place) => sum + (isCovered(cuts[place] ?? 0) ? to - (cuts[place] ?? 0) : 0), 0);
}

/** The hits that the timeline's baseline gives the range, and the range's length over that of the rest. */
function expectationOf({ axis, described }: Analysis, buckets: Tally[], terms: Term[]) {
  const { first = 0, last = 0 } = joinStretches(described.files.flatMap(({ times }) => times ?? [])) ?? {};
  const usual = baselineOf(
    buckets.map(({ hits }) => hits),
    axis?.stepMs ?? 1,
  );
  const sums = { hits: 0, inside: 0, outside: 0 };
  for (const [at, { hits }] of buckets.entries()) {
    const [from = 0, to = 1] = axis?.edges.slice(at, at + 2) ?? [];
    const [start, end] = [Math.max(from, first), Math.min(to, last + 1000)];
    const inside = coveredMs(terms, start, end);
    sums.hits += ((usual[at] ?? 0) * inside) / (to - from);
    sums.inside += inside;
    // Gaps between logs are no part of the rest.
    if (hits > 0 || usual[at]) sums.outside += end - start - inside;
  }
  return { hits: sums.hits, lengthScale: sums.outside > 0 ? sums.inside / sums.outside : 0 };
}

/** The duration that a typical microsecond belongs to, and the longest one. */
function sizesOf(allBins: Tally[]) {
  const bins = allBins.filter(({ timed }) => timed > 0);
  const squares = bins.reduce((sum, { timed, micros }) => sum + micros ** 2 / timed, 0);
  const last = bins.at(-1);
  return {
    weighty: Math.max(squares / (sumTallies(bins).micros || 1), LEAST_UNIT_MICROS),
    longest: last ? last.micros / last.timed : 0,
  };
}

function durationsIn(inside: Tables, everywhere: Tables) {
  const [some, all] = [inside, everywhere].map((tables) => tables.get(Grouping.DurationBin)) as [
    TallyTable,
    TallyTable,
  ];
  const splits = all.all().flatMap((tally, bin) => (tally.timed > 0 ? [splitOf(some.at(bin), tally)] : []));
  return { inside: sizesOf(splits.map((each) => each.inside)), outside: sizesOf(splits.map((each) => each.outside)) };
}

/** Null if the filter has no time term. */
export async function explain(analysis: Analysis, scope: Scope): Promise<Explanation | null> {
  const { time: timeTerms, others } = splitOffTime(scope.filter, scope.zone);
  if (!timeTerms) return null;
  const whole = analysis.under(others);
  const terms = parseFilter(timeTerms, scope.zone);
  const sources = [
    ...new Set([
      Grouping.Status,
      Grouping.DurationBin,
      ...fieldsIn(whole.described).map((field) => DIMENSIONS[field].source),
    ]),
  ];
  const everywhere = await wholeTables(whole, sources, { ...scope, filter: others });
  const inside = await tablesOf(whole, sources, timeTerms);
  const all = splitOf(totalIn(inside), totalIn(everywhere));
  if (all.inside.hits === 0 || all.outside.hits === 0) return { ...all, verdicts: null, problems: [] };

  const buckets = everywhere.get(Grouping.TimeBucket)?.all().slice(1) ?? [];
  const usual = expectationOf(whole, buckets, terms);
  const [seenScale, usualScale] = [all.inside.hits / all.outside.hits, usual.hits / all.outside.hits];
  const steadyScale = Math.max(usual.lengthScale, usualScale);
  const leastScale = Math.min(seenScale, usualScale) / 2;
  const lineup = await lineupOf({ whole, timeTerms, window: windowOf(terms), inside, everywhere, leastScale }, all);
  const burstOf = (figure: "hits" | "errors") =>
    Math.min(burstinessOf(buckets.map((each) => each[figure])), MOST_BURSTINESS);

  // A flood swells the range's hits, so what is expected of each value starts from the timeline.
  const forHits: Baseline = {
    measure: "hits",
    scale: Math.min(seenScale, steadyScale) || seenScale,
    steadyScale,
    unit: burstOf("hits"),
    outlier: 0,
  };
  const hits = await verdictOn(lineup, forHits, usual.hits);
  const ordinaryHits = Math.max(all.inside.hits - hits.causes.reduce((sum, { excess }) => sum + excess, 0), 1);
  const rates = { scale: ordinaryHits / all.outside.hits, steadyScale: usual.lengthScale };
  const sizes = durationsIn(inside, everywhere);
  const meanMicros = all.outside.micros / (all.outside.timed || 1);
  const forErrors: Baseline = { measure: "errors", ...rates, unit: burstOf("errors"), outlier: 0 };
  const forTime: Baseline = {
    measure: "duration",
    ...rates,
    unit: sizes.outside.weighty + (forHits.unit - 1) * meanMicros,
    unitInside: sizes.inside.weighty,
    outlier: Math.min(sizes.inside.longest, sizes.outside.longest),
  };
  const errors = await verdictOn(lineup, forErrors, rates.scale * all.outside.errors);
  const hasTimes = all.outside.timed > 0;
  const duration = hasTimes
    ? await verdictOn(lineup, forTime, rates.scale * all.outside.micros)
    : { causes: [], isSpread: false, expected: 0 };
  return { ...all, verdicts: { hits, errors, duration }, problems: lineup.problems };
}

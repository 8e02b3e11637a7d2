// Whether a sample bears a symptom out, and its causes as far as they can be relied on.
import { evidenceOfRates } from "../likelihood";
import { SYMPTOMS } from "../symptoms";
import type { Culprit } from "./culprits";
import { coverOf, culpritsIn, slowedOf } from "./culprits";
import type { Problem, Setting } from "./problem";
import { problemOf } from "./problem";
import type { Cell, Sample } from "./sample";
import { cellOf, cellsWhere, facetOf, forEachCell, rowsWhere } from "./sample";

export interface Judgement {
  problem: Problem;
  culprits: Culprit[];
  /** Whether there is an excess that chance and single visits don't account for. */
  isExcess: boolean;
  /** Whether it has a cause, or else is large. */
  isReal: boolean;
  /** Whether one or two clients have most of it, or of its first cause's. */
  isLone: boolean;
  /** Whether much of it is left over, with no value standing out in it. */
  isSpread: boolean;
  /** The number of requests that make up the excess. */
  affected: number;
}

const LEAST_EVIDENCE = 9;
const LONE_LUMPS = 12;
const SHARED_REQUESTS = 4;

/** The excess of the rows, and what is left of it without the two clients that have the most. */
function excessOf(sample: Sample, problem: Problem, rows: Uint32Array) {
  const excess = problem.excess(cellOf(sample, problem.amounts, rows));
  const byClient: number[] = [];
  forEachCell(
    sample,
    problem.amounts,
    rows,
    facetOf(sample, "client"),
    (cell, id) => id > 0 && byClient.push(problem.excess(cell)),
  );
  const [first = 0, second = 0] = Float64Array.from(byClient).sort().reverse();
  return { excess, shared: excess - Math.max(first, 0) - Math.max(second, 0), isOneSource: byClient.length <= 2 };
}

/** A logged value or a client that nearly all entries have now and hardly any had before, such as a new release's number. */
function takeover(sample: Sample, { amounts, rows }: Problem): Culprit[] {
  const all = cellOf(sample, amounts, rows);
  const isNew = (cell: Cell) => cell.entries >= 0.9 * all.entries && cell.usualEntries <= 0.1 * all.usualEntries;
  for (const facet of sample.facets.filter(
    ({ field, isLogged, isDetail }) => (isLogged || field === "client") && !isDetail,
  )) {
    for (const { id, cell } of cellsWhere(sample, amounts, rows, facet, isNew)) {
      const own = rowsWhere(rows, (row) => facet.ids[row] === id);
      const isShift = facet.isLogged === true;
      return [{ terms: [{ facet, id }], cell, evidence: 0, isShift, rows: own, share: cell.amount / all.amount }];
    }
  }
  return [];
}

export function judge(sample: Sample, setting: Setting): Judgement {
  const problem = problemOf(sample, setting);
  const { expected, perRequest, delays } = problem;
  const unit = Math.max(problem.unit, perRequest);
  const { leastRequests, loneRequests, generalFactor, measure } = SYMPTOMS[setting.symptom];
  const isDrop = measure === "drop";
  const isEnoughAlone = (excess: number) => excess >= Math.max(loneRequests * perRequest, LONE_LUMPS * unit);
  const isSolid = (rows: Uint32Array) => {
    const { excess, shared } = excessOf(sample, problem, rows);
    // At a quiet hour, two visitors may well have most of a real cause's entries, but then the others fare no better.
    const isShared = shared >= Math.min(excess / 3, problem.shift ? SHARED_REQUESTS : Infinity);
    return excess >= leastRequests * perRequest && (isShared || isEnoughAlone(excess));
  };
  const whole = cellOf(sample, problem.amounts, problem.rows);
  const scale = whole.usualAmount > 0 ? expected / whole.usualAmount : whole.entries / whole.usualEntries;
  const isBeyondChance = (excess: number) =>
    excess > 0 &&
    evidenceOfRates(expected + (isDrop ? -excess : excess), scale, whole.usualAmount, 1) >= LEAST_EVIDENCE * unit;

  const { excess, shared, isOneSource } = excessOf(sample, problem, problem.rows);
  const isExcess =
    isBeyondChance(excess) && (isOneSource || whole.entries === 0 || isBeyondChance(shared) || isEnoughAlone(excess));
  const found = culpritsIn(sample, problem, isSolid);
  let culprits = delays ? slowedOf(sample, delays, found.culprits, found.rest) : found.culprits;
  const factor = isDrop ? expected / whole.amount : (expected + excess) / expected;
  const isGeneral = isExcess && excess >= leastRequests * perRequest && factor >= generalFactor;
  if (isGeneral && culprits.length === 0 && problem.shift) culprits = takeover(sample, problem);
  const covered = culprits.reduce((sum, { cell }) => sum + problem.excess(cell), 0);
  const first = culprits[0] ? excessOf(sample, problem, culprits[0].rows) : { excess, shared };
  return {
    problem,
    culprits,
    isExcess,
    isReal: isGeneral || culprits.length > 0,
    isLone: first.shared < first.excess / 3,
    isSpread: isGeneral && coverOf(culprits) < 0.75,
    affected: Math.max(excess, covered) / perRequest,
  };
}

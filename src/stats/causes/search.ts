// Finds the filter of one term, or of two, that best accounts for a symptom among some rows.
import type { Model } from "./models";
import type { Cell, Facet, Sample } from "./sample";
import { cellOf, cellsWhere, rowsWhere, without } from "./sample";

export interface Term {
  facet: Facet;
  id: number;
}

export interface Suspect {
  terms: Term[];
  cell: Cell;
  /** In lumps. */
  evidence: number;
  /** Whether it behaves as ever, and is to blame by having become more common. */
  isShift: boolean;
}

/** Enough for the best of some ten thousand values not to be chance. */
const LEAST_EVIDENCE = 12;
const LEAST_SHARE = 0.1;
const REFINED_SUSPECTS = 6;
/** A second term must leave out this much of the first one's entries, and those must be this much less affected. */
const LEAST_CUT = { share: 0.06, entries: 6 };
const INNOCENT = 0.2;

/** Among few values, as of hosts or methods, a good one is seldom chance. */
const leastFor = ({ terms: [term] }: Suspect) =>
  term?.facet.isPart ? Math.min(8 + Math.log(term.facet.values.length), LEAST_EVIDENCE) : LEAST_EVIDENCE;
/** The evidence that a second term must add. */
const costOf = ({ terms }: Suspect) => Math.min(3.5 + Math.log(terms[1]?.facet.values.length ?? 1), 8);

export const holds = (terms: Term[], row: number) => terms.every(({ facet, id }) => facet.ids[row] === id);

/** The first of those that are as good as the best. */
function preferred(suspects: Suspect[]): Suspect | undefined {
  const best = Math.max(...suspects.map(({ evidence }) => evidence));
  return suspects.find(({ evidence }) => evidence >= best - Math.max(best * 0.015, 0.5));
}

export function bestSuspect(sample: Sample, model: Model, rows: Uint32Array, wholeExcess: number): Suspect | undefined {
  const all = cellOf(sample, model.amounts, rows);
  const facets = sample.facets.filter(({ isDetail }) => !isDetail);

  const isLarge = (cell: Cell) => model.excess(cell) >= Math.max(LEAST_SHARE * wholeExcess, 3 * model.unit);

  /** For each facet, its best value among the rows of `first`. */
  const suspectsWithin = (first?: Suspect): Suspect[] => {
    const terms = first?.terms ?? [];
    const within = first ? rowsWhere(rows, (row) => holds(terms, row)) : rows;
    return facets.flatMap((facet) => {
      let best: Suspect | undefined;
      for (const { id, cell } of cellsWhere(sample, model.amounts, within, facet, isLarge)) {
        if (first && !narrows(first.cell, cell)) continue;
        const shift = (!first && facet.isLogged && model.shift?.(cell, all)) || 0;
        const evidence = (model.evidence(cell, all) + shift) / model.unit;
        if (evidence > (best?.evidence ?? 0))
          best = { terms: [...terms, { facet, id }], cell, evidence, isShift: shift > 0 };
      }
      return best ?? [];
    });
  };
  const narrows = (wide: Cell, narrow: Cell) => {
    const cut = without(wide, narrow);
    return (
      model.sizeOf(cut) >= Math.max(LEAST_CUT.share * model.sizeOf(wide), LEAST_CUT.entries) &&
      model.strength(cut) <= INNOCENT * model.strength(narrow)
    );
  };
  const isAllowed = ({ cell, terms }: Suspect) => terms.every(({ facet }) => model.allows(cell, all, facet));

  const singles = suspectsWithin();
  const single = preferred(singles.filter(isAllowed));
  const sureSingle = single && single.evidence >= leastFor(single) ? single : undefined;
  if (single?.isShift) return sureSingle;
  const leaders = singles.toSorted((a, b) => b.evidence - a.evidence).slice(0, REFINED_SUSPECTS);
  const pairs = singles.filter((each) => leaders.includes(each)).flatMap(suspectsWithin);
  const pair = preferred(pairs.filter(isAllowed));
  if (pair && pair.evidence >= Math.max((single?.evidence ?? 0) * 1.03, LEAST_EVIDENCE) + costOf(pair)) return pair;
  return sureSingle;
}

// What else can be said of a cause's entries.

import type { Culprit } from "./culprits";
import type { Model } from "./models";
import type { Cell, Facet, FieldValue, Sample } from "./sample";
import { allRows, cellOf, cellsWhere, rowsWhere } from "./sample";

const NEARLY_ALL = 0.9;
const MOST = 0.6;
const LEAST_KNOWN = 30;

const named = ({ field, values }: Facet, id: number): FieldValue => ({ field, value: values[id] ?? "" });

/** Values of other fields that nearly the same entries have. */
export function twinsOf(sample: Sample, model: Model, { terms, cell, rows }: Culprit): FieldValue[] {
  const others = sample.facets.filter((facet) => !facet.isDetail && terms.every((term) => term.facet !== facet));
  return others.flatMap((facet) => {
    const [found] = cellsWhere(
      sample,
      model.amounts,
      rows,
      facet,
      (part) => model.sizeOf(part) >= NEARLY_ALL * model.sizeOf(cell),
    );
    if (!found) return [];
    const { id, cell: shared } = found;
    const all = cellOf(
      sample,
      model.amounts,
      rowsWhere(model.rows, (row) => facet.ids[row] === id),
    );
    return model.sizeOf(shared) >= NEARLY_ALL * model.sizeOf(all) ? named(facet, id) : [];
  });
}

/** What most of the affected entries have in the fields that restate the symptom, such as their status. */
export function detailsOf(sample: Sample, { amounts, rows }: Model): FieldValue[] {
  const { amount, entries } = cellOf(sample, amounts, rows);
  const isTelling = (part: Cell) =>
    part.amount >= MOST * amount && part.entries - part.amount <= (entries - amount) / 2;
  return sample.facets
    .filter(({ isDetail }) => isDetail)
    .flatMap((facet) => cellsWhere(sample, amounts, rows, facet, isTelling).map(({ id }) => named(facet, id)));
}

/**
 * For a field that is unknown for some clients, such as their country. The value that most known ones have would only
 * say that a client is known, and with few of them to go by, any value might.
 */
export function withoutCommonplace(sample: Sample, facet: Facet): Facet {
  const usual = rowsWhere(allRows(sample), (row) => row >= sample.insideRows);
  const cells = cellsWhere(sample, sample.weights, usual, facet, () => true);
  const known = cells.reduce((sum, { cell }) => sum + cell.usualEntries, 0);
  const common = cells.find(({ cell }) => cell.usualEntries > known / 2)?.id;
  return { ...facet, ids: facet.ids.map((id) => (known < LEAST_KNOWN || id === common ? 0 : id)) };
}

/** Whatever its name, a field restates the errors if in the baseline its values tell exactly which entries failed. */
function restatesErrors(sample: Sample, facet: Facet, failed: Float64Array, rows: Uint32Array): boolean {
  const total = cellOf(sample, failed, rows).usualAmount;
  const telling = cellsWhere(
    sample,
    failed,
    rows,
    facet,
    (cell) => cell.usualAmount >= Math.max(0.95 * cell.usualEntries, 3),
  );
  return total > 0 && telling.reduce((sum, { cell }) => sum + cell.usualAmount, 0) >= 0.8 * total;
}

export function setRestatingAside(sample: Sample): void {
  const rows = rowsWhere(allRows(sample), (row) => row >= sample.insideRows);
  for (const lowest of [400, 500]) {
    const failed = Float64Array.from(sample.statuses, (status) => Number(status >= lowest && status < 600));
    for (const facet of sample.facets) facet.isDetail ||= facet.isLogged && restatesErrors(sample, facet, failed, rows);
  }
}

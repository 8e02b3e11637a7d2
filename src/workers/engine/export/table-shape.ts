// Which columns the open logs have.

import { Grouping, MAX_KEPT_VALUES } from "../../../../assembly/kernel/abi";
import type { TableShape } from "../../../protocol/exports";
import type { ColumnType } from "../../../schema/columns";
import { columnOfLogged } from "../../../schema/logged-fields";
import type { TableColumn } from "../../../schema/table";
import { derivedColumnsBeside, ENTRY_COLUMNS, MAX_OTHER_COLUMNS } from "../../../schema/table";
import { numberIn } from "../../../stats/distribution";
import type { Analysis } from "../analysis/analysis";
import { totalsOf } from "../analysis/head";
import { idsWhere } from "../analysis/values";

export const versionOf = ({ snapshot }: Analysis) => snapshot.version;

/** Throws rather than leave some out. */
export function otherColumnsOf({ described: { fields } }: Analysis): TableColumn[] {
  if (fields.length <= MAX_OTHER_COLUMNS) return fields.map(columnOfLogged);
  throw new Error(`These logs have ${fields.length} other fields, and an export can hold ${MAX_OTHER_COLUMNS}.`);
}

const FITS: Partial<Record<ColumnType, (text: string) => boolean>> = {
  BIGINT: (text) => /^-?\d{1,15}$/.test(text),
  DOUBLE: (text) => Math.abs(numberIn(text)) < 2 ** 53,
};

/** One value that isn't a number keeps its whole column as text, so that nothing is lost. */
export async function typedOtherColumns(analysis: Analysis): Promise<TableColumn[]> {
  const columns = otherColumnsOf(analysis);
  const checked = analysis.described.fields.filter(({ type }) => FITS[type]).slice(0, MAX_KEPT_VALUES);
  await analysis.snapshot.store(
    checked.map(({ filterName }) => filterName),
    { isBounded: true },
  );
  const typed = new Set<string>();
  for (const { name, filterName, type } of checked) {
    const values = await analysis.values(filterName, { isBounded: true });
    if (!idsWhere(values, (text) => !FITS[type]?.(text)).includes(1)) typed.add(name);
  }
  return columns.map((column) => (typed.has(column.name) ? column : { ...column, type: "VARCHAR" }));
}

/** A table has the keys of every file's sample, however many files there are. */
export async function shapeOf(analysis: Analysis): Promise<TableShape> {
  const { catalog } = analysis.snapshot.data;
  for (const file of analysis.files)
    if (file.chunks.some(({ hasJson }) => hasJson)) await catalog.sample(file, analysis.merger);
  const others = catalog.fieldsOf(analysis.files).map(columnOfLogged);
  (await analysis.scan([{ sources: [Grouping.Status] }])).merge(0);
  return {
    version: versionOf(analysis),
    columns: [...ENTRY_COLUMNS, ...derivedColumnsBeside(others), ...others.slice(0, MAX_OTHER_COLUMNS)],
    omitted: Math.max(others.length - MAX_OTHER_COLUMNS, 0),
    rows: totalsOf(analysis.merger.table(Grouping.Status)).total.hits,
  };
}

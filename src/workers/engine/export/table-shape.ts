// Which columns the open logs have.

import { Grouping } from "../../../../assembly/kernel/abi";
import type { TableShape } from "../../../protocol/exports";
import { columnOfLogged } from "../../../schema/logged-fields";
import { derivedColumnsBeside, ENTRY_COLUMNS, MAX_OTHER_COLUMNS } from "../../../schema/table";
import type { Analysis } from "../analysis/analysis";
import { totalsOf } from "../analysis/head";

async function matchesOf(analysis: Analysis): Promise<number> {
  if (!analysis.scope.filter) return analysis.chunks.reduce((sum, { chunk }) => sum + chunk.rows.count, 0);
  (await analysis.scan([{ sources: [Grouping.Status] }])).merge(0);
  return totalsOf(analysis.merger.table(Grouping.Status)).total.hits;
}

/** A table has the keys of every file's sample, however many files there are. */
export async function shapeOf(analysis: Analysis): Promise<TableShape> {
  const { catalog } = analysis.snapshot.data;
  for (const file of analysis.files)
    if (file.chunks.some(({ hasJson }) => hasJson)) await catalog.sample(file, analysis.merger);
  const others = catalog.fieldsOf(analysis.files).map(columnOfLogged);
  return {
    version: analysis.snapshot.version,
    columns: [...ENTRY_COLUMNS, ...derivedColumnsBeside(others), ...others.slice(0, MAX_OTHER_COLUMNS)],
    omitted: Math.max(others.length - MAX_OTHER_COLUMNS, 0),
    rows: await matchesOf(analysis),
  };
}

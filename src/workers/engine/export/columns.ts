// The columns of CSV and Parquet.

import { MAX_KEPT_VALUES } from "../../../../assembly/kernel/abi";
import type { ExportKind, ExportRequest } from "../../../protocol/exports";
import type { ColumnType } from "../../../schema/columns";
import { columnOfLogged, type LoggedField } from "../../../schema/logged-fields";
import { ENTRY_COLUMNS, MAX_OTHER_COLUMNS, type TableColumn } from "../../../schema/table";
import { numberIn } from "../../../stats/distribution";
import type { Analysis } from "../analysis/analysis";
import type { Snapshot } from "../analysis/snapshot";
import { idsWhere } from "../analysis/values";
import type { Questions } from "../questions";
import type { Task } from "../tasks";

const BOUNDED = { isBounded: true };
const FITS: Partial<Record<ColumnType, (text: string) => boolean>> = {
  BIGINT: (text) => /^-?\d{1,15}$/.test(text),
  DOUBLE: (text) => Math.abs(numberIn(text)) < 2 ** 53,
};

/** Throws rather than leave some out. */
export function otherColumnsOf(fields: LoggedField[]): TableColumn[] {
  if (fields.length <= MAX_OTHER_COLUMNS) return fields.map(columnOfLogged);
  throw new Error(`These logs have ${fields.length} other fields, and an export can hold ${MAX_OTHER_COLUMNS}.`);
}

const numberFieldsOf = ({ described }: Snapshot) =>
  described.fields.filter(({ type }) => FITS[type]).slice(0, MAX_KEPT_VALUES);

/** One value that isn't a number keeps its whole column as text, so that nothing is lost. */
async function typed(analysis: Analysis, columns: TableColumn[]): Promise<TableColumn[]> {
  const fitting = new Set<string>();
  for (const { name, filterName, type } of numberFieldsOf(analysis.snapshot)) {
    const values = await analysis.values(filterName, BOUNDED);
    if (!idsWhere(values, (text) => !FITS[type]?.(text)).includes(1)) fitting.add(name);
  }
  return columns.map((column) => (fitting.has(column.name) ? column : { ...column, type: "VARCHAR" }));
}

export async function exportColumns(questions: Questions, kind: ExportKind, request: ExportRequest, task: Task) {
  if (!request.withOtherFields) return ENTRY_COLUMNS;
  const read = async (snapshot: Snapshot) => {
    await snapshot.findKeys();
    const names = numberFieldsOf(snapshot).map(({ filterName }) => filterName);
    if (kind === "parquet") await snapshot.store(names, BOUNDED);
  };
  const answer = async (analysis: Analysis) => {
    const others = otherColumnsOf(analysis.described.fields);
    return [...ENTRY_COLUMNS, ...(kind === "parquet" ? await typed(analysis, others) : others)];
  };
  return questions.analyse({ ...request, filter: "" }, task, answer, read);
}

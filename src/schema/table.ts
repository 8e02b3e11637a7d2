// The entries as a table, for CSV, Parquet and SQL. Users' queries name these columns, so they never change.
import { From, Slot } from "../../assembly/kernel/abi";
import type { ColumnName, ColumnType } from "./columns";
import { COLUMN_NAMES, COLUMNS, isColumnName } from "./columns";
import type { BuiltInName } from "./fields";
import { paramIn } from "./fields";
import type { WantedValue } from "./wanted";

/** Where its values come from. The last two need the files read again. */
export type ColumnOrigin =
  | { from: "numbers"; slot: Slot }
  | { from: "dictionary"; dimension: BuiltInName }
  | { from: "line number" }
  | { from: "lines"; value: WantedValue };

export type TableColumn = ColumnOrigin & { name: string; type: ColumnType };

const texts = (dimension: BuiltInName, name: string = dimension): TableColumn => ({
  name,
  type: "VARCHAR",
  from: "dictionary",
  dimension,
});

function tableColumnOf(dimension: ColumnName): TableColumn {
  const { slot, type = "VARCHAR", exportName: name = dimension } = COLUMNS[dimension];
  if (slot < Slot.Query) return texts(dimension, name);
  return type === "VARCHAR"
    ? { name, type, from: "lines", value: { origin: From.Slot, slot } }
    : { name, type, from: "numbers", slot };
}

export const ENTRY_COLUMNS: TableColumn[] = [
  ...COLUMN_NAMES.map(tableColumnOf),
  texts("file"),
  { name: "line", type: "BIGINT", from: "line number" },
];

export const DERIVED_COLUMNS: TableColumn[] = [
  ...(["route", "bot", "country", "bot_class", "browser", "system"] as const).map((name) => texts(name)),
  texts("site", "referring_site"),
  texts("type", "file_type"),
];

const NETWORK_COLUMNS = [texts("subnet"), { ...texts("asn"), type: "BIGINT" } as const, texts("asn_name")];

/** Logs had columns of their own under the networks' names first, and those keep their values. */
export function derivedColumnsBeside(logged: TableColumn[]): TableColumn[] {
  const taken = new Set(logged.map(({ name }) => name.toLowerCase()));
  const giveWay = (column: TableColumn) =>
    taken.has(column.name) ? { ...column, name: `${column.name}_derived` } : column;
  return [...DERIVED_COLUMNS, ...NETWORK_COLUMNS.map(giveWay).filter(({ name }) => !taken.has(name))];
}

export const MAX_OTHER_COLUMNS = 500;

/** For `param`, `param.NAME` and `probe`, which a table has once a query names them. */
export function columnOfParam(name: string): TableColumn {
  if (name.toLowerCase() === "probe") return texts("probe");
  const text = paramIn(name);
  const value: WantedValue = text ? { origin: From.Param, text } : { origin: From.ParamNames };
  return { name, type: "VARCHAR", from: "lines", value };
}

/** For any column but a derived one. */
export function wantedFor(column: TableColumn, fileName: string): WantedValue {
  if (column.from === "lines") return column.value;
  if (column.from === "line number") return { origin: From.LineNumber };
  if (column.from === "numbers") return { origin: From.Slot, slot: column.slot };
  return isColumnName(column.dimension)
    ? { origin: From.Slot, slot: COLUMNS[column.dimension].slot }
    : { origin: From.Constant, text: fileName };
}

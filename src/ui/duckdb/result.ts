// A query's result. Values stay in Arrow's form until they are shown or saved.

import { type Column, type DataType, Type, tableFromIPC } from "@uwdata/flechette";
import { csvCell } from "../../schema/csv";

/** Every value is written out as text, so that no digit is lost. */
export type Cell = string | null;

export interface ResultColumn {
  name: string;
  kind: "number" | "time" | "text";
}

const DECODING = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };
const TICKS_PER_SECOND = [1n, 1000n, 1_000_000n, 1_000_000_000n];
const CSV_ROWS_PER_TURN = 5000;

function decimalText(unscaled: bigint | number, scale: number): string {
  const digits = String(unscaled)
    .replace("-", "")
    .padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${unscaled < 0 ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** Milliseconds are always written, and finer digits where there are any. */
function instantText(ticks: bigint, unit: number): string {
  const nanos = (ticks * 1_000_000_000n) / (TICKS_PER_SECOND[unit] ?? 1n);
  const finer = ((nanos % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const date = new Date(Number((nanos - finer) / 1_000_000n));
  if (Number.isNaN(date.getTime())) return ticks < 0 ? "-infinity" : "infinity";
  return date.toISOString().replace("Z", `${String(finer).padStart(6, "0").replace(/0+$/, "")}Z`);
}

const clockText = (ticks: bigint, unit: number) =>
  instantText(ticks, unit)
    .slice(11, -1)
    .replace(/\.000$/, "");

function intervalText([months = 0, days = 0, nanos = 0]: Iterable<number>): string {
  const hours = Math.trunc(Math.abs(nanos) / 3.6e12);
  const clock = `${nanos < 0 ? "-" : ""}${String(hours).padStart(2, "0")}${clockText(BigInt(Math.abs(nanos)), 3).slice(2)}`;
  return [months && `${months} months`, days && `${days} days`, clock].filter(Boolean).join(" ");
}

function kindOf({ typeId }: DataType): ResultColumn["kind"] {
  if (typeId === Type.Int || typeId === Type.Float || typeId === Type.Decimal) return "number";
  return typeId === Type.Timestamp || typeId === Type.Date ? "time" : "text";
}

/** Lists, structs and maps become JSON. */
function nestedText(value: unknown, type: DataType): string {
  const inner = (item: unknown, itemType: DataType) => {
    const text = textOf(item, itemType);
    const isBare = "children" in itemType || itemType.typeId === Type.Bool || kindOf(itemType) === "number";
    return text !== null && isBare ? text : JSON.stringify(text);
  };
  const fields = "children" in type ? type.children : [];
  const [only] = fields;
  if (type.typeId === Type.Struct) {
    const record = value as Record<string, unknown>;
    const members = fields.map(
      (field, place) => [field.name, Array.isArray(value) ? value[place] : record[field.name], field] as const,
    );
    return `{${members.map(([name, item, field]) => `${JSON.stringify(name)}:${inner(item, field.type)}`).join()}}`;
  }
  if (!only || type.typeId === Type.Union) return String(value);
  return `[${Array.from(value as Iterable<unknown>, (item) => inner(item, only.type)).join()}]`;
}

function textOf(value: unknown, type: DataType): Cell {
  if (value === null || value === undefined) return null;
  switch (type.typeId) {
    case Type.Decimal:
      return decimalText(value as bigint, type.scale);
    case Type.Timestamp:
      return instantText(value as bigint, type.unit);
    case Type.Date:
      return instantText(BigInt(value as number), 1).replace(/T.*/, "");
    case Type.Time:
      return clockText(BigInt(value as bigint), type.unit);
    case Type.Interval:
      return intervalText(value as Iterable<number>);
    case Type.Binary:
    case Type.FixedSizeBinary:
      return Array.from(value as Uint8Array, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
    default:
      return typeof value === "object" ? nestedText(value, type) : String(value);
  }
}

export class Result {
  readonly columns: ResultColumn[];
  readonly rows: number;
  private readonly values: Column<unknown>[];

  constructor(
    arrow: Uint8Array | Uint8Array[],
    /** Whether rows were left out because there were too many. */
    readonly isPartial = false,
  ) {
    const table = tableFromIPC(arrow, DECODING);
    this.columns = table.schema.fields.map(({ name, type }) => ({ name, kind: kindOf(type) }));
    this.rows = table.numRows;
    this.values = table.children;
  }

  cell(row: number, column: number): Cell {
    const values = this.values[column];
    return values ? textOf(values.at(row), values.type) : null;
  }

  row(row: number): Cell[] {
    return this.values.map((_, column) => this.cell(row, column));
  }

  hasCellsOf(other: Result): boolean {
    if (other.rows !== this.rows || other.columns.length !== this.columns.length) return false;
    for (let row = 0; row < this.rows; row++)
      if (this.row(row).some((cell, column) => cell !== other.cell(row, column))) return false;
    return true;
  }

  /** It lets the page paint now and then. */
  async asCsv(): Promise<Blob> {
    const line = (row: number) =>
      this.row(row).map((cell, column) => (this.columns[column]?.kind === "text" ? csvCell(cell) : (cell ?? "")));
    // A row of one empty cell would be a blank line, which readers skip.
    const written = (cells: string[]) => `${cells.join() || '""'}\r\n`;
    const parts = [new Blob([written(this.columns.map(({ name }) => csvCell(name)))])];
    for (let first = 0; first < this.rows; first += CSV_ROWS_PER_TURN) {
      const length = Math.min(CSV_ROWS_PER_TURN, this.rows - first);
      const part = new Blob([Array.from({ length }, (_, offset) => written(line(first + offset))).join("")]);
      parts.push(part);
      await part.slice(0, 1).arrayBuffer();
    }
    return new Blob(parts);
  }
}

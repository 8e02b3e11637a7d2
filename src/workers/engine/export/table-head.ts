// The first matching entries, whole. They are read from their lines, and values are derived for these alone.

import { float64, tableFromArrays, tableToIPC, utf8 } from "@uwdata/flechette";
import { From, Grouping } from "../../../../assembly/kernel/abi";
import type { Texts } from "../../../protocol/exports";
import { type TableColumn, wantedFor } from "../../../schema/table";
import type { WantedValue } from "../../../schema/wanted";
import { decodeText } from "../../../sources/text";
import type { Analysis } from "../analysis/analysis";
import { type Derive, dimensionOf } from "../dimensions";
import { asInTable } from "./table-dictionary";
import { readValues, selectedChunks } from "./table-reading";

type Value = string | number | null;

const holdsFloats = ({ from }: TableColumn) => from === "numbers" || from === "line number";

/** A file's name is derived from its key. */
function sourceOf(column: TableColumn, fileKey: number): WantedValue {
  if (column.from !== "dictionary") return wantedFor(column, "");
  const { source } = dimensionOf(column.dimension, []);
  if (typeof source === "object") return source;
  return source === Grouping.File
    ? { origin: From.Constant, text: String(fileKey) }
    : { origin: From.Slot, slot: source as number };
}

async function deriverOf({ scope, files }: Analysis, column: TableColumn): Promise<Derive> {
  if (column.from !== "dictionary") return (text) => text;
  const surroundings = { routes: scope.routes, fileNames: files.map(({ name }) => name) };
  const derive = await dimensionOf(column.dimension, []).derive?.(surroundings);
  const known = new Map<string, string | null>();
  return (text) => {
    if (!known.has(text)) known.set(text, asInTable(column.dimension, derive ? derive(text) : text));
    return known.get(text) ?? null;
  };
}

function appendValues(into: Value[], rows: number, { values, offsets }: Texts, column: TableColumn, derive: Derive) {
  const floats = new DataView(values.buffer);
  for (let row = 0; row + 1 < offsets.length && into.length < rows; row++) {
    const [start = 0, end = 0] = offsets.subarray(row, row + 2);
    if (start === end) into.push(null);
    else
      into.push(holdsFloats(column) ? floats.getFloat64(start, true) : derive(decodeText(values.subarray(start, end))));
  }
}

/** An Arrow stream of floats and texts, whose columns are named by their places. */
export async function headOfTable(analysis: Analysis, columns: TableColumn[], rows: number) {
  const derivers = await Promise.all(columns.map((column) => deriverOf(analysis, column)));
  const values = columns.map((): Value[] => []);
  for (const chunk of await selectedChunks(analysis)) {
    if (values[0]?.length === rows) break;
    analysis.snapshot.task.signal.throwIfAborted();
    const read = await readValues(
      analysis,
      chunk,
      columns.map((column) => sourceOf(column, chunk.rows.fileKey)),
    );
    for (const [place, column] of columns.entries())
      appendValues(values[place] as Value[], rows, read[place] as Texts, column, derivers[place] as Derive);
  }
  const types = Object.fromEntries(columns.map((column, place) => [place, holdsFloats(column) ? float64() : utf8()]));
  return tableToIPC(tableFromArrays(Object.entries(values), { types }), { format: "stream" });
}

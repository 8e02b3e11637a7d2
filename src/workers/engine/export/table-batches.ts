// The matching entries as Arrow streams, a few chunks at a time. Text columns go as ids, and their texts apart.

import {
  type Batch,
  batchType,
  Column,
  type DataType,
  float64,
  tableFromArrays,
  tableFromColumns,
  tableToIPC,
  uint32,
  utf8,
} from "@uwdata/flechette";
import type { StoredColumn, TableBatch, Texts } from "../../../protocol/exports";
import type { Selection } from "../../../protocol/scans";
import type { BuiltInName } from "../../../schema/fields";
import type { TableColumn } from "../../../schema/table";
import { wantedFor } from "../../../schema/table";
import { type Analysis, ORDINALS_PER_CHUNK } from "../analysis/analysis";
import { bytesOf, readFailure } from "../columns/rereading";
import { NOT_A_BOT } from "../dimensions";

type ChunkValues = Float64Array | Uint32Array | Texts;
/** By the place of its chunk. */
type ValuesByChunk = Map<number, ChunkValues>;
type Selections = [worker: number, selection: Selection][];

const BATCH_BYTES = 200_000_000;
const placeOf = ({ ordinal }: Selection["chunks"][number]) => ordinal / ORDINALS_PER_CHUNK;
const rowsIn = (each: ChunkValues) => ("offsets" in each ? each.offsets.length - 1 : each.length);

function arrowColumn(byChunk: ChunkValues[]): Column<unknown> {
  const batches = byChunk.map((each) => {
    const type: DataType = "offsets" in each ? utf8() : each instanceof Uint32Array ? uint32() : float64();
    const OfType = batchType(type) as new (options: object) => Batch<unknown>;
    return new OfType({
      type,
      length: rowsIn(each),
      nullCount: 0,
      validity: new Uint8Array(),
      ...("offsets" in each ? each : { values: each }),
    });
  });
  return new Column(batches);
}

async function storedValues(analysis: Analysis, selections: Selections, column: TableColumn): Promise<ValuesByChunk> {
  const values = column.from === "dictionary" ? await analysis.values(column.dimension) : null;
  const ids = new Uint32Array(values?.size ?? 0).map((_, id) => id);
  const byChunk: ValuesByChunk = new Map();
  await Promise.all(
    selections.map(async ([worker, selection]) => {
      const wanted: StoredColumn = values
        ? { keys: values.source, idOfKey: analysis.byLocalKey(worker, values, ids) }
        : { numbers: (column as TableColumn & { from: "numbers" }).slot };
      const gathered = await analysis.pool.parser(worker).gather(selection, wanted);
      for (const [index, rows] of selection.chunks.entries())
        byChunk.set(placeOf(rows), gathered[index] as ChunkValues);
    }),
  );
  return byChunk;
}

async function readAgain(analysis: Analysis, selections: Selections, columns: TableColumn[]) {
  const linesBefore = analysis.files.flatMap((file) => [...file.numberedChunks()].map(([, lines]) => lines));
  const wanted = columns.map((column) => wantedFor(column, ""));
  const read = new Map<number, Texts[]>();
  const readChunks = async ([worker, selection]: Selections[number]) => {
    for (const rows of selection.chunks) {
      const { file, chunk } = analysis.chunks[placeOf(rows)] as Analysis["chunks"][number];
      const place = { selection: { ...selection, chunks: [rows] }, linesBefore: linesBefore[placeOf(rows)] ?? 0 };
      const reading = analysis.pool.parser(worker).readValues({ ...file.jobFor(chunk), ...place }, wanted);
      read.set(placeOf(rows), await reading.catch((error) => Promise.reject(readFailure(file, error))));
    }
  };
  await Promise.all(selections.map(readChunks));
  return [...read];
}

export async function batchOf(analysis: Analysis, columns: TableColumn[], first: number): Promise<TableBatch> {
  const sizes = analysis.chunks.map(bytesOf);
  const bytesUpTo = (end: number) => sizes.slice(0, end).reduce((sum, size) => sum + size, 0);
  let end = first;
  for (let bytes = 0; end < sizes.length && bytes < BATCH_BYTES; end++) bytes += sizes[end] ?? 0;
  const selections = [...(await analysis.select())].map(([worker, selection]): Selections[number] => [
    worker,
    { ...selection, chunks: selection.chunks.filter((rows) => placeOf(rows) >= first && placeOf(rows) < end) },
  ]);

  const unstored = columns.filter(({ from }) => from === "lines" || from === "line number");
  const read = unstored.length > 0 ? await readAgain(analysis, selections, unstored) : [];
  const valuesIn = (all: Texts[], column: TableColumn) => {
    const texts = all[unstored.indexOf(column)] as Texts;
    return column.from === "lines" ? texts : new Float64Array(texts.values.buffer);
  };
  const table: [string, Column<unknown>][] = [];
  for (const column of columns) {
    const byChunk: ValuesByChunk =
      column.from === "numbers" || column.from === "dictionary"
        ? await storedValues(analysis, selections, column)
        : new Map(read.map(([place, all]) => [place, valuesIn(all, column)]));
    const inOrder = [...byChunk]
      .sort(([one], [other]) => one - other)
      .flatMap(([, each]) => (rowsIn(each) > 0 ? [each] : []));
    if (inOrder.length > 0) table.push([String(table.length), arrowColumn(inOrder)]);
  }
  return {
    stream: table.length > 0 ? tableToIPC(tableFromColumns(table), { format: "stream" }) : null,
    next: end < sizes.length ? end : null,
    share: bytesUpTo(end) / (bytesUpTo(sizes.length) || 1),
  };
}

/** The `id` and `text` of each value that a matching entry has, and of null. */
export async function dictionaryOf(analysis: Analysis, dimension: BuiltInName): Promise<Uint8Array | null> {
  const values = await analysis.values(dimension);
  const { source } = values;
  (await analysis.scan([{ sources: [source] }])).merge(0);
  const tallies = analysis.merger.table(source);
  const isUsed = new Uint8Array(values.size).fill(1, 0, 1);
  for (let key = 0; key < tallies.size; key++) if (tallies.hits(key) > 0) isUsed[values.idOfKey(key)] = 1;
  const id = new Uint32Array(values.size).map((_, each) => each).filter((each) => isUsed[each]);
  const text = Array.from(id, (each) => {
    const value = each === 0 ? null : values.textOf(each);
    return dimension === "bot" && value === NOT_A_BOT ? null : value;
  });
  return tableToIPC(tableFromArrays({ id, text }, { types: { id: uint32(), text: utf8() } }), { format: "stream" });
}

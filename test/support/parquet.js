// Two readers of Parquet that share no code: native DuckDB and hyparquet.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { parquetReadObjects } from "hyparquet";
import { afterAll } from "vitest";

const scratch = mkdtempSync(join(tmpdir(), "logsluice-"));
afterAll(() => rmSync(scratch, { recursive: true }));
export const newFolder = () => mkdtempSync(join(scratch, "out-"));

const plain = (value) =>
  value instanceof Date ? value.toISOString() : typeof value === "bigint" ? Number(value) : value;
const plainRows = (rows) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)])));

const duckDb = await (await DuckDBInstance.create()).connect();
export const ask = async (sql) => plainRows((await duckDb.runAndReadAll(sql)).getRowObjectsJS());

export async function readWithHyparquet(path) {
  return plainRows(await parquetReadObjects({ file: new Uint8Array(readFileSync(path)).buffer }));
}

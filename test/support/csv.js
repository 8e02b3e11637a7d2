import { parse } from "csv-parse/sync";

const NUMBERS = new Set(["status", "bytes", "duration_ms", "line"]);

export function entriesOfCsv(csv) {
  const cast = (cell, column) => (cell === "" ? null : NUMBERS.has(column) ? Number(cell) : cell);
  return parse(csv, { columns: true, record_delimiter: "\r\n" }).map((row) =>
    Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, cast(cell, column)])),
  );
}

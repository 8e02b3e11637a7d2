// Times the exports beside native DuckDB's COPY, and the first SQL queries beside the opening. Every answer is checked
// against what DuckDB reads from the log itself.
//   npm run bench:steps -- FILE [ROUNDS]
import { mkdtempSync, openAsBlob, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { exported, median, timeOpening, withPage } from "./page.js";
import { loadingSql } from "./peer-sql.js";

/** @typedef {import("./page.js").Page} Page */
/** @typedef {Record<string, { page: number, peer: number }>} Round */

const [path = "", rounds = "3"] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench:steps -- FILE [ROUNDS], with a combined or IIS log");

const TOTALS = "count(*), count(DISTINCT client), sum(bytes::BIGINT), sum(length(path)), max(time::TIMESTAMP)";
const TOP_PATHS = "count(*) AS hits FROM $table GROUP BY path ORDER BY hits DESC LIMIT 25";

const scratch = mkdtempSync(join(tmpdir(), "logsluice-"));
const duckDb = await (await DuckDBInstance.create()).connect();
await duckDb.run(loadingSql(path, await (await openAsBlob(path)).slice(0, 4096).text()));

/** @param {string} sql */
const ask = async (sql) => (await duckDb.runAndReadAll(sql)).getRows().join(" ");

/**
 * @template Result
 * @param {() => Promise<Result>} work
 * @returns {Promise<[ms: number, Result]>}
 */
async function timed(work) {
  const began = performance.now();
  const result = await work();
  return [performance.now() - began, result];
}

/** @param {string} step @param {string} answer @param {string} truth */
function check(step, answer, truth) {
  if (answer !== truth) throw new Error(`${step}: the page gives ${answer}, and DuckDB ${truth}`);
}

/**
 * DuckDB copies the same rows and columns from a table in memory.
 * @param {Page} page @param {string} testId @param {"parquet" | "csv"} format
 */
async function raceExport(page, testId, format) {
  const [ms, saved] = await timed(async () => {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByTestId(testId).dispatchEvent("click"),
    ]);
    return download.path();
  });
  const rows = `read_${format}('${saved}')`;
  check(format, await ask(`SELECT ${TOTALS} FROM ${rows}`), await ask(`SELECT ${TOTALS} FROM entries`));
  await duckDb.run(`CREATE TABLE IF NOT EXISTS exported AS FROM ${rows}`);
  const [peer] = await timed(() => duckDb.run(`COPY exported TO '${join(scratch, `copy.${format}`)}'`));
  return { page: ms, peer };
}

/**
 * From the click on the SQL tab, if that is needed, until the result has been saved.
 * @param {Page} page @param {string} sql
 */
const timeQuery = (page, sql) =>
  timed(async () => {
    if (!(await page.getByTestId("sql-input").isVisible())) await page.getByTestId("sql-open").click();
    await page.getByTestId("sql-input").fill(sql);
    const revision = Number(await page.getAttribute("body", "data-revision"));
    await page.getByTestId("sql-run").click();
    await page.waitForSelector(`body[data-revision="${revision + 1}"]`);
    return (await exported(page, "sql-export")).trim().split("\r\n").slice(1);
  });

/** @param {Page} page @returns {Promise<Round>} */
async function runRound(page) {
  const open = await timeOpening(page, path);
  const parquet = await raceExport(page, "export-parquet", "parquet");
  const csv = await raceExport(page, "export-entries", "csv");
  const [first, hits] = await timeQuery(page, `SELECT ${TOP_PATHS.replace("$table", "logs")}`);
  check("first query", hits.join(" "), await ask(`SELECT ${TOP_PATHS.replace("$table", "entries")}`));
  const [star, rows] = await timeQuery(page, "SELECT * FROM logs LIMIT 100");
  const clients = rows.map((row) => row.split(",")[1]);
  check("SELECT *", clients.join(" "), await ask("SELECT client FROM entries LIMIT 100"));
  const [later] = await timeQuery(page, `SELECT ${TOP_PATHS.replace("$table", "logs")}`);
  return {
    "Parquet export, against COPY": parquet,
    "CSV export, against COPY": csv,
    "first SQL query, against opening": { page: first, peer: open },
    "SELECT * LIMIT 100, against opening": { page: star, peer: open },
    "a later query, against opening": { page: later, peer: open },
  };
}

/** @type {Round[]} */
const results = [];
try {
  for (let round = 0; round < Number(rounds); round++) results.push(await withPage(runRound));
} finally {
  rmSync(scratch, { recursive: true });
}
for (const step of Object.keys(results[0] ?? {})) {
  const times = results.flatMap((round) => round[step] ?? []);
  const [page, peer] = [median(times.map((each) => each.page)), median(times.map((each) => each.peer))];
  const ratio = median(times.map((each) => each.peer / each.page));
  console.log(`${step.padEnd(37)} page ${page.toFixed(0)} ms, peer ${peer.toFixed(0)} ms, ratio ${ratio.toFixed(2)}`);
}

// Times the first use of three views beside native DuckDB's list for each, and a text search beside grep.
// The longest row of each list, and the count of matching lines, are checked against the peer's.
//   node bench/views.js FILE [ROUNDS]
import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { openAsBlob } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { parse } from "csv-parse/sync";
import { exported, median, reportOf, timeAction, timeOpening, withPage } from "./page.js";
import { loadingSql } from "./peer-sql.js";

/** @typedef {import("./page.js").Page} Page */

const [path = "", rounds = "3"] = process.argv.slice(2);
if (!path) throw new Error("usage: node bench/views.js FILE [ROUNDS]");

const VIEWS = { paths: ["path"], visitors: ["client", "referrer"], agents: ["agent"] };
const SEARCHED = "PAGE=1";
const FIGURES =
  "count(*) AS hits, count_if(status >= 400), sum(bytes), avg(ms), approx_quantile(ms, [0.5, 0.95, 0.99])";

const duckDb = await (await DuckDBInstance.create()).connect();
await duckDb.run(loadingSql(path, await (await openAsBlob(path)).slice(0, 4096).text()));

/**
 * Until the page is no longer busy.
 * @param {Page} page @param {string} fragment
 */
const timeView = (page, fragment) =>
  page.evaluate(async (fragment) => {
    const began = performance.now();
    location.hash = `v=1&${fragment}`;
    await new Promise((changed) => addEventListener("hashchange", changed, { once: true }));
    do await new Promise(requestAnimationFrame);
    while (document.body.dataset.state === "busy");
    return performance.now() - began;
  }, fragment);

/** @param {Page} page @param {string} view @param {string[]} fields */
async function raceView(page, view, fields) {
  const began = performance.now();
  const mostHits = [];
  for (const field of fields) {
    const sql = `SELECT ${FIGURES} FROM entries WHERE ${field} NOT NULL GROUP BY ${field} ORDER BY hits DESC LIMIT 25`;
    mostHits.push(String((await duckDb.runAndReadAll(sql)).getRows()[0]?.[0]));
  }
  const times = { peer: performance.now() - began, page: await timeView(page, `view=${view}`) };
  await timeView(page, `list=field.${fields[0]}`);
  strictEqual(parse(await exported(page, "export-list"), { to: 2 })[1]?.[1], mostHits[0]);
  return times;
}

/** @param {Page} page */
async function raceSearch(page) {
  const began = performance.now();
  const lines = Number(execFileSync("grep", ["-ciF", SEARCHED, path], { env: { ...process.env, LC_ALL: "C" } }));
  const peer = performance.now() - began;
  await timeView(page, "view=overview");
  await page.getByTestId("filter").fill(SEARCHED);
  const ms = await timeAction(page, () => page.keyboard.press("Enter"));
  strictEqual((await reportOf(page)).entries, lines);
  return { peer, page: ms };
}

/** @type {Record<string, { page: number, peer: number }[]>} */
const runs = {};
for (let round = 0; round < Number(rounds); round++) {
  await withPage(async (page) => {
    await timeOpening(page, path);
    for (const [view, fields] of Object.entries(VIEWS))
      runs[view] = [...(runs[view] ?? []), await raceView(page, view, fields)];
    runs.search = [...(runs.search ?? []), await raceSearch(page)];
  });
}
duckDb.closeSync();

/** @param {{ page: number, peer: number }[]} times */
const figuresOf = (times) => ({
  "page, ms": Math.round(median(times.map(({ page }) => page))),
  "peer, ms": Math.round(median(times.map(({ peer }) => peer))),
  "peer ÷ page": Number(median(times.map(({ page, peer }) => peer / page)).toFixed(2)),
});
console.table(Object.fromEntries(Object.entries(runs).map(([step, times]) => [step, figuresOf(times)])));

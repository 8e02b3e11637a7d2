// Opens and filters a log in the built page, in turns with its peers, and checks that their answers agree.
//   node bench/race.js FILE [ROUNDS]
import { openAsBlob } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { hasGoAccess, runGoAccess } from "./goaccess.js";
import { median, reportOf, timeAction, timeOpening, withModule, withPage } from "./page.js";
import { loadingSql, runDuckDb } from "./peer-sql.js";

/** @typedef {import("./peer-sql.js").Run} Run */

const [path = "", rounds = "3"] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench -- FILE [ROUNDS], with a combined, IIS or Caddy log");
const opening = await (await openAsBlob(path)).slice(0, 4096).text();

const isText = !opening.startsWith("{");

const inPage = () =>
  withPage(async (page) => {
    /** @param {number} ms */
    const answered = (ms) =>
      reportOf(page).then(({ entries, uniqueClients }) => ({ ms, answer: `${entries},${uniqueClients}` }));
    const open = await answered(await timeOpening(page, path));
    await page.getByTestId("filter").fill("status:200");
    return { open, filter: await answered(await timeAction(page, () => page.keyboard.press("Enter"))) };
  });

async function nativeDuckDb() {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  const run = await runDuckDb(
    async (sql) => (await connection.runAndReadAll(sql)).getRows()[0] ?? [],
    loadingSql(path, opening),
  );
  connection.closeSync();
  instance.closeSync();
  return run;
}

/** @type {Record<string, () => Promise<Run>>} */
const PEERS = {
  page: inPage,
  "reading alone": () => withModule(path, "browser-peers.js", "readOnly()"),
  "native DuckDB": nativeDuckDb,
  // Neither reads JSON as it comes.
  ...(isText && { "DuckDB-Wasm": () => withModule(path, "browser-peers.js", "duckDbWasm()") }),
  ...(isText && hasGoAccess() && { GoAccess: async () => runGoAccess(path, opening) }),
};

/** @type {Record<string, Run>[]} */
const results = [];
for (let round = 0; round < Number(rounds); round++) {
  /** @type {Record<string, Run>} */
  const runs = {};
  for (const [name, run] of Object.entries(PEERS)) runs[name] = await run();
  for (const step of /** @type {const} */ (["open", "filter"])) {
    const answers = Object.values(runs).flatMap((run) => run[step]?.answer ?? []);
    // A peer may give only the first of the figures.
    if (!answers.every((answer) => `${runs.page?.[step]?.answer},`.startsWith(`${answer},`)))
      throw new Error(`The answers differ after “${step}”: ${JSON.stringify(runs)}`);
  }
  results.push(runs);
}

/** @param {string} name @param {keyof Run} step */
function figuresOf(name, step) {
  /** @param {Run | undefined} run */
  const ms = (run) => run?.[step]?.ms ?? Number.NaN;
  const [time, ratio] = [
    median(results.map((runs) => ms(runs[name]))),
    median(results.map((runs) => ms(runs[name]) / ms(runs.page))),
  ];
  return Number.isNaN(time) ? {} : { [`${step}, ms`]: Math.round(time), [`${step} ÷ page`]: Number(ratio.toFixed(2)) };
}
console.table(
  Object.fromEntries(
    Object.keys(PEERS).map((name) => [name, { ...figuresOf(name, "open"), ...figuresOf(name, "filter") }]),
  ),
);

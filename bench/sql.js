// Opens a log in the built page, then times its first SQL query, DuckDB's start included, and a later one.
//   npm run bench:sql -- FILE [ROUNDS]
import { exported, median, reportOf, timeAction, timeOpening, withPage } from "./page.js";

const [path, rounds = "5"] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench:sql -- FILE [ROUNDS]");

const QUERY = "SELECT count(*) AS hits FROM logs WHERE path IS NOT NULL GROUP BY path ORDER BY hits DESC LIMIT 25";

/** @type {{ open: number, first: number, later: number }[]} */
const times = [];
for (let round = 0; round < Number(rounds); round++) {
  await withPage(async (page) => {
    const run = () => page.getByTestId("sql-run").click();
    const open = await timeOpening(page, path);
    const first = await timeAction(page, async () => {
      await page.getByTestId("sql-open").click();
      await page.getByTestId("sql-input").fill(QUERY);
      await run();
    });
    times.push({ open, first, later: await timeAction(page, run) });
    const answer = (await exported(page, "sql-export")).trim().split("\r\n").slice(1);
    if (answer.join() !== (await reportOf(page)).topPaths.map(({ hits }) => hits).join())
      throw new Error("SQL and the dashboard disagree.");
  });
}
for (const step of /** @type {const} */ (["open", "first", "later"])) {
  const ratio = median(times.map((each) => each[step] / each.open));
  console.log(
    `${step.padEnd(6)} ${median(times.map((each) => each[step])).toFixed(0)} ms, ${ratio.toFixed(2)} of opening`,
  );
}

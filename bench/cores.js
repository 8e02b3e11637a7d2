// Opens and filters a log with the pool forced to several sizes, and says how much processor time each kind of thread
// took. What only one thread can do limits the gain from more cores. Linux only.
//   npm run bench:cores -- FILE [POOL_SIZE...]
import { strictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { reportOf, timeAction, timeOpening, withPage } from "./page.js";

const [path = "", ...sizes] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench:cores -- FILE [POOL_SIZE...]");

/**
 * Each thread's kind, and its milliseconds so far.
 * @param {{ id: number, type: string }[]} processes
 */
function threadsOf(processes) {
  const threads = processes.flatMap(({ id, type }) => {
    const own = readdirSync(`/proc/${id}/task`).map((thread) => {
      /** @param {string} name */
      const read = (name) => readFileSync(`/proc/${id}/task/${thread}/${name}`, "utf8");
      return { thread: Number(thread), name: read("comm"), ms: Number.parseInt(read("schedstat"), 10) / 1e6 };
    });
    // The engine starts the other workers.
    const engine = Math.min(...own.flatMap(({ thread, name }) => (name.startsWith("DedicatedWorker") ? thread : [])));
    return own.map(({ thread, name, ms }) => {
      if (name.startsWith("DedicatedWorker")) return { thread, ms, kind: thread === engine ? "engine" : "parsers" };
      if (name.startsWith("Chrome_IOThread")) return { thread, ms, kind: "file service" };
      return { thread, ms, kind: type === "renderer" && thread === id ? "page" : "other" };
    });
  });
  return new Map(threads.map(({ thread, ...figures }) => [thread, figures]));
}

/** @type {Record<string, Record<string, number>>} */
const table = {};
const answers = new Set();
for (const cores of (sizes.length > 0 ? sizes : [2, 8, 16]).map(Number)) {
  await withPage(async (page) => {
    const session = await page.context().browser()?.newBrowserCDPSession();
    const threads = async () => threadsOf((await session?.send("SystemInfo.getProcessInfo"))?.processInfo ?? []);
    /** @param {string} step @param {() => Promise<number>} action */
    const measure = async (step, action) => {
      const before = await threads();
      /** @type {Record<string, number>} */
      const row = { wait: await action(), parsers: 0, engine: 0, page: 0, "file service": 0, other: 0 };
      for (const [thread, { kind, ms }] of await threads())
        row[kind] = (row[kind] ?? 0) + ms - (before.get(thread)?.ms ?? 0);
      table[`${step}, ${cores} parsers`] = Object.fromEntries(
        Object.entries(row).map(([kind, ms]) => [kind, Math.round(ms)]),
      );
    };
    // More parsers take longer to start than the usual pause allows on few cores.
    await page.waitForTimeout(cores * 200);
    await measure("open", () => timeOpening(page, path));
    const { entries, uniqueClients, uniquePaths } = await reportOf(page);
    answers.add(`${entries} ${uniqueClients} ${uniquePaths}`);
    await page.getByTestId("filter").fill("status:200");
    await measure("filter", () => timeAction(page, () => page.keyboard.press("Enter")));
  }, cores);
}
strictEqual(answers.size, 1, "The answers differ.");
console.table(table);

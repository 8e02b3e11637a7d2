// Opens a log, or a folder's logs, and closes them again: how long it takes, how soon and how smoothly the
// page responds, and what the whole browser holds in memory. Linux only.
//   npm run bench:scale -- FILE_OR_FOLDER [TIMES]
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { reportOf, timeOpening, withPage } from "./page.js";

/** Reading a large process's figures takes time of its own. */
const SAMPLE_INTERVAL_MS = 1000;

const [path = "", times = "1"] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench:scale -- FILE_OR_FOLDER [TIMES]");
const paths = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];

/**
 * Shared pages count once.
 * @param {number[]} processIds
 */
function megabytesOf(processIds) {
  const kibibytes = processIds.map((id) =>
    Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1]),
  );
  return Math.round((kibibytes.reduce((sum, size) => sum + size) * 1024) / 1e6);
}

/** Runs in the page. */
function watchResponses() {
  performance.clearMeasures();
  addEventListener("change", () => performance.mark("chosen"), { capture: true, once: true });
  new PerformanceObserver((tasks) => {
    for (const { startTime, duration } of tasks.getEntries())
      performance.measure("task", { start: startTime, duration });
  }).observe({ type: "longtask" });
  const results = new MutationObserver(() => {
    if (!document.querySelector(".headline")) return;
    results.disconnect();
    requestAnimationFrame(() => setTimeout(() => performance.measure("first results", "chosen")));
  });
  results.observe(document.body, { childList: true, subtree: true });
}

await withPage(async (page) => {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const held = async () =>
    megabytesOf((await session?.send("SystemInfo.getProcessInfo"))?.processInfo.map(({ id }) => id) ?? []);
  /** @param {string} name */
  const longest = (name) =>
    page.evaluate(
      (name) => Math.round(Math.max(0, ...performance.getEntriesByName(name).map((entry) => entry.duration))),
      name,
    );
  const rows = [];
  console.log(`Before opening anything, the browser holds ${await held()} MB.`);
  for (let time = 0; time < Number(times); time++) {
    await page.evaluate(watchResponses);
    /** @type {Promise<number>[]} */
    const samples = [];
    const sampling = setInterval(() => samples.push(held()), SAMPLE_INTERVAL_MS);
    const ms = await timeOpening(page, paths);
    clearInterval(sampling);
    const row = {
      "open, ms": Math.round(ms),
      "first results, ms": await longest("first results"),
      "longest task over 50 ms": await longest("task"),
      "peak, MB": Math.max(...(await Promise.all([...samples, held()]))),
    };
    const { entries, partial } = await reportOf(page);
    if (partial) throw new Error("Not everything was read.");
    await page.getByRole("button", { name: "Close", exact: true }).click();
    await page.locator("body[data-state=empty]").waitFor();
    await Promise.all([page.requestGC(), ...page.workers().map((worker) => worker.evaluate("gc()"))]);
    rows.push({ entries, ...row, "closed and collected, MB": await held() });
  }
  console.table(rows);
});

// Opens a gzipped log in the built page, in turns with `gzip -dc` to /dev/null.
//   npm run bench:gzip -- FILE.gz [ROUNDS]
import { execFileSync } from "node:child_process";
import { median, reportOf, timeOpening, withPage } from "./page.js";

const [path, rounds = "5"] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench:gzip -- FILE.gz [ROUNDS]");

const lines = Number(execFileSync("sh", ["-c", 'gzip -dc "$0" | grep -ac ""', path]));
const times = [];
for (let round = 0; round < Number(rounds); round++) {
  const { ms, report } = await withPage(async (page) => ({
    ms: await timeOpening(page, path),
    report: await reportOf(page),
  }));
  if (report.partial || report.lines.read !== lines)
    throw new Error(`The page read ${report.lines.read} of ${lines} lines.`);
  const began = performance.now();
  execFileSync("gzip", ["-dc", path], { stdio: "ignore" });
  times.push({ page: ms, gzip: performance.now() - began });
}
console.log(`page      ${median(times.map(({ page }) => page)).toFixed(0)} ms`);
console.log(`gzip -dc  ${median(times.map(({ gzip }) => gzip)).toFixed(0)} ms`);
console.log(`ratio     ${median(times.map(({ page, gzip }) => page / gzip)).toFixed(2)} (lower is better)`);

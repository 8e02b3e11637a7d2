// Opens a gzipped log in the built page, in turns with `gzip -dc` to /dev/null, and with the same log packed by zstd.
//   npm run bench:gzip -- FILE.gz [ROUNDS] [FILE.zst]
import { execFileSync } from "node:child_process";
import { median, reportOf, timeOpening, withPage } from "./page.js";

const [path, rounds = "5", zstdPath] = process.argv.slice(2);
if (!path) throw new Error("usage: npm run bench:gzip -- FILE.gz [ROUNDS] [FILE.zst]");

const lines = Number(execFileSync("sh", ["-c", 'gzip -dc "$0" | grep -ac ""', path]));

/** @param {string} packed */
const timeChecked = (packed) =>
  withPage(async (page) => {
    const ms = await timeOpening(page, packed);
    const { partial, lines: counted } = await reportOf(page);
    if (partial || counted.read !== lines) throw new Error(`The page read ${counted.read} of ${lines} lines.`);
    return ms;
  });

const times = [];
for (let round = 0; round < Number(rounds); round++) {
  const [page, zstd] = [await timeChecked(path), zstdPath ? await timeChecked(zstdPath) : Number.NaN];
  const began = performance.now();
  execFileSync("gzip", ["-dc", path], { stdio: "ignore" });
  times.push({ page, zstd, gzip: performance.now() - began });
}
console.log(`page      ${median(times.map(({ page }) => page)).toFixed(0)} ms`);
console.log(`gzip -dc  ${median(times.map(({ gzip }) => gzip)).toFixed(0)} ms`);
console.log(`ratio     ${median(times.map(({ page, gzip }) => page / gzip)).toFixed(2)} (lower is better)`);
if (zstdPath) {
  const ratio = median(times.map(({ page, zstd }) => zstd / page));
  console.log(
    `zstd      ${median(times.map(({ zstd }) => zstd)).toFixed(0)} ms, ${ratio.toFixed(2)} of the gzipped log's time`,
  );
}

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { open } from "../../support/engine.js";
import { combined, IIS_FIELDS, iis, many } from "../../support/lines.js";
import { ask, newFolder, readWithHyparquet } from "../../support/parquet.js";
import { generator } from "../../support/random.js";
import { caddyLine } from "../../support/samples.js";

async function exportOf(lines) {
  const path = join(newFolder(), "entries.parquet");
  const logs = await open([lines], { workers: 1 });
  writeFileSync(path, await logs.bytes("parquet", "", { withOtherFields: true }));
  const rows = await ask(`FROM '${path}'`);
  expect(JSON.stringify(await readWithHyparquet(path))).toBe(JSON.stringify(rows));
  return { path, rows };
}

test("both readers get back runs, nulls, repeats and noise, over several pages", async () => {
  const { below, zipf } = generator(1);
  const noise = (length) => many(length, () => String.fromCharCode(48 + below(70))).join("");
  let [run, runEnd] = [null, 0];
  const written = many(60_000, (n) => {
    if (n >= runEnd) [run, runEnd] = [below(3) ? `r${below(300)}` : null, n + 1 + zipf(700)];
    return {
      run,
      skewed: below(9) ? `é${zipf(20_000)}` : null,
      unique: n < 55_000 && below(7) ? `u${n}` : below(2) ? "again" : null,
      long: n % 9000 === 1 ? `${noise(zipf(400))}${"ab".repeat(zipf(60_000))}${noise(n + 10_000)}` : null,
    };
  });
  const line = (values) => Object.values(values).map((value) => value ?? "-");
  const { path, rows } = await exportOf([
    `#Fields: date time sc-status ${Object.keys(written[0]).join(" ")}`,
    ...written.map((values) => ["2025-03-04 14:30:00 200", ...line(values)].join(" ")),
  ]);
  const read = rows.map(({ run, skewed, unique, long }) => ({ run, skewed, unique, long }));
  expect(JSON.stringify(read)).toBe(JSON.stringify(written));
  const [{ most }] = await ask(`SELECT max(num_values) AS most FROM parquet_metadata('${path}')`);
  expect(most).toBeGreaterThan(32_768);
});

test("a logged number is the float that its digits spell", async () => {
  const spellings = ["0.1", "-2.50", "0.30000000000000004", "1700000000.123456789", "0.000001234567890123456789"];
  const { rows } = await exportOf(spellings.map((text) => caddyLine({ wait: "?" }).replace('"?"', text)));
  expect(rows.map(({ wait }) => wait)).toEqual(spellings.map(Number));
});

test("the bounds of each column are those of its values", async () => {
  const paths = ["/m", "/é", "/a", "/mm", "/z"];
  const { path } = await exportOf(paths.map((path, n) => combined({ path, status: 500 - n, bytes: 2 ** 33 + n })));
  const bounds = await ask(`SELECT path_in_schema AS name, stats_min_value AS least, stats_max_value AS greatest,
    stats_null_count AS nulls FROM parquet_metadata('${path}') WHERE name IN ('path', 'status', 'bytes', 'duration_ms')`);
  expect(bounds.map(Object.values)).toEqual([
    ["path", "/a", "/é", 0],
    ["status", "496", "500", 0],
    ["bytes", String(2 ** 33), String(2 ** 33 + 4), 0],
    ["duration_ms", null, null, 5],
  ]);
});

test("more fields than one pass collects are all written", async () => {
  const names = many(150, (n) => `x-${n}`);
  const line = (row) => `${iis()} ${names.map((name) => name + row).join(" ")}`;
  const { rows } = await exportOf([`${IIS_FIELDS} ${names.join(" ")}`, line("a"), line("b")]);
  expect(rows).toMatchObject(["a", "b"].map((row) => Object.fromEntries(names.map((name) => [name, name + row]))));
});

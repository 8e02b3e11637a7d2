import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { asSource } from "../../../src/sources/source";
import { Parser } from "../../../src/workers/parser/parser";
import { Disk } from "../../support/disk.js";
import { open, startEngine } from "../../support/engine.js";
import { filesUnder, folderAt } from "../../support/folder.js";
import { combined, IIS_FIELDS, iis, many } from "../../support/lines.js";
import { ask, newFolder, readWithHyparquet } from "../../support/parquet.js";
import { caddyLine } from "../../support/samples.js";

const fileOf = (name, lines) => new File([lines.join("\n")], name);
const tableIn = (path) => `read_parquet('${path}/*/*.parquet')`;
const dated = (n) => combined({ time: `0${1 + (n % 3)}/Mar/2026:00:30:00 +0100`, path: `/${n}?n=${n % 9}`, bytes: n });
const THREE_DAYS = fileOf("access.log", many(900, dated));

async function convert(files, options, path = newFolder()) {
  return { ...(await startEngine(options).convert(files.map(asSource), folderAt(path))), at: path };
}

test("each entry goes to its UTC day, in files of one schema that both readers agree on", async () => {
  const changing = [
    ...[`${IIS_FIELDS} s-port`, ...many(300, (ms) => `${iis({ ms })} 443`), "no entry"],
    ...["#Fields: c-ip sc-status cs-uri-stem Day", ...many(300, (n) => `192.0.2.9 404 /timeless mon${n}`)],
  ];
  const quoted = ["time,ip,url,status,note", ...many(300, (n) => `2026-03-01T08:00:00Z,192.0.2.3,/csv,200,"a\n${n}"`)];
  const files = [
    THREE_DAYS,
    new File([gzipSync(changing.join("\n"))], "iis.log.gz"),
    new File([gzipSync(await THREE_DAYS.text())], "copy.gz"),
    fileOf("export.csv", quoted),
    fileOf(
      "caddy.log",
      many(900, (n) => caddyLine({ size: n, ...(n === 200 && { late: "yes" }) })),
    ),
    fileOf("README", ["Not a log."]),
  ];
  const { at, ...conversion } = await convert(files, { chunkBytes: 12_000 });
  const logs = await open(files);
  const parts = ["2025-03-04", "2026-02-28", "2026-03-01", "2026-03-02", "__HIVE_DEFAULT_PARTITION__"].map(
    (day) => `day=${day}/part-0.parquet`,
  );
  expect(filesUnder(at)).toEqual(["_SUCCESS", "_failed-lines.txt", "_notes.txt", ...parts]);
  expect(conversion).toMatchObject({
    logs: 4,
    days: 4,
    files: 5,
    bytes: parts.reduce((sum, part) => sum + readFileSync(join(at, part)).length, 0),
    lines: (await logs.report()).lines,
    warnings: [expect.stringMatching(/^README isn't an access log/)],
    notes: expect.arrayContaining(["copy.gz was left out, since access.log has the same lines."]),
  });
  expect(readFileSync(join(at, "_failed-lines.txt"), "utf8")).toMatch(/^iis.log.gz:302: .*: no entry\n$/);

  const entries = await logs.entries();
  const all = [];
  for (const part of parts) {
    const rows = await readWithHyparquet(join(at, part));
    expect(await ask(`FROM read_parquet('${join(at, part)}', hive_partitioning = false)`)).toEqual(rows);
    expect(rows).toMatchObject(entries.filter(({ time }) => part.includes(time?.slice(0, 10) ?? "HIVE")));
    all.push(...rows);
  }
  expect(new Set(all.map((row) => Object.keys(row).join())).size).toBe(1);
  const given = (name) => all.flatMap((row) => row[name] ?? []);
  expect(["late", "s-port", "Day_logged", "note"].map(given)).toEqual([
    ["yes"],
    many(300, () => 443),
    many(300, (n) => `mon${n}`),
    many(300, (n) => `a\n${n}`),
  ]);
  expect(await ask(`SELECT count(*) AS n FROM ${tableIn(at)} WHERE day IS NULL`)).toEqual([{ n: 300 }]);
});

test("a late text in a field of numbers makes it text in every file", async () => {
  const line = (n) => `${iis({ time: `2025-03-0${1 + (n % 2)} 10:00:00` })} ${n === 11 ? "none" : "080"} 7`;
  const files = many(12, (n) => fileOf(`${n}.log`, [`${IIS_FIELDS} s-port cs-bytes`, line(n).replace("/", `/${n}`)]));
  const { at } = await convert(files);
  expect(
    await ask(`SELECT "s-port" AS port, sum("cs-bytes") AS sum FROM ${tableIn(at)} GROUP BY 1 ORDER BY 1`),
  ).toEqual([
    { port: "080", sum: 11 * 7 },
    { port: "none", sum: 7 },
  ]);
  // Small files share their row groups.
  expect(await ask(`SELECT DISTINCT num_row_groups AS n FROM parquet_file_metadata('${at}/*/*.parquet')`)).toEqual([
    { n: 1 },
  ]);
});

test("open logs that passed the budget are converted whole, as chosen, and no kernel keeps them", async () => {
  const wide = many(12_000, (n) => `2025-03-04 14:30:00 200 /${String(n).padEnd(300, "x")} 2`);
  const parsers = [];
  const logs = await open([["#Fields: date time sc-status cs-uri-stem time-taken", ...wide]], {
    workers: 1,
    chunkBytes: 500_000,
    memory: { total: 1e6, perKernel: 1e6 },
    makeParser: () => parsers[parsers.push(new Parser()) - 1],
  });
  await logs.choose(0, { duration: "seconds" });
  const before = await logs.report();
  expect(before.files[0].error).toContain("memory budget");
  const at = newFolder();
  await logs.engine.convert(null, folderAt(at));
  expect(await ask(`SELECT count(DISTINCT path) AS n, min(duration_ms) AS ms FROM ${tableIn(at)}`)).toEqual([
    { n: wide.length, ms: 2000 },
  ]);
  expect(parsers[1].kernel.memory.textBytes).toBeLessThan(1e6);
  expect(await logs.report()).toEqual(before);
});

test("a folder that isn't empty gets a new one inside it", async () => {
  const { at } = await convert([THREE_DAYS]);
  const before = filesUnder(at);
  expect((await convert([THREE_DAYS], {}, at)).path).toMatch(/^out-\w+\/logsluice-parquet$/);
  expect((await convert([THREE_DAYS], {}, at)).path).toMatch(/\/logsluice-parquet-2$/);
  const inside = (folder) => before.map((name) => `${folder}/${name}`);
  expect(filesUnder(at)).toEqual([...before, ...inside("logsluice-parquet-2"), ...inside("logsluice-parquet")]);
});

test.each(["Cancel", "a full disk"])("after %s at any step, only what was there before is left", async (cause) => {
  const engine = startEngine();
  for (let failing = 0; ; failing++) {
    const at = newFolder();
    const own = failing % 2 ? ["mine.txt"] : [];
    for (const name of own) writeFileSync(join(at, name), "");
    let steps = 0;
    const onStep = (step) => {
      if (step === "write") expect(filesUnder(at).filter((name) => isWhole(join(at, name)))).toEqual([]);
      if (steps++ !== failing) return;
      if (cause === "Cancel") engine.tasks.stopTasks("convert");
      else throw new DOMException("The disk is full.", "QuotaExceededError");
    };
    const error = await engine.convert([asSource(THREE_DAYS)], folderAt(at, onStep)).then(() => null, String);
    if (!error) return expect(failing).toBeGreaterThanOrEqual(11);
    expect(error).toMatch(cause === "Cancel" ? /^AbortError/ : /The disk is full/);
    expect(filesUnder(at)).toEqual(own);
  }
});

const isWhole = (path) => path.endsWith(".parquet") && readFileSync(path).length > 0;

test("a log that can't be read a second time fails the run", async () => {
  const disk = new Disk();
  disk.write("a.log", many(3000, dated).join("\n"));
  const sources = await disk.dropped();
  class Rotating extends Parser {
    encodeRows(job) {
      disk.write("a.log", combined());
      return super.encodeRows(job);
    }
  }
  const at = newFolder();
  await expect(convert(sources, { makeParser: () => new Rotating() }, at)).rejects.toThrow(
    /^logs\/a.log couldn't be read/,
  );
  expect(filesUnder(at)).toEqual([]);
});

test("an archive that is cut short is named, and one whose unpacking is stopped fails the run", async () => {
  const packed = gzipSync(await THREE_DAYS.text());
  const { warnings, lines } = await convert([new File([packed.subarray(0, -500)], "cut.gz")]);
  expect(warnings).toEqual([expect.stringMatching(/^cut.gz is cut short/)]);
  expect(lines.parsed).toBeGreaterThan(500);
  const afterUnpack = () => Promise.reject(new DOMException("gone", "NotReadableError"));
  await expect(convert([THREE_DAYS, new File([gzipSync(combined())], "b.gz")], { afterUnpack })).rejects.toThrow(
    /^b.gz couldn't be read/,
  );
});

test("files that can't be removed are named, and so is the lack of any log", async () => {
  const refuse = () => Promise.reject(new Error("Not allowed."));
  await expect(startEngine().convert([asSource(THREE_DAYS)], folderAt(newFolder(), refuse))).rejects.toThrow(
    /^Not allowed. Delete the unfinished files in out-/,
  );
  await expect(convert([fileOf("README", ["Not a log."])])).rejects.toThrow(/^README isn't an access log/);
});

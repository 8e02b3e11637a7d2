import { expect, test } from "vitest";
import { Parser } from "../../../src/workers/parser/parser";
import { entriesOf, open } from "../../support/engine.js";
import { combined, IIS_FIELDS, iis, many } from "../../support/lines.js";

const BLOCK_ROWS = 65_536;

test("ids that outgrow one byte and then two, in the middle of a block, keep their texts", async () => {
  const pathOf = (n) => `/p${n < 1000 ? n % 200 : n}`;
  const paths = many(BLOCK_ROWS + 5000, pathOf);
  const logs = await open([[IIS_FIELDS, ...paths.map((path) => iis({ path }))]], { workers: 1, chunkBytes: 300_000 });
  expect((await logs.report()).uniquePaths).toBe(new Set(paths).size);
  for (const field of ["path", "url"]) {
    const wanted = ["/p7", "/p1001", "/p1100", "/p66000", "/p66400", "/p70000"];
    const hits = await logs.hitsBy(field, { filter: `${field}:${wanted.join(",")}` });
    expect(hits).toEqual(Object.fromEntries(wanted.map((path) => [path, path === "/p7" ? 5 : 1])));
  }
});

test("a number that is first logged late in a block leaves the rows around it null", async () => {
  const timed = new Set([40_000, 2 * BLOCK_ROWS + 10]);
  const lines = many(2 * BLOCK_ROWS + 100, (n) => iis({ ms: timed.has(n) ? n : "-" }));
  const { total, durationMs } = await (await open([[IIS_FIELDS, ...lines]], { workers: 1 })).summary();
  expect(total).toMatchObject({ hits: lines.length, timed: 2 });
  expect(durationMs).toMatchObject({ min: 40_000, max: 2 * BLOCK_ROWS + 10 });
});

test("filling an added column leaves the built-in ones as they were", async () => {
  const lines = Array.from({ length: 1000 }, (_, n) => combined({ request: `GET /${n % 3}?page=${n} HTTP/1.1` }));
  const logs = await open([lines]);
  expect(await logs.hitsBy("param")).toEqual({ page: 1000 });
  expect(await logs.hitsBy("path")).toEqual({ "/0": 334, "/1": 333, "/2": 333 });
});

test("a time term finds every entry in its range, wherever in the file those lie", async () => {
  const minuteOf = (n) => (n % 701 === 0 ? (n * 7) % 60 : Math.floor(n / 100));
  const minutes = Array.from({ length: 6000 }, (_, n) => minuteOf(n));
  const clock = (minute) => `10:${String(minute).padStart(2, "0")}:00`;
  const lines = minutes.map((minute) => combined({ time: `01/Mar/2026:${clock(minute)} +0000` }));
  const logs = await open([lines], { chunkBytes: 70_000 });
  for (const [from, to] of [
    [0, 1],
    [5, 6],
    [7, 31],
    [46, 47],
    [58, 59],
  ]) {
    const term = `time:2026-03-01T${clock(from)}Z..2026-03-01T${clock(to)}Z`;
    const inside = minutes.filter((minute) => minute >= from && minute < to).length;
    expect([(await logs.report(term)).entries, (await logs.report(`-${term}`)).entries]).toEqual([
      inside,
      6000 - inside,
    ]);
  }
});

test("a time term on a twentieth of the log reads about a twentieth of its rows", async () => {
  const start = Date.parse("2026-03-01T00:00Z");
  const timeOf = (second) => new Date(start + second * 1000).toISOString();
  const lines = many(40_000, (second) => iis({ time: timeOf(second).slice(0, 19).replace("T", " ") }));
  const parser = new Parser();
  const logs = await open([[IIS_FIELDS, ...lines]], { workers: 1, makeParser: () => parser });
  const rowsReadFor = async (filter) => {
    const before = parser.kernel.wasm.rowsRead.value;
    expect((await logs.summary({ filter, isInterim: true })).total.hits).toBe(2000);
    return parser.kernel.wasm.rowsRead.value - before;
  };
  expect(await rowsReadFor(`time:${timeOf(10_000)}..${timeOf(12_000)}`)).toBeLessThan(3100);
  expect(await rowsReadFor(`-time:${timeOf(2000)}..`)).toBe(40_000);
});

test("texts on either side of 255 bytes stay whole and apart", async () => {
  const paths = [2, 253, 254, 255, 256, 511, 65_791].flatMap((length) =>
    ["a", "b"].map((last) => "/".repeat(length - 1) + last),
  );
  const logs = await open([many(paths.length * 3, (n) => combined({ path: paths[n % paths.length] }))], {
    chunkBytes: 100_000,
  });
  expect(await logs.hitsBy("path")).toEqual(Object.fromEntries(paths.map((path) => [path, 3])));
});

test("a column in which one value prevails, then none, then another, keeps every value", async () => {
  const USUAL = ["ann", "-", undefined, "anna"];
  const users = many(8000, (n) =>
    n % 11 === 0 ? ["-", "an", "ann", `u${n}`][n % 4] : (USUAL[Math.floor(n / 2000)] ?? `v${n}`),
  );
  const expected = {};
  for (const user of users) if (user !== "-") expected[user] = (expected[user] ?? 0) + 1;
  const logs = await open([users.map((user) => combined({ user }))], { workers: 1 });
  const lists = [{ field: "user", rows: 8000, sort: { by: "hits", isAscending: false } }];
  const [{ rows }] = (await logs.explore({ lists })).lists;
  expect(Object.fromEntries(rows.map(({ key, hits }) => [key, hits]))).toEqual(expected);
});

test("a size of any length is read, and fails with anything but a digit in any place", async () => {
  const sizes = many(15, (length) => "918273645509182".slice(0, length + 1));
  expect((await entriesOf([IIS_FIELDS, ...sizes.map((bytes) => iis({ bytes }))])).map(({ bytes }) => bytes)).toEqual(
    sizes.map(Number),
  );
  const spoilt = sizes.flatMap((size) =>
    [...size].flatMap((_, at) =>
      ["/", ":", "p", "\x10", "°"].map((bad) => size.slice(0, at) + bad + size.slice(at + 1)),
    ),
  );
  const { lines } = await (await open([[IIS_FIELDS, iis(), ...spoilt.map((bytes) => iis({ bytes }))]])).report();
  expect(lines).toMatchObject({ parsed: 1, failed: spoilt.length });
});

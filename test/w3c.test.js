import { expect, test } from "vitest";
import { entriesOf, open } from "./support/engine.js";
import { combined, IIS_FIELDS, iis, many } from "./support/lines.js";

test("columns are found by name, in any order and letter case", async () => {
  const lines = [
    "#Fields: time-taken cs(Referrer) CS-URI-STEM s-ip cs(User-Agent) time cs-host cs-username date X-Forwarded-For c-ip",
    "46 https://example.com/a+b /x 192.0.2.10 Demo/1.0+(X11) 10:20:30.372 example.com:443 CORP\\tom 2025-03-04 203.0.113.9:1,+192.0.2.5 fe80::1%3",
  ];
  expect(await entriesOf(lines)).toMatchObject([
    {
      time: "2025-03-04T10:20:30.372Z",
      client: "fe80::1",
      forwarded_for: "203.0.113.9",
      user: "CORP\\tom",
      host: "example.com",
      path: "/x",
      status: null,
      bytes: null,
      duration_ms: 46,
      referrer: "https://example.com/a+b",
      agent: "Demo/1.0 (X11)",
    },
  ]);
});

test.each([
  ['/a "Demo (X11) 1.0" 200', "Demo (X11) 1.0"],
  ["/a  Demo 200", "Demo"],
  ['/a "Demo 200', '"Demo'],
  ["/a  200", null],
])("the odd row %s has the agent %s", async (row, agent) => {
  const entries = await entriesOf(["#Fields: cs-uri-stem cs(User-Agent) sc-status", row]);
  expect(entries).toMatchObject([{ path: "/a", agent, status: 200 }]);
});

test("a row with too few or too many fields fails instead of shifting", async () => {
  const report = await (await open([[IIS_FIELDS, iis({ path: "/a b" }), iis().slice(0, -2), iis()]])).report();
  const reason = "It doesn't have the 8 fields that its #Fields header names";
  expect(report.lines).toEqual({ read: 4, parsed: 1, failed: 2, skipped: 1 });
  expect(report.failedLines).toMatchObject([
    { line: 2, reason },
    { line: 3, reason },
  ]);
});

// The two layouts have as many fields, so a chunk read under the wrong one would still parse.
const SWAPPING = [
  "#Fields: cs-uri-stem sc-bytes time-taken",
  ...many(40, () => "/a 1000 1"),
  "#Fields: cs-uri-stem time-taken sc-bytes",
  ...many(40, () => "/b 1 1000"),
  "#Fields: cs-uri-stem sc-bytes time-taken",
  ...many(40, () => "/c 1000 1"),
].join("\r\n");

test("#Fields may change anywhere, wherever the chunks are cut", async () => {
  for (let chunkBytes = 7; chunkBytes < 500; chunkBytes += 13) {
    const report = await (await open([SWAPPING], { chunkBytes, workers: 4 })).report();
    expect(report).toMatchObject({ entries: 120, bytes: { sum: 120_000 }, durationMs: { sum: 120 } });
  }
});

test("without a date column, each #Date dates the lines after it", async () => {
  const day = (date) => [`#Date: ${date} 22:00:00`, ...many(20, () => "23:00:00 /a"), "01:00:00 /next-day"];
  const lines = ["#Fields: time cs-uri-stem", ...day("2025-03-04"), ...day("2025-03-09")];
  const opened = await open([lines], { chunkBytes: 40, workers: 4 });
  const times = (date, next) => [...many(20, () => `${date}T23:00:00.000Z`), `${next}T01:00:00.000Z`];
  const expected = [...times("2025-03-04", "2025-03-05"), ...times("2025-03-09", "2025-03-10")];
  const summary = await opened.summary();
  expect(summary.files[0].times.last).toBe(Date.parse("2025-03-10T01:00Z"));
  expect(summary.timeline.totals.map(({ hits }) => hits).filter(Boolean)).toEqual([20, 1, 20, 1]);
  expect(summary.files[0].notes).toEqual([expect.stringMatching(/#Date/)]);
  expect((await opened.entries()).map(({ time }) => time)).toEqual(expected);
  expect((await entriesOf(await opened.bytes("lines"))).map(({ time }) => time)).toEqual(expected);
});

test("decimal durations are seconds, as an assumption", async () => {
  const opened = await open([[IIS_FIELDS, iis({ ms: "0.012" }), iis({ ms: "0" })]]);
  expect((await opened.entries()).map((entry) => entry.duration_ms)).toEqual([12, 0]);
  expect((await opened.summary()).files[0].durationAssumption).toMatch(/seconds/);
});

test("exported lines of mixed files open again with the same entries", async () => {
  const opened = await open([[combined({ status: 404 })], SWAPPING, [combined({ path: "/z" })]], { chunkBytes: 100 });
  const withoutPlace = (entries) => entries.map(({ file: _file, line: _line, ...entry }) => entry);
  const reopened = await entriesOf(await opened.bytes("lines"));
  expect(reopened).toHaveLength(122);
  expect(withoutPlace(reopened)).toEqual(withoutPlace(await opened.entries()));
});

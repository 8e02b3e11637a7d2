// The columns of the table of entries, and an entry's neighbours.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Parser } from "../../../src/workers/parser/parser";
import { open } from "../../support/engine.js";
import { combined, IIS_FIELDS, iis, many } from "../../support/lines.js";
import { rowsOf, tableOf } from "../../support/table.js";
import { AGENTS, logOf, minutes } from "../../support/visits.js";

const HEADER = "#Fields: date time c-ip cs-uri-stem cs-uri-query sc-status time-taken s-port";
const lineOf = (n) => `2026-03-01 0${n % 10}:00:00 192.0.2.${n % 7} /item/${n} page=${n} 200 ${(n * 37) % 1000} ${n}`;
const LINES = [HEADER, ...many(1000, (n) => (n % 100 === 50 ? "a failed line" : lineOf(n)))];

test("any field can be a column, in any order of the entries and however the files are cut", async () => {
  const columns = ["line", "S-PORT", "param.page", "url", "route", "hour", "file", "ip", "status", "user", "nothing"];
  const logs = await open([LINES, gzipSync(LINES.with(1, "not a copy").join("\n"))], {
    workers: 3,
    chunkBytes: 20_000,
  });
  for (const sort of [undefined, { by: "duration", isAscending: false }]) {
    const page = await tableOf(logs, { columns, sort, first: 950, count: 100 });
    expect(page.columns.join(" ")).toBe("line s-port param.page url route hour file client status user");
    expect(page.problems).toEqual(["These logs have no field “nothing”."]);
    expect(page.rows).toHaveLength(100);
    const names = new Map((await logs.files()).map(({ id, name }) => [id, name]));
    for (const { cells, path, place } of page.rows) {
      const n = Number(path.slice("/item/".length));
      const expected = [
        n + 2,
        n,
        n,
        `${path}?page=${n}`,
        "/item/:id",
        n % 10,
        names.get(place.fileId),
        `192.0.2.${n % 7}`,
        200,
      ];
      expect(cells).toEqual([...expected.map(String), null]);
    }
  }
});

test("the usual columns are those that the logs fill, whatever the filter", async () => {
  const usual = async (lines, filter = "") =>
    (await tableOf(await open([lines]), { columns: [], filter })).columns.join(" ");
  expect(await usual([IIS_FIELDS, iis()])).toBe("time client method path status bytes duration");
  const rareUser = many(300, (n) => combined({ user: n === 7 ? "ann" : "-", path: "/?a" }));
  expect(await usual(rareUser, "user:ann")).toBe("time client method url status bytes agent");
  const hosts = (...names) => logOf(names.map((host) => ({ host, time: null, referrer: "https://a.example/" })));
  expect(await usual(hosts("a", "b"))).toBe("client host path status referrer agent");
  expect(await usual(hosts("a", "a"))).toBe("client path status referrer agent");
});

test("agents get short names, and a search gets the part of the line that it found", async () => {
  const logs = await open([
    logOf([AGENTS.person, AGENTS.bot, "Mozilla/5.0 (Odd; Chrome)", null].map((agent) => ({ agent }))),
  ]);
  const names = (await rowsOf(logs, { columns: ["agent"] })).map(({ agentName }) => agentName);
  expect([names[0], names[1], names[3]]).toEqual(["Firefox 143, Linux", "Googlebot (bot)", null]);
  const { rows, searches } = await tableOf(logs, { filter: '"bot/2.1)" -absent status:200' });
  expect([searches, rows.map(({ excerpt }) => excerpt)]).toEqual([["bot/2.1)"], ["…le;+Googlebot/2.1) - -"]]);
});

test("what is stored is still shown when the file can't be read again", async () => {
  class Forgetful extends Parser {
    readEntries = () => Promise.reject(new DOMException("gone", "NotFoundError"));
  }
  const logs = await open([LINES], { makeParser: () => new Forgetful() });
  const { rows, problems } = await tableOf(logs, { columns: ["path", "s-port", "url"], count: 1 });
  expect(rows[0].cells).toEqual(["/item/0", null, "/item/0"]);
  expect(problems).toEqual([expect.stringContaining("1.log")]);
});

test("neighbours lie in the file, across chunks, or are the client's requests in time order across files", async () => {
  const entries = (file) =>
    many(40, (n) => ({ path: `/${file}/${n}`, client: `192.0.2.${n % 2}`, time: minutes(-2 * n - file) }));
  const logs = await open([logOf(entries(0)), logOf(entries(1))], { workers: 3, chunkBytes: 500 });
  const rows = await rowsOf(logs);
  const around = async (rank, along) =>
    (await logs.ask("neighbours", { place: rows[rank].place, along }, { filter: "path:/none" })).map(
      ({ path }) => path,
    );
  expect(await around(10, "file")).toEqual(many(7, (n) => `/0/${7 + n}`));
  expect(await around(38, "file")).toEqual(["/0/35", "/0/36", "/0/37", "/0/38", "/0/39"]);
  expect(await around(40, "file")).toEqual(["/1/0", "/1/1", "/1/2", "/1/3"]);
  expect(await around(2, "client")).toEqual(["/1/4", "/0/4", "/1/2", "/0/2", "/1/0", "/0/0"]);
});

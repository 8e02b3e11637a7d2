import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { combined } from "../support/lines.js";
import { logFile, test } from "./app.js";
import { startServer } from "./host.js";
import { tour } from "./tour.js";
import { workersNamed } from "./workers.js";

const SECRET = "secret-7f3a";
const PACKED = ["access.log.xz", "access.log.bz2", "access.log.zst", "deflate64.zip"];

test.use({ serviceWorkers: "allow" });

let other;
test.beforeEach(async () => {
  other = await startServer();
});
test.afterEach(() => other.stop());

/** Runs in the page. */
async function everythingStored() {
  const kept = [];
  for (const name of await caches.keys()) for (const { url } of await (await caches.open(name)).keys()) kept.push(url);
  const files = await Array.fromAsync((await navigator.storage.getDirectory()).keys());
  const elsewhere = [
    ...(await indexedDB.databases()),
    ...files,
    ...Object.keys(sessionStorage),
    ...(await cookieStore.getAll()),
  ];
  return { kept, local: { ...localStorage }, elsewhere };
}

test("with every feature in use, the host is only asked for its own files, and no log is stored", async ({
  app,
  page,
  host,
}) => {
  test.slow();
  await page.evaluate(() => {
    window.refused = [];
    addEventListener("securitypolicyviolation", ({ blockedURI }) => window.refused.push(blockedURI));
  });
  await tour(app, async () => {});
  await app.finish(() => app.click("Close"));

  const hostile = combined({ path: `/${SECRET}`, tail: ` "${other.origin}/from" "<img src=${other.origin}/agent>"` });
  const packed = PACKED.map((name) => logFile(name, readFileSync(`test/fixtures/packed/${name}`)));
  await app.open(logFile(`${SECRET}.gz`, gzipSync(`${hostile}\n${SECRET} failed\n`)), ...packed);
  await app.filter(SECRET);
  for (const view of ["Visitors", "Browsers and bots", "Entries"]) await app.show(view);
  for (const kind of ["report", "lines", "entries", "parquet", "page", "page-masked"])
    expect((await app.exported(kind)).text).toContain(SECRET);
  await app.show("SQL");
  await app.sql(`SET custom_extension_repository = '${other.origin}'; SELECT * FROM logs WHERE path = '/${SECRET}'`);
  await expect(app.panel("Result")).toContainText(SECRET);
  for (const script of [
    `FROM read_csv('${other.origin}/a.csv')`,
    `COPY logs TO '${other.origin}/out.csv'`,
    `ATTACH '${other.origin}/a.db'`,
    "LOAD json",
    "SELECT '{}'::JSON",
    "SET enable_external_access = true",
  ]) {
    await app.sql(script);
    await expect(app.alerts, script).toContainText(" error: ");
  }

  expect(other.requests).toEqual([]);
  expect(await page.evaluate(() => window.refused)).toEqual([]);
  const addresses = ["", ...host.files.keys()].map((path) => host.url + path);
  expect(host.requests.filter((request) => !addresses.includes(request.replace("GET ", host.origin)))).toEqual([]);
  const { kept, local, elsewhere } = await page.evaluate(everythingStored);
  expect(addresses).toEqual(expect.arrayContaining(kept));
  expect(elsewhere).toEqual([]);
  expect(Object.keys(local)).toEqual(["logsluice.formats"]);
  expect(local["logsluice.formats"]).not.toContain(SECRET);
});

/** Runs in a thread of the app. A timer leaves the debugger's call, within which `eval` is always allowed. */
async function tryToGetOut(origin) {
  await new Promise((resolve) => setTimeout(resolve));
  const attempts = {
    fetch: () => fetch(`${origin}/fetch`, { mode: "no-cors" }),
    import: () => import(`${origin}/script.js`),
    eval: () => new Function("return 1")(),
  };
  const succeeded = [];
  for (const [name, attempt] of Object.entries(attempts))
    await Promise.resolve()
      .then(attempt)
      .then(
        () => succeeded.push(name),
        () => {},
      );
  return succeeded;
}

test("the policy binds the page and every kind of worker", async ({ page, host, browser }) => {
  await page.goto(host.url);
  await page.getByRole("button", { name: "Try a sample" }).click();
  await page.getByTestId("sql-open").click();
  await page.getByTestId("sql-run").click();
  await expect(page.getByTestId("sql-export")).toBeVisible();
  const [engine] = await workersNamed(page, "engine");
  // An unpacker is ended as soon as its work is done.
  await engine.evaluate(() => Object.assign(Worker.prototype, { terminate() {} }) && null);
  await page.getByTestId("open-files").setInputFiles(logFile("a.gz", gzipSync(combined())));
  await expect(page.getByRole("heading", { level: 1 })).toContainText("in 1 entry");

  const names = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name)));
  expect(new Set(names)).toEqual(new Set(["engine", "parser", "unpacker", "duckdb"]));
  for (const thread of [page, ...page.workers()]) expect(await thread.evaluate(tryToGetOut, other.origin)).toEqual([]);
  expect(other.requests).toEqual([]);

  // The same attempts do get out of a page without the policy.
  const unbound = await browser.newPage();
  await unbound.goto(`${host.url}icon.svg`);
  expect(await unbound.evaluate(tryToGetOut, other.origin)).toEqual(["fetch", "eval"]);
  expect(other.requests).toEqual(["GET /fetch", "GET /script.js"]);
  await unbound.close();
});

const STORAGE_TROUBLES = {
  damaged: () => {
    for (const name of ["formats", "routes", "queries"]) localStorage.setItem(`logsluice.${name}`, '{"version":1,');
  },
  "of a later version": () => {
    for (const name of ["formats", "routes", "queries"]) localStorage.setItem(`logsluice.${name}`, '{"version":99}');
  },
  unavailable: () => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["localStorage", "caches"]) Object.defineProperty(window, name, { get });
    Object.defineProperty(navigator, "serviceWorker", { get });
  },
};

for (const [trouble, cause] of Object.entries(STORAGE_TROUBLES)) {
  test(`storage that is ${trouble} doesn't stop the app`, async ({ app, page }) => {
    await page.addInitScript(cause);
    await page.reload();
    await app.open(logFile("a.log", [combined({ path: "/orders/1" })]));
    await app.show("Paths");
    expect(await app.keys("Routes")).toEqual(["/orders/:id"]);
    await app.show("SQL");
    await app.sql("SELECT path FROM logs");
    expect(await app.rows("Result")).toEqual([["/orders/1"]]);
    await page.getByLabel("Name of the query").fill("Mine");
    await app.click("Save");
    await expect(page.getByRole("status")).toContainText("last only until this page is closed");
  });
}

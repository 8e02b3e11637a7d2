// The `logsluice` command, installed in a folder outside the checkout.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });

let folder;
const running = [];
test.beforeEach(() => {
  test.setTimeout(600_000);
  folder = mkdtempSync(join(tmpdir(), "logsluice-"));
});
test.afterEach(() => {
  for (const server of running.splice(0)) server.kill();
  rmSync(folder, { recursive: true });
});

const command = () => join(folder, "bin/logsluice");
const run = (...args) => spawnSync(command(), args, { cwd: folder, encoding: "utf8", timeout: 20_000 });

async function installAndUse(source, page) {
  npm(folder, "install", "--global", "--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund", source);
  const server = spawn(command(), ["--port", "0", "--no-open"], { cwd: folder });
  running.push(server);
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, "data")));
  await page.goto(address);
  await page.getByRole("button", { name: "Try a sample" }).click();
  await page.getByTestId("sql-open").click();
  await page.getByTestId("sql-run").click();
  await expect(page.getByTestId("sql-export")).toBeVisible();
  return address;
}

test("a packed copy installs, serves the app, and explains its options", async ({ page }) => {
  const [{ filename }] = JSON.parse(npm(".", "pack", "--json", "--pack-destination", folder));
  const address = await installAndUse(join(folder, filename), page);
  expect((await fetch(`${address}..%2fpackage.json`)).status).toBe(404);
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--no-open") });
  for (const [args, status, message] of [
    [["--port", "http"], 2, "--port takes a number"],
    [["--port", "65536"], 2, "--port takes a number"],
    [["--colour"], 2, "Unknown option"],
    [["--no-open", "--port", new URL(address).port], 1, "is in use"],
  ])
    expect(run(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test("the last commit installs from a git URL, and serves the app", async ({ page }) => {
  test.skip(!existsSync(".git"), "This copy isn't a git checkout.");
  await installAndUse(`git+${pathToFileURL(".")}`, page);
  expect(run("--version").stdout).toBe(`${version}\n`);
});

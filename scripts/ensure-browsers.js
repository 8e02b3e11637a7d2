// Finds the browsers that the tests need, installs them, or says how to.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium, findFirefox } from "./find-browsers.js";

const BROWSERS = [
  {
    name: "Chromium or Chrome",
    find: findChromium,
    variable: "CHROME_BIN",
    debian: "chromium",
    download: "npx playwright install --no-shell chromium",
  },
  {
    name: "Firefox",
    find: findFirefox,
    variable: "FIREFOX_BIN",
    debian: "firefox-esr",
  },
];
const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");

for (const { name, find, variable, debian, download } of BROWSERS) {
  const install = canUseApt ? `apt-get update -qq && apt-get install -y -qq ${debian}` : download;
  if (!find() && install) {
    console.log(`No ${name} found. Running: ${install}`);
    spawnSync(install, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
  const found = find();
  if (!found || !existsSync(found)) {
    console.error(`The browser tests need ${name}${found ? `, and there is none at ${found}` : ""}.
Install it (on Debian: sudo apt-get install ${debian}), or set ${variable} to its executable.`);
    process.exit(1);
  }
}

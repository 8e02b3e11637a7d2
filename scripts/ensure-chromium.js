// Finds a Chromium for the browser tests, installs one, or says how to.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium } from "./find-chromium.js";

if (!findChromium()) {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  const install = canUseApt
    ? "apt-get update -qq && apt-get install -y -qq chromium"
    : "npx playwright install --no-shell chromium";
  console.log(`No Chromium found. Running: ${install}`);
  spawnSync(install, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

const found = findChromium();
if (!found || !existsSync(found)) {
  console.error(`The browser tests need Chromium or Chrome${found ? `, and there is none at ${found}` : ""}. Do one of these:
  Debian:     sudo apt-get install chromium
  macOS:      brew install --cask google-chrome
  Anywhere:   npx playwright install chromium
  Or set CHROME_BIN to the browser's executable.`);
  process.exit(1);
}

import { defineConfig } from "@playwright/test";
import { launchOptions } from "../../scripts/find-chromium.js";

const options = launchOptions();

export default defineConfig({
  testMatch: "*.spec.js",
  outputDir: "../../test-results",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: { ...options, args: [...options.args, "--js-flags=--expose-gc"] },
  },
});

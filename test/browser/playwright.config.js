import { defineConfig } from "@playwright/test";
import { launchOptions } from "../../scripts/find-browsers.js";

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
    // Requests that one answers can't be routed, so only the tests that are about it allow it.
    serviceWorkers: "block",
    viewport: { width: 1440, height: 900 },
    launchOptions: { ...options, args: [...options.args, "--js-flags=--expose-gc"] },
  },
});

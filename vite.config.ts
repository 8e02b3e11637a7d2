import { defineConfig } from "vitest/config";
import { geography } from "./scripts/site/geography/index.js";
import { installable } from "./scripts/site/installable.js";
import { licences } from "./scripts/site/licences.js";
import { contentSecurityPolicy } from "./scripts/site/policy.js";

const notices = licences();

export default defineConfig(({ command }) => ({
  // Relative addresses let dist/ be served from any path.
  base: "./",
  plugins: [geography(), contentSecurityPolicy(), notices.inPage, installable()],
  // Left to the bundler, the kernel's enums become plain numbers.
  ...(command === "build" && { oxc: { exclude: [/\.js$/, /\/assembly\//] } }),
  worker: { format: "es", plugins: notices.inWorker },
  // Unless it is told of the workers, the dev server reloads the page on meeting their imports.
  optimizeDeps: { entries: ["index.html", "src/workers/*/*.worker.ts"] },
  // The SQL console is the one large chunk, and is loaded on demand.
  build: { target: "es2022", chunkSizeWarningLimit: 700, modulePreload: { polyfill: false } },
  test: { include: ["test/**/*.test.js"], testTimeout: 120_000 },
}));

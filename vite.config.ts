import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let dist/ be served from any path.
  base: "./",
  worker: { format: "es" },
  // Unless it is told of the workers, the dev server reloads the page on meeting their imports.
  optimizeDeps: { entries: ["index.html", "src/workers/*.worker.ts"] },
  build: { target: "es2022" },
  test: { include: ["test/**/*.test.js"], testTimeout: 120_000 },
});

import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let dist/ be served from any path.
  base: "./",
  worker: { format: "es" },
  // The dev server doesn't look inside workers, and would reload the page on meeting their imports.
  optimizeDeps: { include: ["comlink"] },
  build: { target: "es2022" },
  test: { include: ["test/**/*.test.js"], testTimeout: 120_000 },
});

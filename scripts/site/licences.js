// Writes the licence of every package that has a part in the site, be it in the page or in a worker.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DATA_PACKAGES } from "./geography/index.js";

const PACKAGE_FOLDER = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
/** Their code reaches the site through another tool than the bundler. */
const COMPILED_IN = ["node_modules/assemblyscript", "node_modules/vite", "node_modules/zstddec"];
/** For what a package's own files leave out. */
const SUPPLEMENTS = "scripts/site/notices";

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const own = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /licen[sc]e|^copying|^notice/i.test(entry.name))
    .map((entry) => join(folder, entry.name));
  const paths = [...own, join(SUPPLEMENTS, `${name.replace("/", "+")}.txt`)].filter(existsSync);
  if (paths.length === 0) throw new Error(`${name} has no licence text. Add one to ${SUPPLEMENTS}.`);
  // Vite's goes on to the licences of its own dependencies, none of which is in the site.
  const texts = paths.map((path) => readFileSync(path, "utf8").split("# Licenses of bundled dependencies")[0]?.trim());
  return [`${"=".repeat(80)}\n${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}

export function licences() {
  const folders = new Set([...COMPILED_IN, ...Object.values(DATA_PACKAGES).map((name) => `node_modules/${name}`)]);
  /** @returns {import("vite").Plugin} */
  const collect = () => ({
    name: "collect-licences",
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
      for (const id of ids) folders.add(PACKAGE_FOLDER.exec(id)?.[1] ?? "");
      folders.delete("");
    },
  });
  /** @type {import("vite").Plugin} */
  const write = {
    name: "write-licences",
    generateBundle() {
      const notices = [...new Set([...folders].map(noticeOf))].sort();
      const heading = `Logsluice\n\n${readFileSync("LICENSE", "utf8").trim()}\n\nIt includes the work of others, under these terms.`;
      // The byte-order mark tells the encoding where the host doesn't.
      const source = `\uFEFF${[heading, ...notices].join("\n\n")}\n`;
      this.emitFile({ type: "asset", fileName: "third-party-licences.txt", source });
    },
  };
  return { inPage: [collect(), write], inWorker: () => [collect()] };
}

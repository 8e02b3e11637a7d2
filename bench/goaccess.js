// GoAccess as a peer. It makes its whole report, and has no second step, since it can't filter what it has read.
import { spawnSync } from "node:child_process";

/** @type {Record<string, string>} */
const W3C_SPECIFIERS = {
  date: "%d",
  time: "%t",
  "cs-method": "%m",
  "cs-uri-stem": "%U",
  "c-ip": "%h",
  "cs(User-Agent)": "%u",
  "cs(Referer)": "%R",
  "sc-status": "%s",
  "sc-bytes": "%b",
  "time-taken": "%L",
};

export const hasGoAccess = () => spawnSync("goaccess", ["--version"]).status === 0;

/** @param {string} opening The start of the log. */
function formatOptions(opening) {
  const fields = /^#Fields: (.*)/m.exec(opening)?.[1]?.trim().split(" ");
  if (!fields) return ["--log-format=COMBINED"];
  const format = fields.map((name) => W3C_SPECIFIERS[name] ?? "%^").join(" ");
  return [`--log-format=${format}`, "--date-format=%Y-%m-%d", "--time-format=%H:%M:%S"];
}

/**
 * @param {string} path
 * @param {string} opening
 * @returns {import("./peer-sql.js").Run}
 */
export function runGoAccess(path, opening) {
  const options = ["--no-global-config", "--no-progress", "--max-items=25", "--output=json", ...formatOptions(opening)];
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync("goaccess", [path, ...options], {
    encoding: "utf8",
    stdio: ["inherit"],
  });
  const ms = performance.now() - began;
  if (status !== 0) throw new Error(`GoAccess failed: ${stderr}`);
  // Its count of clients isn't exact, so only its entries are checked.
  const { general } = JSON.parse(stdout);
  return { open: { ms, answer: String(general.valid_requests) } };
}

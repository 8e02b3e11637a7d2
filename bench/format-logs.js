// Writes the same made-up entries in each of several formats.
import { open } from "node:fs/promises";

const AGENTS = [
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/141.0.0.0 Safari/537.36",
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.4 Safari/604.1",
  "Mozilla/5.0 (X11; Linux x86_64; rv:143.0) Gecko/20100101 Firefox/143.0",
  "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)",
];
const FOLDERS = ["products", "api/orders", "static/images", "blog"];
const STATUSES = [...Array(16).fill(200), 301, 304, 404, 500];
const START = Date.UTC(2025, 2, 4);
const ENTRIES_PER_SECOND = 100;
const BATCH = 10_000;

/** @param {number} index */
function entryAt(index) {
  /** Low numbers are the likelier. @param {number} salt @param {number} count */
  const draw = (salt, count) => {
    const mixed = Math.imul(index * 8 + salt, 0x9e37_79b1);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 15), 0x85eb_ca6b) >>> 0) / 2 ** 32) ** 2 * count);
  };
  const [client, page] = [draw(0, 50_000), draw(1, 20_000)];
  return {
    time: new Date(START + Math.floor(index / ENTRIES_PER_SECOND) * 1000).toISOString().replace(".000", ""),
    client: `10.${client % 200}.${Math.floor(client / 200)}.${1 + (client % 251)}`,
    method: page % 10 === 1 ? "POST" : "GET",
    url: `/${FOLDERS[page % FOLDERS.length]}/item-${page}${page % 3 ? "" : `?page=${draw(2, 50)}`}`,
    status: STATUSES[index % STATUSES.length],
    bytes: 200 + draw(3, 90_000),
    duration_ms: 1 + draw(4, 2000),
    referrer: `https://example.com/blog/item-${draw(5, 500)}`,
    user_agent: AGENTS[client % AGENTS.length],
  };
}

/** @typedef {ReturnType<typeof entryAt>} Entry */

/** Of a time in March. @param {string} iso */
const apacheTime = (iso) => `${iso.slice(8, 10)}/Mar/${iso.slice(0, 4)}:${iso.slice(11, 19)} +0000`;
/** @param {Entry} entry */
const quotedAgent = (entry) => ({ ...entry, user_agent: `"${entry.user_agent}"` });

/** @type {Record<string, { peer: string, line(entry: Entry): string, head?: string, joint?: string, tail?: string }>} */
export const FORMATS = {
  combined: {
    peer: "combined",
    line: (e) =>
      `${e.client} - - [${apacheTime(e.time)}] "${e.method} ${e.url} HTTP/1.1" ${e.status} ${e.bytes} ` +
      `"${e.referrer}" "${e.user_agent}" ${(e.duration_ms / 1000).toFixed(3)}`,
  },
  w3c: {
    peer: "combined",
    head: "#Fields: date time cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) cs(Referer) sc-status sc-bytes time-taken\n",
    line: (e) =>
      `${e.time.slice(0, 10)} ${e.time.slice(11, 19)} ${e.method} ${`${e.url}?-`.split("?", 2).join(" ")} ${e.client} ` +
      `${e.user_agent?.replaceAll(" ", "+")} ${e.referrer} ${e.status} ${e.bytes} ${e.duration_ms}`,
  },
  haproxy: {
    peer: "combined",
    line: (e) =>
      `${e.client}:51234 [${apacheTime(e.time).slice(0, -6)}.125] www app/one 0/0/1/${e.duration_ms - 1}/${e.duration_ms} ` +
      `${e.status} ${e.bytes} - - ---- 4/4/1/1/0 0/0 {${e.user_agent}} "${e.method} ${e.url} HTTP/1.1"`,
  },
  csv: {
    peer: "combined",
    head: `${Object.keys(entryAt(0)).join(",")}\n`,
    line: (entry) => Object.values(quotedAgent(entry)).join(","),
  },
  logfmt: {
    peer: "combined",
    line: (entry) =>
      Object.entries(quotedAgent(entry))
        .map((pair) => pair.join("="))
        .join(" "),
  },
  inferred: {
    peer: "combined",
    line: (e) =>
      `[${e.time}] INFO ${e.status} | ${e.duration_ms}ms | ${e.client} | "${e.method} ${e.url} HTTP/1.1" ${e.bytes} ` +
      `"${e.referrer}" "${e.user_agent}"`,
  },
  "json-lines": { peer: "combined", line: (entry) => JSON.stringify(entry) },
  "json-array": { peer: "json-lines", head: "[", line: (entry) => JSON.stringify(entry), joint: ",", tail: "]\n" },
};

/** How many entries make about that many bytes of the combined format. @param {number} bytes */
export function entriesFor(bytes) {
  const lines = Array.from({ length: BATCH }, (_, index) => FORMATS.combined?.line(entryAt(index)));
  return Math.ceil((bytes / lines.join("\n").length) * BATCH);
}

/**
 * Returns the figures that its report must have.
 * @param {string} path
 * @param {(typeof FORMATS)[string]} format
 * @param {number} entries
 */
export async function writeLog(path, { line, head = "", joint = "\n", tail = "\n" }, entries) {
  const file = await open(path, "w");
  const [clients, paths] = [new Set(), new Set()];
  const sums = { errors: 0, bytes: 0, durationMs: 0 };
  for (let first = 0; first < entries; first += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, entries - first) }, (_, index) => entryAt(first + index));
    for (const entry of batch) {
      clients.add(entry.client);
      paths.add(entry.url.split("?")[0]);
      sums.errors += Number(entry.status >= 400);
      sums.bytes += entry.bytes;
      sums.durationMs += entry.duration_ms;
    }
    await file.write((first === 0 ? head : joint) + batch.map(line).join(joint));
  }
  await file.write(tail);
  await file.close();
  return { entries, uniqueClients: clients.size, uniquePaths: paths.size, ...sums };
}

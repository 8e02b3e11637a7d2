// The plainest static host, at a sub-path. A test can stop it, and deploy another release on it.
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";

const BASE = "/any/path/";
/** The few that browsers insist on. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export function builtSite() {
  const paths = readdirSync("dist", { recursive: true }).filter((path) => statSync(`dist/${path}`).isFile());
  return new Map(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(`dist/${path}`)]));
}

/** The built site with other hashes in the names that fit `renamed`, and another title. */
export function nextRelease(renamed) {
  const site = builtSite();
  const hashes = [...site.keys()]
    .filter((path) => renamed.test(path))
    .flatMap((path) => /-([\w-]{8})\.\w+$/.exec(path)?.[1] ?? []);
  const rewrite = (text) =>
    hashes
      .reduce((changed, hash) => changed.replaceAll(hash, `${hash.slice(4)}Next`), text)
      .replace("<title>Logsluice", "<title>Next")
      .replace(/(?<="revision":")\w/g, "z");
  return new Map(
    [...site].map(([path, bytes]) => [rewrite(path), TYPES[extname(path)] ? rewrite(String(bytes)) : bytes]),
  );
}

/** Answers anything, and remembers what it was asked. */
export async function startServer(answer = (_, response) => response.end()) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    requests,
    stop: () => server.close().closeAllConnections(),
  };
}

export async function startHost() {
  const host = { files: builtSite() };
  const server = await startServer(({ url }, response) => {
    const { pathname } = new URL(url, "http://host");
    const path = pathname.slice(BASE.length) || "index.html";
    const content = pathname.startsWith(BASE) && host.files.get(path);
    if (!content) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(content);
  });
  return Object.assign(host, server, { url: server.origin + BASE });
}

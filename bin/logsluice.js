#!/usr/bin/env node
// Serves the built app to this machine alone. The browser reads the logs; this server never sees one.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import open from "open";
import sirv from "sirv";

const HOST = "127.0.0.1";
/** The browser keeps saved formats and queries by address, so the usual port must not change. */
const USUAL_PORT = 7458;
const SITE = fileURLToPath(new URL("../dist", import.meta.url));
const HELP = `Usage: logsluice [options]

Serves Logsluice on ${HOST} and opens it in your browser. Drop logs on the page.

  --port NUMBER   The port; 0 takes any free one (default: ${USUAL_PORT}, or a free one if that is in use)
  --no-open       Only print the address
  -h, --help      Print this help
  -v, --version   Print the version`;

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message, exitCode = 1) {
  console.error(`logsluice: ${message}`);
  process.exit(exitCode);
}

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        port: { type: "string" },
        "no-open": { type: "boolean" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    });
    if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) < 2 ** 16))
      throw new Error(`--port takes a number from 0 to 65535, not “${values.port}”`);
    return values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${HELP}`, 2);
  }
}

/**
 * @param {number} port
 * @returns {Promise<string>} The site's address.
 */
async function serve(port) {
  // `dev` looks files up for each request, so an upgrade needs no restart, and has the browser revalidate them.
  const server = createServer(sirv(SITE, { dev: true, etag: true }));
  await once(server.listen(port, HOST), "listening");
  return `http://${HOST}:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`;
}

/** @param {string | undefined} chosenPort */
function start(chosenPort) {
  return serve(Number(chosenPort ?? USUAL_PORT)).catch((/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code !== "EADDRINUSE") fail(`can't listen on port ${chosenPort ?? USUAL_PORT}: ${error.message}`);
    if (chosenPort !== undefined) fail(`port ${chosenPort} is in use. Choose another with --port.`);
    console.error(`Port ${USUAL_PORT} is in use. On another, the page won't have the formats and queries saved there.`);
    return serve(0);
  });
}

const options = readOptions();
if (options.help) {
  console.log(HELP);
} else if (options.version) {
  console.log(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version);
} else {
  if (!existsSync(`${SITE}/index.html`)) fail("the app hasn't been built. Run `npm run build` in its folder.");
  const address = await start(options.port);
  console.log(`Logsluice is at ${address}\nPress Ctrl+C to stop.`);
  const explain = () => console.error("No browser could be opened. Open the address in one.");
  if (!options["no-open"]) (await open(address).catch(explain))?.once("error", explain);
}

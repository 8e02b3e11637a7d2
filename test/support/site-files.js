// Lets the engine fetch the site's large files, from the disk.
import { readFileSync } from "node:fs";
import { vi } from "vitest";

vi.stubGlobal("fetch", async (path) => new Response(readFileSync(`.${path}`)));

// The real engine and kernel, with the pool's parsers in this thread instead of in workers.
import { readFileSync } from "node:fs";
import { buildReport } from "../../src/export/report";
import { DEFAULT_VIEW } from "../../src/query/summary";
import { Engine } from "../../src/workers/engine";
import { Parser } from "../../src/workers/parser";
import { entriesOfCsv } from "./csv.js";

export const kernelModule = new WebAssembly.Module(readFileSync(new URL("../../build/kernel.wasm", import.meta.url)));

/** `afterParse` may hold a result back, so that chunks return out of order. */
export function startEngine({ workers = 2, chunkBytes, afterParse } = {}) {
  const pool = Array.from({ length: workers }, () => {
    const parser = new Parser();
    return {
      reset: (module) => parser.reset(module),
      scan: (request) => parser.scan(request),
      export: (job) => parser.export(job),
      async parse(job) {
        const parsed = await parser.parse(job);
        await afterParse?.(job);
        return parsed;
      },
    };
  });
  return new Engine(kernelModule, pool, chunkBytes);
}

/** Each source is a File, an array of lines, or a file's text or bytes. */
export async function open(sources, options) {
  const engine = startEngine(options);
  const toFile = (source, index) =>
    source instanceof File
      ? source
      : new File([Array.isArray(source) ? source.join("\n") : source], `${index + 1}.log`);
  await engine.add(sources.map(toFile));
  return readerOf(engine);
}

export function readerOf(engine) {
  const summary = (view) => engine.summarize({ ...DEFAULT_VIEW, ...view });
  const bytes = async (kind, filter = "") => Buffer.from(await (await engine.export(kind, filter)).arrayBuffer());
  return {
    engine,
    summary,
    bytes,
    report: async (filter = "") => buildReport(await summary({ filter })),
    entries: async (filter) => entriesOfCsv(await bytes("entries", filter)),
  };
}

export async function entriesOf(source) {
  return (await open([source])).entries();
}

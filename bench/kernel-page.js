// Runs in the browser: one parser over a log that is already in memory, with no workers and no drawing.
import { Engine } from "../src/workers/engine/engine";
import { limitsFor } from "../src/workers/engine/memory-budget";
import { Parser } from "../src/workers/parser/parser";

/** About what a file's stream gives at a time. */
const PIECE_BYTES = 512 * 1024;
const LINE_FEED = 10;
const DETECTED_BYTES = 1024 * 1024;

/**
 * What the engine would ask of a parser for this log.
 * @param {WebAssembly.Module} module
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
async function firstCall(module, bytes) {
  /** @type {Parameters<Parser["parse"]>[]} */
  const calls = [];
  class Listener extends Parser {
    /** @override @param {Parameters<Parser["parse"]>} call */
    parse(...call) {
      calls.push(call);
      return super.parse(...call);
    }
  }
  const start = () => /** @type {never} */ ({ api: new Listener(), stop() {} });
  const engine = new Engine(module, { size: 1, memory: limitsFor(), startParser: start, startUnpacker: start });
  await engine.add([new File([bytes.subarray(0, DETECTED_BYTES)], "log")]);
  if (!calls[0]) throw new Error("That is no log.");
  return calls[0];
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function piecesOf(bytes) {
  const starts = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, place) => place * PIECE_BYTES);
  return starts.map((start) => bytes.subarray(start, start + PIECE_BYTES));
}

/** @param {Uint8Array} bytes */
function countLines(bytes) {
  let lines = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) lines++;
  return lines;
}

/** @param {() => unknown} work */
async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/**
 * The peer only finds the ends of the lines, with `indexOf`.
 * @param {string} kernelUrl
 * @param {number} maxBytes
 * @param {number} rounds
 */
export async function timeKernel(kernelUrl, maxBytes, rounds) {
  const file = /** @type {File} */ (document.querySelector("input")?.files?.[0]);
  const module = await WebAssembly.compile(await (await fetch(kernelUrl)).arrayBuffer());
  const bytes = new Uint8Array(await file.slice(0, maxBytes).arrayBuffer());
  const [job, columns] = await firstCall(module, bytes);
  const pieces = piecesOf(bytes);
  const text = { size: bytes.length, parts: pieces.map((piece) => ({ size: piece.length, bytes: piece })) };
  const whole = { ...job, file: text, range: { start: 0, end: bytes.length } };
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    const parser = new Parser();
    await parser.reset(module);
    let entries = 0;
    const ms = await timed(async () => {
      entries = (await parser.parse(whole, columns)).lines.parsed;
    });
    const peerMs = await timed(() => countLines(bytes));
    runs.push({ ms, peerMs, entries, bytes: bytes.length });
  }
  return runs;
}

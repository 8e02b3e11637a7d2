// Writes a table of address ranges in the form that src/workers/engine/dimensions/range-table.ts reads.
import { gzipSync } from "node:zlib";

/** @typedef {{ first: bigint, last: bigint, label: string }} Range */

/**
 * Where each stretch of one label starts. The gaps between ranges have none.
 * @param {Range[]} ranges
 */
function stretchesOf(ranges) {
  const stretches = [{ start: 0n, label: "" }];
  /** @type {(start: bigint, label: string) => void} */
  const begin = (start, label) => {
    if (stretches.at(-1)?.start === start) stretches.pop();
    if (stretches.at(-1)?.label !== label) stretches.push({ start, label });
  };
  for (const { first, last, label } of ranges) {
    const free = stretches.at(-1)?.start ?? 0n;
    if (last < free) continue;
    begin(first > free ? first : free, label);
    begin(last + 1n, "");
  }
  return stretches;
}

/**
 * The lowest byte of every number, then the next of every number, and so on. That gzips far better.
 * @param {number[]} numbers
 */
function inPlanes(numbers) {
  const bytes = new Uint8Array(numbers.length * 4);
  for (const [place, number] of numbers.entries())
    for (let plane = 0; plane < 4; plane++) bytes[plane * numbers.length + place] = number >>> (plane * 8);
  return bytes;
}

/**
 * @param {Range[]} ipv4 in ascending order, as is `ipv6`
 * @param {Range[]} ipv6
 * @param {string} date
 */
export function packRanges(ipv4, ipv6, date) {
  const families = [
    { words: 1, stretches: stretchesOf(ipv4).filter(({ start }) => start < 2n ** 32n) },
    { words: 4, stretches: stretchesOf(ipv6).filter(({ start }) => start < 2n ** 128n) },
  ];
  const labels = [...new Set(families.flatMap(({ stretches }) => stretches.map(({ label }) => label)))];
  const places = new Map(labels.map((label, place) => [label, place]));
  const columns = families.flatMap(({ words, stretches }) => [
    ...Array.from({ length: words }, (_, word) => {
      const column = stretches.map(({ start }) => Number(BigInt.asUintN(32, start >> BigInt((words - 1 - word) * 32))));
      return column.map((value, place) => (value - (column[place - 1] ?? 0)) >>> 0);
    }),
    stretches.map(({ label }) => places.get(label) ?? 0),
  ]);
  const counts = Uint32Array.from(families, ({ stretches }) => stretches.length);
  const text = Buffer.from([date, ...labels].join("\n"));
  return gzipSync(Buffer.concat([new Uint8Array(counts.buffer), ...columns.map(inPlanes), text]));
}

// The report's figures, worked out from whole entries in the most obvious way.
import type { Entry } from "./parse";

const isError = ({ status }: Entry) => status !== null && status >= 400;
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const byText = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

export function groupBy<Key>(entries: Entry[], keyOf: (entry: Entry) => Key | null): [Key, Entry[]][] {
  const groups = new Map<Key, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (key === null) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(entry);
  }
  return [...groups];
}

export function ranked(entries: Entry[], keyOf: (entry: Entry) => string | null) {
  return groupBy(entries, keyOf)
    .map(([key, group]) => ({ key, hits: group.length }))
    .sort((a, b) => b.hits - a.hits || byText(a.key, b.key));
}

function spread(numbers: number[]) {
  if (numbers.length === 0) return null;
  const sorted = numbers.toSorted((a, b) => a - b);
  return { sum: sum(numbers), min: sorted[0], max: sorted.at(-1), mean: sum(numbers) / numbers.length };
}

export const durationsOf = (entries: Entry[]) => entries.flatMap((entry) => entry.duration_ms ?? []);
const meanMs = (entries: Entry[]) => spread(durationsOf(entries))?.mean ?? null;

export function reportOf(entries: Entry[]) {
  const paths = ranked(entries, ({ path }) => path);
  const clients = ranked(entries, ({ client }) => client);
  // Means that differ only by the order of adding are ties.
  const rounded = (mean: number | null) => Number(mean?.toPrecision(12));
  return {
    entries: entries.length,
    errors: entries.filter(isError).length,
    uniqueClients: clients.length,
    uniquePaths: paths.length,
    frequentClients: clients.filter(({ hits }) => hits > 10).length,
    status: Object.fromEntries(groupBy(entries, ({ status }) => status).map(([key, group]) => [key, group.length])),
    bytes: spread(entries.flatMap((entry) => entry.bytes ?? [])),
    durationMs: spread(durationsOf(entries)),
    topPaths: paths.slice(0, 25),
    topClients: clients.slice(0, 25),
    topErrorPaths: ranked(entries.filter(isError), ({ path }) => path).slice(0, 25),
    slowestPaths: groupBy(entries, ({ path }) => path)
      .map(([key, group]) => ({ key, hits: group.length, meanMs: meanMs(group) }))
      .filter((row) => row.meanMs !== null)
      .sort((a, b) => rounded(b.meanMs) - rounded(a.meanMs) || byText(a.key, b.key))
      .slice(0, 25),
    byMinuteOfHour: groupBy(entries, ({ time }) => (time === null ? null : new Date(time).getUTCMinutes()))
      .map(([minute, group]) => ({ minute, hits: group.length, meanMs: meanMs(group) }))
      .sort((a, b) => a.minute - b.minute),
  };
}

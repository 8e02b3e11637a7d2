// The clients with the most requests in one minute of the clock. None can have more than its total, so they are
// counted from the largest down, until the rest can't matter.
import { Edges, Grouping, Slot } from "../../../../assembly/kernel/abi";
import type { HeavyClient } from "../../../protocol/abuse";
import type { PairCounts } from "../../../stats/pairs";
import type { Analysis } from "../analysis/analysis";
import { StoredValues } from "../analysis/values";

const SHOWN = 10;
const MINUTE = 60_000;
/** How many entries one round takes on, which bounds its memory. */
const ROUND_HITS = 1_000_000;

/** The start of every minute that may have an entry, and the end of the last. */
function minutesOf({ chunks }: Analysis): number[] {
  const minutes: number[] = [];
  for (const { first, last } of chunks.flatMap(({ chunk }) => chunk.days).sort((a, b) => a.first - b.first)) {
    const start = Math.max(Math.floor(first / MINUTE) * MINUTE, (minutes.at(-1) ?? -Infinity) + MINUTE);
    for (let minute = start; minute <= last; minute += MINUTE) minutes.push(minute);
  }
  return [...minutes, (minutes.at(-1) ?? 0) + MINUTE];
}

/** For each group, its largest count and the first key that has it. */
function peaksIn(parts: PairCounts, groups: number, keys: number): { peak: number; key: number }[] {
  const pairs = new Uint32Array(parts.reduce((length, part) => length + part.length, 3));
  // A group's pairs are linked through the places that held the group.
  const lastOf = new Uint32Array(groups);
  let end = 3;
  for (const part of parts) {
    pairs.set(part, end);
    end += part.length;
  }
  for (let at = 3; at < end; at += 3) {
    const group = pairs[at] as number;
    pairs[at] = lastOf[group] as number;
    lastOf[group] = at;
  }
  const sums = new Uint32Array(keys);
  return Array.from(lastOf, (last) => {
    let [peak, peakKey] = [0, 0];
    for (let at = last; at > 0; at = pairs[at] as number) {
      const key = pairs[at + 1] as number;
      const sum = (sums[key] as number) + (pairs[at + 2] as number);
      sums[key] = sum;
      if (sum > peak || (sum === peak && key < peakKey)) [peak, peakKey] = [sum, key];
    }
    for (let at = last; at > 0; at = pairs[at] as number) sums[pairs[at + 1] as number] = 0;
    return { peak, key: peakKey };
  });
}

export async function heaviestClients(whole: Analysis): Promise<HeavyClient[]> {
  if (!whole.described.logged.time) return [];
  // Its own analysis, as its time buckets are minutes.
  const analysis = whole.under(whole.scope.filter);
  (await analysis.scan([{ sources: [Slot.Client], countsOnly: [Slot.Client] }])).merge(0);
  const counts = analysis.merger.counts(Slot.Client);
  const hits = new Uint32Array(counts.size).map((_, id) => (id > 0 ? counts.hits(id) : 0));
  const clients = new StoredValues(analysis.merger, Slot.Client);
  const minutes = minutesOf(analysis);
  for (const selection of (await analysis.select()).values())
    selection.edges = { ...selection.edges, [Edges.TimeBuckets]: minutes };

  const totals = hits.toSorted();
  let best: (Omit<HeavyClient, "key"> & { id: number })[] = [];
  for (let next = totals.length - 1; (totals[next] ?? 0) >= (best[SHOWN - 1]?.peak ?? 1); ) {
    const most = totals[next] as number;
    const floor = best[SHOWN - 1]?.peak ?? 1;
    let least = most;
    for (let taken = 0; (totals[next] ?? 0) >= floor && (taken < ROUND_HITS || totals[next] === least); next--) {
      least = totals[next] as number;
      taken += least;
    }
    const ids = [0];
    const groupOfId = hits.map((total, id) => (total >= least && total <= most ? ids.push(id) - 1 : 0));
    const { parts } = await analysis.pairs(clients, groupOfId, ids.length, Grouping.TimeBucket);
    const found = peaksIn(parts, ids.length, minutes.length).flatMap(({ peak, key }, group) => {
      const id = ids[group] as number;
      return peak >= floor ? { id, hits: hits[id] as number, peak, minute: minutes[key - 1] as number } : [];
    });
    best = [...best, ...found]
      .sort((a, b) => b.peak - a.peak || b.hits - a.hits || clients.compare(a.id, b.id))
      .slice(0, SHOWN);
  }
  return best.map(({ id, ...row }) => ({ ...row, key: clients.textOf(id) }));
}

// The figures of the logged fields that have a known meaning.

import { Grouping } from "../../../../assembly/kernel/abi";
import { messageOf } from "../../../platform/errors";
import type { Recognised, UpstreamTimes } from "../../../protocol/fields";
import type { ListRequest } from "../../../protocol/lists";
import type { List } from "../../../protocol/rows";
import type { DurationUnit } from "../../../schema/columns";
import { MICROS_PER } from "../../../schema/columns";
import type { Meaning } from "../../../schema/meanings";
import { isCacheHit } from "../../../schema/meanings";
import { distributionOf, numberIn } from "../../../stats/distribution";
import { meanMs, NO_TALLY, sumTallies } from "../../../stats/tally";
import type { TallyTable } from "../../../stats/tally-table";
import type { Analysis } from "./analysis";
import { percentilesOf } from "./durations";
import { makeLists } from "./lists";
import { tablesOf } from "./tables";

const SHOWN_VALUES = 10;
/** A cache has a handful of results, and the hit rate needs them all. */
const CACHE_RESULTS = 1000;
const NO_LIST: List = { count: 0, rows: [], missing: NO_TALLY };

/** nginx lists a time for each upstream that it tried, and `-` for one that it never reached. */
function totalOfList(text: string): number {
  const items = text.split(/, | : /).filter((item) => item !== "-");
  return items.length > 0 ? items.reduce((sum, item) => sum + numberIn(item), 0) : Number.NaN;
}

async function upstreamTimes(
  analysis: Analysis,
  field: string,
  unit: DurationUnit,
): Promise<UpstreamTimes | undefined> {
  const values = await analysis.values(field, { isBounded: true });
  const tables = await tablesOf(analysis, [values.source, Grouping.DurationBin], "");
  const rows = (tables.get(values.source) as TallyTable)
    .filled()
    .map((row) => ({
      ...row,
      ms: row.key ? (totalOfList(values.textOf(row.key)) * MICROS_PER[unit]) / 1000 : Number.NaN,
    }))
    .filter(({ ms }) => ms >= 0);
  const upstream = distributionOf(rows.map(({ ms, hits }) => [ms, hits]));
  if (!upstream) return undefined;
  const together = sumTallies(rows);
  if (together.timed === 0) return { upstream, total: null, share: null };
  const keys = new Set(rows.map(({ key }) => key));
  const asOne = { source: values.source, size: 2, idOfKey: (key: number) => Number(keys.has(key)) };
  const percentiles = (await percentilesOf(analysis, asOne, [1], tables.get(Grouping.DurationBin) as TallyTable))(1);
  const upstreamMicros = 1000 * rows.reduce((sum, { ms, timed }) => sum + ms * timed, 0);
  return {
    upstream,
    total: percentiles && { ...percentiles, mean: meanMs(together) ?? 0 },
    share: together.micros > 0 ? upstreamMicros / together.micros : null,
  };
}

async function timeOf(
  analysis: Analysis,
  field: string,
  meaning: Meaning & { unit: DurationUnit },
): Promise<Recognised> {
  try {
    return { field, meaning, list: NO_LIST, times: await upstreamTimes(analysis, field, meaning.unit) };
  } catch (error) {
    analysis.rethrowIfStopped(error);
    return { field, meaning, list: { ...NO_LIST, problem: messageOf(error) } };
  }
}

function listed(field: string, meaning: Meaning, list: List): Recognised {
  const hits = list.rows.filter(({ key }) => isCacheHit(key));
  const cacheHits = meaning.is === "cache" && list.count <= CACHE_RESULTS ? sumTallies(hits).hits : undefined;
  return { field, meaning, list: { ...list, rows: list.rows.slice(0, SHOWN_VALUES) }, cacheHits };
}

/** Those that no matching entry has are left out. */
export async function recognisedIn(analysis: Analysis): Promise<Recognised[]> {
  const known = analysis.described.fields.flatMap(({ filterName: field, meaning }) =>
    meaning ? [{ field, meaning }] : [],
  );
  const named = known.filter(({ meaning }) => meaning.is !== "upstream time");
  const stored = await Promise.allSettled(
    await analysis.snapshot.store(
      named.map(({ field }) => field),
      { isBounded: true },
    ),
  );
  // With so many values it means something else, and a list of them all would hold up every overview.
  const withLists = named.filter(
    (_, place) => stored[place]?.status !== "fulfilled" || !stored[place].value.hasStandIns,
  );
  const requests = withLists.map(
    ({ field, meaning }): ListRequest => ({
      field,
      sort: { by: "hits", isAscending: false },
      rows: meaning.is === "cache" ? CACHE_RESULTS : SHOWN_VALUES,
      withSparklines: true,
      withoutPercentiles: meaning.is !== "backend" && meaning.is !== "server" && meaning.is !== "cache",
    }),
  );
  const lists = await makeLists(analysis, requests);
  const found = withLists.map(({ field, meaning }, place) => listed(field, meaning, lists[place] as List));
  for (const { field, meaning } of known)
    if (meaning.is === "upstream time") found.push(await timeOf(analysis, field, meaning));
  return found.filter(({ list, times }) => list.count > 0 || list.problem || times);
}

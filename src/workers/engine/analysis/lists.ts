// A dimension's values with their figures, sorted over all of them.

import { Grouping } from "../../../../assembly/kernel/abi";
import { messageOf } from "../../../platform/errors";
import type { ListRequest, SortKey } from "../../../protocol/lists";
import type { List } from "../../../protocol/rows";
import type { Source } from "../../../protocol/scans";
import { bestIds } from "../../../stats/ranking";
import { NO_TALLY } from "../../../stats/tally";
import type { TallyTable } from "../../../stats/tally-table";
import type { Analysis } from "./analysis";
import { type PercentilesOf, percentilesOf, percentilesOfRows } from "./durations";
import { referrersOf } from "./referrers";
import { sparklinesOf } from "./sparklines";
import type { Values } from "./values";

const NEED_PERCENTILES: SortKey[] = ["p50", "p95", "p99", "max"];

/** NaN for a figure that isn't logged. */
function figureOf(by: SortKey, table: TallyTable, percentiles: PercentilesOf | undefined): (id: number) => number {
  if (by === "name") return () => 0;
  if (by === "hits" || by === "errors") return (id) => table[by](id);
  if (by === "bytes") return (id) => (table.sized(id) > 0 ? table.bytes(id) : Number.NaN);
  if (by === "mean") return (id) => table.micros(id) / table.timed(id);
  if (by === "total") return (id) => (table.timed(id) > 0 ? table.micros(id) : Number.NaN);
  return (id) => percentiles?.(id)?.[by] ?? Number.NaN;
}

/** Paths are shown decoded, so the text is looked for in its encoded form too. */
function containing(values: Values, text: string): Uint8Array {
  const spellings = [text, text.toLowerCase(), text.toUpperCase()].flatMap((each) => [
    each,
    encodeURI(each.replace(/\p{Cs}/gu, "")),
  ]);
  return values.passing({ patterns: [...new Set(spellings)].map((spelling) => ["", spelling, ""]), ignoresCase: true });
}

interface Asked {
  place: number;
  request: ListRequest;
  values: Values;
}

/** `bins` are the durations of the same entries, or null if percentiles aren't wanted. */
async function ranked(analysis: Analysis, asked: Asked, table: TallyTable, bins: TallyTable | null) {
  const { values, request } = asked;
  const { only, sort, search, skip = 0, rows } = request;
  const percentiles =
    bins && NEED_PERCENTILES.includes(sort.by) ? await percentilesOf(analysis, values, "all", bins, only) : undefined;
  const isFound = search ? containing(values, search) : null;
  const figure = figureOf(sort.by, table, percentiles);
  const sign = sort.isAscending ? -1 : 1;
  const scoreOf = (id: number) => {
    if (table.hits(id) === 0 || isFound?.[id] === 0) return Number.NaN;
    const value = figure(id);
    return Number.isNaN(value) ? Number.NEGATIVE_INFINITY : value * sign;
  };
  const nameSign = sort.by === "name" ? -sign : 1;
  const { count, ids } = bestIds(table.size, scoreOf, (a, b) => nameSign * values.compare(a, b), skip + rows);
  return { ...asked, table, count, ids: ids.slice(skip), percentiles };
}

/** Fills the places of lists that are asked for under the same terms. */
async function fillLists(analysis: Analysis, lists: List[], group: Asked[], only?: string): Promise<void> {
  const { merger, described } = analysis;
  const isTimed = ({ request }: Asked) => described.logged.duration && !request.withoutPercentiles;
  const sources = new Set<Source>(group.map(({ values }) => values.source));
  if (group.some(isTimed)) sources.add(Grouping.DurationBin);
  (await analysis.scan([{ sources: [...sources], only }])).merge(0);
  const bins = group.some(isTimed) ? merger.table(Grouping.DurationBin).copy() : null;
  const tables = group.map(({ values }) => values.tableOf(merger.table(values.source)));
  const rankings: Awaited<ReturnType<typeof ranked>>[] = [];
  for (const [index, asked] of group.entries())
    rankings.push(await ranked(analysis, asked, tables[index] as TallyTable, isTimed(asked) ? bins : null));

  const rowsWhere = (isWanted: (ranking: (typeof rankings)[number]) => boolean | undefined) =>
    rankings.map((ranking) => (isWanted(ranking) ? ranking : { ...ranking, ids: [] }));
  const untimed = rowsWhere((ranking) => isTimed(ranking) && !ranking.percentiles);
  const sparking = rowsWhere(({ request }) => request.withSparklines);
  const [durations, sparklines] = await Promise.all([
    bins && percentilesOfRows(analysis, untimed, bins, only),
    sparklinesOf(analysis, sparking, only),
  ]);
  for (const [index, { place, request, values, table, count, ids, percentiles }] of rankings.entries()) {
    const referrers = request.withReferrers && ids.length > 0 ? await referrersOf(analysis, values, ids, only) : [];
    const rows = ids.map((id, row) => ({
      key: values.textOf(id),
      ...table.at(id),
      durations: percentiles?.(id) ?? durations?.[index]?.[row] ?? null,
      referrers: referrers[row],
      sparkline: sparklines[index]?.[row],
    }));
    lists[place] = { count, missing: table.at(0), rows };
  }
}

/** Lists under the same terms share a scan. One whose values can't be had says so, and the others are still made. */
export async function makeLists(analysis: Analysis, requests: ListRequest[]): Promise<List[]> {
  const lists: List[] = [];
  const ready: Asked[] = [];
  for (const [place, request] of requests.entries()) {
    try {
      ready.push({ place, request, values: await analysis.values(request.field) });
    } catch (error) {
      analysis.rethrowIfStopped(error);
      lists[place] = { count: 0, rows: [], missing: NO_TALLY, problem: messageOf(error) };
    }
  }
  for (const only of new Set(ready.map(({ request }) => request.only))) {
    const group = ready.filter(({ request }) => request.only === only);
    await fillLists(analysis, lists, group, only);
  }
  return lists;
}

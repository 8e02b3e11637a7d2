// One scan in every worker, and the merging of their tables.

import { transfer } from "comlink";
import { bytesPerKey, type ScanResult, type Selection, type Source, type WantedTables } from "../../../protocol/scans";
import { type Extremes, widestOf } from "../../../stats/tally";
import type { Merger } from "../../kernel/merger";
import type { Pool } from "../pool";
import { learnTexts, mergeSlices } from "./slices";
import type { Snapshot } from "./snapshot";

export interface SelectedQuery {
  query: WantedTables;
  /** By worker. */
  selections: Map<number, Selection>;
}

export interface Scan {
  /** Leaves the totals of the query at `index` in the merging kernel's tables. It works until the next scan. */
  merge(index: number): Extremes;
}

/** By worker, the buffer that the last scan's answer came in. Only what has been used of it takes memory. */
const roomsIn = new WeakMap<Merger, Map<number, ArrayBuffer>>();
const ROOM_BYTES = 8 * 1024 * 1024;

export function askAll<Result>(
  { workers, data }: Snapshot,
  ask: (parser: ReturnType<Pool["parser"]>, worker: number) => Promise<Result>,
) {
  return Promise.all(workers.map(async (worker) => [worker, await ask(data.pool.parser(worker), worker)] as const));
}

async function answersOf(snapshot: Snapshot, selected: SelectedQuery[], columns: number[]) {
  const { merger } = snapshot.data;
  const sources = selected.flatMap(({ query }) => query.sources);
  const rooms = roomsIn.get(merger);
  roomsIn.delete(merger);
  const answers = await askAll(snapshot, (parser, worker): Promise<ScanResult> => {
    const request = {
      queries: selected.map(({ query, selections }) => ({ ...query, selection: selections.get(worker) as Selection })),
      firstUnknownIds: new Map(columns.map((column) => [column, merger.firstUnknownId(worker, column)])),
      room: rooms?.get(worker) ?? new ArrayBuffer(ROOM_BYTES),
      // A kernel has one table for each source.
      mayStay: sources.filter((source) => sources.indexOf(source) === sources.lastIndexOf(source)),
    };
    return parser.scan(transfer(request, [request.room]));
  });
  roomsIn.set(merger, new Map(answers.map(([worker, { room }]) => [worker, room])));
  return answers;
}

/** The new texts of `columns` are learnt on the way. */
export async function scanInWorkers(
  snapshot: Snapshot,
  selected: SelectedQuery[],
  columns: number[],
  keysOf: (source: Source) => number,
): Promise<Scan> {
  const { merger, pool } = snapshot.data;
  const queries = selected.map(({ query }) => query);
  const answers = await answersOf(snapshot, selected, columns);
  const large = new Set(answers.flatMap(([, { stayed }]) => [...stayed.keys()]));
  // A table that has to grow gives its room to the new texts.
  for (const source of large)
    if (answers.some(([, { newTexts }]) => newTexts.get(source)?.length)) merger.resetTable(source, 0, 0);
  await learnTexts(merger, pool, answers);
  pool.budget.recordEngine(merger.memory);

  const mergeWhole = (index: number, source: Source) => {
    merger.resetTable(source, keysOf(source), bytesPerKey(source, queries[index] as WantedTables));
    for (const [worker, { partials }] of answers) {
      const table = partials[index]?.tables.get(source);
      if (table) merger.mergeTable(worker, source, table);
    }
  };
  for (const source of large) {
    const index = queries.findIndex(({ sources }) => sources.includes(source));
    mergeWhole(index, source);
    await mergeSlices(merger, pool, answers, source);
  }
  const merge = (index: number) => {
    for (const source of queries[index]?.sources ?? []) if (!large.has(source)) mergeWhole(index, source);
    return widestOf(answers.flatMap(([, { partials }]) => partials[index]?.extremes ?? []));
  };
  return { merge };
}

// Answers a query that stops early, such as `SELECT * FROM logs LIMIT 100`, from the first entries alone.
//
// The table that it reads has all its rows. Each cell of the first ones holds its value, and each later cell raises an
// error. So whatever DuckDB answers is the answer for the whole table. Its plan only tells whether that is worth a try.

import { messageOf } from "../../platform/errors";
import type { TableColumn } from "../../schema/table";
import type { Work } from "./column-tables";
import type { Database } from "./database";
import { type EntrySet, NOT_LOADED } from "./entry-set";
import type { Result } from "./result";
import { quoted } from "./statements";

interface PlanNode {
  name: string;
  children: PlanNode[];
}

/** The numbers of rows that are tried. A condition reads 2,048 at a time. */
const TRIES = [256, 4096, 65_536];
const PAST_THE_FIRST = "logsluice: row not loaded";
/** Those that hand each row on as it comes, and change nothing. */
const STREAMING = /^(PROJECTION|FILTER|(STREAMING_)?LIMIT|RANGE)$/;

/** Runs the statement with this as the definition of the table. */
type Run = (select: string) => Promise<Result>;

/** Spares most other statements the making of a plan. */
export const looksLimited = (sql: string) => /\b(limit|fetch)\b/i.test(sql) && !/\b(group|order)\s+by\b/i.test(sql);

/** Asked while the table has no columns loaded. */
export async function stopsEarly(database: Database, sql: string): Promise<boolean> {
  const [[, plan] = []] = await database.rowsOf(`EXPLAIN (FORMAT JSON) ${sql}`).catch(() => []);
  const namesIn = (nodes: PlanNode[]): string[] =>
    nodes.flatMap((node) => [node.name.trim(), ...namesIn(node.children)]);
  const names = namesIn(JSON.parse(plan ?? "[]"));
  return names.some((name) => name.endsWith("LIMIT")) && names.every((name) => STREAMING.test(name));
}

function selectFirst(set: EntrySet, rows: number, loaded: TableColumn[], asText: TableColumn[] = []): string {
  const values = set.columns.map((column) => {
    const sent = `"${loaded.indexOf(column)}"`;
    const type = asText.includes(column) ? "VARCHAR" : column.type;
    const value = type === "TIMESTAMP" ? `epoch_ms(${sent}::BIGINT)` : `${sent}::${type}`;
    const guarded = `CASE WHEN range < ${rows} THEN ${value} ELSE error('${PAST_THE_FIRST}') END`;
    return `${loaded.includes(column) ? guarded : set.unloaded(column)} AS ${quoted(column.name)}`;
  });
  return `SELECT ${values.join(", ")} FROM range(${set.shape.rows}) POSITIONAL JOIN ${set.schema}.head`;
}

/** A logged field of numbers is text if any later value isn't one. Where that would show in the answer, it is settled. */
async function runOnFirst(set: EntrySet, rows: number, columns: TableColumn[], run: Run, work: Work): Promise<Result> {
  await set.loadHead(columns, rows);
  const unsettled = columns.filter((column) => set.mayBecomeText(column));
  if (unsettled.length === 0) return run(selectFirst(set, rows, columns));
  const outcomeOf = (asText: TableColumn[]) =>
    run(selectFirst(set, rows, columns, asText)).catch((error) =>
      work.signal.aborted || /logsluice: /.test(messageOf(error)) ? Promise.reject(error) : null,
    );
  const [asNumbers, asTexts] = [await outcomeOf([]), await outcomeOf(unsettled)];
  if (asNumbers && asTexts?.hasCellsOf(asNumbers)) return asNumbers;
  if (asNumbers || asTexts) await set.load(unsettled, work);
  return run(selectFirst(set, rows, columns));
}

/** Null if the whole columns are needed. Any failure is met again there, and reported. */
export async function answerFromFirstRows(set: EntrySet, named: TableColumn[], run: Run, work: Work) {
  let columns = named;
  const tries = TRIES.filter((rows) => rows < set.shape.rows);
  while (tries[0]) {
    work.onProgress("Loading the first entries", null);
    try {
      return await runOnFirst(set, tries[0], columns, run, work);
    } catch (error) {
      work.signal.throwIfAborted();
      if (messageOf(error).includes(PAST_THE_FIRST)) tries.shift();
      else if (messageOf(error).includes(NOT_LOADED) && columns.length < set.columns.length) columns = set.columns;
      else break;
    }
  }
  return null;
}

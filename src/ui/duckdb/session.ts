// Runs the user's scripts. Before each statement, `logs` and `filtered` are defined anew over the columns it needs.

import { messageOf } from "../../platform/errors";
import type { Scope } from "../../protocol/summary";
import type { TableColumn } from "../../schema/table";
import type { TableSource, Work } from "./column-tables";
import type { Database } from "./database";
import { EntrySet, NOT_LOADED } from "./entry-set";
import { errorIn, isOutOfMemory, isUnknownName, SqlError } from "./errors";
import { answerFromFirstRows, looksLimited, stopsEarly } from "./first-rows";
import { OwnObjects, type OwnView } from "./own-objects";
import type { Result } from "./result";
import { mentions, paramsIn, type Statement, statementsIn } from "./statements";

const VIEWS = ["logs", "filtered"] as const;
type Sets = Record<(typeof VIEWS)[number], EntrySet>;

const OUT_OF_MEMORY =
  "This needs more memory than DuckDB has in a browser. Narrow the entries with a filter and query “filtered” in place of “logs”, or name fewer columns. The Parquet export takes them to a larger engine.";

export class Session {
  readonly own: OwnObjects;
  private sets: Sets | undefined;
  /** The names and types that the user's views were last bound to. */
  private signature = "";

  constructor(
    readonly database: Database,
    private readonly source: TableSource,
  ) {
    this.own = new OwnObjects(database);
  }

  /** Returns the last statement's result. */
  async run(script: string, scope: Scope, work: Work): Promise<Result> {
    const statements = statementsIn(script);
    if (statements.length === 0) throw new SqlError("There is no statement to run.");
    const sets = await this.follow(scope);
    let result: Result | undefined;
    for (const statement of statements) result = await this.runInMemory(statement, sets, work);
    return result as Result;
  }

  /** Frees the memory of the entries. The user's own tables stay. */
  async forgetEntries(): Promise<void> {
    for (const set of new Set(Object.values(this.sets ?? {}))) await set.empty();
  }

  private async follow({ filter, zone, routes }: Scope): Promise<Sets> {
    const setFor = async (schema: string, scope: Scope, known?: EntrySet) => {
      const shape = await this.source.tableShape(scope);
      const isSame = known?.shape.version === shape.version && JSON.stringify(known.scope) === JSON.stringify(scope);
      if (isSame) {
        known.extend(shape);
        return known;
      }
      const set = new EntrySet(this.database, this.source, schema, scope, shape);
      await set.empty();
      return set;
    };
    const before = this.sets;
    this.sets = undefined;
    const logs = await setFor("logsluice_all", { filter: "", zone: "UTC", routes }, before?.logs);
    if (!filter && before?.filtered !== before?.logs) await before?.filtered.empty();
    this.sets = {
      logs,
      filtered: filter ? await setFor("logsluice_filtered", { filter, zone, routes }, before?.filtered) : logs,
    };
    return this.sets;
  }

  /** Columns that earlier statements loaded give way before the user is told. */
  private async runInMemory(statement: Statement, sets: Sets, work: Work): Promise<Result> {
    const couldFreeMemory = sets.logs.holdsColumns || sets.filtered.holdsColumns;
    try {
      return await this.runStatement(statement, sets, work);
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      const wasFreed = await this.forgetEntries().then(
        () => true,
        () => false,
      );
      if (couldFreeMemory && wasFreed) return this.runInMemory(statement, sets, work);
      throw new SqlError(OUT_OF_MEMORY);
    }
  }

  private async runStatement(statement: Statement, sets: Sets, work: Work, isRetry = false): Promise<Result> {
    const userViews = await this.own.views();
    this.own.noteStatement(statement.sql);
    // A view can only use older ones, so going from the newest finds all that are reached.
    const reached = userViews.reduceRight(
      (sql, view) => (mentions(sql, view.name) ? `${sql} ${view.sql}` : sql),
      statement.sql,
    );
    // A query may use these as aliases, which columns of the same names would override.
    const params = [...paramsIn(reached), ...["param", "probe"].filter((name) => isRetry && mentions(reached, name))];
    for (const set of Object.values(sets)) set.useParams(params);
    const needed = new Map<EntrySet, TableColumn[]>();
    for (const view of VIEWS.filter((name) => mentions(reached, name)))
      needed.set(
        sets[view],
        sets[view].columns.filter(({ name }) => mentions(reached, name)),
      );

    const define = (select: (set: EntrySet) => string) => this.defineViews(sets, select, userViews);
    let mayStopEarly = needed.size === 1 && !this.own.mayBeInTransaction && looksLimited(reached);

    for (;;) {
      for (const [set, columns] of needed) {
        if (mayStopEarly && columns.some((column) => !set.hasLoaded(column))) {
          mayStopEarly = false;
          await define((each) => each.select([]));
          const run = async (select: string) => {
            await define((each) => (each === set ? select : each.select([])));
            return this.database.run(statement.sql, work.signal);
          };
          const isWorthTrying = await stopsEarly(this.database, statement.sql);
          const result = isWorthTrying && (await answerFromFirstRows(set, columns, run, work));
          if (result) return result;
        }
        await set.load(columns, work);
      }
      await define((set) => set.select(needed.get(set) ?? []));
      work.onProgress("Running", null);
      try {
        return await this.database.run(statement.sql, work.signal);
      } catch (error) {
        if (work.signal.aborted || isOutOfMemory(error)) throw error;
        if (!isRetry && needed.size > 0 && isUnknownName(error)) {
          await this.findKeys(sets, work);
          return this.runStatement(statement, sets, work, true);
        }
        // It reads columns that it doesn't name, as with `*`.
        const short = Object.values(sets).find(({ schema }) => messageOf(error).includes(`${NOT_LOADED} ${schema}`));
        if (!short || needed.get(short)?.length === short.columns.length) throw errorIn(statement, error);
        needed.set(short, short.columns);
      }
    }
  }

  /** A name that DuckDB doesn't know may be a JSON key that the samples missed. */
  private async findKeys(sets: Sets, work: Work): Promise<void> {
    work.onProgress("Looking for keys", null);
    await this.source.findKeys();
    const shape = await this.source.tableShape(sets.logs.scope);
    for (const set of Object.values(sets)) set.extend(shape);
  }

  private async defineViews(sets: Sets, select: (set: EntrySet) => string, userViews: OwnView[]): Promise<void> {
    const definitions = VIEWS.map((view) => `CREATE OR REPLACE VIEW ${view} AS ${select(sets[view])}`);
    await this.database.execute(definitions.join(";"));
    const signature = JSON.stringify(VIEWS.map((view) => sets[view].columns));
    if (signature === this.signature) return;
    this.signature = signature;
    // DuckDB refuses a view whose `*` has come to mean other columns. One that no longer binds says so when it is used.
    for (const { sql } of userViews)
      await this.database.execute(sql.replace(/^CREATE /, "CREATE OR REPLACE ")).catch(() => {});
  }
}

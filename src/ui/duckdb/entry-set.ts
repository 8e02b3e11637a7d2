// The entries of one filter in DuckDB. Each column is a table of its own, loaded when a statement first needs it.

import { Slot } from "../../../assembly/kernel/abi";
import type { QuestionsApi } from "../../protocol/engine";
import type { TableShape } from "../../protocol/exports";
import type { Scope } from "../../protocol/summary";
import type { TableColumn } from "../../schema/table";
import { columnOfParam } from "../../schema/table";
import type { Database } from "./database";
import { SqlError } from "./errors";
import { quoted } from "./statements";

export type TableSource = Pick<QuestionsApi, "tableShape" | "tableBatch" | "tableDictionary" | "findKeys">;

export interface Work {
  signal: AbortSignal;
  onProgress(label: string, share: number | null): void;
}

/** In the error that a column raises when it is read without having been loaded. */
export const NOT_LOADED = "logsluice: column not loaded in";

/** From what the engine sends: floats with NaN for null, ids, or text that is empty for null. */
function conversion(column: TableColumn, sent: string): string {
  if (column.from === "dictionary") return sent;
  if (column.from === "line number") return `${sent}::BIGINT`;
  if (column.from !== "numbers") return `nullif(${sent}, '')`;
  const number = `(CASE WHEN NOT isnan(${sent}) THEN ${sent} END)`;
  if (column.slot === Slot.Time) return `epoch_ms(${number}::BIGINT)`;
  return column.slot === Slot.Duration ? `${number} / 1000` : `${number}::${column.type}`;
}

function storedType({ from, type }: TableColumn): string {
  return from === "dictionary" ? "UINTEGER" : from === "lines" ? "VARCHAR" : type;
}

export class EntrySet {
  private readonly loaded = new Set<TableColumn>();
  /** Every column that it has had, at the number of its table. */
  private readonly known: TableColumn[];
  private params: TableColumn[] = [];

  constructor(
    private readonly database: Database,
    private readonly source: TableSource,
    /** The schema that holds its tables. */
    readonly schema: string,
    readonly scope: Scope,
    readonly shape: TableShape,
  ) {
    this.known = [...shape.columns];
  }

  get columns(): TableColumn[] {
    return [...this.shape.columns, ...this.params];
  }

  private has(name: string): boolean {
    return this.columns.some((column) => column.name.toLowerCase() === name.toLowerCase());
  }

  /** Takes on the fields that have been found since. */
  extend({ columns }: TableShape): void {
    this.params = [];
    const added = columns.filter(({ name }) => !this.has(name));
    this.shape.columns.push(...added);
    this.known.push(...added);
  }

  /** Query parameters are columns only for a statement that names them. */
  useParams(names: string[]): void {
    this.params = [];
    for (const name of names.filter((each) => !this.has(each))) {
      if (!this.known.some((column) => column.name === name)) this.known.push(columnOfParam(name));
      if (this.has(name)) throw new SqlError(`SQL can't tell “${name}” from the same in another letter case.`);
      this.params.push(this.known.find((column) => column.name === name) as TableColumn);
    }
  }

  get holdsColumns(): boolean {
    return this.loaded.size > 0;
  }

  async empty(): Promise<void> {
    this.loaded.clear();
    await this.database.execute(`DROP SCHEMA IF EXISTS ${this.schema} CASCADE; CREATE SCHEMA ${this.schema}`);
  }

  private tableOf(column: TableColumn): string {
    return `c${this.known.indexOf(column)}`;
  }

  private async create(table: string, stream: Uint8Array): Promise<void> {
    await this.database.execute(`DROP TABLE IF EXISTS ${this.schema}.${table}`);
    await this.database.createFromArrow(this.schema, table, stream);
  }

  async load(wanted: TableColumn[], { signal, onProgress }: Work): Promise<void> {
    const { database, source, schema, scope, shape } = this;
    const columns = wanted.filter((column) => !this.loaded.has(column));
    if (columns.length === 0) return;
    const label = `Loading ${columns.length > 4 ? `${columns.length} columns` : columns.map(({ name }) => name).join(", ")}`;
    const forEachColumn = (sql: (table: string, column: TableColumn, place: number) => string) =>
      database.execute(
        columns.map((column, place) => sql(`${schema}.${this.tableOf(column)}`, column, place)).join(";"),
      );
    const ask = (first: number) => {
      const asking = source.tableBatch(scope, shape.version, columns, first);
      // Its failure is met when its turn comes.
      asking.catch(() => {});
      return asking;
    };

    onProgress(label, 0);
    await forEachColumn((table, column) => `CREATE OR REPLACE TABLE ${table} (v ${storedType(column)})`);
    for (let asking: ReturnType<typeof ask> | null = ask(0); asking; ) {
      const { stream, next, share }: Awaited<ReturnType<typeof ask>> = await asking;
      signal.throwIfAborted();
      asking = next === null ? null : ask(next);
      if (stream) {
        await this.create("sent", stream);
        await forEachColumn(
          (table, column, place) =>
            `INSERT INTO ${table} SELECT ${conversion(column, `"${place}"`)} FROM ${schema}.sent`,
        );
      }
      onProgress(label, share);
    }
    await database.execute(`DROP TABLE IF EXISTS ${schema}.sent`);
    for (const column of columns) {
      signal.throwIfAborted();
      await this.finish(column);
      this.loaded.add(column);
    }
  }

  private async finish(column: TableColumn): Promise<void> {
    const { database, schema, scope, shape } = this;
    const table = `${schema}.${this.tableOf(column)}`;
    // A positional join would pad a short column with nulls, and say nothing.
    const [[rows] = []] = await database.rowsOf(`SELECT count(*) FROM ${table}`);
    if (Number(rows) !== shape.rows) throw new Error(`Only ${rows} of ${shape.rows} values of ${column.name} arrived.`);
    if (column.from === "dictionary") {
      const stream = await this.source.tableDictionary(scope, shape.version, column.dimension);
      if (stream) await this.create(`${this.tableOf(column)}_texts`, stream);
    } else if (column.from === "lines" && column.type !== "VARCHAR") {
      // One value that isn't a number keeps the whole column as text, so that nothing is lost.
      const fits = `TRY_CAST(v AS ${column.type}) = TRY_CAST(v AS DOUBLE) AND abs(TRY_CAST(v AS DOUBLE)) < 2 ** 53`;
      const [[misfits] = []] = await database.rowsOf(`SELECT count(v) - count(*) FILTER (${fits}) FROM ${table}`);
      if (misfits === "0") await database.execute(`ALTER TABLE ${table} ALTER v TYPE ${column.type}`);
      else column.type = "VARCHAR";
    }
  }

  /** A query with every column, of which only the `needed` can be read. Joining the others would cost time. */
  select(needed: TableColumn[]): string {
    const { schema, shape } = this;
    const values = this.columns.map((column) => {
      const table = this.tableOf(column);
      const stored = column.from === "dictionary" ? `${table}_texts.text::${column.type}` : `${table}.v`;
      const value = needed.includes(column) ? stored : `error('${NOT_LOADED} ${schema}')::${column.type}`;
      return `${value} AS ${quoted(column.name)}`;
    });
    const rows = needed.map((column) => `${schema}.${this.tableOf(column)}`).join(" POSITIONAL JOIN ");
    const texts = needed
      .filter(({ from }) => from === "dictionary")
      .map((column) => this.tableOf(column))
      .map((table) => ` LEFT JOIN ${schema}.${table}_texts ON ${table}.v = ${table}_texts.id`);
    return `SELECT ${values.join(", ")} FROM ${rows || `range(${shape.rows})`}${texts.join("")}`;
  }
}

// The tables and views that the user has made.

import type { Database } from "./database";
import { mentions } from "./statements";

export interface OwnTable {
  name: string;
  columns: { name: string; type: string }[];
}

export interface OwnView {
  name: string;
  sql: string;
}

const IS_USERS = `NOT internal AND schema_name NOT LIKE 'logsluice%'`;
const NOT_OURS = `NOT IN ('logs', 'filtered')`;

export class OwnObjects {
  /** The first look at DuckDB's catalog takes as long as many a query. */
  private mayExist = false;
  /** A try that fails would spoil it. */
  mayBeInTransaction = false;

  constructor(private readonly database: Database) {}

  noteStatement(sql: string): void {
    this.mayExist ||= mentions(sql, "create");
    this.mayBeInTransaction ||= /^(begin|start)\b/i.test(sql);
  }

  /** It fails if DuckDB no longer answers. */
  async tables(): Promise<OwnTable[]> {
    if (!this.mayExist) return this.database.execute("SELECT 1").then(() => []);
    const rows = await this.database.rowsOf(
      `SELECT table_name, column_name, data_type FROM duckdb_columns() WHERE ${IS_USERS} AND table_name ${NOT_OURS} ORDER BY table_name, column_index`,
    );
    return [...new Set(rows.map(([table]) => table ?? ""))].map((table) => ({
      name: table,
      columns: rows
        .filter(([name]) => name === table)
        .map(([, name, type]) => ({ name: name ?? "", type: type ?? "" })),
    }));
  }

  /** The oldest first. */
  async views(): Promise<OwnView[]> {
    if (!this.mayExist) return [];
    const rows = await this.database.rowsOf(
      `SELECT view_name, sql FROM duckdb_views() WHERE ${IS_USERS} AND view_name ${NOT_OURS} ORDER BY view_oid`,
    );
    return rows.map(([name, sql]) => ({ name: name ?? "", sql: sql ?? "" }));
  }
}

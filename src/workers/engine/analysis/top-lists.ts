// The overview's lists of paths and clients, from the tables that the merging kernel has at the moment.

import { RankBy, Slot } from "../../../../assembly/kernel/abi";
import {
  FREQUENT_HITS,
  FREQUENT_PAGE_ROWS,
  type Ranking,
  SHORT_ROWS,
  TOP_ROWS,
  USUAL_LEAST_HITS,
  type View,
} from "../../../protocol/summary";
import type { Counts } from "../../../stats/tally";
import type { Merger } from "../../kernel/merger";
import type { Analysis } from "./analysis";
import type { Rows } from "./row-pairs";
import { sparklinesOf } from "./sparklines";
import { StoredValues } from "./values";

export class TopLists {
  /** Of the rankings made so far, by their rows. */
  private readonly sources = new Map<object, Rows>();

  /** Unless `isTimed`, the table of paths has only their counts. */
  constructor(
    private readonly merger: Merger,
    private readonly isTimed: boolean,
  ) {}

  pathsBy(by: RankBy.Hits | RankBy.Errors): Ranking<Counts> {
    const { count, ids } = this.merger.rank(Slot.Path, by, 1, TOP_ROWS);
    const table = this.isTimed ? this.merger.table(Slot.Path) : this.merger.counts(Slot.Path);
    return { count, rows: this.rowsOf(Slot.Path, table, ids) };
  }

  slowest({ slowestByTotal, slowestLeast }: View) {
    const slowestWith = (least: number, by = RankBy.MeanTime): Ranking & { least: number } => {
      if (!this.isTimed) return { least, count: 0, rows: [] };
      const { count, ids } = this.merger.rank(Slot.Path, by, least, TOP_ROWS);
      return { least, count, rows: this.rowsOf(Slot.Path, this.merger.table(Slot.Path), ids) };
    };
    const slowestPaths = slowestWith(1);
    if (slowestByTotal) return { slowestPaths, chosenSlowest: slowestWith(slowestLeast || 1, RankBy.TotalTime) };
    if (slowestLeast > 0) return { slowestPaths, chosenSlowest: slowestWith(slowestLeast) };
    const common = slowestPaths.count >= SHORT_ROWS ? slowestWith(USUAL_LEAST_HITS) : slowestPaths;
    return { slowestPaths, chosenSlowest: common.count >= SHORT_ROWS ? common : slowestPaths };
  }

  clients({ frequentAbove, frequentPage }: View) {
    const above = (hits: number, limit: number, skipped = 0) => {
      const { count, ids } = this.merger.rank(Slot.Client, RankBy.Hits, Math.floor(hits) + 1, skipped + limit);
      return { count, rows: this.rowsOf(Slot.Client, this.merger.counts(Slot.Client), ids.slice(skipped)) };
    };
    return {
      clients: above(0, TOP_ROWS),
      frequentClients: above(frequentAbove, FREQUENT_PAGE_ROWS, frequentPage * FREQUENT_PAGE_ROWS),
      standardFrequentClients: above(FREQUENT_HITS, 0).count,
    };
  }

  async addSparklines(analysis: Analysis, rankings: Ranking<Counts>[]): Promise<void> {
    const filled = rankings.filter(({ rows }) => rows.length > 0);
    const lists = filled.map(({ rows }) => this.sources.get(rows) as Rows);
    const sparklines = await sparklinesOf(analysis, lists);
    for (const [list, { rows }] of filled.entries())
      for (const [place, row] of rows.entries()) row.sparkline = sparklines[list]?.[place];
  }

  private rowsOf<Figures extends Counts>(slot: Slot, table: { at(id: number): Figures }, ids: number[]) {
    const values = new StoredValues(this.merger, slot);
    const rows = ids.map((id) => ({ key: values.textOf(id), ...table.at(id) }));
    this.sources.set(rows, { values, ids });
    return rows;
  }
}

// The overview's lists of paths and clients, from the tables that the merging kernel has at the moment. Every filter waits
// for them, so each kind of score is written out by a plain loop of its own.

import { Slot } from "../../../../assembly/kernel/abi";
import {
  FREQUENT_HITS,
  FREQUENT_PAGE_ROWS,
  type Ranking,
  SHORT_ROWS,
  TOP_ROWS,
  USUAL_LEAST_HITS,
  type View,
} from "../../../protocol/summary";
import { bestIds } from "../../../stats/ranking";
import type { Counts } from "../../../stats/tally";
import type { Merger } from "../../kernel/merger";
import type { Analysis } from "./analysis";
import type { Rows } from "./row-pairs";
import { sparklinesOf } from "./sparklines";
import { StoredValues } from "./values";

export class TopLists {
  /** Of the rankings made so far, by their rows. */
  private readonly sources = new Map<object, Rows>();
  private readonly pathScores: Float64Array;

  constructor(private readonly merger: Merger) {
    this.pathScores = new Float64Array(merger.dictionarySize(Slot.Path));
  }

  pathsBy(figure: keyof Counts): Ranking {
    const [paths, scores] = [this.merger.table(Slot.Path), this.pathScores];
    for (let id = 1; id < paths.size; id++)
      scores[id] = (figure === "hits" ? paths.hits(id) : paths.errors(id)) || Number.NaN;
    return this.rank(Slot.Path, paths, scores);
  }

  slowest({ slowestByTotal, slowestLeast }: View) {
    const slowestPaths = this.slowestWith(1, false);
    if (slowestLeast > 0 || slowestByTotal)
      return { slowestPaths, chosenSlowest: this.slowestWith(slowestLeast || 1, slowestByTotal) };
    const common = slowestPaths.count >= SHORT_ROWS ? this.slowestWith(USUAL_LEAST_HITS, false) : slowestPaths;
    return { slowestPaths, chosenSlowest: common.count >= SHORT_ROWS ? common : slowestPaths };
  }

  /** The frequent ones are the first of all clients, so one order serves both lists. */
  clients({ frequentAbove, frequentPage }: View) {
    const table = this.merger.counts(Slot.Client);
    const scores = new Float64Array(table.size);
    let [frequent, standardFrequentClients] = [0, 0];
    for (let id = 1; id < table.size; id++) {
      const hits = table.hits(id);
      scores[id] = hits || Number.NaN;
      if (hits > frequentAbove) frequent++;
      if (hits > FREQUENT_HITS) standardFrequentClients++;
    }
    const skipped = frequentPage * FREQUENT_PAGE_ROWS;
    const all = this.rank(
      Slot.Client,
      table,
      scores,
      Math.max(Math.min(skipped + FREQUENT_PAGE_ROWS, frequent), TOP_ROWS),
    );
    const { values, ids } = this.sources.get(all.rows) as Rows;
    const rows = all.rows.slice(0, TOP_ROWS).map((row) => ({ ...row }));
    this.sources.set(rows, { values, ids: ids.slice(0, TOP_ROWS) });
    return {
      clients: { count: all.count, rows },
      frequentClients: { count: frequent, rows: all.rows.slice(skipped, frequent) },
      standardFrequentClients,
    };
  }

  async addSparklines(analysis: Analysis, rankings: Ranking<Counts>[]): Promise<void> {
    const lists = rankings.map(({ rows }) => this.sources.get(rows) as Rows);
    const sparklines = await sparklinesOf(analysis, lists);
    for (const [list, { rows }] of rankings.entries())
      for (const [place, row] of rows.entries()) row.sparkline = sparklines[list]?.[place];
  }

  private slowestWith(least: number, isByTotal: boolean) {
    const [paths, scores] = [this.merger.table(Slot.Path), this.pathScores];
    for (let id = 1; id < paths.size; id++) {
      const timed = paths.timed(id);
      scores[id] = timed < least ? Number.NaN : paths.micros(id) / (isByTotal ? 1 : timed);
    }
    return { least, ...this.rank(Slot.Path, paths, scores) };
  }

  private rank<Figures extends Counts>(
    slot: Slot,
    table: { size: number; at(id: number): Figures },
    scores: Float64Array,
    size = TOP_ROWS,
  ): Ranking<Figures> {
    const values = new StoredValues(this.merger, slot);
    const { count, ids } = bestIds(table.size, scores, (a, b) => values.compare(a, b), size);
    const rows = ids.map((id) => ({ key: values.textOf(id), ...table.at(id) }));
    this.sources.set(rows, { values, ids });
    return { count, rows };
  }
}

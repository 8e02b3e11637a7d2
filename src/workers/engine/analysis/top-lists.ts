// The overview's lists of paths and clients, from the tables that the merging kernel has at the moment.

import { Slot } from "../../../../assembly/kernel/abi";
import { type Ranking, SHORT_ROWS, TOP_ROWS, USUAL_LEAST_HITS, type View } from "../../../protocol/summary";
import { bestIds } from "../../../stats/ranking";
import type { Counts, Tally } from "../../../stats/tally";
import type { Merger } from "../../kernel/merger";
import type { Analysis } from "./analysis";
import type { Rows } from "./row-pairs";
import { sparklinesOf } from "./sparklines";
import { StoredValues } from "./values";

export class TopLists {
  private readonly rowsOf = new Map<Ranking<Counts>["rows"], Rows>();

  constructor(private readonly merger: Merger) {}

  pathsBy(figure: keyof Counts): Ranking {
    const paths = this.merger.table(Slot.Path);
    return this.rank(Slot.Path, paths, (id) => paths[figure](id) || Number.NaN);
  }

  slowest({ slowestByTotal, slowestLeast }: View, total: Tally) {
    const paths = this.merger.table(Slot.Path);
    const among = (least: number, isByTotal: boolean) => {
      const scoreOf = (id: number) =>
        paths.timed(id) < least ? Number.NaN : paths.micros(id) / (isByTotal ? 1 : paths.timed(id));
      return { least, ...(total.timed > 0 ? this.rank(Slot.Path, paths, scoreOf) : { count: 0, rows: [] }) };
    };
    const slowestPaths = among(1, false);
    if (slowestLeast > 0 || slowestByTotal)
      return { slowestPaths, chosenSlowest: among(slowestLeast || 1, slowestByTotal) };
    const common = among(USUAL_LEAST_HITS, false);
    return { slowestPaths, chosenSlowest: common.count >= SHORT_ROWS ? common : slowestPaths };
  }

  clientsAbove(floor: number, rows = TOP_ROWS, page = 0): Ranking<Counts> {
    const clients = this.merger.counts(Slot.Client);
    const scoreOf = (id: number) => (clients.hits(id) > floor ? clients.hits(id) : Number.NaN);
    return this.rank(Slot.Client, clients, scoreOf, rows, page * rows);
  }

  async addSparklines(analysis: Analysis, rankings: Ranking<Counts>[]): Promise<void> {
    const filled = rankings.filter(({ rows }) => rows.length > 0);
    const sparklines = await sparklinesOf(
      analysis,
      filled.map(({ rows }) => this.rowsOf.get(rows) as Rows),
    );
    for (const [list, { rows }] of filled.entries())
      for (const [place, row] of rows.entries()) row.sparkline = sparklines[list]?.[place];
  }

  /** An id whose score is NaN doesn't take part. */
  private rank<Figures extends Counts>(
    slot: Slot,
    table: { size: number; at(id: number): Figures },
    scoreOf: (id: number) => number,
    size = TOP_ROWS,
    skip = 0,
  ): Ranking<Figures> {
    const values = new StoredValues(this.merger, slot);
    const best = bestIds(table.size, scoreOf, (a, b) => values.compare(a, b), skip + size);
    const ids = best.ids.slice(skip);
    const rows = ids.map((id) => ({ key: values.textOf(id), ...table.at(id) }));
    this.rowsOf.set(rows, { values, ids });
    return { count: best.count, rows };
  }
}

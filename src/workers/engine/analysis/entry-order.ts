// The matching entries in a sorted order, any stretch of which can be had without sorting the rest.
// assembly/kernel/query/order.ts has the method.

import type { EntryRow, EntrySort } from "../../../protocol/entries";
import type { OrderStep, Selection } from "../../../protocol/scans";
import { COLUMNS } from "../../../schema/columns";
import type { FileChunk } from "../columns/rereading";
import { indexOfChunk, placeIn, rowsAt } from "../entries/stored";
import { type Analysis, ORDINALS_PER_CHUNK } from "./analysis";
import { remembered } from "./remembered";

type Place = [value: number, ordinal: number];

const SMALLEST_BUCKET = 2048;
const MOST_BUCKETS = 2048;
const KEPT_BUCKETS = 4;

function sortedPlaces(parts: Float64Array[]): Place[] {
  const places = parts.flatMap((part) =>
    Array.from({ length: part.length / 2 }, (_, at) => [part[2 * at], part[2 * at + 1]] as Place),
  );
  return places.sort((a, b) => (a[0] === b[0] ? a[1] - b[1] : a[0] < b[0] ? -1 : 1));
}

export class EntryOrder {
  private splitters = new Float64Array();
  /** The rank at which each bucket starts, and lastly the number of matches. */
  private readonly starts = [0];
  private kept: [bucket: number, ordinals: number[]][] = [];

  static of(analysis: Analysis, sort: EntrySort): Promise<EntryOrder> {
    // Its terms name added columns by their numbers, which hold until one is freed.
    const subject = JSON.stringify(["order", sort, analysis.snapshot.data.columns.releases]);
    return remembered(analysis, subject, () => EntryOrder.make(analysis, sort));
  }

  private static async make(analysis: Analysis, sort: EntrySort): Promise<EntryOrder> {
    const order = new EntryOrder(analysis, await analysis.select(), sort);
    const stride = Math.max(SMALLEST_BUCKET, Math.ceil(analysis.described.lines.parsed / MOST_BUCKETS));
    const splitters = Float64Array.from(sortedPlaces(await order.ask({ step: "sample", stride })).flat());
    const counts = await order.ask({ step: "count", splitters });
    order.splitters = splitters;
    for (let bucket = 0; bucket <= splitters.length / 2; bucket++) {
      order.starts.push(counts.reduce((sum, part) => sum + (part[bucket] ?? 0), order.count));
    }
    return order;
  }

  private constructor(
    private readonly analysis: Analysis,
    private readonly selections: Map<number, Selection>,
    private readonly sort: EntrySort,
  ) {}

  get count(): number {
    return this.starts.at(-1) ?? 0;
  }

  async rows(first: number, count: number): Promise<EntryRow[]> {
    const end = Math.min(first + count, this.count);
    const isReversed = this.sort.by === "file" && !this.sort.isAscending;
    const ordinals = isReversed
      ? (await this.ordinals(this.count - end, this.count - first)).reverse()
      : await this.ordinals(first, end);
    const chunkOf = (ordinal: number) => this.analysis.chunks[Math.floor(ordinal / ORDINALS_PER_CHUNK)] as FileChunk;
    const places = ordinals.map((ordinal) => placeIn(chunkOf(ordinal), ordinal % ORDINALS_PER_CHUNK));
    return rowsAt(this.analysis, places);
  }

  async rankOf(row: EntryRow): Promise<number | null> {
    const { chunks } = this.analysis;
    const index = indexOfChunk(chunks, row.place);
    if (index < 0) return null;
    const ordinal = index * ORDINALS_PER_CHUNK + row.place.row - (chunks[index] as FileChunk).chunk.rows.first;
    const { by, isAscending } = this.sort;
    const micros = row.durationMs === null ? null : Number((row.durationMs * 1000).toPrecision(15));
    const stored = { time: row.time, bytes: row.bytes, duration: micros, file: 0 }[by];
    const splitters = Float64Array.of(stored === null ? Infinity : isAscending ? stored : -stored, ordinal);
    const before = (await this.ask({ step: "count", splitters })).reduce((sum, [count = 0]) => sum + count, 0);
    return by === "file" && !isAscending ? this.count - 1 - before : before;
  }

  private async ordinals(first: number, end: number): Promise<number[]> {
    const found: number[] = [];
    for (let rank = first; rank < end; rank = first + found.length) {
      const bucket = this.starts.findLastIndex((start) => start <= rank);
      const start = this.starts[bucket] ?? 0;
      found.push(...(await this.bucket(bucket)).slice(rank - start, end - start));
    }
    return found;
  }

  private async bucket(bucket: number): Promise<number[]> {
    const known = this.kept.find(([number]) => number === bucket);
    if (known) return known[1];
    const places = sortedPlaces(await this.ask({ step: "collect", splitters: this.splitters, bucket }));
    const ordinals = places.map(([, ordinal]) => ordinal);
    this.kept = [[bucket, ordinals], ...this.kept.slice(0, KEPT_BUCKETS - 1)];
    return ordinals;
  }

  private ask(step: OrderStep): Promise<Float64Array[]> {
    const { by, isAscending } = this.sort;
    const order = {
      slot: COLUMNS[by === "file" ? "time" : by].slot,
      direction: by === "file" ? 0 : isAscending ? 1 : -1,
    };
    return Promise.all(
      [...this.selections].map(([worker, selection]) =>
        this.analysis.pool.parser(worker).order({ ...step, ...order, selection }),
      ),
    );
  }
}

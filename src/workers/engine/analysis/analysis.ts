// One question, asked of the chunks that count at the moment. Workers tally their own rows, and the
// merging kernel adds their tables up. One analysis uses that kernel at a time.

import { Edges, FIRST_ADDED_COLUMN } from "../../../../assembly/kernel/abi";
import { parseFilter, windowOf } from "../../../filter/parse";
import { WorkerStopped } from "../../../platform/remote";
import { DURATION_EDGES_MS, SIZE_EDGES } from "../../../protocol/lists";
import type { KeySetting, Selection, Source, WantedTables } from "../../../protocol/scans";
import type { Scope } from "../../../protocol/summary";
import { chooseTimeAxis, type TimeAxis } from "../../../stats/time-axis";
import { DAY_MILLIS, offsetChanges } from "../../../stats/zones";
import type { Merger } from "../../kernel/merger";
import { keyCount } from "../../kernel/selection";
import type { FileChunk } from "../columns/rereading";
import type { LogFile } from "../loading/log-file";
import type { Pool } from "../pool";
import { kernelTerms, searchMasks } from "./filtering";
import type { Described } from "./head";
import { byOwnKey, type Grouped, groupsOfKeys, joinPairs } from "./pairing";
import { askAll, type Scan, type SelectedQuery, scanInWorkers } from "./scanning";
import type { Snapshot } from "./snapshot";
import { DerivedValues, isTextColumn, ListedValues, StoredValues, type Values } from "./values";

export interface Query extends WantedTables {
  /** Terms that hold beside the filter. */
  only?: string;
}

/** A row's ordinal is its chunk's place times this, plus its own place in the chunk. */
export const ORDINALS_PER_CHUNK = 2 ** 32;

/** What was derived from a merging kernel's texts, by field, lasts as long as that kernel. */
const derivedIn = new WeakMap<Merger, Map<string, DerivedValues>>();

export class Analysis {
  readonly files: LogFile[];
  readonly chunks: FileChunk[];
  readonly pool: Pool;
  readonly merger: Merger;
  readonly axis: TimeAxis | null;
  private readonly setting: KeySetting;
  private readonly selections = new Map<string, Map<number, Selection>>();
  private readonly syncedColumns = new Set<number>();

  constructor(
    readonly snapshot: Snapshot,
    /** Its times are absolute. */
    readonly scope: Scope,
  ) {
    ({ files: this.files, chunks: this.chunks } = snapshot);
    ({ pool: this.pool, merger: this.merger } = snapshot.data);
    const days = this.chunks.flatMap(({ chunk }) => chunk.days);
    this.axis = chooseTimeAxis(days, scope.zone, windowOf(parseFilter(scope.filter, scope.zone)));
    const { instants, offsets } = offsetChanges(
      scope.zone,
      days.map(({ first }) => Math.floor(first / DAY_MILLIS)),
    );
    const edges = {
      [Edges.TimeBuckets]: this.axis?.edges,
      [Edges.Durations]: DURATION_EDGES_MS.map((ms) => ms * 1000),
      [Edges.Sizes]: SIZE_EDGES,
      [Edges.ZoneChanges]: instants,
      [Edges.ZoneOffsets]: offsets,
    };
    this.setting = { edges, files: this.files.length };
  }

  /** The same chunks under another filter. The two share the merging kernel, so they take turns. */
  under(filter: string): Analysis {
    return new Analysis(this.snapshot, { ...this.scope, filter });
  }

  get described(): Described {
    return this.snapshot.described;
  }

  /** By worker. */
  async select(only = ""): Promise<Map<number, Selection>> {
    const known = this.selections.get(only);
    if (known) return known;
    const terms = await this.snapshot.termsOf(`${this.scope.filter} ${only}`, this.scope.zone);
    const termsByWorker = await kernelTerms(this.snapshot, this, terms);
    const masks = await searchMasks(this.snapshot, terms);
    const fileKeys = new Map(this.files.map((file, place) => [file, place + 1]));
    const selections = new Map(
      this.snapshot.workers.map((worker): [number, Selection] => [
        worker,
        { ...this.setting, terms: termsByWorker.get(worker) ?? [], chunks: [] },
      ]),
    );
    for (const [place, { file, chunk }] of this.chunks.entries()) {
      const rows = {
        ...chunk.rows,
        fileKey: fileKeys.get(file) ?? 0,
        ordinal: place * ORDINALS_PER_CHUNK,
        mask: masks[place],
      };
      selections.get(chunk.worker)?.chunks.push(rows);
    }
    this.selections.set(only, selections);
    return selections;
  }

  /** The texts of `columns`, and of the queries' own, are learnt on the way. */
  async scan(queries: Query[], columns: number[] = []): Promise<Scan> {
    const wanted = [...columns, ...queries.flatMap(({ sources }) => sources.filter(isTextColumn))];
    const selected: SelectedQuery[] = [];
    for (const query of queries) selected.push({ query, selections: await this.select(query.only) });
    this.snapshot.task.signal.throwIfAborted();
    const scan = await scanInWorkers(this.snapshot, selected, wanted, (source) => this.keyCount(source));
    for (const column of wanted) this.syncedColumns.add(column);
    return scan;
  }

  async values(field: string, options?: { isBounded: boolean }): Promise<Values> {
    const { source, derive, version, isList } = await this.snapshot.field(field, options);
    if (isTextColumn(source) && !this.syncedColumns.has(source)) await this.scan([], [source]);
    if (isList) return new ListedValues(this.merger, source);
    const stored = isTextColumn(source) ? new StoredValues(this.merger, source) : null;
    if (!derive) return stored as StoredValues;

    const surroundings = { routes: this.scope.routes, fileNames: this.files.map(({ name }) => name) };
    // An added column may have been freed and filled again, with other ids.
    const current =
      source >= FIRST_ADDED_COLUMN && stored
        ? `${source} ${this.snapshot.data.columns.releases}`
        : (version?.(surroundings) ?? "");
    const known = derivedIn.get(this.merger) ?? new Map<string, DerivedValues>();
    let values = known.get(field);
    if (values?.version !== current) values = new DerivedValues(source, await derive(surroundings), current);
    derivedIn.set(this.merger, known.set(field, values));
    values.extendTo(this.keyCount(source), (key) => (stored ? (key > 0 ? stored.textOf(key) : null) : String(key)));
    return values;
  }

  /** Spreads a number for each of the values' ids over one worker's own keys. */
  byLocalKey(worker: number, values: Pick<Values, "source" | "idOfKey">, byId: ArrayLike<number>): Uint32Array {
    const { source } = values;
    const merged = isTextColumn(source) ? this.merger.idMap(worker, source) : null;
    const spread = new Uint32Array(merged?.length ?? this.keyCount(source));
    for (let key = 0; key < spread.length; key++) spread[key] = byId[values.idOfKey(merged?.[key] ?? key)] ?? 0;
    return spread;
  }

  /** Counts rows by their value's group and a second key, which for a text column is the merging kernel's id. */
  async pairs(values: Grouped, groupOfId: ArrayLike<number>, groups: number, second: Source, only?: string) {
    const selections = await this.select(only);
    if (isTextColumn(second) && !this.syncedColumns.has(second)) await this.scan([], [second]);
    const groupOfKey = groupsOfKeys(values, groupOfId, this.keyCount(values.source));
    const results = await askAll(this.snapshot, (parser, worker) => {
      const own = isTextColumn(values.source)
        ? byOwnKey(this.merger.idMap(worker, values.source), groupOfKey)
        : groupOfKey;
      const selection = selections.get(worker) as Selection;
      return parser.pairs({ selection, first: values.source, groupOfKey: own, groups, second });
    });
    return joinPairs(this.merger, results, groups, second);
  }

  /** For code that passes over other failures. */
  rethrowIfStopped(error: unknown): void {
    if (this.snapshot.task.signal.aborted || error instanceof WorkerStopped) throw error;
  }

  keyCount(source: Source): number {
    return keyCount(this.merger, source, this.setting);
  }
}

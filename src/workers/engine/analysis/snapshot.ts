// The open logs as one question finds them, and all that it may have to read from their files. None of this needs the
// merging kernel, so other questions can be answered meanwhile.
import { newestIn } from "../../../filter/anchoring";

import type { Term } from "../../../filter/parse";
import { parseFilter, resolveTerm } from "../../../filter/parse";
import type { Source } from "../../../protocol/scans";
import type { Scope } from "../../../protocol/summary";
import { isField } from "../../../schema/logged-fields";
import { isList } from "../../../schema/wanted";
import type { AddedColumn } from "../columns/added-columns";
import type { FileChunk } from "../columns/rereading";
import { search } from "../columns/rereading";
import type { DataSet } from "../data-set";
import type { Dimension } from "../dimensions";
import { dimensionOf, prepareDimensions } from "../dimensions";
import { ownData } from "../dimensions/own-data";
import type { LogFile } from "../loading/log-file";
import type { Task } from "../tasks";
import type { Described } from "./head";
import { describeFiles } from "./head";

/** A field whose values are in the kernels. */
export interface StoredField extends Omit<Dimension, "source"> {
  source: Source;
  /** Whether one entry may have several values, joined by `&`. */
  isList: boolean;
  hasStandIns: boolean;
}

export class Snapshot {
  readonly chunks: FileChunk[];
  readonly workers: number[];
  /** Equal for snapshots of the same rows, with the same data on addresses. */
  readonly version: string;
  readonly sweeps: number;
  described: Described;
  /** A field that couldn't be read isn't tried again. */
  private readonly stored = new Map<string, Promise<StoredField>>();

  constructor(
    readonly files: LogFile[],
    readonly data: DataSet,
    readonly task: Task,
  ) {
    this.chunks = files.flatMap((file) => file.chunks.map((chunk) => ({ file, chunk })));
    this.version = [...files.map(({ revision }) => revision), ownData.version].join();
    this.sweeps = data.sweeps;
    this.workers = [...new Set(this.chunks.map(({ chunk }) => chunk.worker))];
    this.described = { ...describeFiles(files), fields: data.catalog.fieldsOf(files) };
  }

  get newest(): number {
    return newestIn(this.described.files);
  }

  async findKeys(): Promise<void> {
    const { catalog, pool } = this.data;
    await catalog.findKeys(this.chunks, pool, this.task);
    this.described = { ...this.described, fields: catalog.fieldsOf(this.files) };
  }

  /** A name that is no field so far may be a JSON key that the sample missed. Without a letter, it is hardly one. */
  private async lookFor(names: string[]): Promise<void> {
    if (names.some((name) => /\p{L}/u.test(name) && !isField(name, this.described.fields))) await this.findKeys();
  }

  /** Throws a FilterError for a mistake. */
  async termsOf(filter: string, zone: string): Promise<Term[]> {
    const terms = parseFilter(filter, zone, this.newest);
    await this.lookFor(terms.flatMap((term) => (term.kind === "named" ? term.name : [])));
    return terms.map((term) => resolveTerm(term, this.described.fields));
  }

  /** Those that aren't in the kernels yet are read in one pass. Each of them fails on its own. */
  async store(names: string[], { isBounded } = { isBounded: false }): Promise<Promise<StoredField>[]> {
    await Promise.all([this.lookFor(names), prepareDimensions(names)]);
    const { fields } = this.described;
    const keyOf = (name: string) => `${isBounded} ${name}`;
    const fresh = [...new Set(names)].filter((name) => !this.stored.has(keyOf(name)));
    const sources = new Map(
      fresh.flatMap((name) => (isField(name, fields) ? [[name, dimensionOf(name, fields).source]] : [])),
    );
    const values = [...sources.values()].filter((source) => typeof source === "object");
    const columns = this.data.columns.provide(values, isBounded, this.chunks, this.task);
    const storedField = async (name: string): Promise<StoredField> => {
      const dimension = dimensionOf(name, fields);
      const source = sources.get(name) as Dimension["source"];
      if (typeof source === "number") return { ...dimension, source, isList: false, hasStandIns: false };
      const { column, hasStandIns } = (await columns)[values.indexOf(source)] as AddedColumn;
      return { ...dimension, source: column, isList: isList(source), hasStandIns };
    };
    for (const name of fresh) this.stored.set(keyOf(name), storedField(name));
    const all = names.map((name) => this.stored.get(keyOf(name)) as Promise<StoredField>);
    await Promise.allSettled(all);
    return all;
  }

  async field(name: string, options?: { isBounded: boolean }): Promise<StoredField> {
    return (await this.store([name], options))[0] as Promise<StoredField>;
  }

  search(text: string): Promise<Uint8Array[]> {
    return search(this.chunks, text, this.data.pool, this.task);
  }

  /** Reads what the filter and the named fields need. Trouble with a field is met where that is used. */
  async readAhead({ filter, zone }: Scope, names: string[] = []): Promise<void> {
    const terms = await this.termsOf(filter, zone);
    await this.store([...terms.flatMap((term) => (term.kind === "texts" ? term.field : [])), ...names]);
    for (const term of terms) if (term.kind === "search") await this.search(term.text);
  }
}

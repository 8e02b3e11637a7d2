// A dimension's distinct values, numbered from 1, and how the stored keys fall into them.
import { MAX_STORED_COLUMNS, type Slot } from "../../../../assembly/kernel/abi";
import { fitsPattern } from "../../../filter/syntax";
import type { TextTest } from "../../../filter/text-test";
import type { Source } from "../../../protocol/scans";
import { compareCodePoints } from "../../../stats/ranking";
import type { TallyTable } from "../../../stats/tally-table";
import type { Merger } from "../../kernel/merger";
import { textReader } from "../../kernel/text-reader";
import { passing } from "../../kernel/text-tests";
import type { Derive } from "../dimensions";

export interface Values {
  readonly source: Source;
  /** One more than the highest id. */
  readonly size: number;
  /** 0 for a key that has no value. A text column's keys are the merging kernel's ids. */
  idOfKey(key: number): number;
  textOf(id: number): string;
  compare(id: number, otherId: number): number;
  /** A byte for each id: 1 where the value passes. */
  passing(test: TextTest): Uint8Array;
  /** A table of its own, by id. */
  tableOf(byKey: TallyTable): TallyTable;
  /** The keys that stand for several values each, with the ids of those. */
  readonly lists?: Map<number, number[]>;
}

export const isTextColumn = (source: Source): source is Slot => source < MAX_STORED_COLUMNS;

/** A text column as it is. Its texts never leave the kernel, except to be shown. */
export class StoredValues implements Values {
  readonly textOf: (id: number) => string;

  constructor(
    protected readonly merger: Merger,
    readonly source: Slot,
  ) {
    this.textOf = textReader(merger, source);
  }

  get size(): number {
    return this.merger.dictionarySize(this.source);
  }

  idOfKey(key: number): number {
    return key;
  }

  compare(id: number, otherId: number): number {
    return this.merger.compareTexts(this.source, id, otherId);
  }

  passing(test: TextTest): Uint8Array {
    return passing(this.merger, this.source, test);
  }

  tableOf(byKey: TallyTable): TallyTable {
    return byKey.copy();
  }
}

/** A column in which an entry may have several values, joined by `&`. It counts towards each of them. */
export class ListedValues extends StoredValues {
  readonly lists = new Map<number, number[]>();

  constructor(merger: Merger, source: number) {
    super(merger, source);
    const areLists = this.passing({ patterns: [["", "&", ""]] });
    for (let key = areLists.indexOf(1); key >= 0; key = areLists.indexOf(1, key + 1))
      this.lists.set(
        key,
        [...new Set(this.textOf(key).split("&"))].map((text) => merger.learnText(source, text)),
      );
  }

  override tableOf(byKey: TallyTable): TallyTable {
    return byKey.regrouped((key) => this.lists.get(key) ?? key, this.size);
  }
}

/** A function of a column or key. It is extended as the column gains values. */
export class DerivedValues implements Values {
  private readonly texts = [""];
  private readonly ids = new Map<string, number>();
  private readonly idsOfKeys: number[] = [];

  constructor(
    readonly source: Source,
    private readonly derive: Derive,
    readonly version: string,
  ) {}

  get size(): number {
    return this.texts.length;
  }

  extendTo(keys: number, textOfKey: (key: number) => string | null): void {
    for (let key = this.idsOfKeys.length; key < keys; key++) {
      const stored = textOfKey(key);
      const text = stored === null ? null : this.derive(stored);
      this.idsOfKeys.push(text === null ? 0 : this.idOfText(text));
    }
  }

  private idOfText(text: string): number {
    let id = this.ids.get(text);
    if (id === undefined) {
      id = this.texts.push(text) - 1;
      this.ids.set(text, id);
    }
    return id;
  }

  idOfKey(key: number): number {
    return this.idsOfKeys[key] ?? 0;
  }

  textOf(id: number): string {
    return this.texts[id] ?? "";
  }

  compare(id: number, otherId: number): number {
    return compareCodePoints(this.textOf(id), this.textOf(otherId));
  }

  tableOf(byKey: TallyTable): TallyTable {
    return byKey.regrouped((key) => this.idOfKey(key), this.size);
  }

  passing({ patterns, ignoresCase }: TextTest): Uint8Array {
    const fold = (text: string) => (ignoresCase ? text.toLowerCase() : text);
    const folded = patterns.map((pattern) => pattern.map(fold));
    return idsWhere(this, (text) => folded.some((pattern) => fitsPattern(fold(text), pattern)));
  }
}

export function idsWhere(values: Values, test: (text: string) => boolean): Uint8Array {
  return new Uint8Array(values.size).map((_, id) => Number(id > 0 && test(values.textOf(id))));
}

// A list of named things that the user has saved, kept in the browser's storage as `{ version: 1, [name]: [...] }`.
import { type ReadonlySignal, signal } from "@preact/signals";
import * as v from "valibot";
import { notice } from "./signals";

export interface StoredList<Item> {
  items: ReadonlySignal<Item[]>;
  /** It comes first, and replaces one of the same title. */
  save(item: Item): void;
  remove(title: string): void;
}

/** `name` is a plural, such as "queries". */
export function storedList<Item extends { title: string }>(
  name: string,
  item: v.GenericSchema<Item>,
): StoredList<Item> {
  const key = `logsluice.${name}`;

  /** Null if storage is missing, damaged or of a newer version. It is then left as it is. */
  function load(): Item[] | null {
    try {
      const text = localStorage.getItem(key);
      if (text === null) return [];
      const stored = JSON.parse(text);
      return stored.version === 1 ? v.parse(v.array(item), stored[name]) : null;
    } catch {
      return null;
    }
  }
  const items = signal(load() ?? []);

  /** Starts from what is stored, which another tab may have changed. */
  function replace(title: string, first: Item[]): void {
    const stored = load();
    items.value = [...first, ...(stored ?? items.value).filter((each) => each.title !== title)];
    try {
      if (!stored) throw new Error("unreadable");
      localStorage.setItem(key, JSON.stringify({ version: 1, [name]: items.value }));
    } catch {
      notice.value = `The browser's storage can't be used, so saved ${name} last only until this page is closed.`;
    }
  }
  return { items, save: (each) => replace(each.title, [each]), remove: (title) => replace(title, []) };
}

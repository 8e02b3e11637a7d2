// The texts that a table's ids stand for.

import type { Texts } from "../../../protocol/exports";
import type { BuiltInName } from "../../../schema/fields";
import { joinBytes } from "../../../sources/text";
import { storedTexts } from "../../kernel/gather";
import type { Analysis } from "../analysis/analysis";
import { StoredValues } from "../analysis/values";
import { NOT_A_BOT } from "../dimensions";
import { arrowStream } from "./arrow";

const encoder = new TextEncoder();

export const asInTable = (dimension: BuiltInName, text: string | null) =>
  dimension === "bot" && text === NOT_A_BOT ? null : text || null;

function encoded(texts: (string | null)[]): Texts {
  const each = texts.map((text) => encoder.encode(text ?? ""));
  let end = 0;
  return {
    values: joinBytes(each),
    offsets: Int32Array.from([{ length: 0 }, ...each], ({ length }) => (end += length)),
  };
}

/** The `id` and `text` of each value that a matching entry has, and of null, whose text is empty. */
export async function dictionaryOf(analysis: Analysis, dimension: BuiltInName): Promise<Uint8Array> {
  const values = await analysis.values(dimension);
  const { source } = values;
  (await analysis.scan([{ sources: [source], countsOnly: [source] }])).merge(0);
  const counts = analysis.merger.counts(source);
  const isUsed = new Uint8Array(values.size).fill(1, 0, 1);
  for (let key = 0; key < counts.size; key++) if (counts.hits(key) > 0) isUsed[values.idOfKey(key)] = 1;
  const ids = new Uint32Array(values.size).map((_, id) => id).filter((id) => isUsed[id]);
  const texts =
    values instanceof StoredValues
      ? storedTexts(analysis.merger, values.source, ids)
      : encoded(Array.from(ids, (id) => (id === 0 ? null : asInTable(dimension, values.textOf(id)))));
  return arrowStream({ id: [ids], text: [texts] });
}

// Counts the entries of some lists' rows by a second key. Lists of one source, such as paths and routes, share a scan.

import type { Source } from "../../../protocol/scans";
import { sharedOut } from "../../../stats/pairs";
import type { Analysis } from "./analysis";
import type { Counted } from "./pairing";
import { StoredValues, type Values } from "./values";

export interface Rows {
  values: Pick<Values, "source" | "idOfKey" | "size" | "lists">;
  ids: number[];
}

const afterHighest = (ids: number[]) => ids.reduce((highest, id) => Math.max(highest, id), 0) + 1;

/**
 * The rows are the groups from 1 on, list after list. A key that belongs to several rows is counted in a later group,
 * whose members they are.
 */
function groupsOf(lists: Rows[], keys: number) {
  const firstShared = lists.reduce((sum, { ids }) => sum + ids.length, 1);
  const groupOfKey = new Uint32Array(keys);
  const members: number[][] = [];
  const joined = new Map<number, number>();
  const join = (key: number, row: number) => {
    const group = groupOfKey[key] as number;
    const pair = group * firstShared + row;
    if (group > 0 && !joined.has(pair))
      joined.set(pair, firstShared + members.push([...(members[group - firstShared] ?? [group]), row]) - 1);
    groupOfKey[key] = group > 0 ? (joined.get(pair) as number) : row;
  };
  let rows = 0;
  for (const { values, ids } of lists) {
    const rowOfId = new Uint32Array(afterHighest(ids));
    for (const id of ids) rowOfId[id] = ++rows;
    for (let key = 0; key < keys; key++) {
      const id = values.idOfKey(key);
      if (id < rowOfId.length && rowOfId[id]) join(key, rowOfId[id]);
    }
    for (const [key, listed] of values.lists ?? []) for (const id of listed) if (rowOfId[id]) join(key, rowOfId[id]);
  }
  return { groupOfKey, firstShared, members };
}

/** For each list, a figure for each of its rows. `digest` is told how many groups are rows, and gives a group's figure. */
export async function figuresOfRows<Figure>(
  analysis: Analysis,
  lists: Rows[],
  { second, only }: { second: Source; only?: string },
  digest: (counted: Counted, rows: number) => (group: number) => Figure,
): Promise<Figure[][]> {
  const figures = new Map<Rows, Figure[]>();
  const filled = lists.filter(({ ids }) => ids.length > 0);
  // The parsers work through these in turn, with no pause between.
  const scans = [...new Set(filled.map(({ values }) => values.source))].map(async (source) => {
    const sharing = filled.filter(({ values }) => values.source === source);
    const areStored = sharing.every(({ values }) => values instanceof StoredValues && !("lists" in values));
    const keys = areStored ? afterHighest(sharing.flatMap(({ ids }) => ids)) : analysis.keyCount(source);
    const { groupOfKey, firstShared, members } = groupsOf(sharing, keys);
    const counted = await analysis.pairs({ source }, groupOfKey, firstShared + members.length, second, only);
    const figureOf = digest(members.length > 0 ? sharedOut(counted, firstShared, members) : counted, firstShared - 1);
    let group = 0;
    for (const list of sharing)
      figures.set(
        list,
        list.ids.map(() => figureOf(++group)),
      );
  });
  await Promise.all(scans);
  return lists.map((list) => figures.get(list) ?? []);
}

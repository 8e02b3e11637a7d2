// The commonest referrers of a list's rows.

import { Slot } from "../../../../assembly/kernel/abi";
import type { ListRow } from "../../../protocol/rows";
import { forEachPair } from "../../../stats/pairs";
import type { Analysis } from "./analysis";
import type { Values } from "./values";

const SHOWN_REFERRERS = 3;

export async function referrersOf(
  analysis: Analysis,
  values: Values,
  ids: number[],
  only?: string,
): Promise<ListRow["referrers"][]> {
  const groupOfId = new Uint32Array(values.size);
  for (const [place, id] of ids.entries()) groupOfId[id] = place + 1;
  const { parts } = await analysis.pairs(values, groupOfId, ids.length + 1, Slot.Referrer, only);
  const referrers = await analysis.values("referrer");
  const counts = ids.map(() => new Map<number, number>());
  forEachPair(parts, (group, referrer, hits) =>
    counts[group - 1]?.set(referrer, hits + (counts[group - 1]?.get(referrer) ?? 0)),
  );
  return counts.map((hitsById) =>
    [...hitsById]
      .sort((a, b) => b[1] - a[1] || referrers.compare(a[0], b[0]))
      .slice(0, SHOWN_REFERRERS)
      .map(([id, hits]) => ({ key: referrers.textOf(id), hits })),
  );
}

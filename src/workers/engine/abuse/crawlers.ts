// The clients that say they are a search engine's crawler.
import { Slot } from "../../../../assembly/kernel/abi";
import { forEachPair } from "../../../stats/pairs";
import type { Analysis } from "../analysis/analysis";
import { StoredValues } from "../analysis/values";
import type { Finder } from "../dimensions/address-data";
import { isDoubtful, ownerClaimedBy } from "../dimensions/crawlers";

export interface Crawling {
  /** The id and the text of its client. */
  id: number;
  client: string;
  crawler: string;
  hits: number;
  isDoubtful: boolean;
}

/** One for each pair of client and crawler. `nameOf` gives null for the agents that don't count. */
export async function crawlingIn(
  analysis: Analysis,
  asnOf: Finder,
  nameOf: (agent: string) => string | null,
): Promise<Crawling[]> {
  if (!analysis.described.logged.agent) return [];
  const agents = await analysis.values("agent");
  const groups = new Map<string, { group: number; agent: string }>();
  const groupOfId = new Uint32Array(agents.size).map((_, id) => {
    const agent = id > 0 ? agents.textOf(id) : "";
    const name = agent && nameOf(agent);
    if (name && !groups.has(name)) groups.set(name, { group: groups.size + 1, agent });
    return name ? (groups.get(name)?.group ?? 0) : 0;
  });
  if (groups.size === 0) return [];
  const crawlers = [...groups].map(([crawler, { agent }]) => ({ crawler, owner: ownerClaimedBy(agent) }));
  const { parts } = await analysis.pairs(agents, groupOfId, groups.size + 1, Slot.Client);
  const clients = new StoredValues(analysis.merger, Slot.Client);
  const found = new Map<number, Crawling>();
  forEachPair(parts, (group, id, hits) => {
    const key = id * (groups.size + 1) + group;
    const known = found.get(key);
    if (known) known.hits += hits;
    if (known) return;
    const { crawler, owner } = crawlers[group - 1] as (typeof crawlers)[number];
    const client = clients.textOf(id);
    const isDoubted = owner !== undefined && isDoubtful(owner, client, asnOf(client));
    found.set(key, { id, client, crawler, hits, isDoubtful: isDoubted });
  });
  return [...found.values()];
}

// How much of the logs is health checks, bots and static files. It is worked out as they open, so its cost is bounded:
// of very many paths or agents, only a sample is judged.

import { Slot } from "../../../../assembly/kernel/abi";
import type { Noise } from "../../../protocol/timeline";
import { forEachPair } from "../../../stats/pairs";
import { weighedSample } from "../../../stats/weighed-sample";
import type { Analysis } from "../analysis/analysis";
import { remembered } from "../analysis/remembered";
import type { Answerer } from "../analysis/topics";
import { StoredValues } from "../analysis/values";
import { isHealthCheck } from "../dimensions/health-checks";
import { isStatic } from "../dimensions/paths";

const MOST_JUDGED = { [Slot.Path]: 4000, [Slot.Agent]: 1000 };
const SOURCES = [Slot.Path, Slot.Agent];
const noBot = (_agent: string) => null;
/** If the list of bots can't be fetched, they get no button, and the view is still shown. */
const botFinder = () =>
  import("../dimensions/agents").then(
    ({ botOf }) => botOf,
    () => noBot,
  );

function sampleOf({ merger }: Analysis, slot: keyof typeof MOST_JUDGED) {
  const [values, table] = [new StoredValues(merger, slot), merger.counts(slot)];
  const { weights, isEstimate } = weighedSample(table.size, (id) => table.hits(id), MOST_JUDGED[slot]);
  const drawn = [...weights].map(([id, weight]) => ({ id, weight, text: values.textOf(id) }));
  const where = (test: (text: string) => boolean) => {
    const found = drawn.filter(({ text }) => test(text));
    return { ids: found.map(({ id }) => id), hits: Math.round(found.reduce((sum, { weight }) => sum + weight, 0)) };
  };
  return { values, isEstimate, where };
}

/** The hits of these agents on the paths of health checks, which mustn't be counted twice. */
async function hitsOnHealthPaths(analysis: Analysis, agents: StoredValues, ids: number[]): Promise<number> {
  const groupOfId = new Uint32Array(agents.size);
  for (const id of ids) groupOfId[id] = 1;
  const { parts } = await analysis.pairs(agents, groupOfId, 2, Slot.Path);
  const paths = new StoredValues(analysis.merger, Slot.Path);
  let hits = 0;
  forEachPair(parts, (_, path, count) => {
    if (isHealthCheck(paths.textOf(path))) hits += count;
  });
  return hits;
}

async function noiseIn(analysis: Analysis): Promise<Noise[]> {
  const botOf = analysis.described.logged.agent ? await botFinder() : noBot;
  (await analysis.scan([{ sources: SOURCES, countsOnly: SOURCES }])).merge(0);
  const [paths, agents] = [sampleOf(analysis, Slot.Path), sampleOf(analysis, Slot.Agent)];
  const polled = paths.where(isHealthCheck);
  const monitors = agents.where((agent) => botOf(agent)?.class === "monitor");
  const both = polled.hits && monitors.hits && (await hitsOnHealthPaths(analysis, agents.values, monitors.ids));
  const kinds: Noise[] = [
    {
      kind: "health",
      hits: polled.hits + monitors.hits - both,
      isEstimate: paths.isEstimate || agents.isEstimate,
      terms: [...(polled.hits ? ["-healthcheck:yes"] : []), ...(monitors.hits ? ["-bot_class:monitor"] : [])],
    },
    {
      kind: "bots",
      hits: agents.where((agent) => botOf(agent) !== null).hits,
      isEstimate: agents.isEstimate,
      terms: ["-bot:yes"],
    },
    { kind: "static", hits: paths.where(isStatic).hits, isEstimate: paths.isEstimate, terms: ["-static:yes"] },
  ];
  return kinds.filter(({ hits }) => hits > 0);
}

export const topic: Answerer<"noise"> = {
  async read({ described }, request) {
    // The first agent that is judged has the list's patterns compiled.
    if (request === "prepare") void botFinder().then((botOf) => botOf("Mozilla/5.0"));
    else if (described.logged.agent) await botFinder();
  },
  async answer(analysis, request) {
    if (request === "prepare") return [];
    const all = analysis.under("");
    return remembered(all, "noise", () => noiseIn(all));
  },
};

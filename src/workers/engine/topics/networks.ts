// What the Networks section shows beside its lists: the map's figures, the doubtful crawlers, and the data in use.
import { Slot } from "../../../../assembly/kernel/abi";
import { JOBS, type Networks } from "../../../protocol/networks";
import { compareCodePoints } from "../../../stats/ranking";
import { crawlingIn } from "../abuse/crawlers";
import type { Analysis } from "../analysis/analysis";
import type { Answerer } from "../analysis/topics";
import { finderOf, lookupFor } from "../dimensions/address-data";
import { ownerClaimedBy } from "../dimensions/crawlers";
import { keepingProblems } from "../dimensions/own/databases";

const SHOWN_CRAWLERS = 10;

async function hitsByCountry(analysis: Analysis): Promise<Record<string, number>> {
  const countries = await analysis.values("country");
  (await analysis.scan([{ sources: [Slot.Client], countsOnly: [Slot.Client] }])).merge(0);
  const clients = analysis.merger.counts(Slot.Client);
  const hits = new Float64Array(countries.size);
  for (let key = 1; key < clients.size; key++) (hits[countries.idOfKey(key)] as number) += clients.hits(key);
  return Object.fromEntries([...hits].flatMap((sum, id) => (id > 0 && sum > 0 ? [[countries.textOf(id), sum]] : [])));
}

async function crawlersIn(analysis: Analysis): Promise<Networks["crawlers"]> {
  const claiming = await crawlingIn(analysis, await finderOf("asn"), (agent) => ownerClaimedBy(agent)?.name ?? null);
  const doubtful = claiming.filter(({ isDoubtful }) => isDoubtful);
  const clientsIn = (all: typeof claiming) => new Set(all.map(({ id }) => id)).size;
  const rows = doubtful
    .toSorted((a, b) => b.hits - a.hits || compareCodePoints(a.client + a.crawler, b.client + b.crawler))
    .slice(0, SHOWN_CRAWLERS)
    .map(({ client, hits, crawler }) => ({ key: client, hits, crawler }));
  return { claiming: clientsIn(claiming), doubtful: clientsIn(doubtful), rows };
}

async function answer(analysis: Analysis): Promise<Networks> {
  // The lists say what is wrong with the data.
  const unless = <Result>(work: Promise<Result>) => work.catch((error) => analysis.rethrowIfStopped(error));
  const lookups = await Promise.all(JOBS.map((job) => unless(lookupFor(job))));
  return {
    hitsByCountry: (await unless(hitsByCountry(analysis))) ?? {},
    crawlers: (await unless(crawlersIn(analysis))) ?? null,
    sources: lookups.flatMap((lookup) => lookup?.source ?? []),
    problem: [...keepingProblems.values()][0],
  };
}

export const topic: Answerer<"networks"> = { answer };

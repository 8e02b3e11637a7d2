// Probes, repeated log-in attempts and the heaviest clients.
import { Slot } from "../../../../assembly/kernel/abi";
import { ATTEMPT_TERMS, type Attempts, LEAST_ATTEMPTS, type Probes } from "../../../protocol/abuse";
import type { List } from "../../../protocol/rows";
import { compareCodePoints } from "../../../stats/ranking";
import { answeredProbes } from "../abuse/answered-probes";
import { heaviestClients } from "../abuse/heaviest";
import type { Analysis } from "../analysis/analysis";
import { makeLists } from "../analysis/lists";
import type { Answerer } from "../analysis/topics";
import { StoredValues } from "../analysis/values";

const SHOWN = 10;

async function loginsIn(analysis: Analysis): Promise<Probes["logins"]> {
  const ways = Object.keys(ATTEMPT_TERMS) as Attempts["way"][];
  const sources = [Slot.Client];
  const scan = await analysis.scan(ways.map((way) => ({ sources, countsOnly: sources, only: ATTEMPT_TERMS[way] })));
  const clients = new StoredValues(analysis.merger, Slot.Client);
  const rows: Attempts[] = [];
  for (const [place, way] of ways.entries()) {
    scan.merge(place);
    const counts = analysis.merger.counts(Slot.Client);
    for (let id = 1; id < counts.size; id++)
      if (counts.hits(id) >= LEAST_ATTEMPTS) rows.push({ key: clients.textOf(id), way, ...counts.at(id) });
  }
  rows.sort((a, b) => b.hits - a.hits || compareCodePoints(a.key, b.key));
  return { count: new Set(rows.map(({ key }) => key)).size, rows: rows.slice(0, SHOWN) };
}

async function answer(analysis: Analysis): Promise<Probes> {
  const sort = { by: "hits", isAscending: false } as const;
  const requests = ["probe", "path", "client"].map((field) => ({
    field,
    only: "probe:*",
    sort,
    rows: SHOWN,
    withoutPercentiles: true,
  }));
  const [kinds, paths, clients] = (await makeLists(analysis, requests)) as [List, List, List];
  return {
    kinds,
    paths,
    clients,
    answered: await answeredProbes(analysis),
    logins: await loginsIn(analysis),
    heaviest: await heaviestClients(analysis),
  };
}

export const topic: Answerer<"probes"> = { read: (snapshot) => snapshot.field("probe"), answer };

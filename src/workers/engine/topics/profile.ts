// The story of one client or network, under the filter.
import { Slot } from "../../../../assembly/kernel/abi";
import { termFor, timeTerm } from "../../../filter/editing";
import { subjectOf } from "../../../filter/subject";
import {
  type Profile,
  type ProfileRequest,
  sumVisitTallies,
  VISITS_PER_PAGE,
  type Visit,
} from "../../../protocol/visits";
import type { ListedVisit } from "../../kernel/visit-counter";
import type { Analysis } from "../analysis/analysis";
import { basicsOf } from "../analysis/head-scan";
import { makeLists } from "../analysis/lists";
import type { Answerer } from "../analysis/topics";
import type { Origins } from "../visits/origins";
import { countVisits } from "../visits/rounds";
import { fullSetup } from "../visits/setup";
import { busiestMinuteOf, countsBetween } from "../visits/stretches";

const LISTED_FIELDS = ["client", "status", "agent", "path"] as const;
const LISTED_ROWS = 10;
const STRETCHES_PER_VISIT = 60;

async function visitOf(analysis: Analysis, origins: Origins, listed: ListedVisit): Promise<Visit> {
  const { first, last } = listed;
  const text = (slot: Slot, id: number) => (id > 0 ? analysis.merger.dictionaryText(slot, id) : null);
  const [client, agent] = [text(Slot.Client, listed.client) as string, text(Slot.Agent, listed.agent)];
  const terms = [termFor("client", client), termFor("agent", agent), timeTerm(first, last + 1, analysis.scope.zone)];
  const step = (last + 1 - first) / STRETCHES_PER_VISIT;
  const edges = Array.from({ length: STRETCHES_PER_VISIT + 1 }, (_, place) => first + place * step);
  const counts = await countsBetween(analysis, edges, terms.join(" "));
  return {
    client,
    agent,
    first,
    last,
    entryPage: text(Slot.Path, listed.entryPage),
    exitPage: text(Slot.Path, listed.exitPage),
    source: origins.textOf(listed.source),
    terms,
    hits: counts.map(({ hits }) => hits),
    errors: counts.map(({ errors }) => errors),
  };
}

async function answer(whole: Analysis, { term, page }: ProfileRequest): Promise<Profile | null> {
  if (!subjectOf(term)) return null;
  const analysis = whole.under(`${whole.scope.filter} ${term}`);
  const { total, timeline } = await basicsOf(analysis);
  if (total.hits === 0) return null;
  const setup = await fullSetup(analysis);
  const { figures, latest } = await countVisits(analysis, setup, { listed: (page + 1) * VISITS_PER_PAGE });
  const { seen } = setup.counter;
  const sort = { by: "hits", isAscending: false } as const;
  const requests = LISTED_FIELDS.map((field) => ({ field, sort, rows: LISTED_ROWS, withoutPercentiles: true }));
  const lists = await makeLists(analysis, requests);
  const visits: Visit[] = [];
  // A visit's own terms imply the profile's.
  for (const listed of latest.slice(page * VISITS_PER_PAGE)) visits.push(await visitOf(whole, setup.origins, listed));
  return {
    total,
    timeline,
    tally: sumVisitTallies(figures.tallies),
    seen,
    busiestMinute: seen && (await busiestMinuteOf(analysis, seen)),
    lists: Object.fromEntries(LISTED_FIELDS.map((field, place) => [field, lists[place]])) as Profile["lists"],
    visits,
  };
}

export const topic: Answerer<"profile"> = {
  read: async (snapshot, { term }) => subjectOf(term) && snapshot.readAhead({ filter: term, zone: "UTC", routes: [] }),
  answer,
};

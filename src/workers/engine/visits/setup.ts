// What the visits module is told of the logs: the columns to read, and what their keys stand for.
import { Grouping, Slot } from "../../../../assembly/kernel/abi";
import { Area, KINDS, Kind } from "../../../../assembly/visits/abi";
import type { SightingsRequest } from "../../../protocol/sightings";
import { VisitCounter } from "../../kernel/visit-counter";
import type { Analysis } from "../analysis/analysis";
import { NOT_A_BOT } from "../dimensions";
import { Origins } from "./origins";
import { staticFilesIn } from "./static-files";

type Tables = SightingsRequest["tables"];
/** A column, the table of its keys, and what goes into that for one of the engine's ids. */
type Reading = [column: Area, slot: Slot, table: Area, meaning: (id: number) => number];

export interface Setup extends Pick<SightingsRequest, "columns"> {
  counter: VisitCounter;
  tablesOf(worker: number): Tables;
}

const VISITOR: Reading[] = [
  [Area.Clients, Slot.Client, Area.ClientIds, (id) => id],
  [Area.Agents, Slot.Agent, Area.AgentIds, (id) => id],
];

async function kindsOfAgents(analysis: Analysis): Promise<Uint32Array> {
  const kinds = new Uint32Array(analysis.merger.dictionarySize(Slot.Agent)).fill(Kind.NoAgent);
  if (kinds.length === 1) return kinds;
  const bots = await analysis.values("bot");
  return kinds.map((none, id) =>
    id === 0 ? none : bots.textOf(bots.idOfKey(id)) === NOT_A_BOT ? Kind.Person : Kind.Bot,
  );
}

function setupOf(analysis: Analysis, readings: Reading[], kinds: Uint32Array, pages: number, sources: number): Setup {
  const { merger, axis } = analysis;
  const common: Tables = [
    [Area.Kinds, kinds],
    [Area.Edges, Float64Array.from(axis?.edges ?? [])],
  ];
  const counter = new VisitCounter(common);
  counter.clear(Area.EntryPages, pages * KINDS * 4);
  counter.clear(Area.ExitPages, pages * KINDS * 4);
  counter.clear(Area.Sources, sources * KINDS * 4);
  const used = readings.filter(([, slot]) => merger.dictionarySize(slot) > 1);
  return {
    counter,
    columns: used.map(([column, slot]) => [column, slot]),
    tablesOf: (worker) => [
      ...common,
      ...used.map(([, slot, table, meaning]): Tables[number] => [table, merger.idMap(worker, slot).map(meaning)]),
    ],
  };
}

/** Enough for visitors, daily visitors and visits. Everyone counts as a person. */
export async function plainSetup(analysis: Analysis): Promise<Setup> {
  await analysis.scan([], [Slot.Client, Slot.Agent]);
  return setupOf(analysis, VISITOR, new Uint32Array(), 1, 1);
}

export async function fullSetup(analysis: Analysis): Promise<Setup & { origins: Origins }> {
  const { merger } = analysis;
  await analysis.scan([], [Slot.Client, Slot.Agent, Slot.Path, Slot.Referrer, Slot.Campaign]);
  const kinds = await kindsOfAgents(analysis);
  const staticFiles = staticFilesIn(merger);
  const origins = new Origins(await analysis.values("site"), merger);
  const readings: Reading[] = [
    ...VISITOR,
    [Area.Paths, Slot.Path, Area.PageIds, (id) => (staticFiles[id] ? 0 : id)],
    [Area.Referrers, Slot.Referrer, Area.SourcesOfReferrers, (id) => origins.ofReferrer(id)],
    [Area.Campaigns, Slot.Campaign, Area.SourcesOfCampaigns, (id) => origins.ofCampaign(id)],
  ];
  const setup = setupOf(analysis, readings, kinds, merger.dictionarySize(Slot.Path), origins.size);
  return { ...setup, columns: [...setup.columns, [Area.Statuses, Grouping.Status]], origins };
}

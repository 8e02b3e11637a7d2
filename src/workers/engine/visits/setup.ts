// What the visits module is told of the logs: the columns to read, and what their keys stand for.
import { Grouping, Slot } from "../../../../assembly/kernel/abi";
import { Area, KINDS, Kind } from "../../../../assembly/visits/abi";
import type { SightingsRequest } from "../../../protocol/sightings";
import { VisitCounter } from "../../kernel/visit-counter";
import type { Analysis } from "../analysis/analysis";
import { idsWhere, type Values } from "../analysis/values";
import { NOT_A_BOT } from "../dimensions";
import { Origins } from "./origins";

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

/** Whether a stored text's derived value is this one. */
function testFor(values: Values, wanted: string): (id: number) => boolean {
  const isWanted = idsWhere(values, (text) => text === wanted);
  return (id) => isWanted[values.idOfKey(id)] === 1;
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
  const { merger, described } = analysis;
  await analysis.scan([], [Slot.Client, Slot.Agent, Slot.Path, Slot.Referrer, Slot.Campaign]);
  const isPerson = described.logged.agent ? testFor(await analysis.values("bot"), NOT_A_BOT) : () => true;
  const kinds = new Uint32Array(merger.dictionarySize(Slot.Agent)).map((_, id) =>
    id === 0 ? Kind.NoAgent : isPerson(id) ? Kind.Person : Kind.Bot,
  );
  const isPage = testFor(await analysis.values("static"), "no");
  const origins = new Origins(await analysis.values("site"), merger);
  const readings: Reading[] = [
    ...VISITOR,
    [Area.Paths, Slot.Path, Area.PageIds, (id) => (isPage(id) ? id : 0)],
    [Area.Referrers, Slot.Referrer, Area.SourcesOfReferrers, (id) => origins.ofReferrer(id)],
    [Area.Campaigns, Slot.Campaign, Area.SourcesOfCampaigns, (id) => origins.ofCampaign(id)],
  ];
  const setup = setupOf(analysis, readings, kinds, merger.dictionarySize(Slot.Path), origins.size);
  return { ...setup, columns: [...setup.columns, [Area.Statuses, Grouping.Status]], origins };
}

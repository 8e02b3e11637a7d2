// Where visits come from, which their first entries tell.
import { Slot } from "../../../../assembly/kernel/abi";
import { writtenValue } from "../../../filter/editing";
import type { List } from "../../../protocol/rows";
import { CHANNELS, type Channel, type Sources } from "../../../protocol/visits";
import { compareCodePoints } from "../../../stats/ranking";
import type { Analysis } from "../analysis/analysis";
import { makeLists } from "../analysis/lists";
import type { Answerer } from "../analysis/topics";
import { channelOf } from "../visits/channels";
import { countedVisits, RANKED_ROWS, rankVisits, visitsAt } from "../visits/counted";
import { byKind } from "../visits/figures";
import type { Origin } from "../visits/origins";
import { ownSitesOf, withoutWww } from "../visits/own-sites";

type OwnSites = Map<string, boolean>;

function channelOfOrigin(origin: Origin, own: OwnSites): Channel {
  if (typeof origin === "string") return origin === "direct" ? "direct" : "other";
  if ("site" in origin) return own.has(withoutWww(origin.site)) ? "own" : channelOf(origin.site);
  // Assistants mark their links so, and often send no referrer.
  return origin.param === "utm_source" && channelOf(origin.value.toLowerCase()) === "ai" ? "ai" : "campaign";
}

async function referralsOf(analysis: Analysis, ownSites: OwnSites): Promise<Pick<Sources, "own" | "referrers">> {
  const sites = await analysis.values("site");
  (await analysis.scan([{ sources: [Slot.Referrer] }])).merge(0);
  const table = sites.tableOf(analysis.merger.table(Slot.Referrer));
  const own: Sources["own"] = [];
  for (let id = 1; id < sites.size; id++) {
    const isLogged = ownSites.get(withoutWww(sites.textOf(id)));
    if (isLogged !== undefined && table.hits(id) > 0)
      own.push({ key: sites.textOf(id), hits: table.hits(id), isLogged });
  }
  own.sort((a, b) => b.hits - a.hits || compareCodePoints(a.key, b.key));
  const only = own.length > 0 ? `-site:${own.map(({ key }) => writtenValue("site", key)).join(",")}` : undefined;
  const sort = { by: "hits", isAscending: false } as const;
  const request = { field: "referrer", only, sort, rows: RANKED_ROWS, withoutPercentiles: true };
  return { own, referrers: (await makeLists(analysis, [request]))[0] as List };
}

async function answer(analysis: Analysis): Promise<Sources> {
  const { origins, byOrigin } = await countedVisits(analysis);
  const own = await ownSitesOf(analysis);
  const totals = new Map(CHANNELS.map((channel) => [channel, byKind(() => 0)]));
  const sites = new Map<number, { site: string; channel: Channel }>();
  const campaigns = new Map<number, { param: string; value: string }>();
  for (let number = 0; number < origins.size; number++) {
    const visits = visitsAt(byOrigin, number);
    if (!visits.some(Boolean)) continue;
    const origin = origins.at(number);
    const channel = channelOfOrigin(origin, own);
    totals.set(channel, totals.get(channel)?.map((sum, kind) => sum + (visits[kind] ?? 0)) ?? visits);
    if (typeof origin === "string" || channel === "own") continue;
    if ("site" in origin) sites.set(number, { ...origin, channel });
    else campaigns.set(number, origin);
  }
  const byText = (a: number, b: number) => compareCodePoints(origins.textOf(a) ?? "", origins.textOf(b) ?? "");
  const ranked = <Key>(keys: Map<number, Key>) =>
    rankVisits(
      byOrigin,
      (number) => keys.get(number) as Key,
      byText,
      (number) => keys.has(number),
    );
  return {
    channels: [...totals].map(([key, visits]) => ({ key, visits })),
    sites: ranked(sites),
    campaigns: ranked(campaigns),
    ...(await referralsOf(analysis, own)),
  };
}

export const topic: Answerer<"sources"> = { answer };

// Which referring sites are the one that wrote the logs. It ignores the filter.
//
// A logged host is. So is a site whose referring pages are paths that these logs serve, or one that loads a good part
// of their styles and scripts: many logs have no host, or only an inner one.
import { Slot } from "../../../../assembly/kernel/abi";
import { bestIds } from "../../../stats/ranking";
import type { CountTable } from "../../../stats/tally-table";
import type { Analysis } from "../analysis/analysis";
import { remembered } from "../analysis/remembered";
import { siteOf } from "../dimensions/paths";
import { channelOf } from "./channels";

const MOST_JUDGED = 2000;
const ASSETS = "path:*.css,*.js,*.mjs -status:>=400";
const LEAST_SHARE_OF_ASSETS = 0.2;
/** One page in common, such as /about, is chance. */
const LEAST_SHARED_PAGES = 2;
/** Every site has these. */
const FRONT_PAGE = /^\/?(?:(?:index|default)\.\w+)?$/i;

interface Evidence {
  pages: Set<string>;
  servedHits: number;
  otherHits: number;
  assets: number;
}

export const withoutWww = (site: string) => site.replace(/^www\./, "");
const pathIn = (referrer: string) => /^(?:[\w+.-]+:\/\/)?[^/?#]*([^?#]*)/.exec(referrer)?.[1] ?? "";
const isServed = (table: CountTable, id: number) => table.at(id).hits > table.at(id).errors;

function busiest({ merger }: Analysis, slot: Slot) {
  const table = merger.counts(slot);
  const byText = (a: number, b: number) => merger.compareTexts(slot, a, b);
  const { ids } = bestIds(table.size, (id) => table.hits(id) || Number.NaN, byText, MOST_JUDGED);
  return ids.map((id) => ({ text: merger.dictionaryText(slot, id), ...table.at(id) }));
}

async function findOwnSites(analysis: Analysis): Promise<Map<string, boolean>> {
  const { merger } = analysis;
  const sources = [Slot.Referrer, Slot.Path, Slot.Host];
  const scan = await analysis.scan([
    { sources, countsOnly: sources },
    { sources: [Slot.Referrer], countsOnly: sources, only: ASSETS },
  ]);
  const evidence = new Map<string, Evidence>();
  const about = (referrer: string) => {
    const site = withoutWww(siteOf(referrer) ?? "");
    const known = evidence.get(site) ?? { pages: new Set<string>(), servedHits: 0, otherHits: 0, assets: 0 };
    evidence.set(site, known);
    return known;
  };
  scan.merge(1);
  const loaders = busiest(analysis, Slot.Referrer);
  for (const { text, hits } of loaders) about(text).assets += hits;
  const assets = loaders.reduce((sum, { hits }) => sum + hits, 0);

  scan.merge(0);
  for (const { text, hits } of busiest(analysis, Slot.Referrer)) {
    const path = pathIn(text);
    if (FRONT_PAGE.test(path)) continue;
    const id = merger.learnText(Slot.Path, path);
    const isOurs = isServed(merger.counts(Slot.Path), id);
    if (isOurs) about(text).pages.add(path);
    about(text)[isOurs ? "servedHits" : "otherHits"] += hits;
  }
  const inferred = [...evidence].filter(
    ([, each]) =>
      (each.pages.size >= LEAST_SHARED_PAGES && each.servedHits >= each.otherHits) ||
      each.assets > assets * LEAST_SHARE_OF_ASSETS,
  );
  const hosts = busiest(analysis, Slot.Host).filter(({ hits, errors }) => hits > errors);
  const found = [
    ...inferred.map(([site]) => [site, false] as const),
    ...hosts.map(({ text }) => [withoutWww(text.toLowerCase()), true] as const),
  ];
  // Those who look for open proxies ask for well-known hosts.
  return new Map(found.filter(([site]) => site !== "" && channelOf(site) === "other"));
}

/** Less their `www.`, each with whether it is a logged host. */
export function ownSitesOf(analysis: Analysis): Promise<Map<string, boolean>> {
  const all = analysis.under("");
  return remembered(all, "own sites", () => findOwnSites(all));
}

// The probes that got a 2xx, and what may explain that away.
import { Grouping, type Slot } from "../../../../assembly/kernel/abi";
import type { Answered, AnsweredProbe, Excuse } from "../../../protocol/abuse";
import type { ProbeKind } from "../../../schema/probe-kinds";
import { compareCodePoints } from "../../../stats/ranking";
import { sumTallies, type Tally } from "../../../stats/tally";
import type { Analysis } from "../analysis/analysis";
import { StoredValues } from "../analysis/values";
import { probeOf } from "../dimensions/probes";

const SHOWN = 100;
/** So many paths of one size are one page. */
const LEAST_ALIKE = 3;
/** Headers, and a page that repeats its path, vary a little. */
const SIZE_TOLERANCE = 0.01;
const CATCH_ALL = { leastPaths: 5, leastShare: 0.8 };
const ORDER: (Excuse | null)[] = [null, "query", "admin", "alike"];
const SUCCESS = "status:2xx";

interface Probed extends Tally {
  url: string;
  path: string;
  kind: ProbeKind;
  /** Its path alone is innocent. */
  isInQuery: boolean;
}

const sizeOf = ({ bytes, sized }: Tally) => (sized > 0 ? bytes / sized : null);
const isNear = (size: number, other: number) => Math.abs(size - other) <= other * SIZE_TOLERANCE;

async function probedIn(analysis: Analysis, only = ""): Promise<Probed[]> {
  const kinds = await analysis.values("probe");
  (await analysis.scan([{ sources: [kinds.source], only }])).merge(0);
  const urls = new StoredValues(analysis.merger, kinds.source as Slot);
  const table = analysis.merger.table(kinds.source);
  const probed: Probed[] = [];
  for (let key = 1; key < table.size; key++) {
    if (table.hits(key) === 0 || kinds.idOfKey(key) === 0) continue;
    const url = urls.textOf(key);
    const [path = ""] = url.split("?", 1);
    const kind = kinds.textOf(kinds.idOfKey(key)) as ProbeKind;
    probed.push({ ...table.at(key), url, path, kind, isInQuery: path !== url && probeOf(path) === null });
  }
  return probed;
}

const byPath = (probed: Probed[]) => new Map(probed.flatMap((each) => (each.isInQuery ? [] : [[each.path, each]])));

/** The sizes of the home page, and of pages that several probes got. */
async function usualSizes(everything: Analysis, answered: Probed[]): Promise<number[]> {
  const sizes = answered.flatMap((each) => (each.kind === "admin" ? [] : (sizeOf(each) ?? []))).sort((a, b) => a - b);
  const shared = sizes.filter((size, place) => isNear(size, sizes[place + LEAST_ALIKE - 1] ?? -1));
  (await everything.scan([{ sources: [Grouping.Status], only: "path:/ method:GET status:200" }])).merge(0);
  const home = sizeOf(sumTallies(everything.merger.table(Grouping.Status).all()));
  return [...new Set([...shared, ...(home === null ? [] : [home])].map(Math.round))];
}

export async function answeredProbes(analysis: Analysis): Promise<Answered> {
  const found = await probedIn(analysis, SUCCESS);
  if (found.length === 0) return { count: 0, unexplained: 0, hits: 0, rows: [], catchAll: null };
  // A filter such as status:2xx mustn't make a site look as if it answered everything.
  const everything = analysis.under("");
  const answered = byPath(analysis.scope.filter ? await probedIn(everything, SUCCESS) : found);
  const refused = byPath(await probedIn(everything, "status:404,410"));
  const probed = new Set([...answered.keys(), ...refused.keys()]).size;
  const isCatchAll = answered.size >= CATCH_ALL.leastPaths && answered.size >= probed * CATCH_ALL.leastShare;
  const usual = await usualSizes(everything, [...answered.values()]);

  const rows = found.map(({ url, kind, isInQuery, ...tally }): AnsweredProbe => {
    const meanBytes = sizeOf(tally);
    const isAlike = meanBytes === null ? isCatchAll : usual.some((size) => isNear(meanBytes, size));
    const excuse = isInQuery ? "query" : isAlike ? "alike" : kind === "admin" ? "admin" : null;
    return { url, kind, hits: tally.hits, meanBytes, excuse };
  });
  rows.sort(
    (a, b) => ORDER.indexOf(a.excuse) - ORDER.indexOf(b.excuse) || b.hits - a.hits || compareCodePoints(a.url, b.url),
  );
  return {
    count: rows.length,
    unexplained: rows.filter(({ excuse }) => excuse === null).length,
    hits: sumTallies(found).hits,
    rows: rows.slice(0, SHOWN),
    catchAll: isCatchAll ? { probed, answered: answered.size } : null,
  };
}

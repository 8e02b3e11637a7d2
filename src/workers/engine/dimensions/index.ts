// What entries are grouped by for each field: a column or a key, or a function of one. That function runs once for each
// distinct value, and only when a view or a filter needs it.
import { From, Grouping, NO_STATUS, Slot } from "../../../../assembly/kernel/abi";
import type { AddressField } from "../../../protocol/networks";
import type { Source } from "../../../protocol/scans";
import { COLUMNS, isColumnName } from "../../../schema/columns";
import type { DerivedName } from "../../../schema/fields";
import { builtInNamed, paramIn, WEEKDAYS } from "../../../schema/fields";
import type { LoggedField } from "../../../schema/logged-fields";
import { loggedNamed } from "../../../schema/logged-fields";
import type { WantedValue } from "../../../schema/wanted";
import { ownData } from "./own-data";
import { isStatic, routeFinder, siteOf, typeOf } from "./paths";

/** From a stored text, or from a key written as a number. */
export type Derive = (text: string) => string | null;

export interface Surroundings {
  routes: string[];
  fileNames: string[];
}

export interface Dimension {
  /** A value is kept in an added column. */
  source: Source | WantedValue;
  /** Fetches what it needs, while other questions can still be answered. */
  prepare?(): Promise<unknown>;
  derive?(surroundings: Surroundings): Derive | Promise<Derive>;
  /** Changes when what was derived no longer holds. */
  version?(surroundings: Surroundings): string;
}

/** The value of `bot` for an agent that isn't one. */
export const NOT_A_BOT = "no";

const agents = () => import("./agents");
const from = (source: Dimension["source"], derive: Derive): Dimension => ({ source, derive: () => derive });
const fromKey = (source: Source, name: (index: number) => string | undefined) =>
  from(source, (key) => (key === "0" ? null : (name(Number(key) - 1) ?? null)));
const fromAgent = (pick: (library: Awaited<ReturnType<typeof agents>>) => Derive): Dimension => ({
  source: Slot.Agent,
  derive: () => agents().then(pick),
});
const fromAddress = (field: AddressField): Dimension => {
  const derive = async () => (await import("./address-data")).finderOf(field);
  return {
    source: Slot.Client,
    derive,
    prepare: derive,
    version: () => String(ownData.version),
  };
};
const yesForPaths = (load: () => Promise<(path: string) => boolean>): Dimension => ({
  source: Slot.Path,
  derive: () => load().then((holds) => (path) => (holds(path) ? "yes" : "no")),
});
const lowered = (text: string) => text.toLowerCase();
const codesOf = (outcome: string) => outcome.split(" ").map((code) => (/^\d+$/.test(code) ? code : null));

const URL: WantedValue = { origin: From.Url };
/** The rules bring a narrower one. */
let probedUrl: WantedValue = URL;

const DERIVED: Record<DerivedName | "status", Dimension> = {
  url: { source: URL },
  param: { source: { origin: From.ParamNames } },
  path_lower: from(Slot.Path, lowered),
  url_lower: from(URL, lowered),
  type: from(Slot.Path, typeOf),
  static: from(Slot.Path, (path) => (isStatic(path) ? "yes" : "no")),
  route: { source: Slot.Path, derive: ({ routes }) => routeFinder(routes), version: ({ routes }) => routes.join("\n") },
  site: from(Slot.Referrer, siteOf),
  subnet: { source: Slot.Client, derive: async () => (await import("./networks")).subnetOf },
  country: fromAddress("country"),
  asn: fromAddress("asn"),
  asn_name: fromAddress("asn_name"),
  healthcheck: yesForPaths(async () => (await import("./health-checks")).isHealthCheck),
  login_page: yesForPaths(async () => (await import("./logins")).isLoginPage),
  probe: {
    get source() {
      return probedUrl;
    },
    async prepare() {
      probedUrl = (await import("./probes")).SUSPICIOUS_URL;
    },
    derive: async () => (await import("./probes")).probeOf,
  },
  browser: fromAgent(({ browserOf }) => browserOf),
  browser_version: { source: Slot.Agent, derive: async () => (await import("./browser-versions")).browserVersionOf },
  system: fromAgent(({ systemOf }) => systemOf),
  bot: fromAgent(
    ({ botOf }) =>
      (agent) =>
        botOf(agent)?.name ?? NOT_A_BOT,
  ),
  bot_class: fromAgent(
    ({ botOf }) =>
      (agent) =>
        botOf(agent)?.class ?? null,
  ),

  status: from(Grouping.Status, (status) => (Number(status) === NO_STATUS ? null : status)),
  substatus: from(Slot.Outcome, (outcome) => {
    const [status, substatus] = codesOf(outcome);
    return status && substatus ? `${status}.${substatus}` : null;
  }),
  win32: from(Slot.Outcome, (outcome) => codesOf(outcome)[2] ?? null),
  weekday: fromKey(Grouping.HourOfWeek, (hour) => WEEKDAYS[Math.floor(hour / 24)]),
  hour: fromKey(Grouping.HourOfWeek, (hour) => String(hour % 24)),
  minute: fromKey(Grouping.MinuteOfHour, String),
  file: {
    source: Grouping.File,
    derive:
      ({ fileNames }) =>
      (key) =>
        fileNames[Number(key) - 1] ?? null,
    version: ({ fileNames }) => fileNames.join("\n"),
  },
};

/** A failure is met again where the values are wanted. */
export function prepareDimensions(names: string[]): Promise<unknown> {
  return Promise.allSettled(names.map((name) => DERIVED[builtInNamed(name) as DerivedName]?.prepare?.()));
}

/** Throws if the logs have no such field. */
export function dimensionOf(name: string, fields: LoggedField[]): Dimension {
  const logged = loggedNamed(name, fields);
  if (logged) return { source: logged.value };
  const param = paramIn(name);
  if (param) return { source: { origin: From.Param, text: param } };
  const builtIn = builtInNamed(name);
  if (!builtIn) throw new Error(`These logs have no field “${name}”.`);
  if (builtIn === "status" || !isColumnName(builtIn)) return DERIVED[builtIn];
  const { slot } = COLUMNS[builtIn];
  return { source: slot < Slot.Query ? slot : { origin: From.Slot, slot } };
}

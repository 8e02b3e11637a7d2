// People, bots, and those who send no agent.
import { Kind } from "../../../assembly/visits/abi";
import type { ByKind } from "../../protocol/visits";
import type { Shown } from "../state/store";

export interface ShownKind {
  kind: Kind;
  title: string;
  tone: string;
}

const KINDS: ShownKind[] = [
  { kind: Kind.Person, title: "People", tone: "--status-2xx" },
  { kind: Kind.Bot, title: "Bots", tone: "--time-tone" },
  { kind: Kind.NoAgent, title: "No agent", tone: "--status-other" },
];

/** Those that occur. Logs without agents can't tell them apart, and have one kind of the given title. */
export function kindsIn({ logged }: Shown, amounts: ByKind<number>[], title: string): ShownKind[] {
  if (!logged.agent) return [{ kind: Kind.NoAgent, title, tone: "--status-2xx" }];
  return KINDS.filter(({ kind }) => kind !== Kind.NoAgent || amounts.some((each) => each[kind]));
}

import type { FunctionComponent } from "preact";
import { BlockingSection } from "../blocking/BlockingSection";
import { ProbesSection } from "../probes/ProbesSection";
import type { Shown } from "../state/store";
import { NetworksSection } from "./NetworksSection";

export const NETWORK_SECTIONS: { id: string; title: string; View: FunctionComponent<{ shown: Shown }> }[] = [
  { id: "networks", title: "Networks", View: NetworksSection },
  { id: "probes", title: "Probes", View: ProbesSection },
  { id: "blocking", title: "Block", View: BlockingSection },
];

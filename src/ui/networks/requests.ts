// What the sections on networks, probes and blocking ask the engine for.

import type { TopicRequests } from "../../protocol/topics";
import type { PanelId } from "../view/catalog";
import type { PageView } from "../view/page-view";

export const networkLists = ({ section }: PageView): PanelId[] => (section === "networks" ? ["countries"] : []);
export const networkTopics = (_view: PageView): TopicRequests => ({});

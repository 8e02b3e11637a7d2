// What the Visitors view asks the engine for.

import type { TopicRequests } from "../../protocol/topics";
import type { PanelId } from "../view/catalog";
import type { PageView } from "../view/page-view";

export const visitorLists = (_view: PageView, all: readonly PanelId[]): readonly PanelId[] => all;
export const visitorTopics = (_view: PageView): TopicRequests => ({});

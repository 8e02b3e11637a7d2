// What the Visitors view asks the engine for.

import type { TopicRequests } from "../../protocol/topics";
import { networkLists, networkTopics } from "../networks/requests";
import type { PanelId } from "../view/catalog";
import type { PageView } from "../view/page-view";

const FIRST_LISTS: PanelId[] = ["clients", "forwarded", "users"];

export function visitorLists(view: PageView, all: readonly PanelId[]): readonly PanelId[] {
  if (view.profile) return [];
  return view.section ? networkLists(view) : all.filter((id) => FIRST_LISTS.includes(id));
}

export function visitorTopics(view: PageView): TopicRequests {
  const { profile, section, page } = view;
  if (profile) return { profile: { term: profile, page } };
  if (section === "sources") return { sources: true };
  return section ? networkTopics(view) : { visits: true };
}

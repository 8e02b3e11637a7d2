// What a view asks the engine for: only what it shows.

import { MAX_KEPT_VALUES } from "../../../assembly/kernel/abi";
import type { ExploreRequest, ListRequest } from "../../protocol/lists";
import type { FileStatus } from "../../protocol/summary";
import type { TopicRequests } from "../../protocol/topics";
import { visitorLists, visitorTopics } from "../visitors/requests";
import { listInfo, type PanelId, TABS } from "./catalog";
import { entriesRequest } from "./entry-requests";
import { heatWindowOf } from "./heat-window";
import type { PageView } from "./page-view";
import { sidesOf } from "./sides";

const PANEL_ROWS = 10;
export const PAGE_ROWS = 100;
/** One pass over the files reads them all. */
export const FIELDS_PER_PAGE = MAX_KEPT_VALUES;

export function listsOf(view: PageView): readonly PanelId[] {
  const { list, tab } = view;
  const ofTab = TABS.find(({ id }) => id === tab)?.lists ?? [];
  return list ? [list] : tab === "visitors" ? visitorLists(view, ofTab) : ofTab;
}

export function requestFor(id: PanelId, view: PageView): ListRequest {
  const { field, only } = listInfo(id);
  const request: ListRequest = {
    field,
    only,
    sort: view.sorts[id] ?? { by: "hits", isAscending: false },
    withReferrers: id === "missing",
    withSparklines: true,
    ...(view.list === id
      ? { search: view.search, skip: view.page * PAGE_ROWS, rows: PAGE_ROWS }
      : { rows: PANEL_ROWS }),
  };
  if (id === "paths") request.field = `${view.withQuery ? "url" : "path"}${view.foldsCase ? "_lower" : ""}`;
  if (view.hidesStatic && (id === "paths" || id === "routes")) request.only = "-static:yes";
  return request;
}

function topicsOf(view: PageView): TopicRequests {
  const { tab, search, page } = view;
  if (tab === "fields") return { survey: { search, skip: page * FIELDS_PER_PAGE, fields: FIELDS_PER_PAGE } };
  if (tab === "time") return { heat: heatWindowOf(view) };
  if (tab === "entries") return { entries: entriesRequest(view) };
  return tab === "visitors" ? visitorTopics(view) : {};
}

/** What stands around every view. Noise is judged only once the logs have been read. */
export const frameOf = ({ measure, split }: PageView, isPartial: boolean): TopicRequests => ({
  timeline: { measure, split },
  noise: isPartial ? undefined : "shares",
});

export function exploreRequest(view: PageView, files: FileStatus[]): ExploreRequest {
  const { filter, zone, routes, tab, list } = view;
  return {
    filter,
    zone,
    routes,
    lists: listsOf(view).map((id) => requestFor(id, view)),
    sides: !list && tab === "compare" ? sidesOf(view, files) : undefined,
    topics: list ? {} : topicsOf(view),
    hasTrends: !list && tab === "time",
  };
}

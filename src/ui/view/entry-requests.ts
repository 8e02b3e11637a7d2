import { ENTRY_PAGE_ROWS, type EntriesRequest } from "../../protocol/entries";
import type { PageView } from "./page-view";

export function entriesRequest({ entrySort, columns }: PageView, page = 0): EntriesRequest {
  return { sort: entrySort, first: page * ENTRY_PAGE_ROWS, count: ENTRY_PAGE_ROWS, columns };
}

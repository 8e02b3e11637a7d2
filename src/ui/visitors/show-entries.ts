import { withTerms } from "../../filter/editing";
import { view } from "../state/store";
import { changeView } from "../state/viewing";

/** Goes to the entries that these terms and the filter pick, in time order. */
export function showEntries(terms: string[], filter = view.value.filter): Promise<void> {
  const entrySort = { by: "time", isAscending: true } as const;
  return changeView({
    tab: "entries",
    list: null,
    section: "",
    profile: "",
    entrySort,
    filter: withTerms(filter, terms),
  });
}

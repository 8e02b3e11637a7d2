// The filters that the user has given names.
import * as v from "valibot";
import { storedList } from "./stored-list";

export const {
  items: savedFilters,
  save: saveFilter,
  remove: deleteFilter,
} = storedList("filters", v.object({ title: v.string(), filter: v.string() }));

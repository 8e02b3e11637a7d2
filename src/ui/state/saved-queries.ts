// The queries that the user has saved.
import * as v from "valibot";
import { storedList } from "./stored-list";

export const {
  items: savedQueries,
  save: saveQuery,
  remove: deleteQuery,
} = storedList("queries", v.object({ title: v.string(), sql: v.string() }));

// What the engine says about whole fields.

import type { Meaning } from "../schema/meanings";
import type { Distribution } from "../stats/distribution";
import type { List, Percentiles } from "./rows";

declare module "./topics" {
  interface Topics {
    survey: { request: SurveyRequest; answer: Survey };
  }
}

/** A page of the fields whose names contain `search`. */
export interface SurveyRequest {
  search: string;
  skip: number;
  fields: number;
}

export interface FieldProfile {
  /** As a filter names it. */
  field: string;
  /** How many of the matching entries have a value. */
  present: number;
  /** Null where there are too many values to keep for this view. Its numbers are then within 1%. */
  values: { count: number; top: { key: string; hits: number }[] } | null;
  /** For a field of numbers. */
  numbers: Distribution | null;
}

export interface Survey {
  /** How many fields there are on all pages. */
  count: number;
  profiles: FieldProfile[];
  recognised: Recognised[];
  /** Whether the JSON has more keys than can be listed. */
  hasUnlistedKeys: boolean;
}

/** In milliseconds, over the entries that have a number of 0 or more for the time upstream. */
export interface UpstreamTimes {
  upstream: Distribution;
  /** Null where none of them has a time taken. */
  total: (Percentiles & { mean: number }) | null;
  /** Of the time taken, where both are logged. */
  share: number | null;
}

/** A logged field with a known meaning, for its panel. */
export interface Recognised {
  field: string;
  meaning: Meaning;
  /** Its commonest values; for a time, none. */
  list: List;
  /** For a cache result. */
  cacheHits?: number;
  times?: UpstreamTimes;
}

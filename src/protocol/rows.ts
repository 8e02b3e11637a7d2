// The rows of lists, as they cross threads.
import type { Tally } from "../stats/tally";

export interface Row<Key> extends Tally {
  key: Key;
}

/** In milliseconds. */
export interface Percentiles {
  p50: number;
  p95: number;
  p99: number;
  max: number;
}

/** Stretches of the time axis, each with its mean for a bucket. One that the logs fill only in part so makes no dip. */
export interface Sparkline {
  hits: number[];
  /** Those with a 4xx or 5xx, and those with a 5xx. */
  errors: number[];
  failures: number[];
}

export interface ListRow extends Row<string> {
  sparkline?: Sparkline;
  /** Null where none of its entries has a duration. */
  durations: Percentiles | null;
  /** The most frequent few. */
  referrers?: { key: string; hits: number }[];
}

export interface List {
  /** How many values there are, whether or not they are among the rows. */
  count: number;
  rows: ListRow[];
  /** The entries that have no value. */
  missing: Tally;
  /** Why it couldn't be made. */
  problem?: string;
}

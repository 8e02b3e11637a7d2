// How stored rows are selected and tallied.

export const MAX_TERMS = 64;
/** In a pattern, any run of bytes. UTF-8 never has it. */
export const WILDCARD = 0xff;
/** Between the parameters of a query, and so between the values of a column that has several for one entry. */
export const AMPERSAND = 0x26;

/** What entries are tallied by. Values below `MAX_STORED_COLUMNS` are columns of text. */
export enum Grouping {
  // Rows of one status and minute have the same key in these.
  Status = 192,
  MinuteOfHour,
  TimeBucket,
  TimeBucketAndClass,
  File,
  // But not in these.
  HourOfWeek,
  DurationBin,
  DurationRange,
  SizeRange,
}
export const GROUPINGS = Grouping.SizeRange + 1;

/** Ascending lists that the caller provides. */
export enum Edges {
  TimeBuckets = 0,
  Durations = 1,
  Sizes = 2,
  /** The instants from which each of `ZoneOffsets` holds. */
  ZoneChanges = 3,
  ZoneOffsets = 4,
}
export const EDGE_LISTS = 5;

export enum RankBy {
  Hits = 0,
  Errors = 1,
  MeanTime = 2,
  TotalTime = 3,
}

export const FIRST_ERROR_STATUS = 400;
export const NO_STATUS = 1000;
/** A time bucket has one tally for each of 1xx to 5xx, at its digit, and one at 0 for the rest. */
export const STATUS_CLASSES = 6;
export const DURATION_BINS = 8192;
/** Hits, errors, entries with a duration, entries with a size (u32); microseconds, bytes (f64). */
export const TALLY_BYTES = 32;
/** A tally cut short after its hits and errors. */
export const COUNTS_BYTES = 8;

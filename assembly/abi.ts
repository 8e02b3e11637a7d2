// The numbers that the kernel and its TypeScript binding agree on. Both compilers read this file.

export const MAX_LINE_BYTES = 1_000_000;
/** The most that one call may add to the input buffer. */
export const MAX_PIECE_BYTES = 2_097_152;
/** Enough of an unfinished line to show that it is too long, even less a byte-order mark and a CR. */
export const MAX_CARRY_BYTES = MAX_LINE_BYTES + 8;
export const INPUT_BYTES = MAX_CARRY_BYTES + MAX_PIECE_BYTES;
export const MAX_PLANS = 4;
export const MAX_STEPS = 256;

/** What a logged field means. Every other field gets a slot from `FirstExtra` up. */
export enum Slot {
  // Kept as dictionary ids.
  Client = 0,
  ForwardedFor = 1,
  User = 2,
  Method = 3,
  Host = 4,
  Path = 5,
  Protocol = 6,
  Referrer = 7,
  Agent = 8,
  // Mostly unique, so read again from the file when wanted.
  Query = 9,
  // Kept as numbers.
  Time = 10,
  Status = 11,
  Bytes = 12,
  Duration = 13,
  // Decoded into the slots above.
  Date = 14,
  Clock = 15,
  Request = 16,
  Target = 17,
  FirstExtra = 18,
}
export const TEXT_COLUMNS = 9;

/** How a field's end is found. Spaces separate the fields. */
export enum Shape {
  Word = 0,
  /** A host or address, or several joined by ", ". */
  Addresses = 1,
  /** Words up to a bracketed time. */
  Phrase = 2,
  Bracketed = 3,
  /** Quoted, and ended only by the quote that a status follows. */
  Request = 4,
  /** Absent unless it opens with a quote. */
  Quoted = 5,
  QuotedOrWord = 6,
  Rest = 7,
}

export enum PlanFlag {
  /** Plain words in a fixed number, which one SIMD pass can split. */
  Delimited = 1,
  BackslashEscapes = 2,
  DashIsZeroBytes = 4,
  PlusIsSpaceInAgent = 8,
  /** The duration's place was inferred, so other text there is no fault. */
  DurationIsGuessed = 16,
}

/** Why a line failed. Of several plans' faults the highest is reported, as it says the most. */
export enum Fault {
  None = 0,
  NotAnEntry = 1,
  FieldCount = 2,
  CutShort = 3,
  BadTime = 4,
  BadStatus = 5,
  BadBytes = 6,
  BadDuration = 7,
  TooLong = 8,
}

/** What becomes of each entry. */
export enum Sink {
  Columns = 0,
  Lines = 1,
  Csv = 2,
  /** The kernel pauses, so that the caller can look at it. */
  Caller = 3,
  Nowhere = 4,
}

/** Why `readLines` returned. */
export enum Pause {
  NeedsInput = 0,
  Comment = 1,
  Failure = 2,
  Entry = 3,
}

/** What entries are tallied by. Values below `TEXT_COLUMNS` are the slots of the text columns. */
export enum Grouping {
  Status = 9,
  MinuteOfHour = 10,
  TimeBucket = 11,
  DurationBin = 12,
}
export const GROUPINGS = 13;

export enum Metric {
  Hits = 0,
  Errors = 1,
  MeanDuration = 2,
}

export const FIRST_ERROR_STATUS = 400;
export const NO_STATUS = 1000;
/** A time bucket has one tally for each of 1xx to 5xx, at its digit, and one at 0 for the rest. */
export const STATUS_CLASSES = 6;
export const DURATION_BINS = 8192;
/** Hits, errors, entries with a duration, entries with a size (u32); microseconds, bytes (f64). */
export const TALLY_BYTES = 32;

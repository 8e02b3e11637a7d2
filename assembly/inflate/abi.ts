// The numbers that the inflater and its TypeScript binding agree on.

/** The most that one call may add to the input. */
export const MAX_INPUT_BYTES = 131_072;

/** Why `inflate` returned. Its output counts in every case. */
export enum Halt {
  NeedsInput = 0,
  OutputFull = 1,
  Done = 2,
  CutShort = 3,
  Corrupt = 4,
}

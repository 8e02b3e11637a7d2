export interface Counts {
  hits: number;
  errors: number;
}

/** What is known of a group of entries. Tallies of separate groups add up exactly. */
export interface Tally extends Counts {
  /** How many of the hits have a duration, and the sum of those. */
  timed: number;
  micros: number;
  /** How many of the hits have a size, and the sum of those. */
  sized: number;
  bytes: number;
}

export interface Extremes {
  minBytes: number;
  maxBytes: number;
  minMicros: number;
  maxMicros: number;
}

export function sumTallies(tallies: Tally[]): Tally {
  const sum = { hits: 0, errors: 0, timed: 0, micros: 0, sized: 0, bytes: 0 };
  for (const { hits, errors, timed, micros, sized, bytes } of tallies) {
    sum.hits += hits;
    sum.errors += errors;
    sum.timed += timed;
    sum.micros += micros;
    sum.sized += sized;
    sum.bytes += bytes;
  }
  return sum;
}

export const NO_TALLY = sumTallies([]);

/** The first, plus the second `times` over. */
export function combineTallies(tally: Tally, other: Tally, times: number): Tally {
  const figures = Object.keys(NO_TALLY) as (keyof Tally)[];
  return figures.reduce((sum, figure) => Object.assign(sum, { [figure]: tally[figure] + times * other[figure] }), {
    ...tally,
  });
}

export function widestOf(parts: Extremes[]): Extremes {
  return {
    minBytes: Math.min(...parts.map((part) => part.minBytes)),
    maxBytes: Math.max(...parts.map((part) => part.maxBytes)),
    minMicros: Math.min(...parts.map((part) => part.minMicros)),
    maxMicros: Math.max(...parts.map((part) => part.maxMicros)),
  };
}

export function meanMs({ timed, micros }: Tally): number | null {
  return timed > 0 ? micros / timed / 1000 : null;
}

/** Requests without a logged size sent an unknown amount; no requests sent none. */
export const bytesSent = ({ hits, sized, bytes }: Tally) => (hits > 0 && sized === 0 ? null : bytes);

/** The mean of the bin that holds the nearest-rank value. Bins are under 1% wide, so it is that close. */
export function percentileMs(bins: Tally[], percent: number): number | null {
  let remaining = Math.ceil((sumTallies(bins).timed * percent) / 100);
  for (const bin of bins) {
    remaining -= bin.timed;
    if (remaining <= 0) return meanMs(bin);
  }
  return null;
}

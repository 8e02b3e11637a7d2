// What the module that counts visits shares with its binding.

/** The runs of memory that the caller writes or reads. */
export enum Area {
  // A chunk's matching rows, by the parser's own keys: f64 for the first, u32 for the others.
  Times,
  Clients,
  Agents,
  Paths,
  Statuses,
  Referrers,
  Campaigns,
  // What each of those keys stands for, as u32. A key beyond the end stands for 0, which is none.
  ClientIds,
  AgentIds,
  /** 0 for a static file. */
  PageIds,
  SourcesOfReferrers,
  SourcesOfCampaigns,
  /** By the id of an agent, as u32. */
  Kinds,
  /** Of the time axis, as f64. */
  Edges,
  Sightings,
  /** Where each partition's sightings end, as u32. */
  PartitionEnds,
  /** As f64, by figure, kind and place. */
  Figures,
  // Visits as u32, by id and kind.
  EntryPages,
  ExitPages,
  Sources,
  Listed,
}
export const AREAS = Area.Listed + 1;

export enum Kind {
  Person,
  Bot,
  NoAgent,
}
export const KINDS = 3;

export enum Figure {
  Entries,
  PageViews,
  /** A visitor counts where it is first seen, and as a present one wherever it is seen. */
  Visitors,
  PresentVisitors,
  DailyVisitors,
  // A visit counts where it starts.
  Visits,
  Millis,
  WithoutPage,
  WithOnePage,
  /** One for each of `LENGTH_BANDS`. */
  FirstLengthBand,
}
export const LENGTH_BANDS = 7;
export const FIGURES = Figure.FirstLengthBand + LENGTH_BANDS;

/** The seconds from which a visit's length is in a band. */
export function startOfBand(band: number): number {
  return band < 2 ? band : band === 2 ? 30 : band === 3 ? 120 : band === 4 ? 600 : band === 5 ? 1800 : 3600;
}

/** An entry's place is the number of edges up to its time. The last place is for entries without a time. */
export const PLACES_BESIDE_EDGES = 2;

/** A longer one ends a visit. */
export const LONGEST_GAP_MS = 1_800_000;

export const SIGHTING_BYTES = 24;
/** Its first and last time (f64); its client, agent, entry page, exit page and source (u32); padding. */
export const LISTED_VISIT_BYTES = 40;

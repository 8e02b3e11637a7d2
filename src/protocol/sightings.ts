// What the engine asks of a parser to count visits. assembly/visits/thin.ts says what a sighting is.
import type { Area } from "../../assembly/visits/abi";
import type { Bytes, Selection, Source } from "./scans";

export interface SightingsRequest {
  selection: Selection;
  /** The columns to read beside the time. */
  columns: [Area, Source][];
  /** What their keys stand for, the agents' kinds, and the edges of the time axis. */
  tables: [Area, Uint32Array | Float64Array][];
  /** Only the visitors of some partitions are wanted. */
  partitions: { first: number; count: number; total: number };
}

export interface ChunkSightings {
  ordinal: number;
  sightings: Bytes;
  /** Of each partition. */
  ends: Uint32Array<ArrayBuffer>;
}

export interface Sightings {
  chunks: ChunkSightings[];
  /** Those that count entries. */
  figures: Float64Array;
}

// What is said about converting logs to a folder of Parquet files.

import type { LineCounts } from "./summary";

export interface Conversion {
  /** The folder that holds the days, from the chosen one on. */
  path: string;
  logs: number;
  lines: LineCounts;
  days: number;
  files: number;
  bytes: number;
  /** The file in that folder that lists the failed lines, if there is one. */
  failuresFile: string | null;
  /** The files that were left out, or that end early. */
  warnings: string[];
  /** What was assumed, and which files were counted once. */
  notes: string[];
}

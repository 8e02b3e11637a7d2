// The numbers that the Parquet encoder and its TypeScript binding agree on.

/** How a column's values are written. */
export enum Kind {
  Text,
  Int32,
  Int64,
  Double,
}

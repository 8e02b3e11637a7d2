// The types of the table of entries in Parquet's terms.

import type { SchemaElement } from "hyparquet-writer";
import type { ColumnType } from "./columns";

export const PHYSICAL = {
  // Spark and Power BI both read this, the oldest way to mark an instant.
  TIMESTAMP: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
  INTEGER: { type: "INT32" },
  BIGINT: { type: "INT64" },
  DOUBLE: { type: "DOUBLE" },
  VARCHAR: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
} as const satisfies Record<ColumnType, Partial<SchemaElement>>;

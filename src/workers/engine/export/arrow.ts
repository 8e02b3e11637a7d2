// Arrow streams of values that are already laid out as Arrow has them.

import {
  type Batch,
  batchType,
  Column,
  type DataType,
  float64,
  tableFromColumns,
  tableToIPC,
  uint32,
  utf8,
} from "@uwdata/flechette";
import type { Texts } from "../../../protocol/exports";

export type ArrowValues = Float64Array | Uint32Array | Texts;

export const rowsIn = (values: ArrowValues) => ("offsets" in values ? values.offsets.length - 1 : values.length);

function batchOf(values: ArrowValues): Batch<unknown> {
  const type: DataType = "offsets" in values ? utf8() : values instanceof Uint32Array ? uint32() : float64();
  const OfType = batchType(type) as new (options: object) => Batch<unknown>;
  const buffers = "offsets" in values ? values : { values };
  return new OfType({ type, length: rowsIn(values), nullCount: 0, validity: new Uint8Array(), ...buffers });
}

/** Each column comes in batches of the same lengths. */
export function arrowStream(columns: Record<string, ArrowValues[]>): Uint8Array {
  const named = Object.entries(columns).map(([name, batches]) => [name, new Column(batches.map(batchOf))] as const);
  return tableToIPC(tableFromColumns(Object.fromEntries(named)), { format: "stream" }) as Uint8Array;
}

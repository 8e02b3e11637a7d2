// Reads some chunks, and encodes their entries as Parquet row groups. The engine lays those end to end.
import { MAX_KEPT_VALUES } from "../../../assembly/kernel/abi";
import { describeReadError } from "../../platform/errors";
import type { EncodedRows, ParquetJob } from "../../protocol/exports";
import { wantedFor } from "../../schema/table";
import { collectValues } from "../kernel/chunk-values";
import type { Kernel } from "../kernel/instance";
import { ParquetEncoder } from "../kernel/parquet-encoder";
import { RowGroupWriter } from "./row-group";

/** An export uses it for one job after another. Afterwards, its memory can go. */
const encoders = new WeakMap<Kernel, WeakRef<ParquetEncoder>>();

export async function encodeRows(kernel: Kernel, { chunks, columns, byDay }: ParquetJob): Promise<EncodedRows> {
  const encoder = encoders.get(kernel)?.deref() ?? new ParquetEncoder();
  encoders.set(kernel, new WeakRef(encoder));
  let writers: RowGroupWriter[] | undefined;
  const misfits = new Set<string>();
  for (let first = 0; first < columns.length; first += MAX_KEPT_VALUES) {
    const some = columns.slice(first, first + MAX_KEPT_VALUES);
    encoder.begin(some);
    for (const chunk of chunks) {
      const wanted = some.map((column) => wantedFor(column, chunk.fileName));
      await collectValues(kernel, chunk, wanted, (...values) => encoder.addValues(...values)).catch((error) => {
        throw new Error(`${chunk.fileName} ${describeReadError(error)}`);
      });
    }
    writers ??= encoder.groupRows(byDay).map((group) => new RowGroupWriter(group));
    for (const [place, column] of some.entries()) {
      for (const writer of writers) {
        const taken = encoder.take(place, writer.group);
        if (taken) writer.addColumn(column, taken);
        else misfits.add(column.name);
      }
    }
  }
  const encoded: EncodedRows = { groups: [], misfits: [...misfits] };
  if (misfits.size === 0) for (const writer of writers ?? []) encoded.groups.push(await writer.finish());
  return encoded;
}

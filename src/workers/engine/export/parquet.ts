// Lays the row groups that the parsers encoded end to end, and writes the footer.

import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { EncodedGroup, EncodedRows } from "../../../protocol/exports";
import { PHYSICAL } from "../../../schema/parquet";
import type { TableColumn } from "../../../schema/table";
import { blobOf } from "../../../sources/blob-writer";

const MAGIC = "PAR1";

/** The caller writes the pieces that it returns, from `start` to `end`. */
export class ParquetFile {
  readonly start = new Blob([MAGIC]);
  bytes = MAGIC.length;
  private readonly footer = new ByteWriter();
  private readonly parquet: ParquetWriter;

  constructor(columns: TableColumn[]) {
    const schema: SchemaElement[] = [
      { name: "entries", num_children: columns.length },
      ...columns.map(({ name, type }): SchemaElement => ({ name, repetition_type: "OPTIONAL", ...PHYSICAL[type] })),
    ];
    this.parquet = new ParquetWriter({ writer: this.footer, schema, createdBy: "Logsluice" });
  }

  add({ content, meta }: EncodedGroup): EncodedGroup["content"] {
    for (const { meta_data: column } of meta.columns) {
      if (!column) continue;
      column.data_page_offset += BigInt(this.bytes);
      if (column.dictionary_page_offset !== undefined) column.dictionary_page_offset += BigInt(this.bytes);
    }
    this.parquet.row_groups.push(meta);
    this.parquet.num_rows += meta.num_rows;
    this.bytes += content.length;
    return content;
  }

  async end(): Promise<Blob> {
    await this.parquet.finish();
    return new Blob([this.footer.getBuffer()]).slice(MAGIC.length);
  }
}

export async function* asParquetFile(parts: AsyncIterable<EncodedRows>, columns: TableColumn[]): AsyncGenerator<Blob> {
  const file = new ParquetFile(columns);
  yield file.start;
  for await (const { groups, misfits } of parts) {
    if (misfits.length > 0) throw new Error(`The field ${misfits[0]} has a value that its column can't hold.`);
    for (const group of groups) yield blobOf(file.add(group));
  }
  yield file.end();
}

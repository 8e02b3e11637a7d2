// A Parquet row group, put together from the encoder's pages. Its offsets count from its own start.
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import type { EncodedGroup, RowGroup } from "../../protocol/exports";
import { PHYSICAL } from "../../schema/parquet";
import type { TableColumn } from "../../schema/table";
import { joinBytes } from "../../sources/text";
import type { ColumnChunk, Group, Page } from "../kernel/parquet-encoder";

type PageHeader = Parameters<typeof writePageHeader>[1];

const PAGE_ROWS = 32_768;
/** A dictionary pays when its values are used twice or so. */
const MOST_DISTINCT_SHARE = 0.6;

function statisticsOf({ distinct, nulls, least, greatest }: ColumnChunk, { type }: TableColumn) {
  const bound = (value: ColumnChunk["least"]) => (PHYSICAL[type].type === "INT64" ? BigInt(value as number) : value);
  return { null_count: BigInt(nulls), ...(distinct > 0 && { min_value: bound(least), max_value: bound(greatest) }) };
}

export class RowGroupWriter {
  private readonly parts: Uint8Array[] = [];
  private readonly columns: RowGroup["columns"] = [];
  private bytes = 0n;
  private plainBytes = 0n;

  constructor(readonly group: Group) {}

  addColumn(column: TableColumn, chunk: ColumnChunk): void {
    const { rows } = this.group;
    const { bytes: start, plainBytes: plainStart } = this;
    const usesDictionary = chunk.distinct < (rows - chunk.nulls) * MOST_DISTINCT_SHARE;
    const encoding = usesDictionary ? "RLE_DICTIONARY" : "PLAIN";
    if (usesDictionary) {
      const dictionary_page_header = { num_values: chunk.distinct, encoding: "PLAIN" } as const;
      this.addPage(chunk.dictionaryPage(), { type: "DICTIONARY_PAGE", dictionary_page_header });
    }
    const data_page_offset = this.bytes;
    for (let first = 0; first < rows; first += PAGE_ROWS) {
      const num_values = Math.min(rows - first, PAGE_ROWS);
      this.addPage(chunk.dataPage(first, num_values, usesDictionary), {
        type: "DATA_PAGE",
        data_page_header: { num_values, encoding, definition_level_encoding: "RLE", repetition_level_encoding: "RLE" },
      });
    }
    this.columns.push({
      file_offset: 0n,
      meta_data: {
        type: PHYSICAL[column.type].type,
        encodings: usesDictionary ? ["PLAIN", "RLE", encoding] : ["PLAIN", "RLE"],
        path_in_schema: [column.name],
        codec: "SNAPPY",
        num_values: BigInt(rows),
        total_uncompressed_size: this.plainBytes - plainStart,
        total_compressed_size: this.bytes - start,
        data_page_offset,
        dictionary_page_offset: usesDictionary ? start : undefined,
        statistics: statisticsOf(chunk, column),
      },
    });
  }

  private addPage({ compressed, plainBytes }: Page, header: Omit<PageHeader, `${string}_page_size`>): void {
    const writer = new ByteWriter(64);
    writePageHeader(writer, { ...header, uncompressed_page_size: plainBytes, compressed_page_size: compressed.length });
    this.parts.push(writer.getBytes(), compressed);
    this.bytes += BigInt(writer.offset + compressed.length);
    this.plainBytes += BigInt(writer.offset + plainBytes);
  }

  finish(): EncodedGroup {
    const { columns, group, bytes, plainBytes } = this;
    return {
      day: group.day,
      content: joinBytes(this.parts),
      meta: { columns, num_rows: BigInt(group.rows), total_byte_size: plainBytes, total_compressed_size: bytes },
    };
  }
}

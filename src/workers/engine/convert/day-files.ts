// Writes each row group into the newest file of its day: `day=2026-03-01/part-0.parquet`.

import type { EncodedGroup } from "../../../protocol/exports";
import type { TableColumn } from "../../../schema/table";
import { DAY_MILLIS } from "../../../stats/zones";
import { ParquetFile } from "../export/parquet";
import type { OutputFolder } from "./output-folder";

export const PARTITION_COLUMN = "day";
/** What Hive, Spark and Trino read as null. */
const NO_DAY = "__HIVE_DEFAULT_PARTITION__";
const PART_BYTES = 256 * 1024 * 1024;

type Day = EncodedGroup["day"];

const folderOf = (day: Day) =>
  `${PARTITION_COLUMN}=${day === null ? NO_DAY : new Date(day * DAY_MILLIS).toISOString().slice(0, 10)}`;

export class DayFiles {
  entries = 0;
  private bytes = 0;
  private readonly partCounts = new Map<Day, number>();
  private readonly growing = new Map<Day, { file: ParquetFile; writable: FileSystemWritableFileStream }>();

  constructor(
    private readonly folder: OutputFolder,
    private readonly columns: TableColumn[],
  ) {}

  get totals(): { days: number; files: number; bytes: number } {
    const files = [...this.partCounts.values()].reduce((sum, parts) => sum + parts, 0);
    return { days: this.partCounts.size - Number(this.partCounts.has(null)), files, bytes: this.bytes };
  }

  async add(group: EncodedGroup): Promise<void> {
    const { file, writable } = this.growing.get(group.day) ?? (await this.begin(group.day));
    await writable.write(file.add(group));
    this.entries += Number(group.meta.num_rows);
    if (file.bytes >= PART_BYTES) await this.end((day) => day === group.day);
  }

  private async begin(day: Day) {
    const number = this.partCounts.get(day) ?? 0;
    this.partCounts.set(day, number + 1);
    const writable = await this.folder.create(`part-${number}.parquet`, folderOf(day));
    const part = { file: new ParquetFile(this.columns), writable };
    this.growing.set(day, part);
    await writable.write(part.file.start);
    return part;
  }

  /** Writes those days' footers, which until then are in memory. */
  async end(isOver: (day: Day) => boolean): Promise<void> {
    for (const [day, { file, writable }] of this.growing) {
      if (!isOver(day)) continue;
      const footer = await file.end();
      await writable.write(footer);
      this.bytes += file.bytes + footer.size;
      this.growing.delete(day);
    }
  }
}

// The data set, as the page sees it. It runs in a worker of its own, so that merging and ranking
// never hold up the page.
import type { DurationChoice } from "../formats/plan";
import type { Preview, Summary, View } from "../query/summary";
import type { ExportKind } from "./chunk-export";
import { exportFiles } from "./export-files";
import { Kernel } from "./kernel";
import { loadFiles } from "./load";
import { LogFile } from "./log-file";
import type { PoolMember } from "./parser";
import { previewFile } from "./preview";
import { Queue } from "./queue";
import { summarize } from "./summarize";

export interface Progress {
  bytesRead: number;
  totalBytes: number;
}

const MAX_CHUNK_BYTES = 64 * 1024 * 1024;
const FILES_SAMPLED_AT_ONCE = 16;

export class Engine {
  private files: LogFile[] = [];
  private loading: LogFile[] = [];
  private merger: Kernel;
  private cancellation = new AbortController();
  /** Whatever has the pool read files. */
  private readonly reading = new Queue();
  /** Whatever uses the merger. These tasks run while files are being read, too. */
  private readonly asking = new Queue();

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly pool: PoolMember[],
    private readonly maxChunkBytes = MAX_CHUNK_BYTES,
  ) {
    this.merger = new Kernel(module);
    // A worker that fails to start fails every later call as well, which is where it is reported.
    this.close().catch(() => {});
  }

  /** Adds files to the data set. Returns the names of those that it already held. */
  add(files: File[]): Promise<string[]> {
    const { signal } = this.cancellation;
    const requests = files.map((file) => ({ file, durationChoice: null }));
    return this.reading.run(() => this.load(requests, signal));
  }

  /** Reads everything again, as the rows of one file can't be taken back. */
  chooseDuration(fileIndex: number, choice: DurationChoice): Promise<string[]> {
    const { signal } = this.cancellation;
    return this.reading.run(async () => {
      const requests = this.files.map(({ file, durationChoice }, index) => ({
        file,
        durationChoice: index === fileIndex ? choice : durationChoice,
      }));
      await this.clear();
      return this.load(requests, signal);
    });
  }

  /** Stops loading. What has been read stays, marked as partial. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
  }

  close(): Promise<void> {
    this.cancel();
    return this.reading.run(() => this.clear());
  }

  progress(): Progress {
    return {
      bytesRead: this.loading.reduce((sum, { bytesRead }) => sum + bytesRead, 0),
      totalBytes: this.loading.reduce((sum, { file }) => sum + file.size, 0),
    };
  }

  summarize(view: View): Promise<Summary> {
    return this.asking.run(() => summarize(this.files, this.pool, this.merger, view));
  }

  preview(fileIndex: number): Promise<Preview | null> {
    return this.asking.run(async () => {
      const file = this.files[fileIndex];
      return file ? previewFile(this.merger, file) : null;
    });
  }

  export(kind: ExportKind, filter: string): Promise<Blob> {
    return this.reading.run(() => exportFiles(this.files, this.pool, kind, filter));
  }

  private clear(): Promise<void> {
    return this.asking.run(async () => {
      this.files = [];
      this.merger = new Kernel(this.module);
      await Promise.all(this.pool.map((parser) => parser.reset(this.module)));
    });
  }

  private async load(requests: Pick<LogFile, "file" | "durationChoice">[], signal: AbortSignal): Promise<string[]> {
    const repeated: string[] = [];
    const added: LogFile[] = [];
    const chunking = { maxChunkBytes: this.maxChunkBytes, workers: this.pool.length };
    for (let start = 0; start < requests.length; start += FILES_SAMPLED_AT_ONCE) {
      const batch = requests.slice(start, start + FILES_SAMPLED_AT_ONCE);
      const opened = batch.map(({ file, durationChoice }) => LogFile.open(file, chunking, durationChoice));
      for (const file of await Promise.all(opened)) {
        if (this.admit(file, added)) added.push(file);
        else repeated.push(file.file.name);
      }
    }
    this.loading = added.filter((file) => !file.problem);
    await loadFiles(this.loading, this.pool, signal);
    this.loading = [];
    return repeated;
  }

  /** A file given twice counts once. It replaces a copy opened earlier that is shorter, or wasn't read to its end. */
  private admit(file: LogFile, added: LogFile[]): boolean {
    const isOutdated = (known: LogFile) =>
      (file.hasGrownFrom(known) || (file.isSameAs(known) && !known.ledger.isComplete)) && !added.includes(known);
    const outdated = this.files.findIndex(isOutdated);
    if (outdated >= 0) this.files[outdated] = file;
    else if (this.files.some((known) => file.isSameAs(known))) return false;
    else this.files.push(file);
    return true;
  }
}

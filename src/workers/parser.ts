// The work of one pool worker: it parses chunks into its own columns, and later scans them.
import { transfer } from "comlink";
import { Sink } from "../../assembly/abi";
import type { Headers } from "../formats/builtin/w3c";
import type { FailedLine } from "../formats/faults";
import { LISTED_FAILURES, type LineCounts } from "../query/summary";
import type { Stretch } from "../query/time-axis";
import { type ExportJob, exportChunk } from "./chunk-export";
import { type ChunkJob, ChunkPass, type PlanUse } from "./chunk-pass";
import { Kernel } from "./kernel";
import { type RowRange, type ScanRequest, type ScanResult, scanRows } from "./scan";
import { type FormatTrial, type FormatTrialJob, tryFormat } from "./trial";

export interface ParsedChunk {
  rows: RowRange;
  lines: LineCounts;
  /** The first few, numbered from the chunk's start. */
  failures: FailedLine[];
  headersSeen: Headers;
  usedHeaderDate: boolean;
  planUses: PlanUse[];
  /** `Remark` bits. */
  remarks: number;
  /** A bit for each `Slot` in which some entry has a value. */
  slotsWithValues: number;
  days: Stretch[];
}

const LISTED_FAILURE_BYTES = 500;

/** One chunk is parsed or exported at a time. Scans may run between its pieces. */
export class Parser {
  private kernel: Kernel | undefined;

  /** Drops all rows and starts afresh. It comes before any other call. */
  async reset(module: WebAssembly.Module): Promise<void> {
    this.kernel = new Kernel(module);
  }

  private started(): Kernel {
    if (!this.kernel) throw new Error("The parser has no kernel yet.");
    return this.kernel;
  }

  async parse(job: ChunkJob): Promise<ParsedChunk> {
    const kernel = this.started();
    const { wasm } = kernel;
    const first = wasm.rowCount.value;
    const failures: FailedLine[] = [];
    wasm.takeSlotsWithValues();
    const { headersSeen, usedHeaderDate, planUses } = await new ChunkPass(kernel, job, {
      sink: Sink.Columns,
      failures: { limit: LISTED_FAILURES, maxBytes: LISTED_FAILURE_BYTES, onFailure: (line) => failures.push(line) },
    }).run();
    const parsed = wasm.rowCount.value - first;
    return {
      rows: { first, count: parsed },
      lines: { read: wasm.linesRead.value, parsed, failed: wasm.linesFailed.value, skipped: wasm.linesSkipped.value },
      failures,
      headersSeen,
      usedHeaderDate,
      planUses,
      remarks: wasm.remarks.value,
      slotsWithValues: wasm.takeSlotsWithValues(),
      days: kernel.describeDays(first, parsed),
    };
  }

  async scan(request: ScanRequest): Promise<ScanResult> {
    const result = scanRows(this.started(), request);
    const arrays = [result.newTexts, ...result.partials.map(({ tables }) => tables)].flatMap((map) => [
      ...map.values(),
    ]);
    return transfer(
      result,
      arrays.map(({ buffer }) => buffer),
    );
  }

  async tryFormat(job: FormatTrialJob): Promise<FormatTrial> {
    return tryFormat(this.started(), job);
  }

  export(job: ExportJob): Promise<Blob> {
    return exportChunk(this.started(), job);
  }
}

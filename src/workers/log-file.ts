// One opened file: how it is read, how far, and what to tell the user about it.
import { detectLayout, type Layout } from "../formats/detect";
import type { FailedLine } from "../formats/faults";
import type { DurationChoice, FormatId } from "../formats/plan";
import { type Headers, headerIn } from "../formats/w3c";
import { type FileStatus, LISTED_FAILURES, sumLineCounts } from "../query/summary";
import { joinStretches } from "../query/time-axis";
import { type Chunk, type Chunking, planChunks } from "../sources/chunks";
import { type Sample, sampleFile } from "../sources/sampling";
import { LINE_FEED } from "../sources/text";
import { ChunkLedger, type Segment } from "./chunk-ledger";
import type { ChunkJob } from "./chunk-pass";
import { describeReadError } from "./errors";

const NO_ZONE = "Some times have no offset. They are taken as UTC, though the server may have written local time.";
const HEADER_DATE = "Lines have no date, so each is dated within the 24 hours after its #Date header.";

export class LogFile {
  readonly ledger: ChunkLedger;
  readonly firstLines: string[];
  /** Why reading stopped for good, to follow the file's name. */
  problem: string | null;
  private readonly layout: Layout;
  private readonly terminator: number;
  private readonly looksBinary: boolean;
  private readonly checksum: number;

  static async open(file: File, chunking: Chunking, durationChoice: DurationChoice): Promise<LogFile> {
    const sample = await sampleFile(file).catch((error): Sample => {
      const refusal = describeReadError(error);
      return { refusal, looksBinary: false, terminator: LINE_FEED, lines: [], firstLines: [], checksum: Number.NaN };
    });
    return new LogFile(file, durationChoice, sample, chunking);
  }

  private constructor(
    readonly file: File,
    readonly durationChoice: DurationChoice,
    sample: Sample,
    chunking: Chunking,
  ) {
    this.problem = sample.refusal;
    this.firstLines = sample.firstLines;
    this.terminator = sample.terminator;
    this.looksBinary = sample.looksBinary;
    this.checksum = sample.checksum;
    this.layout = detectLayout(sample.lines, durationChoice);
    const openingHeaders: Headers = Object.assign({}, ...sample.firstLines.map(headerIn));
    this.ledger = new ChunkLedger(sample.refusal ? [] : planChunks(file.size, chunking), openingHeaders);
  }

  get bytesRead(): number {
    return this.ledger.segments.at(-1)?.chunk.end ?? 0;
  }

  get hasEntries(): boolean {
    return this.ledger.segments.some(({ rows }) => rows.count > 0);
  }

  /** A binary file has no lines to count. */
  get segments(): Segment[] {
    return this.looksBinary && !this.hasEntries ? [] : this.ledger.segments;
  }

  get usesHeaderDate(): boolean {
    return this.segments.some((segment) => segment.usedHeaderDate);
  }

  isSameAs({ file, checksum }: LogFile): boolean {
    return file.name === this.file.name && file.size === this.file.size && checksum === this.checksum;
  }

  /** Whether this is a later, longer state of a log that is still being written. */
  hasGrownFrom({ file, firstLines }: LogFile): boolean {
    const startsAlike = firstLines.length > 0 && firstLines.every((line, index) => line === this.firstLines[index]);
    return file.name === this.file.name && file.size < this.file.size && startsAlike;
  }

  jobFor({ chunk, headers }: { chunk: Chunk; headers: Headers }): ChunkJob {
    return { file: this.file, chunk, headers, layout: this.layout, terminator: this.terminator };
  }

  /** Each segment, with the number of the file's lines before it. */
  *numberedSegments(): Generator<[Segment, number]> {
    let linesBefore = 0;
    for (const segment of this.segments) {
      yield [segment, linesBefore];
      linesBefore += segment.lines.read;
    }
  }

  /** The first of them, numbered as in the file. */
  failedLines(): FailedLine[] {
    const listed: FailedLine[] = [];
    for (const [{ failures }, linesBefore] of this.numberedSegments()) {
      if (listed.length >= LISTED_FAILURES) break;
      listed.push(...failures.map((failure) => ({ ...failure, line: linesBefore + failure.line })));
    }
    return listed;
  }

  status(): FileStatus {
    const { segments } = this;
    const cause = this.problem ?? (this.ledger.isComplete && !this.hasEntries ? this.causeOfNoEntries() : null);
    return {
      name: this.file.name,
      size: this.file.size,
      bytesRead: this.bytesRead,
      partial: !this.ledger.isComplete,
      format: this.mainFormat(),
      error: cause && `${this.file.name} ${cause}`,
      lines: sumLineCounts(segments.map(({ lines }) => lines)),
      times: joinStretches(segments.flatMap(({ days }) => days)),
      notes: [
        ...(segments.some(({ entriesWithoutZone }) => entriesWithoutZone > 0) ? [NO_ZONE] : []),
        ...(this.usesHeaderDate && segments.some(({ days }) => days.length > 0) ? [HEADER_DATE] : []),
      ],
      durationAssumption: this.hasEntries ? this.layout.durationAssumption : null,
      durationChoice: this.durationChoice,
    };
  }

  private causeOfNoEntries(): string {
    if (this.looksBinary) return "holds binary data, not an access log.";
    const [first] = this.failedLines();
    if (!first) return "has only headers and blank lines, and no requests.";
    const formats = "IIS W3C, or Apache and nginx common or combined";
    return `isn't an access log in a format that Logsluice reads (${formats}). Line ${first.line}: ${first.reason}.`;
  }

  private mainFormat(): FormatId | null {
    const totals = new Map<FormatId, number>();
    for (const [format, entries] of this.segments.flatMap(({ entriesByFormat }) => [...entriesByFormat])) {
      if (entries > 0) totals.set(format, (totals.get(format) ?? 0) + entries);
    }
    return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
  }
}

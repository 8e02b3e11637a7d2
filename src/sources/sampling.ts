// A look at a few places in a file, before it is read in earnest.
import { refusalFor } from "./signatures";
import { decodeText, LINE_FEED, RETURN, withoutReturn } from "./text";

const WINDOW_BYTES = 32 * 1024;
const WINDOWS = 4;
/** Detection uses regular expressions, which must not meet a huge line. */
const MAX_SAMPLED_LINE = 4096;
const SHOWN_LINES = 12;
const SHOWN_LINE_BYTES = 1000;

export interface Sample {
  /** Why the file can't be a log, to follow its name. */
  refusal: string | null;
  looksBinary: boolean;
  /** The byte that ends its lines. */
  terminator: number;
  /** Whole lines from the start, the middle and the end. */
  lines: string[];
  firstLines: string[];
  /** Tells files of one name and size apart. */
  checksum: number;
}

function readWindows(file: Blob): Promise<Uint8Array[]> {
  const read = async (start: number, bytes: number) =>
    new Uint8Array(await file.slice(start, start + bytes).arrayBuffer());
  // Reading the whole file object, unlike an empty slice of it, fails for a folder.
  if (file.size <= WINDOW_BYTES * WINDOWS) return file.arrayBuffer().then((bytes) => [new Uint8Array(bytes)]);
  const stride = (file.size - WINDOW_BYTES) / (WINDOWS - 1);
  return Promise.all(Array.from({ length: WINDOWS }, (_, index) => read(Math.ceil(index * stride), WINDOW_BYTES)));
}

function splitLines(bytes: Uint8Array, terminator: number, limit = Number.POSITIVE_INFINITY): Uint8Array[] {
  const lines = [];
  for (let start = 0; start < bytes.length && lines.length < limit; ) {
    const found = bytes.indexOf(terminator, start);
    const end = found < 0 ? bytes.length : found;
    lines.push(withoutReturn(bytes.subarray(start, end)));
    start = end + 1;
  }
  return lines;
}

/** CR alone ends lines only where it far outnumbers LF, which an editor may have added at the end. */
function terminatorOf(windows: Uint8Array[]): number {
  let returns = 0;
  let lineFeeds = 0;
  for (const bytes of windows) {
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === LINE_FEED && at < bytes.length - 1) lineFeeds++;
      else if (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED && bytes[at + 1] !== RETURN) returns++;
    }
  }
  return returns > lineFeeds * 10 ? RETURN : LINE_FEED;
}

export async function sampleFile(file: Blob): Promise<Sample> {
  const windows = await readWindows(file);
  const [head = new Uint8Array()] = windows;
  const terminator = terminatorOf(windows);
  const wholeLines = windows.flatMap((bytes, index) =>
    splitLines(bytes, terminator).slice(index > 0 ? 1 : 0, index < windows.length - 1 ? -1 : undefined),
  );
  return {
    refusal: refusalFor(head),
    looksBinary: head.filter((byte) => byte < 0x09).length > head.length / 100,
    terminator,
    lines: wholeLines.filter((line) => line.length <= MAX_SAMPLED_LINE).map((line) => decodeText(line)),
    firstLines: splitLines(head, terminator, SHOWN_LINES).map((line) => decodeText(line, SHOWN_LINE_BYTES)),
    checksum: windows.reduce((sum, bytes) => bytes.reduce((hash, byte) => Math.imul(hash, 31) + byte, sum), 0),
  };
}

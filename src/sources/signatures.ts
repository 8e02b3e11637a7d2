// What a file's first bytes show it to be. Its name is never asked.

export type Packing = "gzip" | "zstd" | "bzip2" | "xz" | "zip" | "tar";
export type Utf16 = "UTF-16LE" | "UTF-16BE";

/** Empty for plain text. */
export interface Signature {
  packing?: Packing;
  utf16?: Utf16;
  /** Why the file can't be a log, to follow its name. */
  refusal?: string;
}

export const SIGNATURE_BYTES = 4096;

const notALog = (kind: string) => ({ refusal: `is ${kind}, not an access log.` });
const unsupported = (packing: string) => ({
  refusal: `is packed with ${packing}. Unpack it, then open the log inside.`,
});

/** Each pattern is matched against the first bytes, written in hexadecimal. */
const SIGNATURES: [RegExp, Signature][] = [
  [/^.{514}7573746172(00|202000)/, { packing: "tar" }],
  [/^1f8b/, { packing: "gzip" }],
  [/^504b(0304|0506|0708)/, { packing: "zip" }],
  [/^(28b52ffd|5.2a4d18)/, { packing: "zstd" }],
  [/^425a68..(314159|177245)/, { packing: "bzip2" }],
  [/^fd377a585a00/, { packing: "xz" }],
  [/^377abcaf271c/, unsupported("7-Zip")],
  [/^526172211a07/, unsupported("RAR")],
  [/^04224d18/, unsupported("LZ4")],
  [/^1f9d/, unsupported("compress (.Z)")],
  [/^89504e47/, notALog("a PNG picture")],
  [/^ffd8ff/, notALog("a JPEG picture")],
  [/^474946383[79]61/, notALog("a GIF picture")],
  [/^52494646.{8}57454250/, notALog("a WebP picture")],
  [/^424d.{8}00000000/, notALog("a BMP picture")],
  [/^(49492a00|4d4d002a)/, notALog("a TIFF picture")],
  [/^.{8}66747970/, notALog("a picture or video")],
  [/^255044462d/, notALog("a PDF document")],
  [/^456c6646696c6500/, notALog("a Windows event log")],
  [/^(fffe0000(?!0000)|0000feff)/, { refusal: "is saved as UTF-32. Save it as UTF-8, then open it again." }],
  [/^fffe/, { utf16: "UTF-16LE" }],
  [/^feff/, { utf16: "UTF-16BE" }],
];
const PATTERN_BYTES = 272;
const FEWEST_TELLING_PAIRS = 8;

/** Logs are mostly ASCII, so without a byte-order mark every other byte is still zero. */
function unmarkedUtf16(head: Uint8Array): Utf16 | undefined {
  const pairs = { little: 0, big: 0, all: 0 };
  for (let at = 0; at + 1 < head.length; at += 2) {
    const [first, second] = [head[at], head[at + 1]];
    if (first || second) pairs.all++;
    if (first && !second) pairs.little++;
    if (second && !first) pairs.big++;
  }
  if (pairs.all < FEWEST_TELLING_PAIRS) return undefined;
  return pairs.little > pairs.all * 0.8 ? "UTF-16LE" : pairs.big > pairs.all * 0.8 ? "UTF-16BE" : undefined;
}

export function signatureOf(head: Uint8Array): Signature {
  if (head.length === 0) return { refusal: "is empty." };
  const hex = Array.from(head.subarray(0, PATTERN_BYTES), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return (
    SIGNATURES.find(([pattern]) => pattern.test(hex))?.[1] ?? {
      utf16: unmarkedUtf16(head.subarray(0, SIGNATURE_BYTES)),
    }
  );
}

/** What operating systems leave in folders and archives. */
export function isSystemFile(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\.git\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);
}

// Files that their first bytes show not to be plain text, and what to tell their owner.

const notALog = (kind: string) => `is ${kind}, not an access log.`;
const packed = (packing: string) => `is packed with ${packing}. Unpack it, then open the log inside.`;
const UTF_16 = "is saved as UTF-16. Save it as UTF-8, then open it again.";

/** Each pattern is matched against the first bytes, written in hexadecimal. */
const SIGNATURES: [RegExp, string][] = [
  [/^89504e47/, notALog("a PNG picture")],
  [/^ffd8ff/, notALog("a JPEG picture")],
  [/^474946383[79]61/, notALog("a GIF picture")],
  [/^52494646.{8}57454250/, notALog("a WebP picture")],
  [/^424d.{8}00000000/, notALog("a BMP picture")],
  [/^(49492a00|4d4d002a)/, notALog("a TIFF picture")],
  [/^.{8}66747970/, notALog("a picture or video")],
  [/^255044462d/, notALog("a PDF document")],
  [/^456c6646696c6500/, notALog("a Windows event log")],
  [/^1f8b/, packed("gzip")],
  [/^504b0304/, packed("zip")],
  [/^28b52ffd/, packed("zstd")],
  [/^425a68..314159/, packed("bzip2")],
  [/^fd377a585a00/, packed("xz")],
  [/^377abcaf271c/, packed("7-Zip")],
  [/^.{514}7573746172(00|202000)/, packed("tar")],
  [/^(fffe|feff)/, UTF_16],
  [/^(00)?((?!00)..00){8}/, UTF_16],
];
const SIGNATURE_BYTES = 272;

/** The end of a sentence that starts with the file's name, or null if the file may be a log. */
export function refusalFor(head: Uint8Array): string | null {
  if (head.length === 0) return "is empty.";
  const hex = Array.from(head.subarray(0, SIGNATURE_BYTES), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return SIGNATURES.find(([pattern]) => pattern.test(hex))?.[1] ?? null;
}

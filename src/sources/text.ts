export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const windows1252 = new TextDecoder("windows-1252");

/** Less the CR that a CRLF leaves on it. */
export function withoutReturn(line: Uint8Array): Uint8Array {
  return line.at(-1) === RETURN ? line.subarray(0, -1) : line;
}

/** UTF-8 where that is valid, otherwise Windows-1252. At most `maxBytes` are read, and `…` marks a cut. */
export function decodeText(bytes: Uint8Array, maxBytes = Number.POSITIVE_INFINITY): string {
  if (bytes.length > maxBytes) {
    let end = maxBytes;
    while (end > maxBytes - 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
    return `${decodeText(bytes.subarray(0, end))}…`;
  }
  try {
    return utf8.decode(bytes);
  } catch {
    return windows1252.decode(bytes);
  }
}

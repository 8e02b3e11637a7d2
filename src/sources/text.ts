export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const windows1252 = new TextDecoder("windows-1252");

export function joinBytes(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** Less the CR that a CRLF leaves on it. */
export function withoutReturn(line: Uint8Array): Uint8Array {
  return line.at(-1) === RETURN ? line.subarray(0, -1) : line;
}

/** UTF-8 where that is valid, otherwise `legacy`. At most `maxBytes` are read, and `…` marks a cut. */
export function decodeText(bytes: Uint8Array, maxBytes = Number.POSITIVE_INFINITY, legacy = windows1252): string {
  if (bytes.length > maxBytes) {
    let end = maxBytes;
    while (end > maxBytes - 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
    return `${decodeText(bytes.subarray(0, end), end, legacy)}…`;
  }
  try {
    return utf8.decode(bytes);
  } catch {
    return legacy.decode(bytes);
  }
}

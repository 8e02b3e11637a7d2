const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const windows1252 = new TextDecoder("windows-1252");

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

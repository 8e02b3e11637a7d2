// Takes exports out of a Wasm module, and changes nothing else.
//
//   module:   [magic and version, 8 bytes][sections...]
//   section:  [id u8][size][content]           every size and count is a LEB128
//   exports:  [count], then for each [name's size][name][kind u8][index]

const EXPORT_SECTION = 7;

/** @param {number} value @returns {number[]} */
const leb128 = (value) => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)]);

/**
 * @param {Buffer} wasm
 * @param {(name: string) => boolean} isKept
 */
export function trimExports(wasm, isKept) {
  let at = 8;
  /** @returns {number} */
  const number = () => {
    const byte = wasm.readUInt8(at++);
    return byte < 0x80 ? byte : (byte & 0x7f) + number() * 0x80;
  };
  while (wasm.readUInt8(at++) !== EXPORT_SECTION) {
    const size = number();
    at += size;
  }
  const before = wasm.subarray(0, at);
  number();
  const kept = [];
  for (let left = number(); left > 0; left--) {
    const start = at;
    const size = number();
    const name = wasm.toString("utf8", at, at + size);
    at += size + 1;
    number();
    if (isKept(name)) kept.push(wasm.subarray(start, at));
  }
  const section = Buffer.concat([Buffer.from(leb128(kept.length)), ...kept]);
  return Buffer.concat([before, Buffer.from(leb128(section.length)), section, wasm.subarray(at)]);
}

// CRC-32, sixteen bytes at a step. Table n gives a byte's effect after n more bytes have followed it.
const POLYNOMIAL: u32 = 0xedb8_8320;
const TABLE_BYTES = 256 * 4;
const TABLES = memory.data(16 * TABLE_BYTES, 16);

function effectOf(byte: u32, table: usize): u32 {
  return load<u32>(TABLES + table * TABLE_BYTES + (byte & 0xff) * 4);
}

for (let byte: u32 = 0; byte < 256; byte++) {
  let crc = byte;
  for (let table: usize = 0; table < 16; table++) {
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
    store<u32>(TABLES + table * TABLE_BYTES + byte * 4, crc);
  }
}

function effectOfWord(word: u32, last: usize): u32 {
  return (
    effectOf(word, last + 3) ^
    effectOf(word >> 8, last + 2) ^
    effectOf(word >> 16, last + 1) ^
    effectOf(word >> 24, last)
  );
}

export function crc32(before: u32, start: usize, length: usize): u32 {
  const end = start + length;
  let crc = ~before;
  let at = start;
  for (; at + 16 <= end; at += 16) {
    const later = inline.always(effectOfWord(load<u32>(at, 4), 8)) ^ inline.always(effectOfWord(load<u32>(at, 8), 4));
    crc =
      later ^ inline.always(effectOfWord(load<u32>(at, 12), 0)) ^ inline.always(effectOfWord(load<u32>(at) ^ crc, 12));
  }
  for (; at < end; at++) crc = (crc >> 8) ^ effectOf(crc ^ load<u8>(at), 0);
  return ~crc;
}

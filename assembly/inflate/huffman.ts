// A Huffman code, as a table indexed by the next bits of input. The few longer codes are found bit by bit.
//
//   entry:  [ value: 16 bits | kind: 3 | extra bits that follow: 5 | the code's length: 8 ]

export enum Kind {
  /** The value is the least length or distance that the symbol stands for. */
  Range = 0,
  Literal = 0x2000,
  EndOfBlock = 0x4000,
  Invalid = 0x8000,
}

const TABLE_BITS: u32 = 11;
const TABLE_ENTRIES: u32 = 1 << TABLE_BITS;
const LONGEST_CODE: u32 = 15;
export const MAX_SYMBOLS: u32 = 288;

// After the table: how many codes each length has, and the entries in the order of their codes.
const COUNTS: usize = TABLE_ENTRIES * 4;
const SORTED: usize = COUNTS + 16 * 4;
export const CODE_BYTES: usize = SORTED + MAX_SYMBOLS * 4;

const NEXT_PLACES = memory.data(16 * 4, 4);

export function makeEntry(kind: Kind, value: u32, extraBits: u32): u32 {
  return (value << 16) | kind | (extraBits << 8);
}

export function codeBitsOf(entry: u32): u32 {
  return entry & 0xff;
}

export function extraBitsOf(entry: u32): u32 {
  return (entry >> 8) & 0x1f;
}

export function entryValue(entry: u32): u32 {
  return entry >> 16;
}

/** Codes are packed with their first bit lowest. */
function reversed(bits: u32, length: u32): u32 {
  let result: u32 = 0;
  for (let bit: u32 = 0; bit < length; bit++) result = (result << 1) | ((bits >> bit) & 1);
  return result;
}

function sortByLength(code: usize, lengths: usize, symbols: u32, entryOf: (symbol: u32) => u32): void {
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const count = code + COUNTS + (load<u8>(lengths + symbol) as usize) * 4;
    store<u32>(count, load<u32>(count) + 1);
  }
  for (let length: u32 = 1, place: u32 = 0; length <= LONGEST_CODE; length++) {
    store<u32>(NEXT_PLACES + length * 4, place);
    place += load<u32>(code + length * 4, COUNTS);
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = load<u8>(lengths + symbol) as u32;
    if (length === 0) continue;
    const place = load<u32>(NEXT_PLACES + length * 4);
    store<u32>(code + place * 4, entryOf(symbol) | length, SORTED);
    store<u32>(NEXT_PLACES + length * 4, place + 1);
  }
}

/** `lengths` has a byte for each symbol. Returns false if they ask for more codes than there are. */
export function buildCode(code: usize, lengths: usize, symbols: u32, entryOf: (symbol: u32) => u32): bool {
  memory.fill(code, 0, SORTED);
  sortByLength(code, lengths, symbols, entryOf);
  for (let length: u32 = 1, bits: u32 = 0, place: u32 = 0; length <= LONGEST_CODE; length++, bits <<= 1) {
    const end = place + load<u32>(code + length * 4, COUNTS);
    if (bits + end - place > 1 << length) return false;
    for (; place < end; place++, bits++) {
      if (length > TABLE_BITS) continue;
      const entry = load<u32>(code + place * 4, SORTED);
      for (let index = reversed(bits, length); index < TABLE_ENTRIES; index += 1 << length)
        store<u32>(code + index * 4, entry);
    }
  }
  return true;
}

function longEntry(code: usize, bits: u32): u32 {
  for (let length: u32 = 1, offset: u32 = 0, place: u32 = 0; length <= LONGEST_CODE; length++) {
    offset = (offset << 1) | ((bits >> (length - 1)) & 1);
    const count = load<u32>(code + length * 4, COUNTS);
    if (offset < count) return load<u32>(code + (place + offset) * 4, SORTED);
    offset -= count;
    place += count;
  }
  return Kind.Invalid | LONGEST_CODE;
}

export function lookUp(code: usize, bits: u64): u32 {
  const entry = load<u32>(code + ((bits as u32) & (TABLE_ENTRIES - 1)) * 4);
  return entry ? entry : longEntry(code, bits as u32);
}

// The start of a block, which says how the block is coded (RFC 1951, section 3.2).
import { buildCode, codeBitsOf, entryValue, Kind, lookUp, MAX_SYMBOLS, makeEntry } from "./huffman";
import { bitsAt, DISTANCE_CODE, LENGTH_CODE, registers, Stage, takeBits } from "./state";

enum BlockType {
  Stored = 0,
  Fixed = 1,
  Dynamic = 2,
}

const END_OF_BLOCK: u32 = 256;
const LAST_LENGTH_SYMBOL: u32 = 285;
const DISTANCE_SYMBOLS: u32 = 32;
const REPEAT_LAST: u32 = 16;
const REPEAT_ZERO_BRIEFLY: u32 = 17;
const LENGTH_SYMBOLS: u32 = 19;
const LENGTH_SYMBOL_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const LENGTHS = memory.data(MAX_SYMBOLS + DISTANCE_SYMBOLS);

/** After the first eight, every four symbols take one more extra bit. */
function lengthEntry(symbol: u32): u32 {
  if (symbol < END_OF_BLOCK) return makeEntry(Kind.Literal, symbol, 0);
  if (symbol === END_OF_BLOCK) return Kind.EndOfBlock;
  if (symbol > LAST_LENGTH_SYMBOL) return Kind.Invalid;
  if (symbol === LAST_LENGTH_SYMBOL)
    return registers.isDeflate64 ? makeEntry(Kind.Range, 3, 16) : makeEntry(Kind.Range, 258, 0);
  const index = symbol - END_OF_BLOCK - 1;
  const extraBits: u32 = index < 8 ? 0 : index / 4 - 1;
  return makeEntry(Kind.Range, 3 + (index < 8 ? index : (4 + (index % 4)) << extraBits), extraBits);
}

/** After the first four, every two symbols do. */
function distanceEntry(symbol: u32): u32 {
  if (symbol >= DISTANCE_SYMBOLS - 2 && !registers.isDeflate64) return Kind.Invalid;
  const extraBits: u32 = symbol < 4 ? 0 : symbol / 2 - 1;
  return makeEntry(Kind.Range, 1 + (symbol < 4 ? symbol : (2 + (symbol % 2)) << extraBits), extraBits);
}

function plainEntry(symbol: u32): u32 {
  return makeEntry(Kind.Literal, symbol, 0);
}

function buildCodes(lengthSymbols: u32, distanceSymbols: u32): bool {
  const hasLengths = buildCode(LENGTH_CODE, LENGTHS, lengthSymbols, lengthEntry);
  return hasLengths && buildCode(DISTANCE_CODE, LENGTHS + lengthSymbols, distanceSymbols, distanceEntry);
}

function useFixedCodes(): bool {
  memory.fill(LENGTHS, 8, MAX_SYMBOLS);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + MAX_SYMBOLS, 5, DISTANCE_SYMBOLS);
  return buildCodes(MAX_SYMBOLS, DISTANCE_SYMBOLS);
}

/** The codes' lengths come in a code of their own, which borrows the distance code's room. */
function readDynamicCodes(): bool {
  const lengthSymbols = takeBits(5) + END_OF_BLOCK + 1;
  const total = lengthSymbols + takeBits(5) + 1;
  const given = takeBits(4) + 4;
  memory.fill(LENGTHS, 0, LENGTH_SYMBOLS);
  for (let index: u32 = 0; index < given; index++)
    store<u8>(LENGTHS + load<u8>(LENGTH_SYMBOL_ORDER + index), takeBits(3));
  if (!buildCode(DISTANCE_CODE, LENGTHS, LENGTH_SYMBOLS, plainEntry)) return false;

  for (let filled: u32 = 0; filled < total; ) {
    const entry = lookUp(DISTANCE_CODE, bitsAt(registers.bitPosition));
    const symbol = entryValue(entry);
    registers.bitPosition += codeBitsOf(entry);
    if (entry & Kind.Invalid || (symbol === REPEAT_LAST && filled === 0)) return false;
    let length = symbol;
    let repeats: u32 = 1;
    if (symbol >= REPEAT_LAST) {
      length = symbol === REPEAT_LAST ? (load<u8>(LENGTHS + filled - 1) as u32) : 0;
      repeats =
        symbol === REPEAT_LAST ? 3 + takeBits(2) : symbol === REPEAT_ZERO_BRIEFLY ? 3 + takeBits(3) : 11 + takeBits(7);
    }
    if (filled + repeats > total) return false;
    for (; repeats > 0; repeats--) store<u8>(LENGTHS + filled++, length);
  }
  return buildCodes(lengthSymbols, total - lengthSymbols);
}

/** Returns false if the header is corrupt. */
export function readBlockHeader(): bool {
  registers.isLastBlock = takeBits(1) === 1;
  const type = takeBits(2) as BlockType;
  registers.stage = type === BlockType.Stored ? Stage.Stored : Stage.Coded;
  if (type === BlockType.Fixed) return useFixedCodes();
  if (type !== BlockType.Stored) return type === BlockType.Dynamic && readDynamicCodes();
  registers.bitPosition = (registers.bitPosition + 7) & ~7;
  registers.storedBytesLeft = takeBits(16);
  return (registers.storedBytesLeft ^ takeBits(16)) === 0xffff;
}

// Deflate, as a module apart from the kernel. The browser's own decoder allocates every piece of its output,
// can't be resumed from the middle of a file, and refuses a second gzip member.
import { Halt } from "./abi";
import { readBlockHeader } from "./block-header";
import { codeBitsOf, entryValue, extraBitsOf, Kind, lookUp } from "./huffman";
import {
  bitsAt,
  DISTANCE_CODE,
  INPUT,
  INPUT_MARGIN,
  LENGTH_CODE,
  OUTPUT,
  OUTPUT_BYTES,
  registers,
  Stage,
  WINDOW_BYTES,
} from "./state";

export { crc32 } from "./crc";
export { INPUT, OUTPUT, STATE, STATE_BYTES } from "./state";

const OUTPUT_FULL = OUTPUT + OUTPUT_BYTES;

export let inputBytes: u32 = 0;
export let outputBytes: u32 = 0;

/** Comes before a new stream, and before a saved state is put back. */
export function begin(isDeflate64: bool): void {
  registers.stage = Stage.BlockHeader;
  registers.isDeflate64 = isDeflate64;
  registers.historyBytes = registers.bitPosition = inputBytes = 0;
}

/** Returns where the caller is to write them. */
export function addInput(bytes: u32): usize {
  inputBytes += bytes;
  memory.fill(INPUT + inputBytes, 0, INPUT_MARGIN);
  return INPUT + inputBytes - bytes;
}

/** May write up to 31 bytes too many. */
function copyMatch(to: usize, distance: usize, length: usize): void {
  let from = to - distance;
  let offset: usize = 0;
  if (distance < 16) {
    for (; offset < 16; offset++) store<u8>(to + offset, load<u8>(from + offset));
    if (length <= 16) return;
    // The bytes repeat, so any multiple of the distance gives the same, and one of 16 or more can be copied wide.
    from -= (15 / distance) * distance;
  }
  do {
    v128.store(to + offset, v128.load(from + offset));
    v128.store(to + offset, v128.load(from + offset, 16), 16);
    offset += 32;
  } while (offset < length);
}

function rangeValue(entry: u32, bits: u64): u32 {
  return entryValue(entry) + (((bits >> codeBitsOf(entry)) as u32) & ((1 << extraBitsOf(entry)) - 1));
}

function endBlock(): void {
  registers.stage = registers.isLastBlock ? Stage.Ended : Stage.BlockHeader;
}

/** Starts no symbol after `safeBit`, and keeps none that ends after `endBit`. Returns false for a corrupt one. */
function decodeSymbols(safeBit: u32, endBit: u32): bool {
  const oldest = OUTPUT - registers.historyBytes;
  const lengthCode = LENGTH_CODE;
  const distanceCode = DISTANCE_CODE;
  let position = registers.bitPosition;
  let to = OUTPUT + outputBytes;
  let isSound = true;
  while (position <= safeBit && to < OUTPUT_FULL) {
    let bits = bitsAt(position);
    let entry = inline.always(lookUp(lengthCode, bits));
    position += codeBitsOf(entry) + extraBitsOf(entry);
    if (entry & Kind.Literal) {
      store<u8>(to, entryValue(entry));
      to += usize(position <= endBit);
      continue;
    }
    if (entry & (Kind.EndOfBlock | Kind.Invalid)) {
      isSound = (entry & Kind.EndOfBlock) !== 0;
      endBlock();
      break;
    }
    const length = rangeValue(entry, bits);
    bits = bitsAt(position);
    entry = inline.always(lookUp(distanceCode, bits));
    position += codeBitsOf(entry) + extraBitsOf(entry);
    const distance = rangeValue(entry, bits);
    if (entry & Kind.Invalid || oldest + distance > to || position > endBit) {
      isSound = false;
      break;
    }
    inline.always(copyMatch(to, distance, length));
    to += length;
  }
  registers.bitPosition = position;
  outputBytes = (to - OUTPUT) as u32;
  return isSound;
}

function copyStored(): void {
  const from = registers.bitPosition >> 3;
  const bytes = min(registers.storedBytesLeft, inputBytes - from);
  memory.copy(OUTPUT + outputBytes, INPUT + from, bytes);
  outputBytes += bytes;
  registers.bitPosition += bytes * 8;
  registers.storedBytesLeft -= bytes;
  if (registers.storedBytesLeft === 0) endBlock();
}

function run(isLastInput: bool): Halt {
  const endBit = inputBytes * 8;
  const marginBits: u32 = isLastInput ? 0 : (INPUT_MARGIN as u32) * 8;
  while (registers.stage !== Stage.Ended) {
    if (OUTPUT + outputBytes >= OUTPUT_FULL) return Halt.OutputFull;
    const isStarved =
      registers.stage === Stage.Stored && registers.storedBytesLeft > 0 && registers.bitPosition === endBit;
    if (isStarved || registers.bitPosition + marginBits > endBit) return isLastInput ? Halt.CutShort : Halt.NeedsInput;
    let isSound = true;
    if (registers.stage === Stage.BlockHeader) isSound = readBlockHeader();
    else if (registers.stage === Stage.Stored) copyStored();
    else isSound = decodeSymbols(endBit - marginBits, endBit);
    if (registers.bitPosition > endBit) return Halt.CutShort;
    if (!isSound) return Halt.Corrupt;
  }
  registers.bitPosition = (registers.bitPosition + 7) & ~7;
  return Halt.Done;
}

/** Fills the output anew, and leaves only unread bytes in the input. */
export function inflate(isLastInput: bool): Halt {
  outputBytes = 0;
  const halt = run(isLastInput);
  const used = min(registers.bitPosition >> 3, inputBytes);
  inputBytes -= used;
  registers.bitPosition &= 7;
  memory.copy(INPUT, INPUT + used, INPUT_MARGIN + inputBytes);
  const history = min(registers.historyBytes + outputBytes, WINDOW_BYTES as u32);
  memory.copy(OUTPUT - history, OUTPUT + outputBytes - history, history);
  registers.historyBytes = history;
  return halt;
}

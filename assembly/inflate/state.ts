// All that the inflater knows lies in one run of memory, so that a copy of it is a place to resume from.
//
//   [ registers | length code | distance code | window ][ output ... ]
import { MAX_INPUT_BYTES } from "./abi";
import { CODE_BYTES } from "./huffman";

export enum Stage {
  BlockHeader = 0,
  Stored = 1,
  Coded = 2,
  Ended = 3,
}

@unmanaged
class Registers {
  stage: Stage = Stage.BlockHeader;
  isLastBlock: bool = false;
  isDeflate64: bool = false;
  storedBytesLeft: u32 = 0;
  /** How much of the window has been written. */
  historyBytes: u32 = 0;
  /** Counted from the start of the input buffer. */
  bitPosition: u32 = 0;
}

/** As Deflate64 has them. Plain deflate's are smaller. */
export const WINDOW_BYTES: usize = 65_536;
const LONGEST_MATCH: usize = 65_538;
export const OUTPUT_BYTES: usize = 524_288;
/** The longest block header takes under 600 bytes. With this much input at hand, no step runs dry. */
export const INPUT_MARGIN: usize = 1024;

const REGISTER_BYTES: usize = 32;
export const STATE_BYTES: usize = REGISTER_BYTES + 2 * CODE_BYTES + WINDOW_BYTES;
export const STATE: usize = (__heap_base + 63) & ~63;
export const LENGTH_CODE: usize = STATE + REGISTER_BYTES;
export const DISTANCE_CODE: usize = LENGTH_CODE + CODE_BYTES;
export const OUTPUT: usize = STATE + STATE_BYTES;
export const INPUT: usize = OUTPUT + OUTPUT_BYTES + LONGEST_MATCH + 64;
memory.grow(((INPUT + MAX_INPUT_BYTES + 4 * INPUT_MARGIN) >> 16) as i32);

export const registers = changetype<Registers>(STATE);

/** At least 57 bits, the next one lowest. */
export function bitsAt(position: u32): u64 {
  return load<u64>(INPUT + (position >> 3)) >> (position & 7);
}

export function takeBits(count: u32): u32 {
  const bits = bitsAt(registers.bitPosition) as u32;
  registers.bitPosition += count;
  return bits & ((1 << count) - 1);
}

// A block of rows, as parallel columns that take only the room they need. Its header has an entry for each column:
//
//   [address u32][a value's width in bytes u32][for numbers: base f64][step f64]
//
// A column without a value in the block has the address of a shared one that is all 0.
import { MAX_STORED_COLUMNS, ROWS_PER_BLOCK, Slot } from "../abi";
import { allocate, release } from "../base/heap";
import { Region } from "../base/memory";

export const BLOCK_ROWS: u32 = ROWS_PER_BLOCK;
const HEADER_ENTRY_BYTES = 24;

export const NULL_COLUMN = allocate(BLOCK_ROWS * 2);
const blocks = new Region();

const SWIZZLES = memory.data(4 * 32, 16);
// A lane that is taken from beyond the vector becomes 0.
memory.fill(SWIZZLES, 0xff, 4 * 32);
for (let width = 1; width <= 4; width++) {
  for (let narrow = 0; narrow < 4 * width; narrow++) {
    const wide = (narrow / width) * 4 + (narrow % width);
    store<u8>(SWIZZLES + (width - 1) * 32 + narrow, wide);
    store<u8>(SWIZZLES + (width - 1) * 32 + wide, narrow, 16);
  }
}

export function blockCount(): u32 {
  return (blocks.length / 4) as u32;
}

export function blockOf(row: u32): usize {
  return load<u32>(blocks.start + (row / BLOCK_ROWS) * 4);
}

export function indexInBlock(row: u32): usize {
  return row % BLOCK_ROWS;
}

export function headerOf(block: usize, column: i32): usize {
  return block + column * HEADER_ENTRY_BYTES;
}

/** Statuses are u16, and texts are ids. numbers.ts says what the other numbers are. */
export function columnOf(block: usize, column: i32): usize {
  return load<u32>(headerOf(block, column));
}

export function widthOf(block: usize, column: i32): u32 {
  return load<u32>(headerOf(block, column), 4);
}

export function setColumn(block: usize, column: i32, address: usize, width: u32): void {
  store<u32>(headerOf(block, column), address);
  store<u32>(headerOf(block, column), width, 4);
}

/** With room for its statuses. */
export function addBlock(): usize {
  blocks.reserve(4);
  const statuses = allocate(BLOCK_ROWS * 2);
  const block = allocate(MAX_STORED_COLUMNS * HEADER_ENTRY_BYTES);
  for (let column = 0; column < MAX_STORED_COLUMNS; column++) setColumn(block, column, NULL_COLUMN, 1);
  setColumn(block, Slot.Status, statuses, 2);
  store<u32>(blocks.append(4), block);
  return block;
}

export function highestIn(width: u32): u32 {
  return u32.MAX_VALUE >> (32 - 8 * width);
}

/** The fewest bytes that hold it. */
export function widthFor(highest: u32): u32 {
  return (39 - clz(highest | 1)) >> 3;
}

export function idIn(ids: usize, width: u32, index: usize): u32 {
  return load<u32>(ids + index * width) & highestIn(width);
}

export function putId(ids: usize, width: u32, index: usize, id: u32): void {
  const at = ids + index * width;
  store<u32>(at, (load<u32>(at) & ~highestIn(width)) | id);
}

/** For `swizzle`: it packs four u32 into that width. */
export function narrowing(width: u32): v128 {
  return v128.load(SWIZZLES + (width - 1) * 32);
}

/** The reverse. */
export function widening(width: u32): v128 {
  return v128.load(SWIZZLES + (width - 1) * 32, 16);
}

/** Stores `count` u32 from `index` on, and nothing beyond them. */
export function putIds(ids: usize, width: u32, index: usize, from: usize, count: usize): void {
  const order = narrowing(width);
  let done: usize = 0;
  for (; (count - done) * width >= 16; done += 4)
    v128.store(ids + (index + done) * width, v128.swizzle(v128.load(from + done * 4), order));
  for (; done < count; done++) putId(ids, width, index + done, load<u32>(from + done * 4));
}

export function releaseIds(block: usize, column: i32): void {
  if (columnOf(block, column) !== NULL_COLUMN) release(columnOf(block, column), BLOCK_ROWS * widthOf(block, column));
  setColumn(block, column, NULL_COLUMN, 1);
}

/** For a block before the newest, whose rows will never be read again. Only its header stays. */
export function releaseBlock(index: u32): void {
  for (let column = 0; column < MAX_STORED_COLUMNS; column++) releaseIds(blockOf(index * BLOCK_ROWS), column);
}

/** Makes the column its block's own, and wide enough for the id. */
export function makeRoomForId(block: usize, column: i32, highestId: u32): void {
  const needed = widthFor(highestId);
  const ids = columnOf(block, column);
  const width = widthOf(block, column);
  if (ids !== NULL_COLUMN && width >= needed) return;
  const wider = allocate(BLOCK_ROWS * needed);
  for (let index: u32 = 0; ids !== NULL_COLUMN && index < BLOCK_ROWS; index++) {
    const id = idIn(ids, width, index);
    if (id) putId(wider, needed, index, id);
  }
  releaseIds(block, column);
  setColumn(block, column, wider, needed);
}

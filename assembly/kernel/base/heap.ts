// Hands out zeroed memory, and takes it back for later use. Running out throws in the host, so whoever
// allocates does that first and changes its own state afterwards.
//
//   a free block, in a list by address:  [next block u32][size u32]
import { outOfMemory } from "./host";

/** SIMD loops may read or write this far past the end of their data, and so need no tail code. */
export const PADDING: usize = 64;
/** Blocks start on one, so that no tally of a table lies across two. */
const CACHE_LINE: usize = 64;
const PAGE_BYTES: u64 = 65_536;
/** Addresses end at 4 GiB, where the runtime's own would wrap round. */
const HIGHEST_END: u64 = 65_000 * PAGE_BYTES;
/** The runtime gives no more at once. */
const LARGEST_BYTES: u64 = (1 << 30) - 2 * PADDING;
/** The runtime puts this before each block. Asking for that much less makes blocks adjoin, with it in their padding. */
const RUNTIME_HEADER: usize = 4;

/** Stands before the first free block. */
const FREE_LIST = memory.data(8, 8);
/** What has been allocated and not released. */
export let bytesInUse: f64 = 0;

function blockSize(bytes: usize): usize {
  return (bytes + 2 * PADDING - 1) & ~(PADDING - 1);
}

/** From its start, so that a free block at the heap's end stays there, where it can be lengthened. */
function takeFrom(link: usize, size: usize): usize {
  const block = load<u32>(link) as usize;
  const left = (load<u32>(block, 4) as usize) - size;
  store<u32>(link, left > 0 ? block + size : load<u32>(block));
  if (left > 0) {
    store<u32>(block + size, load<u32>(block));
    store<u32>(block + size, left, 4);
  }
  memory.fill(block, 0, size);
  return block;
}

let heapEnd: u64 = __heap_base;

/** Each growth has a cost of its own, so it is generous where the browser allows. */
function growTo(end: u64): bool {
  const pages = memory.size() as u64;
  const needed = (end + PAGE_BYTES - 1) / PAGE_BYTES;
  if (needed <= pages) return true;
  const generous = max(needed, min(pages * 2, HIGHEST_END / PAGE_BYTES));
  return memory.grow((generous - pages) as i32) >= 0 || memory.grow((needed - pages) as i32) >= 0;
}

function takeNewBlock(size: usize): usize {
  const end = heapEnd + size + CACHE_LINE;
  if (end > HIGHEST_END || !growTo(end)) outOfMemory();
  const given = heap.alloc(size - RUNTIME_HEADER);
  const block = (given + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  if (block > given) heap.alloc(block - given - RUNTIME_HEADER);
  heapEnd = (block as u64) + size;
  return block;
}

function takeBlock(size: usize): usize {
  for (let link = FREE_LIST; load<u32>(link); link = load<u32>(link)) {
    const block = load<u32>(link) as usize;
    const room = load<u32>(block, 4) as usize;
    if (room >= size) return takeFrom(link, size);
    if ((block as u64) + room !== heapEnd) continue;
    const added = takeNewBlock(size - room);
    if (added === block + room) return takeFrom(link, room);
    // An object of the runtime's lies between.
    addFreeBlock(added, size - room);
  }
  return takeNewBlock(size);
}

/** The size is a u64 so that a product of two counts can't have wrapped round on its way here. */
export function allocate(bytes: u64): usize {
  if (bytes > LARGEST_BYTES) outOfMemory();
  const size = blockSize(bytes as usize);
  const block = takeBlock(size);
  bytesInUse += size as f64;
  return block;
}

function joinWithNext(block: usize): void {
  const next = load<u32>(block) as usize;
  if (block + load<u32>(block, 4) !== next) return;
  store<u32>(block, load<u32>(next));
  store<u32>(block, load<u32>(block, 4) + load<u32>(next, 4), 4);
}

function addFreeBlock(block: usize, size: usize): void {
  let before = FREE_LIST;
  while (load<u32>(before) && (load<u32>(before) as usize) < block) before = load<u32>(before);
  store<u32>(block, load<u32>(before));
  store<u32>(block, size, 4);
  store<u32>(before, block);
  joinWithNext(block);
  if (before !== FREE_LIST) joinWithNext(before);
}

/** `bytes` is what the block was allocated with. Address 0 is no block. */
export function release(block: usize, bytes: usize): void {
  if (!block) return;
  addFreeBlock(block, blockSize(bytes));
  bytesInUse -= blockSize(bytes) as f64;
}

/** Twice the capacity, unless that is more than can be had at once. */
export function grownCapacity(capacity: usize, needed: u64): u64 {
  return max(needed, min((capacity as u64) * 2, LARGEST_BYTES));
}

// Gives each distinct text a dense id, from 1; 0 is null. The dictionary owns a copy of the text.
//
//   table:   open addressing, 4 bytes a slot   [the hash's bits above the slot mask | id]
//   slab:    never moves                       [slab before it u32][its own size u32][records...]
//   record:  in a slab                         [length u32][bytes...]
//
// Frequent texts tend to come first. So their records lie close together, and they keep the slots that are tried first.

import { firstLanes, lengthOf, Span, span, startOf } from "../base/bytes";
import { allocate, PADDING, release } from "../base/heap";
import { Region } from "../base/memory";
import { hashOf } from "./hash";

const FIRST_SLAB_BYTES: usize = 4096;
const LARGEST_SLAB_BYTES: usize = 256 * 1024;
const SLAB_HEADER: usize = 8;
const RECORD_HEADER: usize = 4;
const FIRST_SLOTS: u32 = 256;
/** A table with fewer slots stays in the cache anyway. */
const CACHED_SLOTS: u32 = 4096;

export const BATCH_TEXTS = 256;
const HASHES = memory.data(BATCH_TEXTS * 4, 16);
const LIKELY_RECORDS = memory.data(BATCH_TEXTS * 4, 16);
const TOUCHED = memory.data(4, 4);
/** The table of every dictionary that has no text yet, and the record of id 0. It is never written to. */
const ZEROS = memory.data(PADDING as i32, 16);

function differenceAt(record: usize, start: usize): v128 {
  return v128.xor(v128.load(record, RECORD_HEADER), v128.load(start));
}

function recordHolds(record: usize, start: usize, length: usize): bool {
  if ((load<u32>(record) as usize) !== length) return false;
  let difference = i8x16.splat(0);
  let offset: usize = 0;
  for (; offset + 32 < length; offset += 32) {
    const low = inline.always(differenceAt(record + offset, start + offset));
    difference = v128.or(
      difference,
      v128.or(low, inline.always(differenceAt(record + offset + 16, start + offset + 16))),
    );
  }
  const mask = firstLanes(length - offset);
  const low = v128.and(inline.always(differenceAt(record + offset, start + offset)), v128.load(mask));
  const high = v128.and(inline.always(differenceAt(record + offset + 16, start + offset + 16)), v128.load(mask, 16));
  return !v128.any_true(v128.or(difference, v128.or(low, high)));
}

export class Dictionary {
  /** One more than the highest id. */
  size: u32 = 1;
  private table: usize = ZEROS;
  private slotMask: u32 = 0;
  /** The address of each id's record. */
  private records: Region = new Region();
  private slab: usize = 0;
  private slabBytes: usize = 0;
  private nextRecord: usize = 0;
  private slabEnd: usize = 0;

  /** All the memory that it holds. */
  bytes(): f64 {
    return (this.slabBytes as f64) + (this.slotMask as f64) * 4 + (this.records.capacity as f64);
  }

  /** The id of non-empty text. New text is added, or else is 0. */
  intern(text: Span, addsNew: bool = true): u32 {
    return this.internHashed(text, hashOf(startOf(text), lengthOf(text)), addsNew);
  }

  /** Writes the id of each of `count` spans to `ids`. */
  internBatch(texts: usize, count: usize, ids: usize, addsNew: bool): void {
    this.guessIds(texts, count, ids);
    if (this.slotMask >= CACHED_SLOTS) fetchIntoCache(texts, count);
    for (let index: usize = 0; index < count; index++) {
      const text = load<u64>(texts + index * 8);
      if (inline.always(recordHolds(load<u32>(LIKELY_RECORDS + index * 4), startOf(text), lengthOf(text)))) continue;
      const id = lengthOf(text) > 0 ? this.internHashed(text, load<u32>(HASHES + index * 4), addsNew) : 0;
      store<u32>(ids + index * 4, id);
    }
  }

  /** From each text's first slot. In loops without branches, the cache misses of many loads overlap. */
  private guessIds(texts: usize, count: usize, ids: usize): void {
    const table = this.table;
    const slotMask = this.slotMask;
    const records = this.records.start;
    for (let index: usize = 0; index < count; index++) {
      const text = load<u64>(texts + index * 8);
      store<u32>(HASHES + index * 4, inline.always(hashOf(startOf(text), lengthOf(text))));
    }
    for (let at: usize = 0; at < count * 4; at += 4) {
      const hash = load<u32>(at, HASHES);
      const slot = load<u32>(table + (hash & slotMask) * 4);
      store<u32>(ids + at, select(0, slot & slotMask, (slot ^ hash) > slotMask));
    }
    for (let at: usize = 0; at < count * 4; at += 4) {
      const id = load<u32>(ids + at);
      store<u32>(at, select(load<u32>(records + id * 4), ZEROS as u32, id), LIKELY_RECORDS);
    }
  }

  private internHashed(text: Span, hash: u32, addsNew: bool): u32 {
    const start = startOf(text);
    const length = lengthOf(text);
    for (let probe = hash; load<u32>(this.slotAt(probe)); probe++) {
      const slot = load<u32>(this.slotAt(probe));
      const id = slot & this.slotMask;
      if ((slot ^ hash) <= this.slotMask && recordHolds(this.recordOf(id), start, length)) return id;
    }
    return addsNew ? this.add(hash, start, length) : 0;
  }

  textOf(id: u32): Span {
    const record = this.recordOf(id);
    return span(record + RECORD_HEADER, record + RECORD_HEADER + load<u32>(record));
  }

  private recordOf(id: u32): usize {
    return load<u32>(this.records.start + id * 4);
  }

  private slotAt(probe: u32): usize {
    return this.table + (probe & this.slotMask) * 4;
  }

  private place(hash: u32, id: u32): void {
    let probe = hash;
    while (load<u32>(this.slotAt(probe))) probe++;
    store<u32>(this.slotAt(probe), (hash & ~this.slotMask) | id);
  }

  private add(hash: u32, start: usize, length: usize): u32 {
    const bytes = RECORD_HEADER + length;
    if (this.size * 2 > this.slotMask) this.growTable();
    if (this.nextRecord + bytes > this.slabEnd) this.addSlab(bytes);
    const record = this.nextRecord;
    store<u32>(this.records.append(4), record);
    this.nextRecord += bytes;
    store<u32>(record, length);
    // A call to `memory.copy` costs more than a short text does.
    for (let offset: usize = 0; offset < length; offset += 16)
      v128.store(record + offset, v128.load(start + offset), RECORD_HEADER);
    this.place(hash, this.size);
    return this.size++;
  }

  private addSlab(recordBytes: usize): void {
    const bytes = max(SLAB_HEADER + recordBytes, min(max(this.slabBytes, FIRST_SLAB_BYTES), LARGEST_SLAB_BYTES));
    const slab = allocate(bytes);
    store<u32>(slab, this.slab);
    store<u32>(slab, bytes, 4);
    this.slab = slab;
    this.slabBytes += bytes;
    this.nextRecord = slab + SLAB_HEADER;
    this.slabEnd = slab + bytes;
  }

  private growTable(): void {
    if (this.records.length === 0) this.records.append(4);
    const slots = max((this.slotMask + 1) * 2, FIRST_SLOTS);
    const table = allocate((slots as u64) * 4);
    this.releaseTable();
    this.table = table;
    this.slotMask = slots - 1;
    for (let id: u32 = 1; id < this.size; id++) {
      const record = this.recordOf(id);
      this.place(hashOf(record + RECORD_HEADER, load<u32>(record)), id);
    }
  }

  private releaseTable(): void {
    if (this.table !== ZEROS) release(this.table, (this.slotMask + 1) * 4);
  }

  /** Forgets every text, and frees their memory. */
  empty(): void {
    while (this.slab) {
      const slab = this.slab;
      this.slab = load<u32>(slab);
      release(slab, load<u32>(slab, 4));
    }
    this.releaseTable();
    this.records.free();
    this.table = ZEROS;
    this.size = 1;
    this.slotMask = 0;
    this.slabBytes = this.nextRecord = this.slabEnd = 0;
  }
}

/** Wasm has no prefetch. */
function fetchIntoCache(texts: usize, count: usize): void {
  let touched: u32 = 0;
  for (let index: usize = 0; index < count; index++) {
    const record = load<u32>(LIKELY_RECORDS + index * 4) as usize;
    const reach = min(lengthOf(load<u64>(texts + index * 8)), PADDING - RECORD_HEADER - 1);
    touched += load<u8>(record) + load<u8>(record + reach, RECORD_HEADER);
  }
  store<u32>(TOUCHED, touched);
}

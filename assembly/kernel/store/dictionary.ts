// Gives each distinct text a dense id, from 1; 0 is null. The dictionary owns a copy of the text.
//
//   table:   open addressing, 4 bytes a slot   [the hash's bits above the slot mask | id]
//   slab:    never moves                       [slab before it u32][its own size u32][records, as text-record.ts has them]
//
// Frequent texts tend to come first. So their records lie close together, and they keep the slots that are tried first.

import { lengthOf, Span, startOf } from "../base/bytes";
import { allocate, PADDING, release } from "../base/heap";
import { Region } from "../base/memory";
import { hashOf } from "./hash";
import { bytesOfRecord, RECORD_HEADER, recordHolds, textIn, writeRecord } from "./text-record";

const FIRST_SLAB_BYTES: usize = 4096;
const LARGEST_SLAB_BYTES: usize = 256 * 1024;
const SLAB_HEADER: usize = 8;
const FIRST_SLOTS: u32 = 256;
/** A table with fewer slots stays in the cache anyway. */
const CACHED_SLOTS: u32 = 4096;
const LARGE_SLOTS: u32 = 1 << 20;

export const BATCH_TEXTS = 256;
const HASHES = memory.data(BATCH_TEXTS * 4, 16);
const LIKELY_RECORDS = memory.data(BATCH_TEXTS * 4, 16);
const TOUCHED = memory.data(4, 4);
/** The table of every dictionary that has no text yet, and the record of id 0. It is never written to. */
const ZEROS = memory.data(PADDING as i32, 16);

/** Half full is quicker, but in a large table memory counts for more. */
function mostIdsIn(slots: u32): u32 {
  return slots < LARGE_SLOTS ? slots / 2 : slots - slots / 4;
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
  /** An id that is being watched, and whether most of the last batch had it, as with a method or a host. */
  private usualId: u32 = 0;
  private isMostlyUsual: bool = false;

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
    if (this.isMostlyUsual) this.internMostlyUsual(texts, count, ids, addsNew);
    else this.internVaried(texts, count, ids, addsNew);
    this.isMostlyUsual = countOfId(ids, count, this.usualId) * 4 >= count * 3;
    if (!this.isMostlyUsual) this.usualId = load<u32>(ids);
  }

  /** Only the other texts are hashed. */
  private internMostlyUsual(texts: usize, count: usize, ids: usize, addsNew: bool): void {
    const usualId = this.usualId;
    const record = usualId ? this.recordOf(usualId) : ZEROS;
    for (let index: usize = 0; index < count; index++) {
      const text = load<u64>(texts + index * 8);
      let id = usualId;
      if (!inline.always(recordHolds(record, startOf(text), lengthOf(text))))
        id = lengthOf(text) > 0 ? this.intern(text, addsNew) : 0;
      store<u32>(ids + index * 4, id);
    }
  }

  private internVaried(texts: usize, count: usize, ids: usize, addsNew: bool): void {
    this.guessIds(texts, count, ids);
    if (this.slotMask >= CACHED_SLOTS) fetchIntoCache(texts, count);
    for (let index: usize = 0; index < count; index++) {
      const text = load<u64>(texts + index * 8);
      if (inline.always(recordHolds(load<u32>(LIKELY_RECORDS + index * 4), startOf(text), lengthOf(text)))) continue;
      const id = lengthOf(text) > 0 ? this.internHashed(text, load<u32>(HASHES + index * 4), addsNew) : 0;
      store<u32>(ids + index * 4, id);
    }
  }

  /** From each text's first four slots. In loops without branches, the cache misses of many loads overlap. */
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
      const first = table + (hash & slotMask) * 4;
      const differences = v128.xor(v128.load(first), i32x4.splat(hash));
      const alike = i32x4.bitmask(i32x4.eq(v128.andnot(differences, i32x4.splat(slotMask)), i32x4.splat(0)));
      store<u32>(ids + at, select(load<u32>(first + (ctz(alike) & 3) * 4) & slotMask, 0, alike));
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
    return textIn(this.recordOf(id));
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
    const bytes = bytesOfRecord(length);
    if (this.size > mostIdsIn(this.slotMask)) this.growTable();
    if (this.nextRecord + bytes > this.slabEnd) this.addSlab(bytes);
    const listed = this.records.append(4);
    store<u32>(listed, writeRecord(this.nextRecord, start, length));
    this.nextRecord += bytes;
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
    // Fresh memory that is read before it is written has to be mapped twice.
    memory.fill(table, 0, slots * 4);
    this.releaseTable();
    this.table = table;
    this.slotMask = slots - 1;
    for (let id: u32 = 1; id < this.size; id++) {
      const text = this.textOf(id);
      this.place(hashOf(startOf(text), lengthOf(text)), id);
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
    this.slotMask = this.usualId = 0;
    this.slabBytes = this.nextRecord = this.slabEnd = 0;
  }
}

/** It may miss the last three. */
function countOfId(ids: usize, count: usize, id: u32): usize {
  let found: usize = 0;
  for (let index: usize = 0; index + 4 <= count; index += 4)
    found += popcnt(i32x4.bitmask(i32x4.eq(v128.load(ids + index * 4), i32x4.splat(id))));
  return found;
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

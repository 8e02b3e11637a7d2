// One instance of the Wasm kernel. This is the only file that reads or writes its memory.
// Growing the memory detaches every view, so none is kept across a call.
import { DateOrder, type Metric, Reading, type Slot, TALLY_BYTES } from "../../assembly/abi";
import type { Choices } from "../formats/choices";
import { type Field, MICROS_PER, type Plan, slotOf } from "../formats/plan";
import type { StatusSet } from "../query/filter";
import type { Ranking } from "../query/summary";
import type { Tally } from "../query/tally";
import type { Stretch } from "../query/time-axis";
import { instantOfLocal } from "../query/zones";
import { decodeText, withoutReturn } from "../sources/text";
import type { Address, KernelExports, KernelImports, Span } from "./kernel-exports";
import { bytesOfSteps } from "./plan-bytes";

const encoder = new TextEncoder();

export class Kernel {
  readonly wasm: KernelExports;
  // What the kernel's calls to its host are answered from.
  private zone = "UTC";
  private legacyDecoder: TextDecoder | undefined;
  private pattern: { expression: RegExp; fields: Field[] } | undefined;

  constructor(module: WebAssembly.Module) {
    const host: KernelImports = {
      zoneCorrection: (local) => instantOfLocal(this.zone, local) - local,
      recode: (text, into) => this.recode(text, into),
      matchPattern: (line) => this.matchPattern(line),
    };
    this.wasm = new WebAssembly.Instance(module, { host }).exports as unknown as KernelExports;
  }

  private view(address: Address, length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.wasm.memory.buffer, address >>> 0, length >>> 0);
  }

  /** The bytes of a span, valid until the next call into the kernel. */
  bytesOf(span: Span): Uint8Array {
    const start = Number(BigInt.asUintN(32, span));
    return this.view(start, Number(BigInt.asUintN(32, span >> 32n)) - start);
  }

  addInput(piece: Uint8Array): void {
    this.view(this.wasm.prepareInput(piece.length), piece.length).set(piece);
  }

  fillInbox(bytes: Uint8Array): void {
    this.view(this.wasm.prepareInbox(bytes.length), bytes.length).set(bytes);
  }

  takeOutbox(): Uint8Array<ArrayBuffer> {
    return this.view(this.wasm.outboxStart(), this.wasm.drainOutbox()).slice();
  }

  setPlans(plans: Plan[]): void {
    this.wasm.clearPlans();
    this.pattern = undefined;
    for (const plan of plans) {
      const steps = bytesOfSteps(plan.fields);
      this.view(this.wasm.prepareSteps(steps.length), steps.length).set(steps);
      this.wasm.addPlan(
        plan.flags,
        plan.fields.length,
        plan.requiredFields,
        plan.requiredSlots ?? 0,
        plan.dateOrder ?? DateOrder.MonthDayYear,
        MICROS_PER[plan.wholeDurationUnit],
        MICROS_PER[plan.decimalDurationUnit],
        plan.headerTime ?? Number.NaN,
      );
      if (plan.pattern !== undefined) this.pattern = { expression: new RegExp(plan.pattern), fields: plan.fields };
    }
  }

  setReading(unwrapsFirst: boolean, { zone, encoding }: Choices): void {
    this.zone = zone ?? "UTC";
    this.legacyDecoder = encoding ? new TextDecoder(encoding) : undefined;
    const bits = [unwrapsFirst && Reading.UnwrapsFirst, zone && Reading.HasZone, encoding && Reading.HasEncoding];
    this.wasm.setReading(bits.reduce<number>((all, bit) => all | Number(bit), 0));
  }

  /** Raw text of the file being read, less the CR of a CRLF. */
  textOf(span: Span, maxBytes?: number): string {
    return decodeText(withoutReturn(this.bytesOf(span)), maxBytes, this.legacyDecoder);
  }

  private recode(text: Span, into: Address): number {
    const bytes = this.bytesOf(text);
    return encoder.encodeInto(this.legacyDecoder?.decode(bytes) ?? "", this.view(into, bytes.length * 3)).written;
  }

  private matchPattern(line: Span): boolean {
    const groups = this.pattern?.expression.exec(this.textOf(line))?.groups;
    if (!groups || !this.pattern) return false;
    return this.pattern.fields.every((field, position) => {
      const value = encoder.encode(groups[field.name] ?? "");
      const address = this.wasm.prepareField(slotOf(field, position), value.length);
      if (address) this.view(address, value.length).set(value);
      return address !== 0;
    });
  }

  setFilter(statuses: StatusSet): void {
    this.view(this.wasm.allowedStatuses(), statuses.length).set(statuses);
  }

  describeDays(firstRow: number, rows: number): Stretch[] {
    this.wasm.describeDays(firstRow, rows);
    const figures = new Float64Array(this.takeOutbox().buffer);
    return Array.from({ length: figures.length / 3 }, (_, day) => {
      const [entries = 0, first = 0, last = 0] = figures.subarray(day * 3, day * 3 + 3);
      return { entries, first, last };
    });
  }

  copyTable(grouping: number): Uint8Array<ArrayBuffer> {
    return this.view(this.wasm.tableStart(grouping), this.wasm.keyCount(grouping) * TALLY_BYTES).slice();
  }

  private tally(grouping: number, key: number): Tally {
    const address = (this.wasm.tableStart(grouping) >>> 0) + key * TALLY_BYTES;
    const figures = new DataView(this.wasm.memory.buffer, address, TALLY_BYTES);
    return {
      hits: figures.getUint32(0, true),
      errors: figures.getUint32(4, true),
      timed: figures.getUint32(8, true),
      sized: figures.getUint32(12, true),
      micros: figures.getFloat64(16, true),
      bytes: figures.getFloat64(24, true),
    };
  }

  /** A whole table, by key. For the small ones only. */
  tallies(grouping: number): Tally[] {
    return Array.from({ length: this.wasm.keyCount(grouping) }, (_, key) => this.tally(grouping, key));
  }

  /** The texts whose metric exceeds `above`, best first, from place `skip` on. */
  rank(slot: Slot, metric: Metric, above: number, rows: number, skip = 0): Ranking {
    const count = this.wasm.rank(slot, metric, above, skip + rows);
    const ids = new Uint32Array(this.takeOutbox().buffer).subarray(skip);
    const textOf = (id: number) => decodeText(this.bytesOf(this.wasm.dictionaryText(slot, id)));
    return { count, rows: Array.from(ids, (id) => ({ key: textOf(id), ...this.tally(slot, id) })) };
  }
}

// A file's first entries, split by the same kernel that loads them.
import { Sink, Slot } from "../../assembly/abi";
import { type Plan, slotOf } from "../formats/plan";
import type { Preview } from "../query/summary";
import { decodeText } from "../sources/text";
import { ChunkPass } from "./chunk-pass";
import type { Kernel } from "./kernel";
import type { LogFile } from "./log-file";

const SHOWN_ENTRIES = 8;
const SHOWN_VALUE_BYTES = 1000;

function valuesOfEntry(kernel: Kernel, plan: Plan): Map<string, string | null> {
  const text = (slot: number) => decodeText(kernel.bytesOf(kernel.wasm.field(slot)), SHOWN_VALUE_BYTES) || null;
  const number = (slot: Slot, write: (value: number) => string = String) => {
    const value = kernel.wasm.entryNumber(slot);
    return Number.isNaN(value) ? null : write(value);
  };
  const values = new Map([
    ["time", number(Slot.Time, (millis) => new Date(millis).toISOString())],
    ["client", text(Slot.Client)],
    ["forwarded_for", text(Slot.ForwardedFor)],
    ["user", text(Slot.User)],
    ["method", text(Slot.Method)],
    ["host", text(Slot.Host)],
    ["path", text(Slot.Path)],
    ["query", text(Slot.Query)],
    ["protocol", text(Slot.Protocol)],
    ["status", number(Slot.Status)],
    ["bytes", number(Slot.Bytes)],
    ["duration_ms", number(Slot.Duration, (micros) => String(micros / 1000))],
    ["referrer", text(Slot.Referrer)],
    ["agent", text(Slot.Agent)],
  ]);
  for (const [position, field] of plan.fields.entries()) {
    if (field.slot !== undefined) continue;
    const value = text(slotOf(field, position));
    values.set(values.has(field.name) ? `${field.name} (${position + 1})` : field.name, value === "-" ? null : value);
  }
  return values;
}

export async function previewFile(kernel: Kernel, file: LogFile): Promise<Preview> {
  const entries: Preview["entries"] = [];
  for (const [segment, linesBefore] of file.numberedSegments()) {
    if (entries.length >= SHOWN_ENTRIES) break;
    if (segment.rows.count === 0) continue;
    const onEntry = (plan: Plan) =>
      entries.push({ line: linesBefore + kernel.wasm.linesRead.value, values: valuesOfEntry(kernel, plan) }) <
      SHOWN_ENTRIES;
    await new ChunkPass(kernel, file.jobFor(segment), { sink: Sink.Caller, onEntry }).run();
  }
  return { firstLines: file.firstLines, entries };
}

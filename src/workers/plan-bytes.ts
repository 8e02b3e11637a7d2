// A plan's steps in the form that assembly/parse/plan.ts reads.
import { STEP_BYTES } from "../../assembly/abi";
import { type Field, slotOf } from "../formats/plan";
import { joinBytes } from "../sources/text";

const NO_TEXT = new Uint8Array();
const encoder = new TextEncoder();
/** Plans are set again for every chunk and header, mostly with the same fields. */
const packed = new WeakMap<Field[], Uint8Array>();

function pack(fields: Field[]): Uint8Array {
  const steps = new DataView(new ArrayBuffer(fields.length * STEP_BYTES));
  let textOffset = steps.byteLength;
  const texts = fields.map((field, position) => {
    const text = field.text ? encoder.encode(field.text) : NO_TEXT;
    const at = position * STEP_BYTES;
    steps.setUint16(at, slotOf(field, position), true);
    steps.setUint8(at + 2, field.shape);
    steps.setUint8(at + 3, field.detail ?? 0);
    steps.setUint16(at + 4, textOffset, true);
    steps.setUint16(at + 6, text.length, true);
    textOffset += text.length;
    return text;
  });
  return joinBytes([new Uint8Array(steps.buffer), ...texts]);
}

export function bytesOfSteps(fields: Field[]): Uint8Array {
  const bytes = packed.get(fields) ?? pack(fields);
  packed.set(fields, bytes);
  return bytes;
}

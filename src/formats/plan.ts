// A format is data: every layout of line compiles to a plan, which the kernel runs.
import { type Shape, Slot } from "../../assembly/abi";

export const FORMATS = {
  "iis-w3c": { label: "IIS W3C", server: "iis" },
  common: { label: "Apache/nginx common", server: "apache-or-nginx" },
  combined: { label: "Apache/nginx combined", server: "apache-or-nginx" },
} as const;
export type FormatId = keyof typeof FORMATS;

export const MICROS_PER = { microseconds: 1, milliseconds: 1e3, seconds: 1e6 } as const;
export type DurationUnit = keyof typeof MICROS_PER;

/** What the user says of a column that was assumed to be the time taken. Null leaves the assumption. */
export type DurationChoice = DurationUnit | "not a duration" | null;

export interface Field {
  /** As the server's configuration names it. */
  name: string;
  shape: Shape;
  /** Left out for a field that is only kept under its name. */
  slot?: Slot;
}

export interface Plan {
  format: FormatId;
  fields: Field[];
  /** A line may end after this many fields. */
  requiredFields: number;
  /** `PlanFlag` bits. */
  flags: number;
  wholeDurationUnit: DurationUnit;
  decimalDurationUnit: DurationUnit;
  /** For lines with a time of day but no date: the `#Date` header's instant, NaN if there is none. */
  headerTime?: number;
}

export function slotOf(field: Field, position: number): number {
  return field.slot ?? Slot.FirstExtra + position;
}

import { Fault } from "../../assembly/abi";
import type { Plan } from "./plan";

export interface FailedLine {
  /** From 1. */
  line: number;
  reason: string;
  text: string;
}

const REASONS: Record<Exclude<Fault, Fault.FieldCount>, string> = {
  [Fault.None]: "",
  [Fault.NotAnEntry]: "It isn't a common or combined entry, and no #Fields header describes it",
  [Fault.CutShort]: "It ends before its status and size",
  [Fault.BadTime]: "Its date or time isn't valid",
  [Fault.BadStatus]: "Its status isn't a number of up to three digits",
  [Fault.BadBytes]: "Its response size isn't a whole number of up to 15 digits",
  [Fault.BadDuration]: "Its time taken isn't a plausible number",
  [Fault.TooLong]: "It is longer than 1 MB",
};

/** `plans` are those that the line was tried with. */
export function reasonFor(fault: Fault, plans: Plan[]): string {
  if (fault !== Fault.FieldCount) return REASONS[fault];
  return `It doesn't have the ${plans[0]?.fields.length} fields that its #Fields header names`;
}

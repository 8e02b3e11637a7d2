// Decides from a sample of a file's lines how to read it. The kernel tries the plans in order on
// each line, so a file may mix formats, and a sample that misses one costs nothing.
import { Slot } from "../../assembly/abi";
import { ncsaPlans } from "./ncsa";
import type { DurationUnit, Plan } from "./plan";
import { type Headers, hasDecimalDurations, w3cPlan } from "./w3c";

export interface Layout {
  /** The plans that need no header. */
  plans: Plan[];
  w3cDurationUnit: DurationUnit;
  /** What is assumed about time taken where the log leaves its unit open. */
  durationAssumption: string | null;
}

export function detectLayout(sample: string[], chosenUnit: DurationUnit | null): Layout {
  const plans = ncsaPlans(sample, chosenUnit);
  if (hasDecimalDurations(sample)) {
    const durationAssumption = "time-taken has decimals, which IIS never writes, so it is taken to be in seconds.";
    return { plans, w3cDurationUnit: chosenUnit ?? "seconds", durationAssumption };
  }
  const hasDuration = plans.some((plan) => plan.fields.some((field) => field.slot === Slot.Duration));
  const durationAssumption = hasDuration
    ? "The number after the standard fields is taken to be the time taken: seconds if it has decimals, otherwise microseconds."
    : null;
  return { plans, w3cDurationUnit: "milliseconds", durationAssumption };
}

export function plansUnder(headers: Headers, layout: Layout): Plan[] {
  const w3c = w3cPlan(headers, layout.w3cDurationUnit);
  return w3c ? [w3c, ...layout.plans] : layout.plans;
}

// Decides from a sample of a file's lines how to read it. The kernel tries the plans in order on
// each line, so a file may mix formats, and a sample that misses one costs nothing.
import { Slot } from "../../assembly/abi";
import { ncsaPlans } from "./ncsa";
import type { DurationChoice, Field, Plan } from "./plan";
import { type Headers, hasDecimalDurations, w3cPlan } from "./w3c";

export interface Layout {
  /** The plans that need no header. */
  plans: Plan[];
  /** Overrules the milliseconds of W3C's `time-taken`. */
  w3cDuration: DurationChoice;
  /** What is assumed about time taken where the log leaves it open. */
  durationAssumption: string | null;
}

const W3C_SECONDS = "time-taken has decimals, which IIS never writes, so it is taken to be in seconds.";
const TRAILING_DURATION =
  "The number after the standard fields is taken to be the time taken: seconds if it has decimals, otherwise microseconds.";

const isDuration = (field: Field) => field.slot === Slot.Duration;

function withDurationChoice(plan: Plan, choice: DurationChoice): Plan {
  if (choice === null) return plan;
  if (choice !== "not a duration") return { ...plan, wholeDurationUnit: choice, decimalDurationUnit: choice };
  return { ...plan, fields: plan.fields.map((field) => (isDuration(field) ? { ...field, slot: undefined } : field)) };
}

export function detectLayout(sample: string[], choice: DurationChoice): Layout {
  const plans = ncsaPlans(sample);
  if (hasDecimalDurations(sample)) return { plans, w3cDuration: choice ?? "seconds", durationAssumption: W3C_SECONDS };
  return {
    plans: plans.map((plan) => withDurationChoice(plan, choice)),
    w3cDuration: null,
    durationAssumption: plans.some((plan) => plan.fields.some(isDuration)) ? TRAILING_DURATION : null,
  };
}

export function plansUnder(headers: Headers, layout: Layout): Plan[] {
  const w3c = w3cPlan(headers);
  return w3c ? [withDurationChoice(w3c, layout.w3cDuration), ...layout.plans] : layout.plans;
}

// A plan says how to read one layout of line. TypeScript compiles every format to plans.
import { MAX_PLANS, MAX_STEPS, PlanFlag, Shape } from "../abi";

export class Plan {
  flags: i32 = 0;
  stepCount: i32 = 0;
  /** A line may end after this many steps. */
  requiredSteps: i32 = 0;
  microsPerWholeDuration: f64 = 0;
  microsPerDecimalDuration: f64 = 0;
  /** The instant of the `#Date` header, for lines that give only a time of day; otherwise NaN. */
  headerTime: f64 = Number.NaN;
  /** How many entries it has read since it was defined. */
  entries: u32 = 0;
  slots: StaticArray<u16> = new StaticArray<u16>(MAX_STEPS);
  shapes: StaticArray<u8> = new StaticArray<u8>(MAX_STEPS);

  has(flag: PlanFlag): bool {
    return (this.flags & flag) !== 0;
  }
}

/** Tried in order, until one reads the line. */
export const plans = new StaticArray<Plan>(MAX_PLANS);
for (let index = 0; index < MAX_PLANS; index++) plans[index] = new Plan();
export let planCount = 0;

export function clearPlans(): void {
  planCount = 0;
}

export function addPlan(
  flags: i32,
  requiredSteps: i32,
  microsPerWholeDuration: f64,
  microsPerDecimalDuration: f64,
  headerTime: f64,
): void {
  const plan = plans[planCount++];
  plan.flags = flags;
  plan.stepCount = 0;
  plan.requiredSteps = requiredSteps;
  plan.microsPerWholeDuration = microsPerWholeDuration;
  plan.microsPerDecimalDuration = microsPerDecimalDuration;
  plan.headerTime = headerTime;
  plan.entries = 0;
}

/** Adds a field to the plan that was added last. */
export function addStep(slot: i32, shape: Shape): void {
  const plan = plans[planCount - 1];
  plan.slots[plan.stepCount] = slot as u16;
  plan.shapes[plan.stepCount++] = shape as u8;
}

export function entriesOfPlan(index: i32): u32 {
  return plans[index].entries;
}

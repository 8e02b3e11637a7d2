// How the caller hands in the plans that lines are tried with.

import { DateOrder, PlanFlag, Shape, Slot } from "../abi";
import { plans, shapeAt, slotAt } from "../base/plan";
import { forgetGuesses } from "../split/json-guesses";
import { indexKeys } from "../split/json-keys";

export let planCount = 0;

export function clearPlans(): void {
  planCount = 0;
}

/** Where the caller writes the steps of the plan that it adds next. */
export function prepareSteps(bytes: usize): usize {
  return plans[planCount].steps.reset(bytes);
}

export function addPlan(
  flags: i32,
  stepCount: i32,
  requiredSteps: i32,
  requiredSlots: i32,
  dateOrder: DateOrder,
  microsPerWholeDuration: f64,
  microsPerDecimalDuration: f64,
  headerTime: f64,
): void {
  const plan = plans[planCount++];
  plan.flags = flags;
  plan.stepCount = stepCount;
  plan.requiredSteps = requiredSteps;
  plan.requiredSlots = requiredSlots;
  plan.dateOrder = dateOrder;
  plan.microsPerWholeDuration = microsPerWholeDuration;
  plan.microsPerDecimalDuration = microsPerDecimalDuration;
  plan.headerTime = headerTime;
  plan.entries = 0;
  plan.ownSteps = 0;
  while (plan.ownSteps < stepCount && shapeAt(plan.steps.start, plan.ownSteps) !== Shape.Carried) plan.ownSteps++;
  if (plan.has(PlanFlag.Json) || plan.endsInPairs) indexKeys(plan);
  if (plan.has(PlanFlag.Json)) forgetGuesses(plan);
  // Tidying may fill these two from others.
  plan.textSlots = plan.has(PlanFlag.FreeForm) ? (1 << Slot.ForwardedFor) | (1 << Slot.Protocol) : 0;
  for (let step = 0; step < stepCount; step++) {
    const slot = slotAt(plan.steps.start, step);
    if (slot <= Slot.Query) plan.textSlots |= 1 << slot;
  }
}

export function entriesOfPlan(index: i32): u32 {
  return plans[index].entries;
}

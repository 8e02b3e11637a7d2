// A carrier is a record that holds a server's line in one of its fields: an export's row, a shipper's object, or
// grep's `file:line`. It is split by a plan like any other, and its other fields are kept for the entry.
import { Fault, MAX_STEPS, Shape, Slot } from "../abi";
import { endOf, NOTHING, Span, startOf, trimmed } from "../base/bytes";
import { field, setField } from "../base/entry";
import { detailAt, Plan, plans, shapeAt, slotAt } from "../base/plan";
import { split } from "./index";

const FIELDS = memory.data(MAX_STEPS * 8, 8);
let carrier = new Plan();
let cargoStep = -1;
let timeStep = -1;

/** The plan that was added first becomes the carrier's. A step of -1 stands for none. */
export function setCarrier(cargo: i32, time: i32): void {
  cargoStep = cargo;
  timeStep = time;
  if (cargo < 0) return;
  const spare = carrier;
  carrier = plans[0];
  plans[0] = spare;
}

export function hasCarrier(): bool {
  return cargoStep >= 0;
}

function carried(step: i32): Span {
  return step < 0 ? NOTHING : load<u64>(FIELDS + step * 8);
}

export function splitCarrier(record: Span): Fault {
  const fault = split(carrier, startOf(record), endOf(record), false);
  for (let step = 0; step < carrier.stepCount; step++) store<u64>(FIELDS + step * 8, field(Slot.FirstExtra + step));
  return fault;
}

export function cargo(): Span {
  return trimmed(carried(cargoStep));
}

export function carriedTime(): Span {
  return carried(timeStep);
}

export function fillCarriedFields(plan: Plan): void {
  const steps = plan.steps.start;
  for (let step = plan.ownSteps; step < plan.stepCount && shapeAt(steps, step) === Shape.Carried; step++) {
    setField(slotAt(steps, step), carried(detailAt(steps, step)));
  }
}

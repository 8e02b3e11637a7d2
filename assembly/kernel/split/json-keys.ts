// Finds the step that a key belongs to, in an open-addressing table of step numbers from 1.
import { MAX_STEPS, Shape } from "../abi";
import { byteAt, endOf, lengthOf, Span, sameBytes, startOf } from "../base/bytes";
import { detailAt, Plan, shapeAt, textAt } from "../base/plan";

const TABLE_SLOTS: u32 = MAX_STEPS * 2;

export function hashOfKey(parent: i32, key: Span): u32 {
  const middle = byteAt(startOf(key) + (lengthOf(key) >> 1));
  const ends = (byteAt(startOf(key)) << 8) | byteAt(endOf(key) - 1);
  return (((((ends << 8) | middle) as u32) + ((lengthOf(key) as u32) << 24) + parent) * 0x9e37_79b1) >> 16;
}

function cellOf(plan: Plan, probe: u32): usize {
  return plan.keyTable.start + (probe % TABLE_SLOTS) * 2;
}

export function indexKeys(plan: Plan): void {
  const steps = plan.steps.start;
  memory.fill(plan.keyTable.reset(TABLE_SLOTS * 2), 0, TABLE_SLOTS * 2);
  for (let step = 0; step < plan.stepCount; step++) {
    const shape = shapeAt(steps, step);
    if (shape < Shape.JsonValue || shape > Shape.ColonPair) continue;
    let probe = hashOfKey(detailAt(steps, step), textAt(steps, step));
    while (load<u16>(cellOf(plan, probe))) probe++;
    store<u16>(cellOf(plan, probe), step + 1);
  }
}

/** -1 if the plan doesn't want the key. `parent` is its step's detail, which in JSON tells the object that it is in. */
export function stepOfKey(plan: Plan, parent: i32, key: Span): i32 {
  const steps = plan.steps.start;
  let probe = hashOfKey(parent, key);
  let step = (load<u16>(cellOf(plan, probe)) as i32) - 1;
  while (step >= 0) {
    const wanted = textAt(steps, step);
    const mayMatch = lengthOf(wanted) === lengthOf(key) && detailAt(steps, step) === parent;
    if (mayMatch && sameBytes(startOf(wanted), startOf(key), lengthOf(key))) break;
    step = (load<u16>(cellOf(plan, ++probe)) as i32) - 1;
  }
  return step;
}

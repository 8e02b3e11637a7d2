// A plan says how to read one layout of line. TypeScript compiles every format to plans.
import { DateOrder, MAX_PLANS, Shape, STEP_BYTES } from "../abi";
import { Span, span } from "./bytes";
import { Region } from "./memory";

export class Plan {
  flags: i32 = 0;
  stepCount: i32 = 0;
  /** Those before the first that is `Shape.Carried`. */
  ownSteps: i32 = 0;
  /** A line may end after this many steps. */
  requiredSteps: i32 = 0;
  /** With keys: a bit for each slot that some key of the line must name. In a table, one of them must have a value. */
  requiredSlots: i32 = 0;
  dateOrder: DateOrder = DateOrder.MonthDayYear;
  microsPerWholeDuration: f64 = 0;
  microsPerDecimalDuration: f64 = 0;
  /** The instant of the `#Date` header, for lines that give only a time of day; otherwise NaN. */
  headerTime: f64 = Number.NaN;
  /** How many entries it has read since it was defined. */
  entries: u32 = 0;
  /** The steps, and then their texts. */
  steps: Region = new Region();
  keyTable: Region = new Region();
  /** For JSON, as json-guesses.ts has them. */
  guesses: Region = new Region();
  /** A bit for each text slot that splitting may fill. */
  textSlots: i32 = 0;

  get isTable(): bool {
    return shapeAt(this.steps.start, 0) === Shape.Cell;
  }

  get endsInPairs(): bool {
    return isPair(shapeAt(this.steps.start, this.ownSteps - 1));
  }

  /** Whether it has any of the flags. */
  has(flags: i32): bool {
    return (this.flags & flags) !== 0;
  }
}

export function slotAt(steps: usize, step: i32): i32 {
  return load<u16>(steps + step * STEP_BYTES);
}

export function shapeAt(steps: usize, step: i32): Shape {
  return load<u8>(steps + step * STEP_BYTES, 2) as Shape;
}

export function isPair(shape: Shape): bool {
  return shape === Shape.EqualsPair || shape === Shape.ColonPair;
}

export function detailAt(steps: usize, step: i32): i32 {
  return load<u8>(steps + step * STEP_BYTES, 3);
}

export function textAt(steps: usize, step: i32): Span {
  const start = steps + load<u16>(steps + step * STEP_BYTES, 4);
  return span(start, start + load<u16>(steps + step * STEP_BYTES, 6));
}

/** Tried in order, until one reads the line. */
export const plans = new StaticArray<Plan>(MAX_PLANS);
for (let index = 0; index < MAX_PLANS; index++) plans[index] = new Plan();

// What the timeline's buttons and keys do. Each starts from the range last asked for, so that quick presses add up.

import type { Range } from "../../filter/measures";
import { view } from "../state/store";
import { canStepBack, chooseRange, rangeIn, stepBack } from "../state/time-range";
import { lengthOf, moved, scaled, within } from "./ranges";

export interface Move {
  name: string;
  sign?: string;
  /** The first is the one to name. */
  keys: string[];
  make(): void;
  isPossible?(): boolean;
}

/** With no range to move, an arrow picks this share of the log at that end. */
const FIRST_SHARE = 0.25;

export const spanOf = (edges: number[]): Range => [edges[0] ?? 0, edges.at(-1) ?? 0];

/** A range that is the whole log needs no term. */
export const choose = (range: Range, whole: Range) => chooseRange(lengthOf(range) < lengthOf(whole) ? range : null);

export function movesOver(whole: Range): Move[] {
  const present = () => within(rangeIn(view.value), whole);
  const shift = (direction: 1 | -1) => () => {
    const range = present();
    const isPart = lengthOf(range) > 0 && lengthOf(range) < lengthOf(whole);
    const part = isPart ? range : scaled(whole, FIRST_SHARE, whole);
    choose(moved(part, direction * lengthOf(isPart ? range : whole), whole), whole);
  };
  const scale = (factor: number) => () => choose(scaled(present(), factor, whole), whole);
  return [
    { name: "Earlier", sign: "‹", keys: ["ArrowLeft"], make: shift(-1) },
    { name: "Later", sign: "›", keys: ["ArrowRight"], make: shift(1) },
    { name: "Narrower", keys: ["+", "="], make: scale(0.5) },
    { name: "Wider", keys: ["-"], make: scale(2) },
    { name: "Step back", keys: ["Backspace"], make: stepBack, isPossible: () => canStepBack.value },
    { name: "Whole log", keys: ["Escape"], make: () => chooseRange(null) },
  ];
}

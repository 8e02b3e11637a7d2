import { view } from "../state/store";

/** The address's unfolded names, with `chosen` in place of all that start with `start`. */
export function unfoldedWith(start: string, chosen?: string): string[] {
  return [...view.value.unfolded.filter((name) => !name.startsWith(start)), ...(chosen ? [chosen] : [])];
}

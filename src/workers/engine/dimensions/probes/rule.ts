// What a rule for probes is made of, and the usual ways to write one.
import type { ProbeKind } from "../../../../schema/probe-kinds";

/** All are in lower case. The first two are decoded, with `+` as a space. */
export type Target = "url" | "path" | "logged path";

interface Test {
  target: Target;
  /** The pattern is tried only where the decoded URL holds one of these. They should be rare in ordinary URLs. */
  signs: string[];
  pattern: RegExp;
}

export interface Rule extends Test {
  kind: ProbeKind;
  name: string;
  /** URLs that it must match, and URLs that no rule may. */
  marks: string[];
  spares: string[];
}

/** `+` stands for a space within a text. */
const words = (list: string) =>
  list
    .trim()
    .split(/\s+/)
    .map((word) => word.replaceAll("+", " "));
const anyOf = (texts: string[]) => `(?:${texts.map((text) => text.replace(/[^\w/-]/g, "\\$&")).join("|")})`;

/** `list` has texts with spaces between them, and `%s` in the pattern stands for any of those. */
export function listed(target: Target, { source }: RegExp, list: string): Test {
  const signs = words(list);
  return { target, signs, pattern: new RegExp(source.replace("%s", () => anyOf(signs))) };
}

/** Any of the patterns. */
export function patterns(target: Target, signs: string, ...all: RegExp[]): Test {
  return { target, signs: words(signs), pattern: new RegExp(all.map(({ source }) => source).join("|")) };
}

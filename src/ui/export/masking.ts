// Replaces addresses and user names in text. The same value always gets the same stand-in.
import type { PersonalValues } from "../../protocol/exports";

/** Not the version in a product token, such as `Chrome/141.0.0.0`. It may follow an escape, such as `%20`. */
const IPV4 = String.raw`(?:(?<=%[\da-f]{2})|(?<![\d%]|(?:^|[ +])[a-z]+\/))\d{1,3}(?:\.\d{1,3}){3}(?!\d)`;
/** Fewer than eight groups need a `::`, which tells them from a time of day. */
const IPV6 = String.raw`(?<!\w)(?:(?:[\da-f]{1,4}:){7}[\da-f]{1,4}|(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?::[\da-f]{1,4}(?::[\da-f]{1,4})*(?:\.\d+){0,3}|[\da-f]{1,4}(?::[\da-f]{1,4})*::)(?!\w)`;
/** A pattern or a network gives part of a value away. */
const PERSONAL_TERM = /\b(client|ip|subnet|forwarded_for|user):(?:"(?:\\.|[^"])*"?|[^\s"])+/gi;

const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** `spellingsOf` gives the ways in which a value may have been written. */
export function maskerFor(
  { addresses, users }: PersonalValues,
  spellingsOf: (value: string) => string[],
): (text: string) => string {
  const spelt = (values: string[]) => values.flatMap(spellingsOf).map((value) => value.toLowerCase());
  const userNames = new Set(spelt(users));
  const named = [...userNames, ...spelt(addresses).filter((address) => !/^[\d.]+$/.test(address))].sort(
    (a, b) => b.length - a.length,
  );
  const whole =
    named.length > 0 ? [String.raw`(?<![\p{L}\p{N}])(?:${named.map(literal).join("|")})(?![\p{L}\p{N}])`] : [];
  const personal = new RegExp([IPV6, IPV4, ...whole].join("|"), "giu");
  const standIns = new Map<string, string>();
  const standInFor = (found: string) => {
    const value = found.toLowerCase();
    if (!standIns.has(value)) standIns.set(value, `${userNames.has(value) ? "user" : "address"}-${standIns.size + 1}`);
    return standIns.get(value) ?? "";
  };
  return (text) => text.replace(PERSONAL_TERM, "$1:masked").replace(personal, standInFor);
}

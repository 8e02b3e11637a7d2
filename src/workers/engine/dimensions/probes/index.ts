// Which kind of probe a URL is, if any.
import { From } from "../../../../../assembly/kernel/abi";
import { SIEVE_SLOTS } from "../../../../../assembly/kernel/abi/sieves";
import type { ProbeKind } from "../../../../schema/probe-kinds";
import type { WantedValue } from "../../../../schema/wanted";
import type { Rule, Target } from "./rule";
import { RULES } from "./rules";
import { sieveOf, slotAt } from "./sieve";

/** Few servers take more, and the rules' time grows with it. */
const LONGEST_URL = 8192;
const DECODINGS = 3;
/** Overlong UTF-8, which old servers took for these characters. */
const OVERLONG: Record<string, string> = { "%c0%ae": ".", "%c0%2e": ".", "%c0%af": "/", "%c0%2f": "/", "%c1%9c": "\\" };
const ESCAPE = /%c0%(?:ae|2e|af|2f)|%c1%9c|%(?:u00)?([0-7][\da-f])/g;
/** The kernel undoes the other escapes. */
const RARE_ESCAPES = ["%u00", "%c0%", "%c1%"];

const SIGNS = RULES.flatMap((rule) => rule.signs.map((sign) => ({ sign, rule })));
const SIGNS_BY_SLOT = Array.from({ length: SIEVE_SLOTS }, (): typeof SIGNS => []);
for (const each of SIGNS) SIGNS_BY_SLOT[slotAt(each.sign, 0)]?.push(each);

/** Only the URLs that may be probes. The rest, which may be millions, are never kept. */
export const SUSPICIOUS_URL: WantedValue = {
  origin: From.SiftedUrl,
  text: sieveOf([...SIGNS.map(({ sign }) => sign), ...RARE_ESCAPES]),
};

/** Of a text in lower case. Only ASCII matters to the rules. */
function decoded(text: string): string {
  const character = (found: string, hex?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (OVERLONG[found] as string);
  let plain = text;
  for (let round = 0; round < DECODINGS && plain.includes("%"); round++)
    plain = plain.replace(ESCAPE, character).toLowerCase();
  return plain.replaceAll("+", " ");
}

export function rulesMatching(url: string): Rule[] {
  const logged = url.slice(0, LONGEST_URL).toLowerCase();
  const whole = decoded(logged);
  const spaced = whole.replace(/[^ -\uffff]/g, " ");
  const signalled: Rule[] = [];
  for (let at = 0; at < whole.length - 1; at++) {
    for (const { sign, rule } of SIGNS_BY_SLOT[slotAt(spaced, at)] as typeof SIGNS)
      if (spaced.startsWith(sign, at) && !signalled.includes(rule)) signalled.push(rule);
  }
  if (signalled.length === 0) return signalled;
  const [loggedPath = ""] = logged.split("?", 1);
  const texts: Record<Target, string> = { url: whole, path: decoded(loggedPath), "logged path": loggedPath };
  return RULES.filter((rule) => signalled.includes(rule) && rule.pattern.test(texts[rule.target]));
}

export const probeOf = (url: string): ProbeKind | null => rulesMatching(url)[0]?.kind ?? null;

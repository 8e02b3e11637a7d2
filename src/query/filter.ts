// The filter language. Terms are separated by spaces and must all hold.
import { NO_STATUS } from "../../assembly/abi";

/** One byte for each status, and a last for entries without one: 1 where they match. */
export type StatusSet = Uint8Array;

export class FilterError extends Error {}

export const ERRORS_ONLY = "status:>=400";
export const ANYTHING_BUT_200 = "-status:200";

const TERM = /(?:"[^"]*"?|[^\s"])+/g;
const HINT = "Try status:404, status:5xx, status:301,302 or status:>=400.";

type StatusTest = (status: number) => boolean;

function comparison(operator: string, bound: number): StatusTest {
  const mayEqual = operator.endsWith("=");
  return (status) => (status === bound ? mayEqual : operator.startsWith("<") === status < bound);
}

function valueTest(quotedOrPlain: string): StatusTest {
  const value = quotedOrPlain.replace(/^"(.*)"$/, "$1");
  const [, operator, bound] = /^([<>]=?)(\d+)$/.exec(value) ?? [];
  if (operator) return comparison(operator, Number(bound));
  if (/^\d{1,3}$/.test(value)) return (status) => status === Number(value);
  if (/^\d[\dx]x$/i.test(value) || (/^[\d*]{1,7}$/.test(value) && value.includes("*"))) {
    const pattern = new RegExp(`^${value.replace(/x/gi, "\\d").replace(/\*+/g, "\\d*")}$`);
    return (status) => pattern.test(String(status));
  }
  throw new FilterError(value === "" ? `A status is missing. ${HINT}` : `“${value}” isn't a status. ${HINT}`);
}

function termTest(term: string): StatusTest {
  const [, minus, values] = /^(-?)status:(.*)$/is.exec(term) ?? [];
  if (values === undefined) throw new FilterError(`“${term}” can't be used: only status terms are supported. ${HINT}`);
  const tests = values.split(",").map(valueTest);
  const matches: StatusTest = (status) => status !== NO_STATUS && tests.some((test) => test(status));
  return minus ? (status) => !matches(status) : matches;
}

/** Throws a FilterError for a mistake. */
export function compileFilter(text: string): StatusSet {
  const tests = (text.match(TERM) ?? []).map(termTest);
  return Uint8Array.from({ length: NO_STATUS + 1 }, (_, status) => Number(tests.every((test) => test(status))));
}

// The common and combined formats of Apache and nginx. Nothing in the file says which fields
// were appended to the standard ones, so those are inferred from a sample of its lines.
import { PlanFlag, Shape, Slot } from "../../assembly/abi";
import type { Field, Plan } from "./plan";

const VIRTUAL_HOST: Field = { name: "vhost", shape: Shape.Addresses, slot: Slot.Host };
const COMMON: Field[] = [
  { name: "client", shape: Shape.Addresses, slot: Slot.Client },
  { name: "ident", shape: Shape.Word },
  { name: "user", shape: Shape.Phrase, slot: Slot.User },
  { name: "time", shape: Shape.Bracketed, slot: Slot.Time },
  { name: "request", shape: Shape.Request, slot: Slot.Request },
  { name: "status", shape: Shape.Word, slot: Slot.Status },
  { name: "bytes", shape: Shape.Word, slot: Slot.Bytes },
];
const COMBINED: Field[] = [
  { name: "referrer", shape: Shape.Quoted, slot: Slot.Referrer },
  { name: "agent", shape: Shape.Quoted, slot: Slot.Agent },
];
const REST: Field = { name: "rest", shape: Shape.Rest };

const AFTER_BYTES = /\] ".*?" (?:\d{1,3}|-) (?:\d+|-)(?: (.*))?$/s;
const TOKEN = /"(?:[^"\\]|\\.)*"?|\S+/gs;
const MAX_TRAILING_FIELDS = 32;
/** The share of a column's values that must look alike. */
const AGREEMENT = 0.9;

const isDecimal = (token: string) => /^"?\d+\.\d+"?$/.test(token);
const isNumber = (token: string) => /^"?\d+(\.\d+)?"?$/.test(token);
const isAddressList = (token: string) => /^"\[?[\da-f]*[.:][\da-f]*[.:][^"]*"$/i.test(token);
const isMostly = (column: string[], test: (token: string) => boolean) =>
  column.filter(test).length >= column.length * AGREEMENT;

/** The values, other than `-`, at each place after the standard fields. */
function trailingColumns(tails: string[][]): string[][] {
  const columns: string[][] = [];
  for (const tail of tails) {
    const standard = COMBINED.findIndex((_, place) => !tail[place]?.startsWith('"'));
    const trailing = tail.slice(standard < 0 ? COMBINED.length : standard).slice(0, MAX_TRAILING_FIELDS);
    trailing.forEach((token, place) => {
      columns[place] ??= [];
      if (token !== "-" && token !== '"-"') columns[place].push(token);
    });
  }
  return columns;
}

/**
 * The first column with decimals. Whole numbers may as well be sizes or counters, so they count
 * only where they are the one column of numbers and nothing unknown follows.
 */
function durationPlace(columns: string[][]): number {
  const numeric = columns.filter((column) => column.length > 0 && isMostly(column, isNumber));
  const decimals = numeric.find((column) => column.some(isDecimal));
  if (decimals) return columns.indexOf(decimals);
  const place = numeric.length === 1 && numeric[0] ? columns.indexOf(numeric[0]) : -1;
  return columns.slice(place + 1).every((column) => isMostly(column, isAddressList)) ? place : -1;
}

function trailingFields(columns: string[][]): Field[] {
  const duration = durationPlace(columns);
  // A column with nothing but `-` may be it too, but one that shows addresses comes first.
  const shown = columns.findIndex((column) => column.length > 0 && isMostly(column, isAddressList));
  const forwarded = shown < 0 ? columns.findIndex((column) => column.length === 0) : shown;
  const fields = columns.map((_, place): Field => {
    if (place === duration) return { name: "duration", shape: Shape.QuotedOrWord, slot: Slot.Duration };
    if (place === forwarded) return { name: "x-forwarded-for", shape: Shape.QuotedOrWord, slot: Slot.ForwardedFor };
    return { name: `extra${place + 1}`, shape: Shape.QuotedOrWord };
  });
  // nginx's stock format puts it here, and the sample may just not have met one.
  return fields.length > 0 ? fields : [{ name: "x-forwarded-for", shape: Shape.Quoted, slot: Slot.ForwardedFor }];
}

export function ncsaPlans(sample: string[]): Plan[] {
  const tails = sample.flatMap((line) => {
    const match = AFTER_BYTES.exec(line.trim());
    return match ? [match[1]?.match(TOKEN) ?? []] : [];
  });
  const optional = [...COMBINED, ...trailingFields(trailingColumns(tails)), REST];
  return [COMMON, [VIRTUAL_HOST, ...COMMON]].map((required) => ({
    format: tails.some((tail) => tail[0]?.startsWith('"')) ? "combined" : "common",
    fields: [...required, ...optional],
    requiredFields: required.length,
    flags: PlanFlag.BackslashEscapes | PlanFlag.DashIsZeroBytes | PlanFlag.DurationIsGuessed,
    wholeDurationUnit: "microseconds",
    decimalDurationUnit: "seconds",
  }));
}

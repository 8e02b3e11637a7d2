// W3C extended logs, as IIS writes them. A `#Fields` header names the columns and may change
// anywhere in a file, so what a line means depends on the headers that came before it.
import { MAX_STEPS, PlanFlag, Shape, Slot } from "../../assembly/abi";
import type { Field, Plan } from "./plan";

/** The values of the headers in force. */
export interface Headers {
  fields?: string;
  date?: string;
}

const SLOTS = new Map<string, Slot>([
  ["date", Slot.Date],
  ["time", Slot.Clock],
  ["c-ip", Slot.Client],
  ["x-forwarded-for", Slot.ForwardedFor],
  ["cs(x-forwarded-for)", Slot.ForwardedFor],
  ["cs-username", Slot.User],
  ["cs-method", Slot.Method],
  ["cs-host", Slot.Host],
  ["cs(host)", Slot.Host],
  ["cs-uri", Slot.Target],
  ["cs-uri-stem", Slot.Path],
  ["cs-uri-query", Slot.Query],
  ["cs-version", Slot.Protocol],
  ["sc-status", Slot.Status],
  ["sc-bytes", Slot.Bytes],
  ["time-taken", Slot.Duration],
  ["cs(referer)", Slot.Referrer],
  ["cs(referrer)", Slot.Referrer],
  ["cs(user-agent)", Slot.Agent],
]);

/** The header that a line sets; empty for any other line. */
export function headerIn(line: string): Headers {
  const [, name, value = ""] = /^#(fields|date):(.*)$/is.exec(line.trim()) ?? [];
  return name ? { [name.toLowerCase()]: value.trim() } : {};
}

function fieldsOf(header: string): Field[] {
  const taken = new Set<Slot>();
  return header.split(/\s+/).map((name) => {
    const slot = SLOTS.get(name.toLowerCase());
    if (slot === undefined || taken.has(slot)) return { name, shape: Shape.QuotedOrWord };
    taken.add(slot);
    return { name, shape: Shape.QuotedOrWord, slot };
  });
}

function instantOf(date = ""): number {
  const [, day, clock = "00:00:00"] = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d))?/.exec(date) ?? [];
  return day ? Date.parse(`${day}T${clock}Z`) : Number.NaN;
}

/** Null unless the headers describe web requests: firewalls, for one, write W3C logs too. */
export function w3cPlan(headers: Headers): Plan | null {
  const fields = fieldsOf(headers.fields ?? "");
  const slots = fields.flatMap((field) => field.slot ?? []);
  if (fields.length > MAX_STEPS || slots.every((slot) => slot === Slot.Date || slot === Slot.Clock)) return null;
  return {
    format: "iis-w3c",
    fields,
    requiredFields: fields.length,
    flags: PlanFlag.Delimited | PlanFlag.PlusIsSpaceInAgent,
    wholeDurationUnit: "milliseconds",
    decimalDurationUnit: "milliseconds",
    ...(slots.includes(Slot.Clock) && !slots.includes(Slot.Date) && { headerTime: instantOf(headers.date) }),
  };
}

/** IIS writes `time-taken` in whole milliseconds. Servers that write decimals mean seconds. */
export function hasDecimalDurations(sample: string[]): boolean {
  let fields: Field[] = [];
  let lead = 0;
  for (const line of sample) {
    const header = headerIn(line).fields;
    if (header !== undefined) fields = fieldsOf(header);
    const values = line.trim().split(" ");
    const duration = values[fields.findIndex((field) => field.slot === Slot.Duration)];
    if (values.length !== fields.length || duration === undefined) continue;
    if (/^\d+\.\d+$/.test(duration)) lead++;
    else if (/^[1-9]\d*$/.test(duration)) lead--;
  }
  return lead > 0;
}

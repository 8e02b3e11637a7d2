// The twin: a plain parser that reads a whole file line by line and shares no code with the kernel.
import { type Fields, ncsaFields, type TrailingField, w3cFields } from "./fields";
import * as values from "./values";

/** What detection decided about the file. */
export interface Settings {
  terminator: string;
  trailing: TrailingField[];
  msPerW3cDuration: number;
  unwrapsFirst: boolean;
  assumedFields?: string;
}

export const TEXT_FIELDS = [
  "client",
  "forwarded_for",
  "user",
  "method",
  "host",
  "path",
  "protocol",
  "referrer",
  "agent",
  "query",
] as const;
type Texts = Record<(typeof TEXT_FIELDS)[number], string | null>;
type Numbers = Record<"time" | "status" | "bytes" | "duration_ms", number | null>;
export type Entry = Texts & Numbers & { file: string; line: number; raw: string };

const W3C_NAMES: Record<string, string> = {
  date: "date",
  time: "clock",
  "c-ip": "client",
  "x-forwarded-for": "x-forwarded-for",
  "cs(x-forwarded-for)": "x-forwarded-for",
  "cs-username": "user",
  "cs-method": "method",
  "cs-host": "host",
  "cs(host)": "host",
  "cs-uri": "target",
  "cs-uri-stem": "path",
  "cs-uri-query": "query",
  "cs-version": "protocol",
  "sc-status": "status",
  "sc-bytes": "bytes",
  "time-taken": "duration",
  "cs(referer)": "referrer",
  "cs(referrer)": "referrer",
  "cs(user-agent)": "agent",
};

function w3cNames(header: string): string[] {
  const names = header.trim().toLowerCase().split(/\s+/);
  return names.map((name) => (Object.hasOwn(W3C_NAMES, name) ? (W3C_NAMES[name] ?? "") : ""));
}

function textsOf(fields: Fields, finish: (raw: string, name: string) => string): Texts {
  const raw: Record<string, string> = Object.fromEntries(
    TEXT_FIELDS.map((name) => [name, values.present(fields[name])]),
  );
  if (fields.request !== undefined) Object.assign(raw, values.requestParts(fields.request));
  if (values.present(fields.target)) Object.assign(raw, values.targetParts(fields.target ?? ""));
  raw.client = values.bareAddress(raw.client ?? "");
  raw.host = values.bareAddress(raw.host ?? "");
  raw.forwarded_for = values.forwardedAddress(fields["x-forwarded-for"] ?? "");
  if (raw.user === '""') raw.user = "";
  return Object.fromEntries(
    TEXT_FIELDS.map((name) => [name, values.toText(finish(raw[name] ?? "", name)) || null]),
  ) as Texts;
}

function complete(texts: Texts, numbers: Partial<Numbers>): (Texts & Numbers) | null {
  return Object.values<unknown>(numbers).includes(undefined) ? null : { ...texts, ...(numbers as Numbers) };
}

function w3cEntry(line: string, names: string[], headerTime: number, { msPerW3cDuration }: Settings) {
  const fields = names.some((name) => name && name !== "date" && name !== "clock") && w3cFields(line, names);
  if (!fields) return null;
  return complete(
    textsOf(fields, (raw, name) => (name === "agent" ? raw.replaceAll("+", " ") : raw)),
    {
      time: values.w3cTime(
        values.present(fields.date),
        values.present(fields.clock),
        names.includes("date") ? Number.NaN : headerTime,
      ),
      status: values.wholeNumber(fields.status, 3),
      bytes: values.wholeNumber(fields.bytes, 15),
      duration_ms: values.durationMs(fields.duration, msPerW3cDuration, msPerW3cDuration),
    },
  );
}

function ncsaEntry(line: string, hasHost: boolean, { trailing }: Settings) {
  const fields = ncsaFields(line, hasHost, trailing);
  if (!fields) return null;
  return complete(textsOf(fields, values.withoutEscapes), {
    time: values.timestamp(fields.time ?? ""),
    status: values.wholeNumber(fields.status, 3),
    bytes: fields.bytes === "-" ? 0 : values.wholeNumber(fields.bytes, 15),
    duration_ms: values.durationMs(fields.duration, 0.001, 1000) ?? null,
  });
}

/** The line and what it wraps, in the order of trying. Generated logs have two wrappers: colour codes and quotes. */
function readingsOf(line: string, unwrapsFirst: boolean): string[] {
  const code = "\\x1b\\[[\\d;]*m";
  const coloured = new RegExp(`^(?:${code})+(.*?)(?:${code})?$`, "s").exec(line);
  const inner = values.trim((coloured ?? /^"([^"]*)"$/.exec(line))?.[1] ?? "");
  if (!inner) return [line];
  const inside = readingsOf(inner, true);
  return coloured || unwrapsFirst ? [...inside, line] : [line, ...inside];
}

export function parseFile(file: string, bytes: Uint8Array, settings: Settings) {
  const entries: Entry[] = [];
  const failed: number[] = [];
  let names = w3cNames(settings.assumedFields ?? "");
  let headerTime = Number.NaN;
  const lines = Buffer.from(bytes).toString("latin1").split(settings.terminator);
  if (/^\0*$/.test(lines.at(-1) ?? "")) lines.pop();

  for (const [index, padded] of lines.entries()) {
    const raw = padded.replace(/^\0*(\xef\xbb\xbf)?/, "");
    const readings = readingsOf(values.trim(raw), settings.unwrapsFirst);
    const [line = ""] = readings;
    if (raw.replace(/\r$/, "").length > 1_000_000) {
      failed.push(index + 1);
    } else if (/^#fields:/i.test(line)) {
      names = w3cNames(values.toText(line).slice(8));
    } else if (/^#date:/i.test(line)) {
      const [, day, clock] = /^#date:\s*(\d{4}-\d\d-\d\d)( \d\d:\d\d:\d\d)?/i.exec(values.toText(line)) ?? [];
      headerTime = day ? Date.parse(`${day}T${clock?.trim() ?? "00:00:00"}Z`) : Number.NaN;
    } else if (line && !line.startsWith("#")) {
      const entryOf = (text: string) =>
        w3cEntry(text, names, headerTime, settings) ??
        ncsaEntry(text, false, settings) ??
        ncsaEntry(text, true, settings);
      const entry = readings.map(entryOf).find(Boolean);
      if (entry) entries.push({ ...entry, file, line: index + 1, raw });
      else failed.push(index + 1);
    }
  }
  return { read: lines.length, entries, failed };
}

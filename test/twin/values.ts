// The twin's decoders: the rules of docs/formats.md, written as plainly as possible.
// Raw text is a string with one character for each byte. `undefined` means invalid; null, not logged.

const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const ESCAPES: Record<string, string> = { '"': '"', "\\": "\\", n: "\n", r: "\r", t: "\t", v: "\v", b: "\b" };
const DAY = 86_400_000;
const [FIRST, LAST] = [Date.parse("0000-01-01T00:00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")];

const BLANK = "[\0-\x1a\x1c- ]";
export const trim = (raw: string) => raw.replace(new RegExp(`^${BLANK}+|(?<!${BLANK})${BLANK}+$`, "g"), "");
export const present = (raw?: string) => (raw === undefined || raw === "-" ? "" : raw);

export function toText(raw: string): string {
  const bytes = Buffer.from(raw, "latin1");
  const utf8 = bytes.toString("utf8");
  if (Buffer.from(utf8).equals(bytes)) return utf8;
  return raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

export function withoutEscapes(raw: string): string {
  return raw.replace(/\\(?:x([\da-fA-F]{2})|(["\\nrtvb]))/g, (_, hex, letter) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? ""),
  );
}

export function bareAddress(raw: string): string {
  const [first = ""] = raw.split(",");
  const [address = ""] = first.startsWith("[") ? first.slice(1).split("]") : [first.replace(/^([^:]*):\d+$/, "$1")];
  return address.split("%")[0] ?? "";
}

export function forwardedAddress(raw: string): string {
  const address = bareAddress(raw);
  return /^[\da-f]*([.:][\da-f]*){2,}$/i.test(address) ? address : "";
}

export function wholeNumber(raw: string | undefined, maxDigits: number): number | null | undefined {
  if (!present(raw) || raw === "-1") return null;
  return raw !== undefined && /^\d+$/.test(raw) && raw.length <= maxDigits ? Number(raw) : undefined;
}

export function durationMs(raw: string | undefined, msPerWhole: number, msPerDecimal: number) {
  if (!present(raw) || raw === "-1") return null;
  const [, digits, fraction] = /^(\d{1,15})(?:(\.\d{1,9})\d*)?$/.exec(raw ?? "") ?? [];
  const ms = fraction ? Number(digits + fraction) * msPerDecimal : Number(digits) * msPerWhole;
  return ms <= 1e12 ? ms : undefined;
}

function midnight(raw: string): number {
  const [, d, name, y] = /^(\d\d?)\/(...)\/(\d{4})$/s.exec(raw) ?? [];
  const month = String(MONTHS.indexOf(name?.toLowerCase() ?? "") + 1).padStart(2, "0");
  const iso = d ? `${y}-${month}-${d.padStart(2, "0")}` : raw;
  const time = /^\d{4}-\d\d-\d\d$/.test(iso) ? Date.parse(iso) : Number.NaN;
  // Date.parse takes 30 February for a day in March.
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso) ? time : Number.NaN;
}

function timeOfDay(raw: string): number {
  const [, h, m, s, fraction = ""] = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d*))?$/.exec(raw) ?? [];
  return ((Number(h) * 60 + Number(m)) * 60 + Number(s)) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
}

const inRange = (time: number) => (time >= FIRST && time <= LAST ? time : undefined);

export function timestamp(raw: string): number | undefined {
  const pattern = /^(..\/.{8}|.{10})[:T ](.{8}(?:\.\d*)?)(?: ?(?:Z|([+-])([01]\d|2[0-3]):?([0-5]\d)))?$/s;
  const [, date = "", clock = "", sign, hours = 0, minutes = 0] = pattern.exec(raw) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  return inRange(midnight(date) + timeOfDay(clock) - offset);
}

export function w3cTime(date: string, clock: string, headerTime: number): number | null | undefined {
  if (date && (date.length !== 10 || Number.isNaN(midnight(date)))) return undefined;
  if (!clock) return null;
  if (date || Number.isNaN(timeOfDay(clock))) return inRange(midnight(date) + timeOfDay(clock));
  if (Number.isNaN(headerTime)) return null;
  const sameDay = Math.floor(headerTime / DAY) * DAY + timeOfDay(clock);
  return inRange(sameDay < headerTime - 300_000 ? sameDay + DAY : sameDay);
}

export function targetParts(target: string): Record<string, string> {
  const [, before = "", query] = /^([^?]*)(?:\?(.*))?$/s.exec(target) ?? [];
  const [, host, path] = /^[a-z]+:\/\/(?:[^/]*@)?([^/]*)(.*)$/is.exec(before) ?? [];
  return {
    ...(query !== undefined && { query }),
    ...(host === undefined ? { path: before } : { host, path: path || "/" }),
  };
}

export function requestParts(raw: string): Record<string, string> {
  const [, method, rest = ""] = /^([A-Za-z][A-Za-z_-]*) +(.*)$/s.exec(trim(raw)) ?? [];
  const words = rest.split(" ");
  const hasProtocol = /^([Hh][Tt][Tt][Pp]\/.*|[A-Z]+\/\d\.\d)$/s.test(words.at(-1) ?? "");
  const protocol = (hasProtocol && words.pop()) || "";
  const target = words.join(" ").replace(/ +$/, "");
  if (!method || !target || (/[a-z]/.test(method) && !protocol)) return {};
  return { method, protocol, ...targetParts(target) };
}

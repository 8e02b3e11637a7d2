// Time zones, from the browser's own tables.

const DAY_MILLIS = 86_400_000;
const formats = new Map<string, Intl.DateTimeFormat>();

/** What the zone's clocks are ahead of UTC at an instant, in milliseconds. Throws for an unknown zone. */
export function offsetAt(zone: string, instant: number): number {
  const format = formats.get(zone) ?? new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
  formats.set(zone, format);
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant)) ?? [];
  return (sign === "+" ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) + 0;
}

/**
 * The instant of a wall-clock time, which is given as if it were UTC. An hour that the clocks repeat is
 * taken as its first passing, and one that they skip keeps the offset from before.
 */
export function instantOfLocal(zone: string, local: number): number {
  const before = offsetAt(zone, local - DAY_MILLIS);
  const after = offsetAt(zone, local + DAY_MILLIS);
  const fits = (offset: number) => offsetAt(zone, local - offset) === offset;
  return local - (before === after || fits(before) || !fits(after) ? before : after);
}

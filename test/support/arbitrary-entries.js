// Entries with awkward values, the JSON lines that say them, and filter terms with a plain reading of each.
import { BlockList, isIP } from "node:net";
import fc from "fast-check";

/** Around a change of the clocks in Europe and in Australia. */
const START = Date.parse("2025-03-29T00:00Z");
const SPAN = 9 * 86_400_000;
const AWKWARD = [
  'a"b',
  "a,b",
  "a*b",
  "axb",
  "a b",
  "a\\b",
  "a\\",
  "a\nb",
  "<b>",
  "=1",
  "-x",
  "é",
  "É",
  "😀",
  "\ue000",
  "\\u{41}",
];
const CLIENTS = [
  "10.0.0.1",
  "10.0.1.9",
  "10.200.0.1",
  "192.0.2.7",
  "2001:db8::1",
  "2001:db8:8000::",
  "::1",
  "host.example",
  "10.0.0.0/8",
];

const maybe = (value) => fc.option(value, { freq: 6 });
const oneOf = (values) => fc.constantFrom(...values);

export const entry = fc.record({
  time: maybe(fc.nat(SPAN).map((offset) => START + offset)),
  client: maybe(oneOf(CLIENTS)),
  method: oneOf(["GET", "POST", "get"]),
  path: oneOf([...AWKWARD, "", "A", "a", "a.PNG"]).map((name) => `/${name}`),
  query: maybe(oneOf(["x=1", "X=1", "y=?"])),
  status: maybe(oneOf([0, 200, 200, 304, 404, 404, 500])),
  bytes: maybe(fc.oneof(fc.nat(20), fc.nat(2 ** 31 - 1))),
  duration: maybe(
    fc.oneof(
      fc.nat(5),
      fc.nat(2000),
      fc.nat(10 ** 9).map((micros) => micros / 1000),
    ),
  ),
  referrer: maybe(oneOf(AWKWARD)),
  agent: maybe(oneOf(AWKWARD)),
});

export function lineOf({ time, client, method, path, query, status, bytes, duration, referrer, agent }) {
  const request = {
    remote_ip: client,
    method,
    uri: query ? `${path}?${query}` : path,
    headers: { Referer: [referrer], "User-Agent": [agent] },
  };
  return JSON.stringify({
    ts: time,
    request,
    status,
    size: bytes,
    duration: duration === null ? null : `${duration}ms`,
  });
}

const clocks = new Map();

/** Monday is 0. */
export function localClock(time, zone) {
  if (!clocks.has(zone))
    clocks.set(
      zone,
      new Intl.DateTimeFormat("en-GB", { timeZone: zone, weekday: "short", hour: "numeric", hourCycle: "h23" }),
    );
  const [{ value: day }, , { value: hour }] = clocks.get(zone).formatToParts(time);
  return { day: "MonTueWedThuFriSatSun".indexOf(day) / 3, name: day.toLowerCase(), hour: Number(hour) };
}

/** An entry's value in each dimension that needs no library. */
export const READERS = {
  ...Object.fromEntries(
    ["client", "method", "path", "query", "referrer", "agent", "file"].map((name) => [name, (row) => row[name]]),
  ),
  status: ({ status }) => status?.toString() ?? null,
  url: ({ path, query }) => (query ? `${path}?${query}` : path),
  path_lower: ({ path }) => path.toLowerCase(),
  weekday: ({ time }, zone) => (time === null ? null : localClock(time, zone).name),
  hour: ({ time }, zone) => (time === null ? null : String(localClock(time, zone).hour)),
};

const COMPARISONS = {
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "": (a, b) => a === b,
};
const iso = (time) => new Date(time).toISOString();
const escaped = (text) => text.replace(/["*\\]/g, "\\$&").replaceAll("\n", "\\u{a}");

const comparison = fc
  .tuple(
    oneOf(["bytes", "duration", "status"]),
    oneOf(Object.keys(COMPARISONS)),
    fc.oneof(fc.nat(5), oneOf([200, 404, 999])),
  )
  .map(([name, operator, bound]) => [
    `${name}:${operator}${bound}`,
    (row) => row[name] !== null && COMPARISONS[operator](row[name], bound),
  ]);

const range = fc.tuple(fc.nat(SPAN), fc.nat(SPAN)).map(([offset, length]) => {
  const [from, to] = [START + offset - SPAN / 4, START + offset - SPAN / 4 + length];
  return [`time:${iso(from)}..${iso(to)}`, ({ time }) => time !== null && time >= from && time < to];
});

const wildcard = fc
  .tuple(
    oneOf(["path", "agent", "url"]),
    fc.array(fc.array(oneOf(["", "", "a", "/", "b", "*", ",", "é", "\\"]), { minLength: 2, maxLength: 3 }), {
      minLength: 1,
      maxLength: 2,
    }),
  )
  .map(([name, patterns]) => {
    const expressions = patterns.map(
      (parts) => new RegExp(`^${parts.map((part) => part.replace(/[*\\]/, "\\$&")).join(".*")}$`, "s"),
    );
    const written = patterns.map((parts) => `"${parts.map(escaped).join("*")}"`).join();
    return [
      `${name}:${written}`,
      (row) => READERS[name](row) !== null && expressions.some((each) => each.test(READERS[name](row))),
    ];
  });

const network = fc.tuple(oneOf(CLIENTS.filter(isIP)), fc.integer({ min: 1, max: 32 })).map(([address, bits]) => {
  const [list, family] = [new BlockList(), `ipv${isIP(address)}`];
  const prefix = family === "ipv4" ? bits : bits * 4;
  list.addSubnet(address, prefix, family);
  return [`client:${address}/${prefix}`, ({ client }) => isIP(client) === isIP(address) && list.check(client, family)];
});

const text = oneOf(["get", "É", "a*b", "a,b", '"status":404', "😀", "}"]).map((wanted) => [
  `"${escaped(wanted)}"`,
  ({ raw }) => raw.toLowerCase().includes(wanted.toLowerCase()),
]);

const clock = fc
  .nat(23)
  .map((hour) => [`hour:>=${hour}`, ({ time }, zone) => time !== null && localClock(time, zone).hour >= hour]);

/** A term's text, and whether an entry matches it in a zone. */
export const term = fc
  .tuple(fc.oneof(comparison, range, wildcard, network, text, clock), fc.boolean())
  .map(([[written, holds], isNegated]) =>
    isNegated ? [`-${written}`, (...args) => !holds(...args)] : [written, holds],
  );

export const zone = oneOf(["UTC", "Europe/Berlin", "Australia/Lord_Howe", "America/St_Johns"]);

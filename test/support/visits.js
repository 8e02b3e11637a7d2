// Logs of a few visitors, and their visits counted the plain way.
import fc from "fast-check";

const [MINUTE, DAY] = [60_000, 86_400_000];
const MIDNIGHT = Date.UTC(2026, 2, 1);
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:143.0) Gecko/20100101 Firefox/143.0";
export const AGENTS = { person: BROWSER, bot: "Mozilla/5.0 (compatible; Googlebot/2.1)" };
const KINDS = new Map([
  [AGENTS.bot, 1],
  [null, 2],
]);
const HEADER = "#Fields: date time c-ip cs-uri-stem cs-uri-query sc-status cs(User-Agent) cs(Referer) cs-host";

export function logOf(entries) {
  const lineOf = ({ time = MIDNIGHT, client = "192.0.2.1", path = "/", status = 200, agent = BROWSER, ...rest }) => {
    const [date, clock] = time === null ? [] : new Date(time).toISOString().slice(0, -1).split("T");
    const cells = [
      date,
      clock,
      client,
      path,
      rest.query,
      status,
      agent?.replaceAll(" ", "+"),
      rest.referrer,
      rest.host,
    ];
    return cells.map((cell) => cell ?? "-").join(" ");
  };
  return [HEADER, ...entries.map(lineOf)];
}

export const minutes = (count) => MIDNIGHT + count * MINUTE;

/** Times cluster round midnight, and many lie just 30 minutes apart, or a millisecond more. */
const scattered = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.integer({ min: -9, max: 9 }), fc.nat(1)).map(([n, ms]) => minutes(n * 10) + ms) },
  { weight: 3, arbitrary: fc.integer({ min: minutes(-1500), max: minutes(3000) }) },
  { weight: 1, arbitrary: fc.constantFrom(null, null, Date.UTC(1969, 11, 31, 23, 50), Date.UTC(1970, 0, 1, 0, 10)) },
);

/** Many are the same, and a half-hour has many buckets. */
const crowded = fc.integer({ min: -3, max: 3 }).map(minutes);

const FIELDS = {
  client: fc.constantFrom("192.0.2.1", "192.0.2.1", "192.0.2.2", "2001:db8::1", null),
  agent: fc.constantFrom(BROWSER, BROWSER, BROWSER.replaceAll("143", "140"), AGENTS.bot, null),
  path: fc.constantFrom("/", "/a", "/b", "/c.html", "/logo.png", "/logo.png"),
  status: fc.constantFrom(200, 200, 200, 206, 304, 301, 404, 500),
  query: fc.constantFrom(null, null, null, "a=1", "utm_source=x&utm_campaign=sale", "b=2&utm_source=news"),
  referrer: fc.constantFrom(null, null, "https://one.example/", "https://one.example/x", "https://two.example/"),
};

const logsWith = (time) =>
  fc.array(fc.array(fc.record({ time, ...FIELDS }), { minLength: 1, maxLength: 120, size: "max" }), {
    minLength: 1,
    maxLength: 3,
  });
export const logs = fc.oneof(logsWith(scattered), logsWith(crowded));

export const kindOf = ({ agent }) => KINDS.get(agent) ?? 0;
export const visitorOf = ({ client, agent }) => JSON.stringify([client, agent]);
export const dayOf = ({ time }) => Math.floor(time / DAY);
export const distinct = (entries, keyOf) => new Set(entries.map(keyOf)).size;
export const isPage = ({ path, status }) => !path.endsWith(".png") && [200, 206, 304].includes(status);

/** Each is a list of entries. They must come in the order of their files, and have a client. */
export function visitsIn(entries) {
  const [visits, latest] = [[], new Map()];
  for (const each of entries.filter(({ time }) => time !== null).sort((a, b) => a.time - b.time)) {
    const open = latest.get(visitorOf(each));
    if (open && each.time - open.at(-1).time <= 30 * MINUTE) open.push(each);
    else latest.set(visitorOf(each), visits[visits.push([each]) - 1]);
  }
  return visits;
}

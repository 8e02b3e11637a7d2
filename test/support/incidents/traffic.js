// Seeded traffic of a shop behind nginx: visits, a daily rhythm, crawlers, a cache and six backends.
import { generator } from "../random.js";

export const START = Date.parse("2026-03-02T00:00Z");
export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

const SECTIONS = ["/products", "/blog", "/api/catalog", "/api/billing", "/api/cart", "/account"];
const WORDS = "list view edit search summary details history new export status items plans".split(" ");
const AGENTS = [
  (version) =>
    `Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version}.0.0.0 Safari/537.36`,
  (version) => `Mozilla/5.0 (X11; Linux x86_64; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`,
  (version) =>
    `Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version}.0.0.0 Mobile Safari/537.36`,
  (version) => `Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`,
];
const HOSTS = ["www", "www", "www", "www", "shop", "shop", "m"].map((name) => `${name}.example.com`);
const SITES = ["", "", "https://www.google.com/", "https://www.bing.com/", "https://forum.example.org/t/1"];
const CRAWLER = { agent: "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)", referrer: "" };

/** Joined, since the garbage collector would have to walk every piece of a concatenation. */
export const lineOf = (row) =>
  [
    `{"time_iso8601":"${new Date(row.time).toISOString()}","remote_addr":"${row.client}","host":"${row.host}"`,
    `"request":"${row.method} ${row.path}${row.query ? `?${row.query}` : ""} HTTP/2.0","status":${row.status}`,
    `"body_bytes_sent":${Math.round(row.bytes)},"request_time":${(row.ms / 1000).toFixed(3)}`,
    `"http_referer":"${row.referrer}","http_user_agent":"${row.agent}","upstream_cache_status":"${row.cache}"`,
    row.cache === "HIT"
      ? `"upstream_addr":"","upstream_status":"","upstream_response_time":""`
      : `"upstream_addr":"${row.backend}","upstream_status":"${row.status}","upstream_response_time":"${(row.ms / 1001).toFixed(3)}"`,
    `"request_id":"${Math.imul(row.time, 2654435761) >>> 0}f"}`,
  ].join();

/** The seed also decides how long visits are, how deep the night is, and how long the durations' tail. */
export function trafficOf(seed, { days = 1, entries = 30_000 } = {}) {
  const random = generator(seed);
  const pick = (list) => list[random.below(list.length)];
  const [pagesPerVisit, swing, tail] = [[2, 3, 5][seed % 3], 0.3 + 0.55 * random.next(), 0.4 + 0.5 * random.next()];
  const peak = random.next() * DAY;
  const pages = Array.from({ length: 180 }, (_, rank) => {
    const section = SECTIONS[rank % SECTIONS.length];
    return {
      path: rank < 72 ? `${section}/${WORDS[Math.floor(rank / 6)]}` : `${section}/items/${rank}`,
      posts: section.startsWith("/api/") ? (section === "/api/billing" ? 0.8 : 0.4) : 0.03,
      isCached: section === "/products" || section === "/blog",
      ms: 90 * Math.exp(0.6 * random.normal()),
      bytes: 9000 * Math.exp(random.normal()),
      isMissing: rank % 45 === 44,
    };
  });
  const assets = Array.from({ length: 60 }, (_, rank) => ({
    path: `/static/${["js/a", "css/a", "img/a"][rank % 3]}${rank}.${["js", "css", "png"][rank % 3]}`,
    posts: 0,
    isCached: true,
    ms: 30,
    bytes: 25_000 * Math.exp(1.2 * random.normal()),
  }));
  const download = { path: "/files/manual.pdf", posts: 0, isCached: true, ms: 400, bytes: 3e6 };
  const visitor = () => ({
    client: `${11 + random.below(90)}.${random.below(40)}.${random.below(250)}.${1 + random.below(250)}`,
    agent: pick(AGENTS)(141 - random.zipf(5)),
    host: pick(HOSTS),
    referrer: pick(SITES),
  });
  const somePage = () => (random.next() < 0.002 ? download : pages[random.zipf(pages.length + 3) % pages.length]);
  const request = (time, who = visitor(), page = somePage()) => {
    const method = random.next() < page.posts ? "POST" : "GET";
    const cache = page.isCached && method === "GET" ? (random.next() < 0.85 ? "HIT" : "MISS") : "BYPASS";
    const originMs = page.ms * Math.exp(tail * random.normal());
    const fails = cache !== "HIT" && random.next() < 0.004;
    return {
      client: who.client,
      agent: who.agent,
      host: who.host,
      referrer: who.referrer,
      time: Math.floor(time),
      method,
      path: page.path,
      query: random.next() < 0.1 ? pick([`page=${random.zipf(9)}`, `q=${pick(WORDS)}`, "utm_source=mail&page=1"]) : "",
      status: fails ? pick([500, 502]) : page.isMissing || random.next() < 0.005 ? 404 : 200,
      bytes: page.bytes * (0.9 + 0.2 * random.next()),
      cache,
      backend: `10.0.1.${11 + random.below(6)}:8080`,
      originMs,
      ms: cache === "HIT" ? 1 + 3 * random.next() : originMs,
    };
  };
  const visit = (start, who = visitor(), length = pagesPerVisit) => {
    const rows = [];
    let time = start;
    do {
      const row = request(time, who);
      who.referrer = `https://${who.host}${row.path}`;
      rows.push(row);
      while (random.next() < 0.45) rows.push(request(time + 900 * random.next(), who, assets[random.zipf(60)]));
      time += -25_000 * Math.log(random.next());
    } while (random.next() > 1 / length);
    return rows;
  };

  const end = START + days * DAY;
  const rows = [];
  while (rows.length < entries) {
    const time = START + random.next() * days * DAY;
    if (random.next() * (1 + swing) > 1 + swing * Math.cos((2 * Math.PI * (time - peak)) / DAY)) continue;
    rows.push(...visit(time, visitor(), random.next() < 0.01 ? 4 * pagesPerVisit : pagesPerVisit));
  }
  for (let count = 0; count < entries / 30; count++)
    rows.push(
      request(START + random.next() * days * DAY, {
        ...CRAWLER,
        host: HOSTS[0],
        client: `66.249.66.${random.below(9)}`,
      }),
    );
  const kept = rows.filter(({ time }) => time < end).sort((a, b) => a.time - b.time);
  return { random, request, end, rows: kept, lines: kept.map(lineOf) };
}

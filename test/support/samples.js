// A line of each built-in format that needs no header, with what it says. The values are model-labelled.
import { combined } from "./lines.js";

const TIME = "2025-03-04T14:30:00.000Z";
const LATER = "2025-03-04T14:30:00.250Z";
const NCSA = combined({
  request: "GET /a?q=1 HTTP/1.1",
  status: 502,
  bytes: 150,
  tail: ' "https://example.com/" "Demo 1.0"',
});
const USUAL = { method: "GET", path: "/a", query: "q=1", status: 502, bytes: 150 };
const FROM_NCSA = { ...USUAL, time: TIME, client: "192.0.2.1", referrer: "https://example.com/", agent: "Demo 1.0" };
const ELB = '0.001 0.25 0.003 502 200 99 150 "GET https://example.com:443/a?q=1 HTTP/1.1" "Demo 1.0" ECDHE TLSv1.2';
const FROM_ELB = { ...USUAL, time: LATER, host: "example.com", duration_ms: 254, agent: "Demo 1.0" };
const ENVOY = '99 150 254 250 "203.0.113.9, 192.0.2.5" "Demo 1.0" "id" "example.com:443" "192.0.2.61:80"';
const FROM_ENVOY = { ...FROM_ELB, forwarded_for: "203.0.113.9" };
const CADDY_REQUEST = {
  proto: "HTTP/2.0",
  method: "GET",
  host: "example.com",
  uri: "/a?q=1",
  headers: { "User-Agent": ["Demo 1.0"], "X-Forwarded-For": ["203.0.113.9"], Accept: ['"status":1,{['] },
};
const json = JSON.stringify;

export const caddyLine = (change) =>
  json({
    ts: 1741098600.25,
    logger: "http.log.access",
    request: { remote_ip: "2001:db8::7", ...CADDY_REQUEST },
    duration: 0.254,
    size: 150,
    status: 502,
    resp_headers: { status: ["1"] },
    ...change,
  });

export const SAMPLES = [
  ["combined", NCSA, FROM_NCSA],
  [
    "ingress-nginx",
    `${NCSA} 412 0.254 [shop-80] [] 192.0.2.61:80, 192.0.2.62:80 : 192.0.2.63:80 0, - : 5 0.25, - : 0 502, - : 200 0abc`,
    { ...FROM_NCSA, duration_ms: 254, forwarded_for: null },
  ],
  [
    "ingress-nginx",
    `192.0.2.1 - [192.0.2.1] ${NCSA.slice(10)} 412 0.254 [shop-80] 192.0.2.61:80 150 0.25 502 0abc`,
    { ...FROM_NCSA, duration_ms: 254 },
  ],
  ["traefik", `${NCSA} 17 "a@file -> b@file" "http://192.0.2.3:80" 254ms`, { ...FROM_NCSA, duration_ms: 254 }],
  [
    "nginx-proxy-manager",
    '[04/Mar/2025:14:30:00 +0000] MISS 504, 200 502 - GET https example.com "/a?q=1" [Client 192.0.2.1] [Length 150] [Gzip 2.45] [Sent-to app] "Demo 1.0" "https://example.com/"',
    { ...FROM_NCSA, host: "example.com", duration_ms: null },
  ],
  [
    "nginx-proxy-manager",
    '[04/Mar/2025:14:30:00 +0000] 502 - GET https example.com "/a?q=1" [Client 192.0.2.1] [Length 150] [Gzip -] "Demo 1.0" "https://example.com/"',
    FROM_NCSA,
  ],
  [
    "haproxy",
    '2001:db8::7:52000 [04/Mar/2025:14:30:00.250] web~ pool/<NOSRV> 5/-1/-1/-1/+254 502 +150 - - SC-- 2/2/0/0/+1 0/0 {a b|c} {d} "GET https://example.com/a?q=1 HTTP/2.0" 0/0/0 sni/TLSv1.3',
    { ...USUAL, time: LATER, client: "2001:db8::7", host: "example.com", duration_ms: 254 },
  ],
  [
    "haproxy",
    '192.0.2.1:52000 [04/Mar/2025:14:30:00.250] web pool/a 0/0/0/-1/3 -1 0 - - CH-- 2/2/0/0/0 0/0 "GET /cut#22sho',
    { method: "GET", path: '/cut"sho', protocol: null, status: null, bytes: 0, duration_ms: 3 },
  ],
  [
    "aws-alb",
    `h2 2025-03-04T14:30:00.250999Z app/a/1 2001:db8::7:443 192.0.2.61:80 ${ELB} arn "Root=1" "example.com" "-" 0 t "forward" "-" "-" "a b" "200" "-" "-" TID "new" 1`,
    { ...FROM_ELB, client: "2001:db8::7" },
  ],
  ["aws-elb", `2025-03-04T14:30:00.250000Z lb 192.0.2.1:41000 - ${ELB}`, { ...FROM_ELB, client: "192.0.2.1" }],
  [
    "aws-elb",
    '2025-03-04T14:30:00.250000Z lb 192.0.2.1:41000 - 0.001 -1 -1 504 0 0 0 "GET http://example.com:80/ HTTP/1.1"',
    { status: 504, duration_ms: null, agent: null },
  ],
  [
    "aws-s3",
    '79a5 pics [04/Mar/2025:14:30:00 +0000] 192.0.2.1 arn:aws:iam::1:user/ci 3E57 REST.GET.OBJECT a "GET /a?q=1 HTTP/1.1" 502 InternalError 150 9000 254 12 "https://example.com/" "Demo 1.0" - h= SigV4 ECDHE AuthHeader pics.s3.example.com TLSv1.2 - -',
    { ...FROM_NCSA, user: "arn:aws:iam::1:user/ci", host: "pics.s3.example.com", duration_ms: 254 },
  ],
  [
    "aws-s3",
    "79a5 pics [04/Mar/2025:14:30:00 +0000] - AmazonS3 3E57 S3.EXPIRE.OBJECT a - - - - 9000 - - - - -",
    { client: null, method: null, status: null, bytes: 0, duration_ms: null },
  ],
  ["envoy", `[${LATER}] "GET /a?q=1 HTTP/2" 502 UF,URX ${ENVOY}`, { ...FROM_ENVOY, client: "203.0.113.9" }],
  [
    "envoy",
    `[${LATER}] "GET /a?q=1 HTTP/2" 502 UF via_upstream - "TLS error: 1" ${ENVOY} outbound|80||a 192.0.2.2:1 192.0.2.3:80 192.0.2.1:55058 - default`,
    { ...FROM_ENVOY, client: "192.0.2.1" },
  ],
  [
    "squid",
    "1741098600.250    254 192.0.2.1 TCP_MISS/502 150 GET http://example.com/a?q=1 pat HIER_DIRECT/192.0.2.61 text/html",
    { ...USUAL, time: LATER, client: "192.0.2.1", user: "pat", host: "example.com", duration_ms: 254 },
  ],
  [
    "iis-native",
    "192.0.2.1, CORP\\pat, 3/14/2025, 6:07:08, W3SVC3, WEB07, 192.0.2.10, 254, 99, 150, 502, 0, GET, /a, q=1,",
    { ...USUAL, time: "2025-03-14T06:07:08.000Z", client: "192.0.2.1", user: "CORP\\pat", duration_ms: 254 },
  ],
  ["caddy", caddyLine(), { ...FROM_ENVOY, client: "2001:db8::7", protocol: "HTTP/2.0" }],
  [
    "caddy",
    caddyLine({ request: { remote_addr: "[2001:db8::7]:4000", ...CADDY_REQUEST }, status: 0 }),
    { ...FROM_ENVOY, client: "2001:db8::7", status: 0 },
  ],
  [
    "traefik-json",
    json({
      time: "2025-03-04T14:30:01Z",
      OriginStatus: 200,
      DownstreamStatus: 502,
      DownstreamContentSize: 150,
      ClientAddr: "192.0.2.5:1",
      ClientHost: "192.0.2.1,192.0.2.5",
      Duration: 254_000_000,
      RequestMethod: "GET",
      RequestPath: "/a?q=1",
      RequestHost: "example.com",
      "request_User-Agent": "Demo 1.0",
      StartUTC: "2025-03-04T14:30:00.250999999Z",
    }),
    { ...FROM_ELB, client: "192.0.2.1" },
  ],
  [
    "envoy-json",
    json({
      response_code: "502",
      bytes_received: "99",
      bytes_sent: "150",
      duration: "254",
      ":authority": "example.com",
      start_time: LATER,
      method: "GET",
      path: "/a?q=1",
      user_agent: "Demo 1.0",
      x_forwarded_for: null,
      downstream_remote_address: "192.0.2.1:59292",
    }),
    { ...FROM_ELB, client: "192.0.2.1", forwarded_for: null },
  ],
  [
    "cloudflare",
    '{"EdgeEndTimestamp":1741098600504000999,"EdgeStartTimestamp":1741098600250999999,"ClientIP":"192.0.2.1","ClientRequestMethod":"GET","ClientRequestURI":"/a?q=1","OriginResponseStatus":200,"EdgeResponseStatus":502,"EdgeResponseBytes":150}',
    { ...USUAL, time: LATER, client: "192.0.2.1", duration_ms: 253.001 },
  ],
  [
    "json",
    json({
      upstream_status: "200",
      status: "502",
      request: "GET /a?q=1 HTTP/1.1",
      uri: "/index.php",
      request_time: "0.254",
      time_local: "04/Mar/2025:15:30:00 +0100",
      remote_addr: "192.0.2.1",
      bytes_sent: 400,
      body_bytes_sent: 150,
      http_referer: "https://example.com/",
      http_user_agent: "Demo 1.0",
    }),
    { ...FROM_NCSA, duration_ms: 254 },
  ],
];

// The fields of W3C rows that have lost their header. An order is assumed only if the rows' values fit it.

const IIS_ORDERS = [
  // Version 8.5 and later, 7 to 8, and 6.
  "date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) cs(Referer) sc-status sc-substatus sc-win32-status time-taken",
  "date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) sc-status sc-substatus sc-win32-status time-taken",
  "date time s-sitename s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) sc-status sc-substatus sc-win32-status",
  // Azure App Service, and IIS with every field ticked.
  "date time s-sitename cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) cs(Cookie) cs(Referer) cs-host sc-status sc-substatus sc-win32-status sc-bytes cs-bytes time-taken",
  "date time s-sitename s-computername s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs-version cs(User-Agent) cs(Cookie) cs(Referer) cs-host sc-status sc-substatus sc-win32-status sc-bytes cs-bytes time-taken",
  // HTTPERR, with and without HTTP/2.
  "date time c-ip c-port s-ip s-port cs-version cs-method cs-uri streamid sc-status s-siteid s-reason s-queuename",
  "date time c-ip c-port s-ip s-port cs-version cs-method cs-uri sc-status s-siteid s-reason s-queuename",
].map((order) => order.split(" "));

/** CloudFront has only ever appended fields. */
const CLOUDFRONT_ORDER =
  "date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type x-edge-request-id x-host-header cs-protocol cs-bytes time-taken x-forwarded-for ssl-protocol ssl-cipher x-edge-response-result-type cs-protocol-version fle-status fle-encrypted-fields c-port time-to-first-byte x-edge-detailed-result-type sc-content-type sc-content-len sc-range-start sc-range-end".split(
    " ",
  );
const FEWEST_CLOUDFRONT_FIELDS = 12;

/** For a column whose name matches the first, a value other than `-` must match the second. */
const CHECKS: [RegExp, RegExp][] = [
  [/^[sc]-ip$/i, /^(\d+(\.\d+){3}|[\da-f]*:[\da-f]*:\S*)$/i],
  [/^cs-method$/i, /^[A-Z][A-Z_-]+$/],
  [/^cs-uri(-stem)?$/i, /^[/*]|:\/\//],
  [/^sc-status$/i, /^\d{3}$/],
  [/-(port|bytes|substatus|win32-status)$/i, /^\d+$/],
  [/^time-taken$/i, /^[\d.]+$/],
  [/^s-reason$/i, /^[a-z]/i],
];
const ROW_START = /^\d{4}-\d\d-\d\d[ \t]\d\d:\d\d:\d\d/;

function fittingRows(rows: string[][], order: string[]): number {
  const checks = order.map((name) => CHECKS.find(([names]) => names.test(name))?.[1]);
  const fits = (value: string, place: number) => value === "-" || (checks[place]?.test(value) ?? true);
  return rows.filter((values) => values.length === order.length && values.every(fits)).length;
}

/** `laterHeader` comes first, as a piece of a log most likely had the fields that it goes on with. */
export function defaultFieldsFor(lines: string[], separator: string, laterHeader?: string): string | undefined {
  const rows = lines.filter((line) => ROW_START.test(line)).map((line) => line.split(separator));
  if (rows.length === 0) return undefined;
  const usualCount = rows.map((values) => values.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  const cloudFront = CLOUDFRONT_ORDER.slice(0, Math.max(usualCount, FEWEST_CLOUDFRONT_FIELDS));
  for (let place = cloudFront.length; place < usualCount; place++) cloudFront.push(`extra${place + 1}`);
  const orders = [
    ...(laterHeader ? [laterHeader.split(/\s+/)] : []),
    ...(separator === "\t" ? [cloudFront] : IIS_ORDERS),
  ];
  return orders.find((order) => fittingRows(rows, order) * 2 >= rows.length)?.join(" ");
}

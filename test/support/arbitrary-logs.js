// Random log files: mostly sound lines with awkward values, and some damaged at random.
// Text here has one character for each byte.
import fc from "fast-check";

const utf8 = (text) => Buffer.from(text).toString("latin1");
const mostly = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 12 }, fc.constantFrom(...odd));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const digits = (max) => fc.nat(max).map(String);

const instant = fc.oneof(
  { arbitrary: fc.integer({ min: Date.UTC(2024, 1, 28), max: Date.UTC(2024, 2, 2) }), weight: 30 },
  fc.integer({ min: Date.parse("0000-01-01"), max: Date.parse("9999-12-31") }),
);
const iso = instant.map((time) => new Date(time).toISOString());
const clfTime = instant.map((time) =>
  new Date(time).toUTCString().replace(/^.{5}(\S+) (\S+) (\S+) (\S+) GMT/, "$1/$2/$3:$4"),
);
const zone = mostly(
  fc.constantFrom(" +0000", " -0400", " +0330", " +1400"),
  "",
  " Z",
  " +01:00",
  " +2500",
  ".25 +0000",
);

const client = fc.oneof(
  { arbitrary: joined("192.0.2.", digits(3)), weight: 6 },
  joined("2001:db8::", digits(40)),
  fc.constantFrom("-", "::1", "192.0.2.1:443", "[2001:db8::1]:80", "fe80::1%eth0", "a-long-host-name.example.com:8080"),
);
const word = fc.oneof(
  { arbitrary: fc.stringMatching(/^[a-c]{1,2}$/), weight: 4 },
  fc.stringMatching(/^[a-zA-Z0-9%+,;=@._-]{1,70}$/),
  fc.constantFrom(
    utf8("é"),
    "\xe9",
    utf8("€😀"),
    "\x80\x9d",
    "\xed\xa0\x80",
    "\\xc3\\xa9",
    "\\xe9",
    "\\\\",
    '\\"',
    "\\n",
    '"',
  ),
);
const path = mostly(joined("/", word), "*", "=1+1", "http://u@example.com:81/x", "https://[::1]", "?");
const target = joined(path, fc.oneof(fc.constant(""), joined("?", word)));
const method = mostly(fc.constantFrom("GET", "POST"), "get", "RPC_IN_DATA", "-", "\\x16\\x03");
const status = mostly(fc.constantFrom("200", "200", "304", "404", "500", "101"), "0", "-", "-1", "999", "2000", "OK");
const size = mostly(digits(100_000), "-", "-1", "6000000000", "1234567890123456", "12k");
const text = mostly(
  fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(" ")),
  "-",
  "",
  'a "b" c',
);

const request = mostly(
  joined(method, " ", target, mostly(fc.constant(" HTTP/1.1"), "", " HTTP/2", " x HTTP/1.0 ", " RTSP/1.0")),
  "",
  "-",
);
const TAILS = [
  [],
  [' "', text, '" "', text, '"'],
  [' "', text, '" "', text, '" "', mostly(client, "192.0.2.7, 192.0.2.8"), '"'],
  [' "-" "', text, '" ', mostly(digits(5_000_000), "-")],
  [" ", mostly(joined(digits(9), ".", digits(999)), "-", "7"), " [pool]"],
];
const ncsaLine = (tail) =>
  joined(
    mostly(fc.constant(""), "www.example.com:443 ", "192.0.2.9, ", "Mar 4 web: "),
    client,
    " - ",
    mostly(fc.constant("-"), "pat", "Pat Sample", '""', "a [b", "CORP\\\\pat"),
    " [",
    fc.oneof({ arbitrary: joined(clfTime, zone), weight: 9 }, iso),
    '] "',
    request,
    '" ',
    status,
    " ",
    size,
    ...tail,
  );

const W3C_VALUES = {
  date: mostly(
    iso.map((time) => time.slice(0, 10)),
    "2023-02-29",
    "-",
  ),
  time: mostly(
    fc.tuple(iso, fc.constantFrom(19, 19, 23)).map(([time, end]) => time.slice(11, end)),
    "24:00:00",
    "-",
  ),
  "c-ip": client,
  "cs-method": method,
  "cs-uri-stem": path,
  "cs-uri-query": mostly(word, "-"),
  "cs-uri": target,
  "cs-username": mostly(fc.constant("-"), "CORP\\pat", ""),
  "cs(User-Agent)": mostly(joined(word, "+", word), '"Demo (X11) 1.0"', "-"),
  "cs(Referer)": mostly(word, "-"),
  "cs-host": fc.constantFrom("example.com", "example.com:8080", "-"),
  "cs-version": fc.constant("HTTP/1.1"),
  "X-Forwarded-For": mostly(client, "192.0.2.7:80,+192.0.2.8"),
  "sc-status": status,
  "sc-bytes": size,
  "time-taken": mostly(digits(3000), "-", "1.5", "slow"),
  "s-port": digits(443),
};

const noise = fc.constantFrom("", "  ", "# a comment", "logfile turned over", "#Date: 2024-02-29 12:00:00");
const damage = fc.tuple(
  fc.nat(),
  fc.nat(3),
  fc.constantFrom("", " ", '"', "\\", "[", "]", ":", "9", "\xff", "\t", ","),
);

function damaged(line) {
  return fc.oneof(
    { arbitrary: line, weight: 14 },
    { arbitrary: noise, weight: 1 },
    joined(fc.constantFrom("\0\0\0", " ", "\x1b[32m", utf8("\ufeff")), line, fc.constantFrom("", " ")),
    fc.tuple(line, fc.nat()).map(([whole, at]) => whole.slice(0, at % (whole.length + 1))),
    {
      arbitrary: fc.tuple(line, damage).map(([whole, [anywhere, cut, put]]) => {
        const at = anywhere % (whole.length + 1);
        return whole.slice(0, at) + put + whole.slice(at + cut);
      }),
      weight: 3,
    },
  );
}

const linesOf = (line) => fc.array(damaged(line), { maxLength: 30, size: "max" });
const ncsaSection = fc.constantFrom(...TAILS).chain((tail) => linesOf(ncsaLine(tail)));
const w3cSection = fc
  .shuffledSubarray(Object.keys(W3C_VALUES), { minLength: 1 })
  .chain((names) =>
    fc
      .tuple(iso, linesOf(fc.tuple(...names.map((name) => W3C_VALUES[name])).map((values) => values.join(" "))))
      .map(([date, rows]) => [`#Date: ${date.slice(0, 19).replace("T", " ")}`, `#Fields: ${names.join(" ")}`, ...rows]),
  );

/** A file's bytes. Its first line keeps it from being empty, and from starting like a binary file. */
export const logBytes = fc
  .tuple(
    fc.array(fc.oneof(ncsaSection, w3cSection), { minLength: 1, maxLength: 4 }),
    fc.constantFrom("\n", "\n", "\r\n", "\r\n", "\r"),
    fc.constantFrom("", "end", "nul"),
  )
  .map(([sections, newline, ending]) => {
    const last = { "": "", end: newline, nul: `${newline}\0\0` }[ending];
    return Buffer.from([`# ${"A generated log. ".repeat(12)}`, ...sections.flat()].join(newline) + last, "latin1");
  });

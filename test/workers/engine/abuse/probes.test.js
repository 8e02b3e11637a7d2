import fc from "fast-check";
import { expect, test } from "vitest";
import { isLoginPage } from "../../../../src/workers/engine/dimensions/logins";
import { open } from "../../../support/engine.js";
import { combined, many } from "../../../support/lines.js";

const probesIn = async (lines, scope, options) => (await open([lines], options)).ask("probes", true, scope);
const excuses = ({ answered }) => answered.rows.map(({ url, excuse }) => [url, excuse]);
const SECRETS = ["/.git/config", "/.aws/credentials", "/wp-config.php", "/dump.sql", "/id_rsa"];

test("a probe that got a 2xx leads, before those with an innocent reading", async () => {
  const lines = [
    ...SECRETS.map((path) => combined({ path, status: 404 })),
    ...many(3, () => combined({ path: "/wp-login.php", bytes: 700 })),
    ...many(2, () => combined({ path: "/?a=<script>x</script>", bytes: 5000 })),
    combined({ path: "/", bytes: 5000 }),
    combined({ path: "/phpinfo.php", bytes: 5001 }),
    combined({ path: "/.env", bytes: 300 }),
  ];
  for (const filter of ["", "status:2xx"]) {
    const probes = await probesIn(lines, { filter });
    expect(excuses(probes)).toEqual([
      ["/.env", null],
      ["/?a=<script>x</script>", "query"],
      ["/wp-login.php", "admin"],
      ["/phpinfo.php", "alike"],
    ]);
    expect(probes.answered).toMatchObject({ count: 4, unexplained: 1, hits: 7, catchAll: null });
  }
});

test("a site that answers every path alike is noticed, and a real leak still stands out", async () => {
  const lines = [...SECRETS.map((path) => combined({ path, bytes: 900 })), combined({ path: "/.env", bytes: 300 })];
  const { answered } = await probesIn(lines);
  expect(answered).toMatchObject({ count: 6, unexplained: 1, catchAll: { probed: 6, answered: 6 } });
  expect(answered.rows[0].url).toBe("/.env");
});

test("log-in attempts are posts to a form, and refused names", async () => {
  const { logins } = await probesIn([
    ...many(7, (n) => combined({ client: "192.0.2.1", request: "POST /login HTTP/1.1", status: n ? 403 : 302 })),
    ...many(4, () => combined({ client: "192.0.2.2", request: "POST /login HTTP/1.1" })),
    ...many(9, () => combined({ client: "192.0.2.3", path: "/login", status: 401 })),
    ...many(5, () => combined({ client: "192.0.2.4", user: "root", status: 401 })),
  ]);
  expect(logins.rows).toEqual([
    { key: "192.0.2.1", way: "form", hits: 7, errors: 6 },
    { key: "192.0.2.4", way: "prompt", hits: 5, errors: 5 },
  ]);
});

test("which paths take a password", () => {
  const forms = [
    "/wp-login.php",
    "//xmlrpc.php",
    "/users/sign_in",
    "/Account/LogOn",
    "/owa/auth.owa",
    "/api/auth/login/",
    "/j_security_check;a=b",
  ];
  expect(forms.filter((path) => !isLoginPage(path))).toEqual([]);
  expect(["/blogin", "/catalog-in", "/login/logo.png", "/login.js", "/author", "/logout"].filter(isLoginPage)).toEqual(
    [],
  );
});

test("the busiest minutes equal a plain count", async () => {
  const START = Date.UTC(2025, 2, 4, 23, 58);
  const seconds = fc.oneof({ arbitrary: fc.nat(240), weight: 9 }, fc.nat(40 * 86_400));
  const entries = fc.array(fc.record({ client: fc.nat(14), second: seconds }), {
    minLength: 1,
    maxLength: 200,
    size: "max",
  });
  const agrees = async (all) => {
    const lines = all.map(({ client, second }) => {
      const [, day, month, year, clock] = new Date(START + second * 1000).toUTCString().split(" ");
      return combined({ client: `192.0.2.${client}`, time: `${day}/${month}/${year}:${clock} +0000` });
    });
    const expected = [...new Set(all.map(({ client }) => client))].map((client) => {
      const minutes = all.flatMap((each) =>
        each.client === client ? START + Math.floor(each.second / 60) * 60_000 : [],
      );
      const counted = minutes.map((minute) => ({ minute, peak: minutes.filter((other) => other === minute).length }));
      return {
        key: `192.0.2.${client}`,
        hits: minutes.length,
        ...counted.sort((a, b) => b.peak - a.peak || a.minute - b.minute)[0],
      };
    });
    expected.sort((a, b) => b.peak - a.peak || b.hits - a.hits || (a.key < b.key ? -1 : 1));
    expect((await probesIn(lines, {}, { chunkBytes: 2000 })).heaviest).toEqual(expected.slice(0, 10));
  };
  await fc.assert(fc.asyncProperty(entries, agrees), { numRuns: 12 });
});

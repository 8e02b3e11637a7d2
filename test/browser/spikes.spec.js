import { expect } from "@playwright/test";
import { combined, IIS_FIELDS, iis, many } from "../support/lines.js";
import { logFile, test } from "./app.js";

test("the sample's incidents are listed, and each leads to its cause", async ({ app, page }) => {
  await app.finish(() => page.getByText("Try a sample").click());
  const stretches = app.panel("Unusual stretches").getByRole("button");
  await expect(stretches).toHaveText([/03:20:00.*Errors/, /14:10:00.*Mean time/]);
  await app.finish(() => stretches.first().click());
  await expect(app.panel("Extra errors").getByRole("listitem")).toHaveText([/203\.0\.113\.254.*of the extra errors/]);
  await expect(app.panel("Extra time")).toContainText("Nothing stands out beyond chance.");

  await app.finish(() => page.goBack());
  await app.finish(() => stretches.last().click());
  expect((await app.report()).explain.duration).toMatchObject([{ field: "path", value: "/api/checkout/payment" }]);
  await app.finish(() => app.panel("Extra time").getByRole("button").first().click());
  await expect(page.getByTestId("filter")).toHaveValue(/^time:\S+ path:\/api\/checkout\/payment$/);
});

test("two ranges, or two files, are compared by route", async ({ app, page }) => {
  const hour = (name, clock, change) =>
    logFile(name, [
      IIS_FIELDS,
      ...many(60, (n) =>
        iis({
          time: `2025-03-04 ${clock}:${String(n).padStart(2, "0")}:00`,
          path: n % 3 ? `/orders/${n}` : "/",
          ms: 100,
          ...change(n),
        }),
      ),
    ]);
  await app.open(
    hour("old.log", 10, () => ({})),
    hour("new.log", 11, (n) => n % 3 === 1 && { ms: 400, status: 500 }),
  );
  await app.filter("time:2025-03-04T11:00Z..2025-03-04T11:30Z");
  await app.show("Compare");
  const orders = async () => (await app.rows("Compare by route")).find(([route]) => route === "/orders/:id").slice(1);
  expect(await orders()).toEqual(["20", "20", "", "0%", "50.0%", "+50.0 pts", "100 ms", "400 ms", "+300%"]);
  await app.settle(() => page.getByLabel("Before, from").fill("2025-03-04T10:00"));
  expect((await orders()).slice(0, 3)).toEqual(["40", "20", "−50%"]);
  await expect(app.panel("Compare by route")).toContainText("The ranges differ in length");

  await app.filter("");
  await app.settle(() => page.getByRole("combobox", { name: "Compare" }).selectOption("file"));
  expect((await orders()).slice(0, 5)).toEqual(["40", "40", "", "0%", "50.0%"]);
  expect(page.url()).toContain("before=file:old.log&after=file:new.log");
});

test("a saved view needs nothing else, keeps log text as text, and can be masked", async ({ app, browser }) => {
  const NASTY = "/</style><script>alert(1)</script><img/src=x/onerror=alert(1)>é";
  const PERSONAL = ["198.51.100.77", "2001:db8:aaaa:bbbb:cccc:dddd:eeee:1234", "desk-9.example.com", "operator7"];
  const lines = PERSONAL.slice(0, 3).map((client) => combined({ client, user: "operator7", path: NASTY }));
  await app.open(logFile("a.log", [...lines, combined({ path: "/users/operator7" }), "broken 198.51.100.77"]));
  await app.filter("-client:192.0.2.99");

  const reader = await (await browser.newContext({ offline: true })).newPage();
  await reader.setContent((await app.exported("page")).text);
  await expect(reader.getByRole("heading", { level: 1 })).toContainText("in 4 entries");
  await expect(reader.getByRole("region", { name: "Top paths", exact: true })).toContainText(NASTY);
  await expect(reader.locator("script, link, img:not([src^='data:image/png'])")).toHaveCount(0);
  expect(
    await reader
      .locator("img")
      .first()
      .evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(100);

  for (const view of ["Overview", "Visitors", "Entries"]) {
    await app.show(view);
    const [plain, masked] = [(await app.exported("page")).text, (await app.exported("page-masked")).text];
    for (const value of PERSONAL) {
      expect(plain, view).toContain(value);
      expect(masked, view).not.toContain(value.slice(0, 9));
      expect(masked, view).not.toContain(value.slice(-9));
    }
    expect(masked).toMatch(/address-\d/);
  }
});

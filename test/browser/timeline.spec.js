import { expect } from "@playwright/test";
import { combined, IIS_FIELDS, iis, many } from "../support/lines.js";
import { logFile, test } from "./app.js";

/** Four requests a minute for two hours. From 01:00 to 01:20, those for /pay take 3 seconds. */
const SHOP = logFile("shop.log", [
  IIS_FIELDS,
  ...many(480, (n) => {
    const time = new Date(Date.parse("2025-03-04T00:00Z") + n * 15_000).toISOString().slice(0, 19).replace("T", " ");
    const path = ["/healthz", "/app.js", "/pay", `/item/${(n >> 2) % 12}`][n % 4];
    return iis({ time, path, ms: path === "/pay" && n >= 240 && n < 320 ? 3000 : 10 });
  }),
]);
const range = (from, to) => `time:2025-03-04T${from}Z..2025-03-04T${to}Z`;

/** Each point is a share of the element's width and height. */
async function drag(app, element, ...points) {
  const { x, y, width, height } = await element.boundingBox();
  const [from, to] = points.map(([across, down = 0.5]) => [x + width * across, y + height * down]);
  await app.page.mouse.move(...from);
  await app.page.mouse.down();
  await app.page.mouse.move(...to, { steps: 3 });
  await app.finish(() => app.page.mouse.up());
}

test("on any view, a range is dragged, moved, resized and stepped back from, by pointer and by keys", async ({
  app,
  page,
}) => {
  await app.open(SHOP);
  await app.show("Paths");
  const [timeline, box] = [app.panel("Timeline"), page.getByTestId("filter")];
  await drag(app, timeline.locator(".u-over"), [30.5 / 120], [59.5 / 120]);
  await expect(box).toHaveValue(range("00:30", "01:00"));
  const whole = timeline.getByRole("group", { name: "Chart: The whole log" }).locator(".u-over");
  const [all, marked] = [await whole.boundingBox(), await whole.locator(".chosen").boundingBox()];
  expect([(marked.x - all.x) / all.width, marked.width / all.width]).toEqual([
    expect.closeTo(0.25),
    expect.closeTo(0.25),
  ]);

  await drag(app, whole, [45 / 120], [55 / 120]);
  await expect(box).toHaveValue(range("00:40", "01:10"));
  await drag(app, whole, [70.2 / 120], [80.2 / 120]);
  await expect(box).toHaveValue(range("00:40", "01:20"));
  await app.finish(() => app.click("Wider"));
  await expect(box).toHaveValue(range("00:20", "01:40"));

  await timeline.focus();
  for (const [key, filter] of [
    ["Backspace", range("00:40", "01:20")],
    ["ArrowRight", range("01:20", "02:00")],
    ["+", range("01:30", "01:50")],
    ["Escape", ""],
    ["ArrowLeft", range("00:00", "00:30")],
  ]) {
    await app.finish(() => page.keyboard.press(key));
    await expect(box).toHaveValue(filter);
  }
  await app.finish(() => timeline.getByRole("slider", { name: "End of the range" }).press("ArrowRight"));
  await expect(app.headline).toContainText("124 entries");

  await app.filter(`${range("00:00", "00:30")} path:/pay duration:>1s`);
  await expect(app.panel("No matches")).toBeVisible();
  await expect(whole).toBeVisible();
});

test("the timeline splits, rows have sparklines, noise goes, and the address holds all of it", async ({
  app,
  page,
}) => {
  await app.open(SHOP);
  expect(await app.body.evaluate(({ scrollHeight }) => scrollHeight)).toBeLessThan(2 * 900);
  const legend = app.panel("Timeline").locator("figcaption > span");
  await app.finish(() => app.click("Health checks 25.0%"));
  await app.finish(() => app.click("Static files 25.0%"));
  await expect(page.getByTestId("filter")).toHaveValue("-healthcheck:yes -static:yes");
  await app.finish(() => app.click("Static files 25.0%"));
  await app.settle(() => page.getByLabel("Split by").selectOption("route"));
  await expect(legend).toHaveText(["/app.js 120", "/item/:id 120", "/pay 120"]);
  await app.settle(() => app.click("p95"));
  await app.settle(() => app.click("By total"));
  await expect(app.panel("Top paths").locator(".sparkline")).toHaveCount(8);
  await app.click("Show 14: Top paths");

  await page.reload();
  await app.open(SHOP);
  await expect(legend.first()).toHaveText("/pay 3 s");
  await expect(app.panel("Top paths").locator(".sparkline")).toHaveCount(14);
  expect((await app.rows("Slowest paths"))[1]).toEqual(["/app.js", "1.2 s", "120"]);
  await expect(page.getByRole("button", { name: /^Health checks/ })).toHaveAttribute("aria-pressed", "true");

  await app.show("Paths");
  await expect(app.panel("Routes").locator(".sparkline")).toHaveCount(3);
  await app.settle(() => app.click("On the timeline: File types"));
  await app.finish(() => legend.getByRole("button", { name: "js" }).click());
  await expect(page.getByTestId("filter")).toHaveValue("-healthcheck:yes type:js");
});

test("a box on the heat map keeps its requests, says what they have in common, and leaves the map as it was", async ({
  app,
  page,
}) => {
  await app.open(SHOP);
  await app.show("Time");
  const map = app.panel("Time taken over time");
  await drag(app, map.locator(".u-over"), [50.5 / 120, 0.02], [89.5 / 120, 0.2]);
  await expect(page.getByTestId("filter")).toHaveValue(`${range("00:50", "01:30")} duration:1000..5000`);
  await expect(app.headline).toContainText("in 20 entries");
  await expect(page.getByRole("region", { name: /in common/ })).toContainText("/pay");
  await expect(map).toContainText("per 1 min");
  await expect(map.locator(".heat-box")).toBeVisible();
  await app.finish(() => app.click("Clear the box"));

  await app.click("As a table: Time taken over time");
  await map.getByLabel("Last").selectOption("4");
  await app.finish(() => app.click("Keep these rows"));
  await expect(page.getByTestId("filter")).toHaveValue(`${range("00:00", "00:05")} duration:10..15`);
});

test("without the list of bots, a log still opens, and the other noise can be hidden", async ({ app, page }) => {
  await page.context().route("**/agents-*.js", (route) => route.abort());
  await app.open(logFile("a.log", [combined({ path: "/a.css", tail: ' "-" "GPTBot/1.2"' })]));
  await expect(page.getByRole("group", { name: "Hide noise" }).getByRole("button")).toHaveText(["Static files 100%"]);
});

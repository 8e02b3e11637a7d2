import { expect } from "@playwright/test";
import { combined, many } from "../support/lines.js";
import { AGENTS } from "../support/visits.js";
import { logFile, test } from "./app.js";

const lineOf = (n) =>
  combined({ client: `192.0.2.${n % 3}`, path: `/item/${n}?page=${n}`, tail: ` "-" "${AGENTS.person}"` });

test("entries have chosen columns, mark what was searched for, and lead to their neighbours", async ({ app, page }) => {
  const titles = app.panel("Entries").getByRole("columnheader");
  await app.open(logFile("a.log", many(30, lineOf)));
  await app.show("Entries");
  await expect(titles).toHaveText(["Time", "Client", "Method", "Path and query", "Status", "Size", "Agent"]);
  expect((await app.rows("Entries"))[1].slice(3)).toEqual(["/item/1?page=1", "200", "100 B", "Firefox 143, Linux"]);

  await app.click("Columns");
  await page.getByLabel("Field to add").fill("param.page");
  for (const button of ["Add", "Move param.page left", "Remove Time", "Remove Method", "Remove Size"])
    await app.settle(() => app.click(button));
  await expect(titles).toHaveText(["Client", "Path and query", "Status", "param.page", "Agent"]);
  expect(page.url()).toContain("column=client&column=url&column=status&column=param.page&column=agent");

  await app.filter("ITEM/12 0.2.0");
  await expect(app.panel("Entries").locator("mark")).toHaveText(["0.2.0", "item/12", "0.2.0", "item/12"]);
  expect((await app.exported("page-masked")).text).not.toContain("192.");

  const dialog = page.getByRole("dialog", { name: "Entry" });
  const stepTo = async (button, n) => {
    await dialog.getByRole("button", { name: button, exact: true }).click();
    await expect(dialog.getByLabel("Raw line")).toHaveText(lineOf(n));
    await expect(dialog.locator("tr[aria-current]")).toContainText(`/item/${n}`);
  };
  await app.panel("Entries").locator("tbody").getByRole("button").press("Enter");
  await expect(dialog.getByLabel("Raw line").locator("mark")).toHaveText(["0.2.0", "item/12"]);
  await expect(dialog.getByRole("row")).toHaveCount(7);
  await stepTo("Next", 13);
  await stepTo("Of this client", 13);
  await expect(dialog.getByRole("row").first()).toContainText("/item/4");
  await stepTo("Previous", 10);
  await app.settle(() => app.click("All of this client's"));
  await expect(page.getByTestId("filter")).toHaveValue("client:192.0.2.1");
  await expect(app.panel("Entries")).toContainText("of 10");
  await app.settle(() => app.click("Use the usual columns"));
  await expect(titles).toHaveCount(7);
});

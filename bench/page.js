// Times the built site in a new browser.
import { readFile } from "node:fs/promises";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { launchOptions } from "../scripts/find-chromium.js";

const WARM_UP_MS = 1000;

/**
 * From choosing the file until `data-revision` rises, by the page's own clock.
 * @param {string} path
 * @returns {Promise<{ ms: number, report: { partial: boolean, lines: { read: number, failed: number } } }>}
 */
export async function timeOpening(path) {
  const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await page.evaluate(() => {
      addEventListener("change", () => performance.mark("chosen"), { capture: true });
      const observer = new MutationObserver(() => performance.measure("open", "chosen"));
      observer.observe(document.body, { attributeFilter: ["data-revision"] });
    });
    await page.waitForTimeout(WARM_UP_MS);
    await page.getByTestId("open-files").setInputFiles(path);
    const measured = await page.waitForFunction(() => performance.getEntriesByName("open")[0]?.duration, null, {
      polling: 200,
    });
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByTestId("export-report").dispatchEvent("click"),
    ]);
    return {
      ms: Number(await measured.jsonValue()),
      report: JSON.parse(await readFile(await download.path(), "utf8")),
    };
  } finally {
    await browser.close();
    await server.close();
  }
}

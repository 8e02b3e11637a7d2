// Draws the app's icons from icon.svg, and the README's screenshot from the sample. It needs a built site.
import { readFileSync } from "node:fs";
import { withPage } from "../bench/page.js";

const icon = readFileSync("public/icon.svg", "utf8");
/** The system cuts this one to a shape of its own, so it fills its square. */
const maskable = icon.replace(/ rx="\d+"/, "");

await withPage(async (page) => {
  await page.setViewportSize({ width: 1440, height: 996 });
  await page.getByRole("button", { name: "Try a sample" }).click();
  await page.locator("body[data-state=ready]").waitFor();
  await page.locator(".incidents").waitFor();
  await page.screenshot({ path: "docs/screenshot.png" });

  await page.goto("about:blank");
  for (const [name, size, drawing] of /** @type {const} */ ([
    ["192", 192, icon],
    ["512", 512, icon],
    ["maskable", 512, maskable],
  ])) {
    await page.setContent(`<style>svg { width: ${size}px }</style>${drawing}`);
    await page.locator("svg").screenshot({ path: `public/icon-${name}.png`, omitBackground: true });
  }
});

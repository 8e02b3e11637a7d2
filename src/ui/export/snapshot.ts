// Copies of the page as one HTML file without scripts. It is built as a document and then serialized, so text stays text.
import { maskPage, type PersonalFinder } from "./mask-page";
import savedRules from "./saved.css?inline";
import { copyOf, element } from "./still";

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const pageRules = () => [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]);

/** The custom properties of the light theme, which is the one outside any media query. */
export function lightColours(): [name: string, value: string][] {
  const styles = pageRules().flatMap((rule) =>
    rule instanceof CSSStyleRule && rule.selectorText === ":root" ? rule.style : [],
  );
  return styles.flatMap((style) =>
    [...style]
      .filter((name) => name.startsWith("--"))
      .map((name): [string, string] => [name, style.getPropertyValue(name)]),
  );
}

/** The charts are pictures in the colours of the moment, so the file keeps those. */
function styleOfPage(): string {
  const theme = getComputedStyle(document.documentElement);
  const colours = lightColours().map(([name]) => `${name}: ${theme.getPropertyValue(name)}`);
  return [...pageRules().map(({ cssText }) => cssText), `:root { ${colours.join("; ")} }`, savedRules].join("\n");
}

/** With `personalValuesIn`, addresses and user names are masked. */
export async function fileOf(main: HTMLElement, personalValuesIn?: PersonalFinder): Promise<Blob> {
  if (personalValuesIn) await maskPage(main, personalValuesIn);
  const remark = `Saved from Logsluice.${personalValuesIn ? " Addresses and user names are masked, and raw lines left out." : ""}`;
  main.append(element("p", { className: "footnote", textContent: remark }));

  const page = document.implementation.createHTMLDocument(
    main.querySelector(".report-title")?.textContent ?? "Logsluice report",
  );
  page.documentElement.lang = "en";
  page.head.prepend(element("meta", { httpEquiv: "Content-Type", content: "text/html; charset=utf-8" }));
  page.head.append(
    element("meta", { httpEquiv: "Content-Security-Policy", content: POLICY }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("style", { textContent: styleOfPage() }),
  );
  page.body.append(main);
  return new Blob([`<!doctype html>\n${page.documentElement.outerHTML}\n`]);
}

export const snapshotOf = (main: HTMLElement, personalValuesIn?: PersonalFinder) =>
  fileOf(copyOf(main), personalValuesIn);

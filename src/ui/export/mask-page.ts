// Takes addresses and user names out of a copy of the page.
import type { PersonalValues } from "../../protocol/exports";
import { visible } from "../format";
import { maskerFor } from "./masking";
import { element, textsIn } from "./still";

export type PersonalFinder = (text: string) => Promise<PersonalValues>;

/** Raw lines may hold anything, the labels of a query's chart are pixels, and a client's facts help to trace it. */
const UNMASKABLE =
  'section[aria-label="Preview"], section[aria-label="Failed lines"], .raw-lines, .result-chart, .formats, .client-facts, .profile-button';
/** These give a copy its looks, and hold no text of a log. Any other attribute might. */
const LOOKS = new Set(
  `class style src alt role hidden open type colspan scope aria-current aria-pressed aria-hidden aria-sort viewBox preserveAspectRatio
  width height x y x1 x2 y1 y2 cx cy r rx d points transform fill opacity stroke stroke-width stroke-dasharray text-anchor`.split(
    /\s+/,
  ),
);

export async function maskPage(copy: HTMLElement, personalValuesIn: PersonalFinder): Promise<void> {
  for (const part of copy.querySelectorAll(UNMASKABLE)) part.remove();
  // A long value is shown in two pieces, either of which may hold part of an address.
  for (const value of copy.querySelectorAll(".log-text"))
    value.replaceChildren(element("span", { textContent: value.textContent }));
  for (const part of copy.querySelectorAll("*"))
    for (const name of part.getAttributeNames()) if (!LOOKS.has(name)) part.removeAttribute(name);
  copy.normalize();
  const texts = textsIn(copy);
  const found = await personalValuesIn(texts.map(({ data }) => data).join("\n"));
  const masked = maskerFor(found, (value) => [value, visible(value)]);
  for (const text of texts) text.data = masked(text.data);
}

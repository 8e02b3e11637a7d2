// The keys that work anywhere on the page, and the list of all keys.
import { Fragment } from "preact";
import { showDialog } from "../dialogs/show-dialog";
import { showSavedFilters } from "./SavedFilters";

/** Spaces part the keys. */
type Listed = [keys: string, does: string];

function goToFilter(): void {
  const box = document.getElementById("filter") as HTMLInputElement;
  box.focus();
  box.setSelectionRange(box.value.length, box.value.length);
}

const ANYWHERE: [...Listed, act: () => void][] = [
  ["/", "Go to the filter", goToFilter],
  ["s", "Save this filter, or pick a saved one", showSavedFilters],
  ["t", "Go to the timeline", () => document.getElementById("timeline")?.focus()],
  ["?", "List the keys", showKeys],
];

const LISTS: Record<string, Listed[]> = {
  Anywhere: ANYWHERE.map(([key, does]) => [key, does]),
  "In the filter": [
    ["Enter", "Apply it"],
    ["↓ ↑", "List the fields or values, and choose one"],
    ["Tab", "Take the first or the chosen one"],
    ["Esc", "Close that list, or else leave the box"],
  ],
  "On the timeline": [
    ["← →", "Move the range by its length"],
    ["+ −", "Narrow and widen it"],
    ["Backspace", "Go back to the range before"],
    ["Esc", "Show the whole log"],
    ["Tab", "Reach its two ends, which ← and → move by one bar"],
  ],
  "In the SQL editor": [["Ctrl+Enter", "Run the query"]],
};

export function showKeys(): void {
  showDialog("Keys", () =>
    Object.entries(LISTS).map(([place, list]) => (
      <section key={place}>
        <h3>{place}</h3>
        <dl class="keys">
          {list.map(([keys, does]) => (
            <Fragment key={keys}>
              <dt>
                {keys.split(" ").map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>
              <dd>{does}</dd>
            </Fragment>
          ))}
        </dl>
      </section>
    )),
  );
}

const TAKES_KEYS = 'input:not([type="checkbox"], [type="radio"]), textarea, select, [contenteditable]';

function onKeyDown(event: KeyboardEvent): void {
  const act = ANYWHERE.find(([key]) => key === event.key)?.[2];
  // Some keyboards need AltGr for a slash, and Windows reports that as Ctrl with Alt.
  const isChord = event.metaKey || event.ctrlKey !== event.altKey;
  const isTyping = event.target instanceof Element && event.target.closest(TAKES_KEYS);
  if (!act || isChord || isTyping || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  act();
}

/** Returns what stops it. */
export function listenForKeys(): () => void {
  addEventListener("keydown", onKeyDown);
  return () => removeEventListener("keydown", onKeyDown);
}

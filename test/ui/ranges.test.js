import { expect, test } from "vitest";
import { timeLabels } from "../../src/ui/charts/time-labels";
import { moved, scaled, withEnd, withEndStepped, within } from "../../src/ui/timeline/ranges";
import { heatWindowOf } from "../../src/ui/view/heat-window";
import { FIRST_VIEW } from "../../src/ui/view/page-view";

const HOUR = 3_600_000;
const hours = (...some) => some.map((hour) => hour * HOUR);
const DAY = hours(0, 24);
const EDGES = hours(0, 6, 12, 18, 24);

test("a range keeps its length as it moves, and stops at the log's ends", () => {
  expect(moved(hours(2, 5), 3 * HOUR, DAY)).toEqual(hours(5, 8));
  expect(moved(hours(2, 5), -3 * HOUR, DAY)).toEqual(hours(0, 3));
  expect(moved(hours(20, 23), 3 * HOUR, DAY)).toEqual(hours(21, 24));
  expect(within([-Infinity, 30 * HOUR], DAY)).toEqual(DAY);
});

test("a range widens and narrows about its middle, to round times, from a second up to the whole log", () => {
  expect(scaled(hours(10, 12), 2, DAY)).toEqual(hours(9, 13));
  expect(scaled(hours(0, 4), 2, DAY)).toEqual(hours(0, 8));
  expect(scaled(hours(2, 22), 2, DAY)).toEqual(DAY);
  expect(scaled([1234, HOUR + 4321], 0.5, DAY)).toEqual(hours(0.25, 0.75));
  expect(scaled([5000, 6000], 0.5, DAY)).toEqual([5000, 6000]);
});

test("an end goes to an edge, and never past the other end", () => {
  expect(withEnd(hours(6, 12), 1, 17 * HOUR, EDGES)).toEqual(hours(6, 18));
  expect(withEnd(hours(6, 18), 0, 23 * HOUR, EDGES)).toEqual(hours(12, 18));
  expect(withEndStepped(hours(7, 12), 0, -1, EDGES)).toEqual(hours(6, 12));
  expect(withEndStepped(hours(6, 24), 1, 1, EDGES)).toEqual(hours(6, 24));
  expect(withEndStepped(hours(7, 8), 1, -1, EDGES)).toEqual(hours(7, 8));
  expect(withEndStepped(hours(7, 8), 0, 1, EDGES)).toEqual(hours(7, 8));
});

test.each([
  ["time:2025-03", "time:2025-03-04", "time:2025-03-04"],
  ["time:2025-03-04", "time:2025-03-04T10 duration:>5", "time:2025-03-04"],
  ["time:2025-03-04", "time:2025-03-05T10 duration:>5", ""],
  ['time:"oops', "time:2025-03-04T10 duration:>5", ""],
])("a heat map that showed %s shows, under %s, “%s”", (heatWindow, filter, shown) => {
  expect(heatWindowOf({ ...FIRST_VIEW, heatWindow, filter })).toBe(shown);
});

test("a tick names its day or its year where that changes, in the chosen zone", () => {
  expect(timeLabels(hours(3, 9, 15, 21), 6 * HOUR, "Asia/Tokyo")).toEqual(["1 Jan 12:00", "18:00", "2 Jan", "06:00"]);
  expect(timeLabels(hours(-48, -24, 0), 24 * HOUR, "UTC")).toEqual(["30 Dec 1969", "31 Dec", "1 Jan 1970"]);
});

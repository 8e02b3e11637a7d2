// The heat map follows the filter's time range, except while it has a box: drawing one mustn't move the picture.

import { splitOffRanges } from "../../filter/editing";
import type { Range } from "../../filter/measures";
import { parseFilter, windowOf } from "../../filter/parse";
import type { PageView } from "./page-view";

/** In milliseconds, from the least to the most that the filter lets through. Null if it chooses no durations. */
export function durationsIn({ filter, zone }: PageView): Range | null {
  const terms = parseFilter(splitOffRanges(filter, zone, "duration").ranges, zone);
  const bounds = terms.flatMap((term) => (term.kind === "ranges" ? term.ranges.flat() : []));
  return bounds.length > 0 ? [Math.min(...bounds) / 1000, Math.max(...bounds) / 1000] : null;
}

/** A time term, or empty for the whole log. */
export function heatWindowOf(view: PageView): string {
  const { filter, zone, heatWindow } = view;
  if (!durationsIn(view)) return splitOffRanges(filter, zone, "time").ranges;
  try {
    const kept = splitOffRanges(heatWindow, zone, "time").ranges;
    const [[start, end], [from, to]] = [windowOf(parseFilter(kept, zone)), windowOf(parseFilter(filter, zone))];
    return start <= from && to <= end ? kept : "";
  } catch {
    // A link may hold anything.
    return "";
  }
}

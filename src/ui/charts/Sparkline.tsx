import type { Sparkline as Points } from "../../protocol/rows";

const HEIGHT = 16;

/** The outline of bars that are each one unit wide. Any value above 0 shows. */
function outlineOf(values: number[], most: number): string {
  const topOf = (value: number) => (value === 0 ? HEIGHT : Math.min(HEIGHT * (1 - value / most), HEIGHT - 1));
  return `M0 ${HEIGHT}${values.map((value) => `V${topOf(value).toFixed(1)}h1`).join("")}V${HEIGHT}z`;
}

/** Each is scaled to its own peak. */
export function Sparkline({ hits, errors, failures }: Points) {
  const most = Math.max(...hits);
  return (
    <svg class="sparkline" viewBox={`0 0 ${hits.length} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      <path d={outlineOf(hits, most)} />
      {errors.some(Boolean) && <path class="refused" d={outlineOf(errors, most)} />}
      {failures.some(Boolean) && <path class="failed" d={outlineOf(failures, most)} />}
    </svg>
  );
}

// Turns a chart's description into uPlot's options and data.
import uPlot from "uplot";

export interface Series {
  label: string;
  /** The CSS variable that colours it. */
  tone: string;
  /** Null where nothing is known, which leaves a gap. */
  values: (number | null)[];
  /** What the legend shows while nothing is pointed at. */
  overall: number | null;
}

export interface ChartSpec {
  /** Bars are stacked in the order of the series. */
  shape: "bars" | "line";
  /** Point `i` covers `start + i * step` up to the next. On a time axis these are UTC milliseconds. */
  x: { isTime: boolean; start: number; step: number };
  series: Series[];
  writeValue(value: number | null): string;
  /** Whether values only come in whole numbers. */
  isWhole: boolean;
}

const FONT = "11px system-ui, sans-serif";
const WHOLE_STEPS = Array.from({ length: 16 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();
const [SECOND, MINUTE, DAY] = [1000, 60_000, 86_400_000];
/** From the tick step down: the label, then what it becomes at a new year, month and day. */
const TIME_LABELS: uPlot.Axis.TimeValuesConfig = [
  [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [MINUTE, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [SECOND, "{HH}:{mm}:{ss}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [1, ":{ss}.{fff}", "\n{D} {MMM} {HH}:{mm}", null, null, null, null, null, 1],
];

/** A series' bars reach from zero to the top of its stack, so the topmost is drawn first. */
function stacked(series: Series[]): Series[] {
  let below: (number | null)[] = [];
  return series
    .map((one) => {
      below = one.values.map((value, index) => (value === null ? null : value + (below[index] ?? 0)));
      return { ...one, values: below };
    })
    .reverse();
}

export function plotOf(spec: ChartSpec, element: HTMLElement, onPoint: (index: number | null) => void) {
  const style = getComputedStyle(element);
  const colour = (name: string) => style.getPropertyValue(name);
  const { isTime, start, step } = spec.x;
  const drawn = spec.shape === "bars" ? stacked(spec.series) : spec.series;
  const points = spec.series[0]?.values.length ?? 0;
  // A time bucket is drawn over the stretch that it covers; a numbered one is centred on its number.
  const firstMiddle = isTime ? start + step / 2 : start;
  const axis = { font: FONT, stroke: colour("--muted"), ticks: { show: false } };

  const options: uPlot.Options = {
    width: element.clientWidth,
    height: element.clientHeight,
    ms: 1,
    tzDate: (millis) => uPlot.tzDate(new Date(millis), "Etc/UTC"),
    padding: [10, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    hooks: { setCursor: [(plot) => onPoint(plot.cursor.idx ?? null)] },
    scales: {
      x: { time: isTime, range: [firstMiddle - step / 2, firstMiddle + (points - 0.5) * step] },
      y: { range: (_plot, _min, max) => [0, max > 0 ? max * 1.05 : 1] },
    },
    axes: [
      {
        ...axis,
        grid: { show: false },
        ...(isTime ? { values: TIME_LABELS, size: 38, space: 70 } : { incrs: [5, 10, 15, 30], size: 24, space: 30 }),
      },
      {
        ...axis,
        size: (_plot, labels) => Math.max(58, ...(labels ?? []).map((label) => label.length * 7 + 10)),
        space: 36,
        grid: { stroke: colour("--line"), width: 1 },
        values: (_plot, ticks) => ticks.map(spec.writeValue),
        ...(spec.isWhole && { incrs: WHOLE_STEPS }),
      },
    ],
    series: [{}, ...drawn.map((series) => seriesOptions(spec.shape, series, colour(series.tone)))],
  };
  const middles = Array.from({ length: points }, (_, index) => firstMiddle + index * step);
  return new uPlot(options, [middles, ...drawn.map(({ values }) => values)], element);
}

function seriesOptions(shape: ChartSpec["shape"], { values }: Series, colour: string): uPlot.Series {
  if (shape === "bars") {
    return { fill: colour, width: 0, paths: uPlot.paths.bars?.({ size: [0.82, 48] }), points: { show: false } };
  }
  // A value between two gaps makes no line, so it gets a dot.
  const isGap = (index: number) => (values[index] ?? null) === null;
  const alone = values.flatMap((_, index) => (!isGap(index) && isGap(index - 1) && isGap(index + 1) ? index : []));
  return { stroke: colour, width: 1.5, points: { show: true, size: 4, fill: colour, filter: alone } };
}

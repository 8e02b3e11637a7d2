// Draws a result with uPlot, and makes a picture of the drawing.
import uPlot from "uplot";
import { dashOf, FONT, TIME_LABELS } from "../charts/options";
import { visible } from "../format";
import type { ChartData } from "./chart-data";

export const TONES = ["--status-2xx", "--status-5xx", "--time-tone", "--status-4xx", "--size-tone", "--status-other"];
const HEIGHT = 340;
const LABEL_CHARACTERS = 22;
const LEGEND_HEIGHT = 30;
/** Of the room between two points. */
const BAR_SHARE = 0.8;

const numbers = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const shortened = (label = "") =>
  visible(label.length > LABEL_CHARACTERS ? `…${label.slice(1 - LABEL_CHARACTERS)}` : label);

function smallestGap(xs: number[]): number {
  const gaps = xs.slice(1).map((x, place) => x - (xs[place] ?? 0));
  return gaps.reduce((least, gap) => (gap > 0 && (least === 0 || gap < least) ? gap : least), 0) || 1;
}

function shapeOf({ kind, xs, series }: ChartData, place: number, colour: string): uPlot.Series {
  if (kind === "line") return { stroke: colour, width: 1.5, dash: dashOf(place) };
  if (kind === "scatter") return { stroke: colour, paths: () => null, points: { show: true, size: 5, fill: colour } };
  // The bars of one point stand side by side.
  const width = (smallestGap(xs) * BAR_SHARE) / series.length;
  const disp: uPlot.Series.BarsPathBuilderDisplay = {
    x0: { unit: 1, values: () => xs.map((x) => x + (place - series.length / 2) * width) },
    size: { unit: 1, values: () => xs.map(() => width) },
  };
  return { stroke: colour, fill: colour, width: 0, paths: uPlot.paths.bars?.({ disp }), points: { show: false } };
}

function xAxisOf({ labels, isTime }: ChartData): uPlot.Axis {
  if (isTime) return { values: TIME_LABELS, size: 40, space: 70 };
  if (!labels) return { size: 30, space: 70 };
  const longest = Math.max(...labels.map((label) => shortened(label).length), 1);
  return {
    incrs: [1, 2, 5, 10, 20, 50],
    values: (_plot, ticks) => ticks.map((tick) => shortened(labels[tick])),
    ...(longest > 4 ? { rotate: 45, size: 24 + longest * 4.6, space: 20 } : { size: 30, space: 34 }),
  };
}

export function plotResult(data: ChartData, element: HTMLElement): uPlot {
  const { kind, xs, labels, series, isTime } = data;
  const colour = (name = "") => getComputedStyle(element).getPropertyValue(name);
  const axis = {
    font: FONT,
    labelFont: `600 ${FONT}`,
    labelSize: 20,
    stroke: colour("--muted"),
    ticks: { show: false },
  };
  const margin = kind === "bar" || labels || xs.length < 2 ? smallestGap(xs) / 2 : 0;
  const writeX = (x: number) =>
    labels ? visible(labels[x] ?? "") : isTime ? new Date(x).toISOString() : numbers.format(x);
  const options: uPlot.Options = {
    width: element.clientWidth,
    height: HEIGHT,
    ms: 1,
    tzDate: (millis) => uPlot.tzDate(new Date(millis), "Etc/UTC"),
    padding: [12, 24, 0, labels ? 30 : 0],
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: isTime, range: [(xs[0] ?? 0) - margin, (xs.at(-1) ?? 1) + margin] },
      y: { range: (_plot, min, max) => [Math.min(min, 0) * 1.05, max > 0 ? max * 1.05 : Number(min >= 0)] },
    },
    axes: [
      { ...axis, label: visible(data.xTitle), grid: { show: false }, ...xAxisOf(data) },
      {
        ...axis,
        label: visible(series.map(({ title }) => title).join(", ")),
        grid: { stroke: colour("--line"), width: 1 },
        values: (_plot, ticks) => ticks.map((tick) => numbers.format(tick)),
        size: (_plot, texts) => Math.max(40, ...(texts ?? []).map((text) => text.length * 7 + 10)),
      },
    ],
    series: [
      { label: data.xTitle, value: (_plot, x) => (x === null ? "" : writeX(x)) },
      ...series.map(({ title }, place) => ({ label: title, ...shapeOf(data, place, colour(TONES[place])) })),
    ],
  };
  return new uPlot(options, [xs, ...series.map(({ values }) => values)], element);
}

/** uPlot's canvas is transparent, and its legend is no part of it. */
export function pictureOf(plot: uPlot, { series }: ChartData): Promise<Blob> {
  const colour = (name = "") => getComputedStyle(plot.root).getPropertyValue(name);
  const scale = plot.ctx.canvas.width / plot.width;
  const canvas = new OffscreenCanvas(plot.ctx.canvas.width, (plot.height + LEGEND_HEIGHT) * scale);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = colour("--surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(plot.ctx.canvas, 0, LEGEND_HEIGHT * scale);
  pen.scale(scale, scale);
  pen.font = FONT;
  let left = 16;
  for (const [place, { title }] of series.entries()) {
    pen.fillStyle = colour(TONES[place]);
    pen.fillRect(left, 11, 10, 10);
    pen.fillStyle = colour("--text");
    pen.fillText(title, left + 15, 20);
    left += pen.measureText(title).width + 32;
  }
  return canvas.convertToBlob({ type: "image/png" });
}

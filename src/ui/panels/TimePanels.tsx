import type { LoggedField, Summary, Timeline } from "../../query/summary";
import { meanMs, sumTallies, type Tally } from "../../query/tally";
import type { Stretch } from "../../query/time-axis";
import { Chart } from "../charts/Chart";
import type { ChartSpec } from "../charts/options";
import { bytes, count, counted, duration, instant, period, timeSpan } from "../format";
import { NeedsField } from "../parts/NeedsField";
import { Panel } from "../parts/Panel";
import { STATUS_CLASSES } from "../statuses";

interface Props {
  title: string;
  isWide?: boolean;
  summary: Summary;
  fields: LoggedField[];
  describe(timeline: Timeline): Omit<ChartSpec, "x">;
  footnote?: string | null;
}

function TimePanel({ title, isWide, summary, fields, describe, footnote }: Props) {
  const { timeline, logged, total } = summary;
  const isDrawn = timeline && fields.every((field) => logged[field]) && total.hits > 0;
  return (
    <Panel title={title} isWide={isWide} aside={isDrawn && `per ${period(timeline.stepMs)}, UTC`}>
      <NeedsField fields={[...fields, "time"]} summary={summary}>
        {isDrawn ? (
          <Chart
            spec={{ ...describe(timeline), x: { isTime: true, start: timeline.start, step: timeline.stepMs } }}
            description={`Chart: ${title}`}
            writePoint={(bucket) => `from ${instant(timeline.start + bucket * timeline.stepMs)}`}
          />
        ) : (
          <p class="vacant">No entry matches the filter.</p>
        )}
        {footnote && <p class="footnote caution-text">{footnote}</p>}
      </NeedsField>
    </Panel>
  );
}

function leftOutOfCharts({ timeline, total, minutes }: Summary): string | null {
  if (!timeline) return null;
  const leftOut = total.hits - sumTallies(timeline.totals).hits;
  if (leftOut === 0) return null;
  const undated = total.hits - sumTallies(minutes).hits;
  const strays = [timeline.before, timeline.after].filter((side): side is Stretch => side !== null);
  const dates = strays.map(({ first, last }) => timeSpan(first, last)).join(" and ");
  const causes = [leftOut > undated && `dated far from the rest (${dates})`, undated > 0 && "without a time"];
  const entries = counted(leftOut, "entry", "entries");
  return `The time charts leave out ${entries} ${causes.filter(Boolean).join(" or ")}. The totals and lists don't.`;
}

function hitsByClass(timeline: Timeline): Omit<ChartSpec, "x"> {
  const series = STATUS_CLASSES.map(({ index, label, tone }) => {
    const values = timeline.hitsByClass.map((classes) => classes[index] ?? 0);
    return { label, tone, values, overall: values.reduce((sum, hits) => sum + hits, 0) };
  });
  const present = series.filter(({ overall }) => overall > 0);
  return { shape: "bars", series: present.length > 0 ? present : series, writeValue: count, isWhole: true };
}

export function HitsOverTime({ summary }: { summary: Summary }) {
  return (
    <TimePanel
      title="Hits by status class"
      isWide
      summary={summary}
      fields={[]}
      describe={hitsByClass}
      footnote={leftOutOfCharts(summary)}
    />
  );
}

function oneSeries({ totals }: Timeline, label: string, tone: string, read: (tally: Tally) => number | null) {
  return [{ label, tone, values: totals.map(read), overall: read(sumTallies(totals)) }];
}

/** Requests without a logged size sent an unknown amount; no requests sent none. */
const bytesSent = (tally: Tally) => (tally.hits > 0 && tally.sized === 0 ? null : tally.bytes);

export function BytesOverTime({ summary }: { summary: Summary }) {
  const describe: Props["describe"] = (timeline) => ({
    shape: "bars",
    series: oneSeries(timeline, "Sent", "--size-tone", bytesSent),
    writeValue: bytes,
    isWhole: true,
  });
  return <TimePanel title="Bytes sent" summary={summary} fields={["bytes"]} describe={describe} />;
}

export function DurationOverTime({ summary }: { summary: Summary }) {
  const describe: Props["describe"] = (timeline) => ({
    shape: "line",
    series: oneSeries(timeline, "Mean", "--time-tone", meanMs),
    writeValue: duration,
    isWhole: false,
  });
  return <TimePanel title="Mean time taken" summary={summary} fields={["duration"]} describe={describe} />;
}

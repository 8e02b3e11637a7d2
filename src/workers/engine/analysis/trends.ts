// The charts of the Time view.
import { Grouping } from "../../../../assembly/kernel/abi";
import type { Trends } from "../../../protocol/lists";
import { distinctGroups } from "../../../stats/pairs";
import { percentileMs } from "../../../stats/tally";
import type { Analysis } from "./analysis";
import { bucketsOf, percentilesOf } from "./durations";
import { timelineOf } from "./head";
import { minutesOf } from "./overview";

export async function trendsOf(analysis: Analysis): Promise<Trends> {
  const { merger, axis } = analysis;
  const clients = await analysis.values("client");
  const { TimeBucket, TimeBucketAndClass, DurationBin, DurationRange, SizeRange, HourOfWeek, MinuteOfHour } = Grouping;
  const sources = [clients.source, TimeBucketAndClass, DurationBin, DurationRange, SizeRange, HourOfWeek, MinuteOfHour];
  const { maxMicros } = (await analysis.scan([{ sources }])).merge(0);
  const hitsBy = (source: Grouping) =>
    merger
      .table(source)
      .all()
      .slice(1)
      .map(({ hits }) => hits);
  const byClient = merger.table(clients.source);
  const clientIds = new Uint32Array(byClient.size).map((_, id) => id);
  const bins = merger.table(DurationBin).copy();
  const [p50, p95, p99] = [50, 95, 99].map((percent) => percentileMs(bins.all(), percent) ?? Number.NaN) as [
    number,
    number,
    number,
  ];
  const tallied = {
    timeline: timelineOf(merger.table(TimeBucketAndClass), axis),
    overallPercentiles: maxMicros >= 0 ? { p50, p95, p99, max: maxMicros / 1000 } : null,
    overallClients: clientIds.filter((id) => id > 0 && byClient.hits(id) > 0).length,
    byDuration: hitsBy(DurationRange),
    bySize: hitsBy(SizeRange),
    minutes: minutesOf(merger.table(MinuteOfHour)),
    byHourOfWeek: merger.table(HourOfWeek).all().slice(1),
  };

  const buckets = bucketsOf(analysis);
  const percentiles = maxMicros >= 0 ? await percentilesOf(analysis, buckets, "all", bins) : () => null;
  const visits = await analysis.pairs(clients, clientIds, clientIds.length, TimeBucket);
  return {
    ...tallied,
    percentiles: Array.from({ length: buckets.size - 1 }, (_, bucket) => percentiles(bucket + 1)),
    uniqueClients: distinctGroups(visits.parts, clientIds.length, buckets.size).slice(1),
  };
}

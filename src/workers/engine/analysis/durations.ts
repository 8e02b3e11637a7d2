import { Grouping } from "../../../../assembly/kernel/abi";
import type { Percentiles } from "../../../protocol/rows";
import { percentilesByGroup } from "../../../stats/pairs";
import type { TallyTable } from "../../../stats/tally-table";
import type { Analysis } from "./analysis";
import { figuresOfRows, type Rows } from "./row-pairs";

export type PercentilesOf = (id: number) => Percentiles | null;

/** `bins` are those of the same entries. */
export function percentilesOfRows(analysis: Analysis, lists: Rows[], bins: TallyTable, only?: string) {
  return figuresOfRows(analysis, lists, { second: Grouping.DurationBin, only }, ({ parts, maxima }) => {
    const [p50, p95, p99] = percentilesByGroup(parts, bins, maxima);
    return (group): Percentiles | null => {
      const ms = (micros: Float64Array | undefined) => (micros?.[group] ?? Number.NaN) / 1000;
      return Number.isNaN(ms(p50)) ? null : { p50: ms(p50), p95: ms(p95), p99: ms(p99), max: ms(maxima) };
    };
  });
}

/** For the given ids, or for all below `size`. */
export async function percentilesOf(
  analysis: Analysis,
  values: Rows["values"],
  wanted: number[] | "all",
  bins: TallyTable,
  only?: string,
): Promise<PercentilesOf> {
  const ids = wanted === "all" ? Array.from({ length: values.size - 1 }, (_, place) => place + 1) : wanted;
  const [found = []] = await percentilesOfRows(analysis, [{ values, ids }], bins, only);
  const places = wanted === "all" ? null : new Map(ids.map((id, place) => [id, place]));
  return (id) => found[places ? (places.get(id) ?? -1) : id - 1] ?? null;
}

/** The time axis's buckets, as the values of a list. Their ids count from 1. */
export const bucketsOf = (analysis: Analysis): Rows["values"] => ({
  source: Grouping.TimeBucket,
  size: analysis.keyCount(Grouping.TimeBucket),
  idOfKey: (key) => key,
});

// The timeline above every view. Its whole stays remembered while only the time range changes.

import { splitOffRanges } from "../../../filter/editing";
import type { Measure, TimelineAnswer, TimelineRequest } from "../../../protocol/timeline";
import type { Logged } from "../../../schema/columns";
import { infoOf } from "../../../schema/fields";
import type { Analysis } from "../analysis/analysis";
import { coursesOf, type Split } from "../analysis/courses";
import { basicsOf } from "../analysis/head-scan";
import { makeLists } from "../analysis/lists";
import { remembered } from "../analysis/remembered";
import type { Answerer } from "../analysis/topics";

const TOP_VALUES = 6;

/** By the time that they took in all, the top values are neither rare and slow nor common and quick. */
const rankedBy = (measure: Measure) =>
  measure === "hits" || measure === "errors" || measure === "bytes" ? measure : "total";
const isLogged = (measure: Measure, logged: Logged) =>
  ({ hits: true, errors: logged.status, bytes: logged.bytes, total: logged.duration })[rankedBy(measure)];

async function splitOf(analysis: Analysis, field: string, measure: Measure): Promise<Split | { problem: string }> {
  const by = rankedBy(measure);
  const sort = { by, isAscending: false } as const;
  const [list] = await makeLists(analysis, [{ field, sort, rows: TOP_VALUES, withoutPercentiles: true }]);
  if (list?.problem) return { problem: list.problem };
  const top = list?.rows.filter((row) => row[by === "total" ? "timed" : by] > 0).map(({ key }) => key) ?? [];
  // Each series is picked by a term, which may take in other spellings.
  const folded = top.map((key) => (infoOf(field).ignoresCase ? key.toLowerCase() : key));
  const keys = top.filter((_, place) => folded.indexOf(folded[place] as string) === place);
  if (keys.length === 0) return { problem: `These entries have nothing to split by ${field}.` };
  return { field, keys, mayOverlap: Boolean((await analysis.values(field)).lists?.size) };
}

async function answer(analysis: Analysis, request: TimelineRequest): Promise<TimelineAnswer> {
  const { logged } = analysis.described;
  const measure = isLogged(request.measure, logged) ? request.measure : "hits";
  const { ranges, others } = splitOffRanges(analysis.scope.filter, analysis.scope.zone, "time");
  const whole = ranges ? analysis.under(others) : analysis;
  // The range's own top values are those to follow through the whole log.
  const ranked = (await basicsOf(analysis)).total.hits > 0 ? analysis : whole;
  const found =
    request.split && logged.time
      ? await remembered(ranked, `top ${measure} ${request.split}`, () => splitOf(ranked, request.split, measure))
      : null;
  const split = found && "keys" in found ? found : null;
  const coursesIn = (part: Analysis) =>
    remembered(part, JSON.stringify([measure, split]), () => coursesOf(part, measure, split));
  return {
    measure,
    split: split?.field ?? "",
    whole: await coursesIn(whole),
    inRange: ranges ? await coursesIn(analysis) : null,
    problem: found && "problem" in found ? found.problem : undefined,
  };
}

export const topic: Answerer<"timeline"> = {
  read: (snapshot, { split }) => snapshot.store(split ? [split] : []),
  answer,
};

// Every field of the logs at a glance. Its columns are bounded, so a field of unique ids costs no more than another.
import { Grouping } from "../../../../assembly/kernel/abi";
import type { FieldProfile, Survey, SurveyRequest } from "../../../protocol/fields";
import { COLUMN_NAMES, isMeasure } from "../../../schema/columns";
import type { Counted } from "../../../stats/distribution";
import { distributionOf, numberIn } from "../../../stats/distribution";
import { bestIds } from "../../../stats/ranking";
import type { TallyTable } from "../../../stats/tally-table";
import type { Analysis } from "../analysis/analysis";
import type { Described } from "../analysis/head";
import { totalsOf } from "../analysis/head";
import { recognisedIn } from "../analysis/recognised";
import type { Snapshot } from "../analysis/snapshot";
import type { Answerer } from "../analysis/topics";
import type { Values } from "../analysis/values";

const TOP_VALUES = 5;
const BOUNDED = { isBounded: true };

/** The page's fields, with the built-in ones last: the other views have those. */
function pageOf({ fields, logged }: Described, { search, skip, fields: size }: SurveyRequest) {
  const builtIn = COLUMN_NAMES.filter((name) => logged[name] && name !== "time");
  const all = [
    ...fields.map(({ filterName, kind }) => ({ field: filterName, isNumber: kind === "number" })),
    ...(logged.query ? [{ field: "param", isNumber: false }] : []),
    ...builtIn.map((field) => ({ field, isNumber: isMeasure(field) })),
  ].filter(({ field }) => field.toLowerCase().includes(search.toLowerCase()));
  return { count: all.length, page: all.slice(skip, skip + size) };
}

async function read(snapshot: Snapshot, request: SurveyRequest): Promise<void> {
  await snapshot.findKeys();
  await Promise.all(
    await snapshot.store(
      pageOf(snapshot.described, request).page.map(({ field }) => field),
      BOUNDED,
    ),
  );
}

function numbersIn(values: Values, table: TallyTable): Counted[] {
  const numbers: Counted[] = [];
  for (let id = 1; id < table.size; id++) {
    const value = table.hits(id) > 0 ? numberIn(values.textOf(id)) : Number.NaN;
    if (!Number.isNaN(value)) numbers.push([value, table.hits(id)]);
  }
  // Servers write -1 for a timer that didn't run. Among other negative numbers it is just a number.
  const isSigned = numbers.some(([value]) => value < 0 && value !== -1);
  return isSigned ? numbers : numbers.filter(([value]) => value !== -1);
}

async function answer(analysis: Analysis, request: SurveyRequest): Promise<Survey> {
  const { snapshot, merger } = analysis;
  const { count, page } = pageOf(analysis.described, request);
  const stored = await Promise.all(
    await snapshot.store(
      page.map(({ field }) => field),
      BOUNDED,
    ),
  );
  (await analysis.scan([{ sources: [...new Set([Grouping.Status, ...stored.map(({ source }) => source)])] }])).merge(0);
  const entries = totalsOf(merger.table(Grouping.Status)).total.hits;
  const profiles: FieldProfile[] = [];
  for (const [place, { field, isNumber }] of page.entries()) {
    const values = await analysis.values(field, BOUNDED);
    const table = values.tableOf(merger.table(values.source));
    const best = bestIds(
      table.size,
      (id) => table.hits(id) || Number.NaN,
      (a, b) => values.compare(a, b),
      TOP_VALUES,
    );
    const top = best.ids.map((id) => ({ key: values.textOf(id), hits: table.hits(id) }));
    profiles.push({
      field,
      present: entries - table.hits(0),
      values: stored[place]?.hasStandIns ? null : { count: best.count, top },
      numbers: isNumber ? distributionOf(numbersIn(values, table)) : null,
    });
  }
  const recognised = request.search || request.skip > 0 ? [] : await recognisedIn(analysis);
  return { count, profiles, recognised, hasUnlistedKeys: snapshot.data.catalog.hasUnlistedKeys };
}

export const topic: Answerer<"survey"> = { read, answer };

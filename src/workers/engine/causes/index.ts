// What is unusual in the open logs, and why. It is loaded on demand, once the overview is on screen.

import { splitOffTime } from "../../../filter/editing";
import type { Findings } from "../../../protocol/findings";
import type { Scope } from "../../../protocol/summary";
import type { Merger } from "../../kernel/merger";
import type { Analysis } from "../analysis/analysis";
import { incidentsIn } from "./incidents";
import type { Turns } from "./inquiry";
import { Inquiry } from "./inquiry";
import { explanationOf, likenessOf, periodsOf } from "./selection";
import { gridOf } from "./series";
import { watchOver } from "./watch";

/** With less, nothing can be called usual. */
const LEAST = { steps: 30, entries: 100 };
const REMEMBERED = 3;

async function surveyed(inquiry: Inquiry, filter: string) {
  const grid = gridOf(inquiry.analysis);
  const watch = grid && (await watchOver(inquiry, grid, filter));
  const entries = watch?.series.hits.reduce((sum, hits) => sum + hits, 0) ?? 0;
  const isEnough = watch && watch.grid.covered.length >= LEAST.steps && entries >= LEAST.entries;
  const found = isEnough ? await incidentsIn(inquiry, watch) : { incidents: null, hasMore: false };
  return { ...found, watch, lookedAt: [...inquiry.lookedAt], problems: [...inquiry.problems] };
}

/** The incidents stay the same while the user tries one range after another. */
const remembered = new WeakMap<Merger, Map<string, Awaited<ReturnType<typeof surveyed>>>>();

export async function findingsOf(analysis: Analysis, scope: Scope, turns: Turns): Promise<Findings> {
  const { zone, routes } = scope;
  const { time, others } = splitOffTime(scope.filter, zone);
  const inquiry = new Inquiry(analysis, scope, turns);
  const key = JSON.stringify([analysis.snapshot.version, others, zone, routes]);
  const known = remembered.get(analysis.merger) ?? new Map<string, never>();
  const survey = known.get(key) ?? (await surveyed(inquiry, others));
  if (survey.problems.length === 0)
    remembered.set(analysis.merger, new Map([...known].slice(1 - REMEMBERED)).set(key, survey));

  const { watch, incidents, hasMore } = survey;
  const periods = time && watch ? periodsOf(time, zone, watch) : [[-Infinity, Infinity] as const];
  return {
    incidents: incidents?.filter(({ from, to }) => periods.some(([start, end]) => from < end && to > start)) ?? null,
    hasMore,
    watched: watch?.symptoms ?? [],
    explanation: time ? await explanationOf(inquiry, watch, time, others) : null,
    likeness: others && !time ? await likenessOf(inquiry, others) : null,
    lookedAt: [...new Set([...survey.lookedAt, ...inquiry.lookedAt])],
    problems: [...new Set([...survey.problems, ...inquiry.problems])],
  };
}

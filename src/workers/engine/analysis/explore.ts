// Every view but the overview: its lists, its trends or its comparison, and its topics.

import type { Exploration, ExploreRequest } from "../../../protocol/lists";
import type { Analysis } from "./analysis";
import { headOf } from "./head-scan";
import { makeLists } from "./lists";
import type { Snapshot } from "./snapshot";
import { answerTopics, readForTopics } from "./topics";
import { trendsOf } from "./trends";

const comparing = () => import("./compare");

export async function readToExplore(snapshot: Snapshot, request: ExploreRequest): Promise<void> {
  const fields = request.lists.map(({ field }) => field);
  await snapshot.readAhead(request, fields);
  await readForTopics(snapshot, request.topics);
  if (request.sides) await comparing();
}

export async function explore(analysis: Analysis, request: ExploreRequest): Promise<Exploration> {
  const { lists, sides, topics } = request;
  const head = await headOf(analysis);
  const comparison = sides && (await (await comparing()).compare(analysis, { ...request, ...analysis.scope }, sides));
  if (head.total.hits === 0 || comparison) return { head, lists: [], trends: null, comparison, topics: {} };
  return {
    head,
    lists: await makeLists(analysis, lists),
    trends: request.hasTrends ? await trendsOf(analysis) : null,
    topics: await answerTopics(analysis, topics),
  };
}

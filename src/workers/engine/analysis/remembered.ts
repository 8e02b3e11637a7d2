// Small answers that outlast their question, so that a change of tab or of time range needn't scan for them again.

import type { Merger } from "../../kernel/merger";
import type { Analysis } from "./analysis";

const MOST_ANSWERS = 16;
const answersIn = new WeakMap<Merger, Map<string, unknown>>();

/** `subject` names the question. Its answer holds for the analysis's rows and scope. */
export async function remembered<Answer>(
  { merger, snapshot, scope }: Analysis,
  subject: string,
  find: () => Answer | Promise<Answer>,
): Promise<Answer> {
  const key = JSON.stringify([subject, snapshot.version, scope.filter, scope.zone, scope.routes]);
  const answers = answersIn.get(merger) ?? new Map<string, unknown>();
  answersIn.set(merger, answers);
  const answer = answers.has(key) ? (answers.get(key) as Answer) : await find();
  answers.delete(key);
  answers.set(key, answer);
  const [longestUnused = ""] = answers.keys();
  if (answers.size > MOST_ANSWERS) answers.delete(longestUnused);
  return answer;
}

// Finds the code of the topics that are asked for. None is fetched before its first use.

import type { AnswerOf, RequestOf, TopicAnswers, TopicName, TopicRequests } from "../../../protocol/topics";
import type { Analysis } from "./analysis";
import type { Snapshot } from "./snapshot";

export interface Answerer<Name extends TopicName> {
  /** Whatever reads the files or the network, and so mustn't hold up other questions. */
  read?(snapshot: Snapshot, request: RequestOf<Name>): Promise<unknown>;
  answer(analysis: Analysis, request: RequestOf<Name>): Promise<AnswerOf<Name>>;
}

const MODULES = import.meta.glob<Answerer<TopicName>>("../topics/*.ts", { import: "topic" });

function askedIn(requests: TopicRequests) {
  const asked = Object.entries(requests).filter(([, request]) => request !== undefined);
  return Promise.all(
    asked.map(async ([name, request]) => {
      const load = MODULES[`../topics/${name}.ts`];
      if (!load) throw new Error(`There is no topic “${name}”.`);
      return { name, request, answerer: await load() };
    }),
  );
}

export async function readForTopics(snapshot: Snapshot, requests: TopicRequests = {}): Promise<void> {
  for (const { answerer, request } of await askedIn(requests)) await answerer.read?.(snapshot, request);
}

export async function answerTopics(analysis: Analysis, requests: TopicRequests = {}): Promise<TopicAnswers> {
  const answers = [];
  for (const { name, answerer, request } of await askedIn(requests))
    answers.push([name, await answerer.answer(analysis, request)]);
  return Object.fromEntries(answers);
}

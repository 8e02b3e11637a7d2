// The rules that `blocking` describes, in full.
import { blockListOf, readForBlocking } from "../abuse/block-list";
import { denyRules } from "../abuse/deny-rules";
import type { Answerer } from "../analysis/topics";

export const topic: Answerer<"denyRules"> = {
  read: readForBlocking,
  answer: async (analysis, request) => denyRules((await blockListOf(analysis, request)).networks, request.format),
};

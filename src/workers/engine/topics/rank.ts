// Where an entry stands in an order, so that it can keep its place on screen while the logs grow.
import { EntryOrder } from "../analysis/entry-order";
import type { Answerer } from "../analysis/topics";

export const topic: Answerer<"rank"> = {
  answer: async (analysis, { sort, row }) => (await EntryOrder.of(analysis, sort)).rankOf(row),
};

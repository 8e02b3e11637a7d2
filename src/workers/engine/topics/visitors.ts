// The report's three figures.
import { Kind } from "../../../../assembly/visits/abi";
import type { VisitTally } from "../../../protocol/visits";
import type { Answerer } from "../analysis/topics";
import { countVisits } from "../visits/rounds";
import { plainSetup } from "../visits/setup";

export const topic: Answerer<"visitors"> = {
  async answer(analysis) {
    const { figures } = await countVisits(analysis, await plainSetup(analysis));
    const { visitors, dailyVisitors, visits } = figures.tallies[Kind.Person] as VisitTally;
    return { visitors: visitors || null, dailyVisitors: dailyVisitors || null, visits: visits || null };
  },
};

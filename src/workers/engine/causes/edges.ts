// A cause's own entries show its start and its end far more sharply than all entries do.

import type { Cause } from "../../../protocol/findings";
import { fitEdges } from "../../../stats/stretches/edges";
import type { Span, Stray } from "../../../stats/stretches/signal";
import { lengthOf, Sums } from "../../../stats/stretches/signal";
import type { Symptom } from "../../../stats/symptoms";
import { meanMs } from "../../../stats/tally";
import type { Inquiry } from "./inquiry";
import { seriesOf } from "./series";
import type { Watch } from "./watch";

/** With less, the cause behaves as ever and has only become more common. */
const WORSE = 2;

async function figuresOf(inquiry: Inquiry, { grid, filter, series }: Watch, symptom: Symptom, cause: Cause) {
  const { inside, outside } = cause;
  const own = await seriesOf(inquiry, grid, `${filter} ${cause.filter}`);
  if (symptom === "hits" || symptom === "drop") return { amounts: own.hits, exposures: grid.covered };
  if (symptom === "bytes") return { amounts: own.bytes, exposures: series.sized };
  if (symptom === "slow") {
    const [now, before] = [meanMs(inside) ?? 0, meanMs(outside) ?? Infinity];
    if (now < WORSE * before) return { amounts: own.timed, exposures: series.timed };
    // Most requests take less than the mean, so the limit leans towards the usual one.
    const limit = Math.round(1000 * Math.cbrt(now * before * before));
    const slow = await seriesOf(inquiry, grid, `${filter} ${cause.filter} duration:>${limit}us`);
    return { amounts: slow.hits, exposures: own.timed };
  }
  const isWorse = inside.errors / inside.hits >= (WORSE * outside.errors) / outside.hits;
  return { amounts: symptom === "5xx" ? own.serverErrors : own.clientErrors, exposures: (isWorse ? own : series).hits };
}

export async function spanOfCause(inquiry: Inquiry, watch: Watch, stray: Stray, cause: Cause): Promise<Span> {
  const { symptom } = stray;
  const signal = { ...(await figuresOf(inquiry, watch, symptom, cause)), symptom, leastFactor: 1, leastExcess: 0 };
  return fitEdges(new Sums(signal), stray, watch.unitOf(symptom, lengthOf(stray)));
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * At most about `most` of the ids from 1 up to `size`, each with the hits that it stands for. If there are no more than
 * that, each stands for its own. Otherwise the busy ones still do, and the others are drawn in proportion to their hits.
 */
export function weighedSample(size: number, hitsOf: (id: number) => number, most: number) {
  let [total, present] = [0, 0];
  for (let id = 1; id < size; id++) {
    total += hitsOf(id);
    if (hitsOf(id) > 0) present++;
  }
  const step = present > most ? total / most : 1;
  const weights = new Map<number, number>();
  // One draw falls in each step, at a place that varies, lest it keep pace with a pattern in the ids.
  const placeOf = (draw: number) => (draw + ((draw * draw * GOLDEN_RATIO) % 1)) * step;
  let [passed, draws] = [0, 0];
  for (let id = 1; id < size; id++) {
    const hits = hitsOf(id);
    if (hits >= step) weights.set(id, hits);
    else passed += hits;
    for (; placeOf(draws) < passed; draws++) weights.set(id, (weights.get(id) ?? 0) + step);
  }
  return { weights, isEstimate: present > most };
}

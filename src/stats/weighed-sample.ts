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
  let passed = step / 2;
  for (let id = 1; id < size; id++) {
    const hits = hitsOf(id);
    if (hits >= step) weights.set(id, hits);
    else passed += hits;
    if (passed < step) continue;
    weights.set(id, step);
    passed -= step;
  }
  return { weights, isEstimate: present > most };
}

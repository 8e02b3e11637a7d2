// Sorting rows by a small key.

/** Visits each key that at least `least` of the rows have, with their places among `rows`, in order. */
export function forEachGroup(
  keys: Uint32Array,
  keyCount: number,
  rows: Uint32Array,
  least: number,
  visit: (places: Uint32Array, key: number) => void,
): void {
  const ends = new Uint32Array(keyCount + 1);
  for (let place = 0; place < rows.length; place++) (ends[(keys[rows[place] as number] as number) + 1] as number)++;
  for (let key = 1; key <= keyCount; key++) (ends[key] as number) += ends[key - 1] as number;
  const places = new Uint32Array(rows.length);
  for (let place = 0; place < rows.length; place++)
    places[(ends[keys[rows[place] as number] as number] as number)++] = place;
  for (let key = 0, start = 0; key < keyCount; start = ends[key++] as number)
    if ((ends[key] as number) - start >= least) visit(places.subarray(start, ends[key]), key);
}

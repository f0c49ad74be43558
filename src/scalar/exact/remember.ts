/** The most answers that are kept at once. */
const MOST_KEPT = 1024;

/**
 * `compute`, but keeping its answers, for work that meets a few keys many times. Long integers need a `hash`, since V8
 * hashes only their last 64 bits, which are zero for a power of ten.
 */
export function remembering<K, V>(compute: (key: K) => V, hash?: (key: K) => number): (key: K) => V {
  const known = new Map<unknown, { key: K; value: V }>();
  return (key) => {
    const place = hash ? hash(key) : key;
    let found = known.get(place);
    if (known.size === MOST_KEPT) known.clear();
    if (found?.key !== key) known.set(place, (found = { key, value: compute(key) }));
    return found.value;
  };
}

/** The most answers that are kept at once. */
const MOST_KEPT = 1024;

/** `compute`, but keeping its answers, for work that meets a few keys many times. */
export function remembering<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value !== undefined) return value;
    if (known.size === MOST_KEPT) known.clear();
    known.set(key, (value = compute(key)));
    return value;
  };
}

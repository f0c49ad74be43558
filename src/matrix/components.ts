/** The connected components of a graph on 0, …, n − 1, each in ascending order. Links are tested in one direction. */
export function components(n: number, isLinked: (i: number, j: number) => boolean): number[][] {
  const taken = new Uint8Array(n);
  const groups: number[][] = [];
  for (let first = 0; first < n; first++) {
    if (taken[first]) continue;
    const group = [first];
    for (const node of group) {
      for (let i = first + 1; i < n; i++) {
        if (taken[i] || !isLinked(node, i)) continue;
        taken[i] = 1;
        group.push(i);
      }
    }
    groups.push(group.sort((a, b) => a - b));
  }
  return groups;
}

/** For each index, the number of its group. */
export function labelsOf(groups: readonly (readonly number[])[]): number[] {
  const labels = groups.flat().fill(0);
  groups.forEach((group, k) => group.forEach((i) => (labels[i] = k)));
  return labels;
}

/** Joins the groups of each pair of indices. A group that is not joined to another is returned as it is. */
export function joinGroups(groups: readonly number[][], pairs: readonly (readonly [number, number])[]): number[][] {
  const labels = labelsOf(groups);
  const keyOf = (k: number, l: number): number => Math.min(k, l) * groups.length + Math.max(k, l);
  const links = new Set(pairs.map(([i, j]) => keyOf(labels[i], labels[j])));
  return components(groups.length, (k, l) => links.has(keyOf(k, l))).map((joined) =>
    joined.length === 1 ? groups[joined[0]] : joined.flatMap((k) => groups[k]).sort((a, b) => a - b),
  );
}

/** Each index in a group of its own. */
export function singletons(n: number): number[][] {
  return Array.from({ length: n }, (_, i) => [i]);
}

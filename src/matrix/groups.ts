// Partitions of the indices 0, …, n − 1 into groups.
import { components } from "./components.js";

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

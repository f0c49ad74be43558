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

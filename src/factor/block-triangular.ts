/**
 * The diagonal blocks of the finest block upper triangular form, in order, each as its ascending indices.
 * They are the strongly connected components of the nonzero pattern (Tarjan 1972), found without recursion.
 */
export function diagonalBlocks(n: number, isNonzero: (i: number, j: number) => boolean): number[][] {
  const DONE = n + 1;
  const visited = new Int32Array(n);
  const reach = new Int32Array(n);
  const nextColumn = new Int32Array(n);
  const open: number[] = [];
  const blocks: number[][] = [];
  let clock = 0;
  for (let root = n - 1; root >= 0; root--) {
    const path = visited[root] ? [] : [root];
    while (path.length > 0) {
      const i = path[path.length - 1];
      if (!visited[i]) {
        visited[i] = reach[i] = ++clock;
        open.push(i);
      }
      let j = nextColumn[i];
      // An entry matters only if it leads somewhere new, or further back; in a dense matrix few do.
      for (; j < n; j++) {
        if ((visited[j] && reach[j] >= reach[i]) || !isNonzero(i, j)) continue;
        if (!visited[j]) break;
        reach[i] = reach[j];
      }
      nextColumn[i] = j;
      if (j < n) {
        path.push(j);
        continue;
      }
      path.pop();
      if (reach[i] !== visited[i]) continue;
      const block = open.splice(open.lastIndexOf(i));
      for (const k of block) reach[k] = DONE;
      blocks.push(block.sort((a, b) => a - b));
    }
  }
  return blocks.reverse();
}

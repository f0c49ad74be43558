// Renumberings that bring the entries near the diagonal. Any permutation is valid; a poor one only costs time.
import { checkpoint } from "../../kernel/interrupt.js";
import { firstIndices, forEachStored, type Pattern } from "../sparse.js";
import { type Envelope, envelopeOf } from "./envelope.js";

/** The graph of the patterns and their transposes, as the pattern whose column j lists the neighbours of j. */
function graphOf(patterns: readonly Pattern[]): Pattern {
  const { order } = patterns[0];
  const forEachEnd = (visit: (i: number, j: number) => void): void => {
    for (const pattern of patterns) {
      forEachStored(pattern, (i, j) => {
        if (i === j) return;
        visit(i, j);
        visit(j, i);
      });
    }
  };
  const starts = new Int32Array(order + 1);
  forEachEnd((_, j) => starts[j + 1]++);
  for (let j = 0; j < order; j++) starts[j + 1] += starts[j];
  const next = starts.slice();
  const rows = new Int32Array(starts[order]);
  forEachEnd((i, j) => (rows[next[j]++] = i));
  return { order, starts, rows };
}

const degreeOf = ({ starts }: Pattern, j: number): number => starts[j + 1] - starts[j];

/** Appends the unseen nodes that `root` reaches, nearest first, and among siblings those of least degree first. */
function breadthFirst(graph: Pattern, root: number, seen: Uint8Array, list: number[]): void {
  seen[root] = 1;
  for (let head = list.push(root) - 1; head < list.length; head++) {
    const fresh: number[] = [];
    for (let k = graph.starts[list[head]]; k < graph.starts[list[head] + 1]; k++) {
      if (!seen[graph.rows[k]]) fresh.push(graph.rows[k]);
      seen[graph.rows[k]] = 1;
    }
    for (const node of fresh.sort((i, j) => degreeOf(graph, i) - degreeOf(graph, j))) list.push(node);
  }
}

/** Cuthill and McKee's order, reversed, from a node far from the rest. Nodes of very high degree come last. */
function reverseCuthillMcKee(graph: Pattern): number[] {
  const { order, starts } = graph;
  const mostDegree = (4 * starts[order]) / order + 2 * Math.sqrt(order);
  const list = Array.from(firstIndices(order).filter((j) => degreeOf(graph, j) > mostDegree));
  const seen = new Uint8Array(order);
  for (const hub of list) seen[hub] = 1;
  for (let node = 0; node < order; node++) {
    if (seen[node]) continue;
    let root = node;
    for (let pass = 0; pass < 2; pass++) {
      const trial: number[] = [];
      breadthFirst(graph, root, seen, trial);
      for (const visited of trial) seen[visited] = 0;
      root = trial[trial.length - 1];
    }
    breadthFirst(graph, root, seen, list);
  }
  return list.reverse();
}

/** Each node after its descendants, which suits trees: their levels are too wide for a band. */
function reverseDepthFirst({ order, starts, rows }: Pattern): number[] {
  const seen = new Uint8Array(order);
  const list: number[] = [];
  const open = Array.from(firstIndices(order).reverse());
  for (let node = open.pop(); node !== undefined; node = open.pop()) {
    if (seen[node]) continue;
    seen[node] = 1;
    list.push(node);
    for (let k = starts[node]; k < starts[node + 1]; k++) if (!seen[rows[k]]) open.push(rows[k]);
  }
  return list.reverse();
}

/** The new place of each index, from the old indices in their new order. */
function placesOf(order: ArrayLike<number>): Int32Array {
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

/** The new place of each index, in the cheapest of a few orders. The given order is one of them. */
export function cheapestPlaces(patterns: readonly Pattern[], cost: (envelope: Envelope) => number): Int32Array {
  const graph = graphOf(patterns);
  let best = firstIndices(graph.order);
  let least = cost(envelopeOf(patterns));
  for (const ordering of [reverseCuthillMcKee, reverseDepthFirst]) {
    checkpoint();
    const places = placesOf(ordering(graph));
    const price = cost(envelopeOf(patterns, places));
    if (price < least) [best, least] = [places, price];
  }
  return best;
}

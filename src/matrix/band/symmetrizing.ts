// A matrix with |a_ij| ≠ |a_ji| along a path, as convection gives, can be exponentially far from normal. A diagonal
// similarity that makes those moduli equal along a spanning tree repairs that. Any positive diagonal keeps the
// eigenvalues, so no proof depends on this choice.
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { log2Exact } from "../../scalar/exact/entry.js";
import { type ExactSparse, findStored, forEachStored } from "../sparse.js";

const SCALE_BITS = 40;

const log2Entry = ({ re, im }: ExactSparse, k: number): number => Math.max(log2Exact(re[k]), log2Exact(im?.[k] ?? 0));

/** log₂ of the scales, by a breadth-first search through the pairs of mirror entries. */
function treeScales(a: ExactSparse): Float64Array {
  const scales = new Float64Array(a.order).fill(NaN);
  for (let root = 0; root < a.order; root++) {
    if (!Number.isNaN(scales[root])) continue;
    scales[root] = 0;
    const queue = [root];
    for (const j of queue) {
      for (let k = a.starts[j]; k < a.starts[j + 1]; k++) {
        const i = a.rows[k];
        const mirror = Number.isNaN(scales[i]) ? findStored(a, j, i) : -1;
        // An entry may be stored for its radius alone.
        if (mirror < 0 || log2Entry(a, k) + log2Entry(a, mirror) === -Infinity) continue;
        scales[i] = scales[j] + (log2Entry(a, k) - log2Entry(a, mirror)) / 2;
        queue.push(i);
      }
    }
  }
  return scales;
}

/** The ratio by which the scales change the squared Frobenius norm off the diagonal. */
function normRatio(a: ExactSparse, scales: Float64Array): number {
  let [peak, before, after] = [-Infinity, Number.MIN_VALUE, Number.MIN_VALUE];
  forEachStored(a, (i, j, k) => (peak = i === j ? peak : Math.max(peak, log2Entry(a, k))));
  forEachStored(a, (i, j, k) => {
    if (i === j) return;
    before += 4 ** (log2Entry(a, k) - peak);
    after += 4 ** (log2Entry(a, k) - peak + scales[j] - scales[i]);
  });
  return after / before;
}

/** A diagonal D with entries of at most one, if D⁻¹AD is nearer to normal and D⁻¹BD not much further. */
export function symmetrizingScales(a: ExactSparse, b: ExactSparse | undefined): BigFloat[] | undefined {
  const scales = treeScales(a);
  if (!(normRatio(a, scales) < 1 - 2 ** -SCALE_BITS) || (b && !(normRatio(b, scales) < 4))) return undefined;
  const most = scales.reduce((x, y) => Math.max(x, y));
  return Array.from(scales, (scale) => {
    const exponent = Math.floor(scale - most) - SCALE_BITS;
    return { mantissa: BigInt(Math.floor(2 ** (scale - most - exponent))), exponent };
  });
}

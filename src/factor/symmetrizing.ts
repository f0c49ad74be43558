// Osborne's balancing converges very slowly on a graded tridiagonal matrix, where every inner row already matches its
// column. Making |a_ij| = |a_ji| along a spanning tree balances such a matrix at once. A matrix is given here as a
// column-major array of log₂ of its entries' moduli.

/** The bits by which the scaling must lower the norm. */
const LEAST_GAIN = { rounded: 2, refined: 1e-6 };

/** Real exponents that give equal moduli to the mirror entries on a heaviest spanning forest of such pairs (Prim). */
function treeExponents(n: number, sizes: Float64Array): number[] {
  const exponents = new Array<number>(n).fill(0);
  const heaviest = new Float64Array(n).fill(-Infinity);
  const outside = Array.from({ length: n }, (_, i) => i);
  for (let next = 0; outside.length > 0;) {
    const [i] = outside.splice(next, 1);
    next = 0;
    for (let k = 0; k < outside.length; k++) {
      const j = outside[k];
      const forward = sizes[i + j * n];
      const back = sizes[j + i * n];
      if (forward + back > heaviest[j]) {
        heaviest[j] = forward + back;
        exponents[j] = exponents[i] + (back - forward) / 2;
      }
      if (heaviest[j] > heaviest[outside[next]]) next = k;
    }
  }
  return exponents;
}

/** log₂ of the Frobenius norm after the scaling. */
function scaledNorm(n: number, sizes: Float64Array, exponents: readonly number[]): number {
  let peak = -Infinity;
  let sum = 0;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const size = sizes[i + j * n] + exponents[j] - exponents[i];
      if (size > peak) [peak, sum] = [size, 1 + sum * Math.exp(2 * Math.LN2 * (peak - size))];
      else if (size > -Infinity) sum += Math.exp(2 * Math.LN2 * (size - peak));
    }
  }
  return peak + Math.log2(sum) / 2;
}

/** Whether the exponents lower the norm by more than so many bits. */
function lowersNorm(n: number, sizes: Float64Array, exponents: readonly number[], bits: number): boolean {
  return scaledNorm(n, sizes, new Array<number>(n).fill(0)) - scaledNorm(n, sizes, exponents) > bits;
}

/**
 * The tree's exponents, rounded, if they bring the matrix nearer to normal, and otherwise zeros. Scaling can ruin the
 * accuracy of an eigenvector in a rounded arithmetic, so there it must gain much. One that `isRefined` only needs more
 * working bits.
 */
export function symmetrizingExponents(n: number, sizes: Float64Array, isRefined: boolean): number[] {
  const tree = treeExponents(n, sizes);
  const rounded = tree.map((e) => Math.round(e) + 0);
  if (rounded.every((e) => e === 0)) return rounded;
  // Rounding may raise the norm by more than a weak drift lowers it, but costs only a factor of two in condition. A
  // large diagonal would hide the gain too.
  const isGain = isRefined
    ? lowersNorm(
        n,
        sizes.map((size, k) => (k % (n + 1) === 0 ? -Infinity : size)),
        tree,
        LEAST_GAIN.refined,
      )
    : lowersNorm(n, sizes, rounded, LEAST_GAIN.rounded);
  return isGain ? rounded : rounded.fill(0);
}

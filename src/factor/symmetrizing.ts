// Osborne's balancing converges very slowly on a graded tridiagonal matrix, where every inner row already matches its
// column. Making |a_ij| = |a_ji| along a spanning tree balances such a matrix at once. A matrix is given here as a
// column-major array of log₂ of its entries' moduli.

/** Exponents that give equal moduli to the mirror entries on a heaviest spanning forest of such pairs (Prim). */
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
  return exponents.map(Math.round);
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

/** The tree's exponents if they lower the norm by more than `leastGain` bits, and otherwise zeros. */
export function symmetrizingExponents(n: number, sizes: Float64Array, leastGain: number): number[] {
  const none = new Array<number>(n).fill(0);
  const tree = treeExponents(n, sizes);
  if (tree.every((e) => e === 0)) return none;
  return scaledNorm(n, sizes, none) - scaledNorm(n, sizes, tree) > leastGain ? tree : none;
}

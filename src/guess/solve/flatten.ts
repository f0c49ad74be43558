// If the invariant subspaces of a matrix cannot be separated, it is too far from normal. Flattening brings it nearer,
// by a similarity of its Schur form with a diagonal like diag(1, t, t², …), t < 1. That shrinks the entries above the
// diagonal but magnifies the rounding errors below it, which limits how small t can be.
import { distancesOf } from "./clusters.js";
import { complexSchur, type DenseSchur } from "./schur.js";
import { partnersOf } from "./split.js";

const BISECTIONS = 13;
/** An entry that couples distant eigenvalues may stay larger than the others, by at most this many bits. */
const MOST_SPARED = 10;

/** The exponents e of least range with sizes[j][i] + e_j − e_i ≤ level for every entry above the diagonal blocks. */
function exponentsFor(sizes: Float64Array[], partners: readonly number[], noise: number, level: number): number[] {
  const e: number[] = [];
  for (let k = 0, least = 0; k < sizes.length; k = e.length) {
    const offsets = [0];
    if (partners[k] > k) {
      // In a block [a b; c a], only the product b·c is fixed.
      const [b, c] = [Math.max(sizes[k + 1][k], noise), Math.max(sizes[k][k + 1], noise)];
      const excess = Math.max(0, Math.max(b, c) - Math.max(level, (b + c) / 2));
      offsets.splice(0, 1, b > c ? 0 : -excess, b > c ? -excess : 0);
    }
    // No exponent passes an earlier one, so no entry above the blocks grows.
    let shared = least;
    for (let d = 0; d < offsets.length; d++) {
      const column = sizes[k + d];
      let room = Infinity;
      for (let i = 0; i < k; i++) if (e[i] - column[i] < room) room = e[i] - column[i];
      shared = Math.min(shared, level + room - offsets[d]);
    }
    e.push(...offsets.map((offset) => shared + offset));
    least = shared + Math.min(...offsets);
  }
  return e;
}

/**
 * Exponents e ≤ 0, not whole numbers, such that D = diag(2^e) makes D⁻¹TD as nearly diagonal as errors of 2^noise
 * allow, and no more so than a split of its spectrum needs.
 */
export function flatteningExponents<T, R>(form: DenseSchur<T, R>, noise: number): number[] {
  const { t } = form;
  const { field, rows: n } = t;
  const partners = partnersOf(t);
  const distances = distancesOf(complexSchur(form).t);
  const nearest = distances.map((row, i) => {
    let least = Infinity;
    for (let j = 0; j < n; j++) if (j !== i && row[j] < least) least = row[j];
    return least;
  });
  nearest.sort((a, b) => a - b);
  const usualGap = Math.max(noise, nearest[n >> 2]);
  // Entry (i, j) perturbs the eigenvectors in proportion to 1 / |λ_i − λ_j|, so across a wide gap it may stay larger.
  const spared = (i: number, j: number): number =>
    Math.max(0, Math.min(MOST_SPARED, Math.min(distances[i][j], distances[i][partners[j]]) - usualGap));
  let high = -Infinity;
  const sizes = partners.map((_, j) => {
    const column = new Float64Array(Math.min(j + 2, n));
    for (let i = 0; i < column.length; i++) high = Math.max(high, (column[i] = field.log2(t.get(i, j)) - spared(i, j)));
    return column;
  });
  // Once the entries are this far below the spectrum's diameter, Gershgorin's discs separate.
  const enough = Math.max(...distances[0]) - 2 * Math.log2(n) - MOST_SPARED - 2;
  let low = Math.max(noise, enough);
  high = Math.max(low, high);
  for (let step = 0; step < BISECTIONS; step++) {
    const level = (low + high) / 2;
    if (noise - Math.min(...exponentsFor(sizes, partners, noise, level)) <= level) high = level;
    else low = level;
  }
  return exponentsFor(sizes, partners, noise, high);
}

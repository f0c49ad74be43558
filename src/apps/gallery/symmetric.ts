// Real symmetric matrices.
import { InputError } from "../../errors.js";
import { MOST_LONG_ORDER, orderOf, square } from "./build.js";

/** Hilbert's matrix, 1/(i + j − 1), as fractions. It is positive definite, and its eigenvalues fall geometrically. */
export function hilbert(n: number): string[][] {
  return square(n, (i, j) => `1/${i + j + 1}`);
}

/** The binomial coefficients C(i, k) for i < `count`. */
function binomials(count: number): bigint[][] {
  const rows = [[1n]];
  for (let i = 1; i < count; i++) rows.push([...rows[i - 1].map((x, k, last) => x + (last[k - 1] ?? 0n)), 1n]);
  return rows;
}

/** The inverse of `hilbert(n)`, which has integer entries. The order is at most 500. */
export function inverseHilbert(n: number): bigint[][] {
  const c = binomials(2 * orderOf(n, MOST_LONG_ORDER));
  // The inverse of a Cauchy matrix is a Cauchy matrix, scaled on both sides.
  const scale = (i: number): bigint => BigInt(i % 2 ? -n : n) * c[n + i][i] * c[n - 1][i];
  return square(n, (i, j) => (scale(i) * scale(j)) / BigInt(i + j + 1));
}

/** Pascal's symmetric matrix of binomial coefficients. With λ, 1/λ is an eigenvalue. The order is at most 500. */
export function pascal(n: number): bigint[][] {
  const c = binomials(2 * orderOf(n, MOST_LONG_ORDER));
  return square(n, (i, j) => c[i + j][i]);
}

/** Lehmer's matrix, min(i, j)/max(i, j), as fractions. It is positive definite, with a tridiagonal inverse. */
export function lehmer(n: number): string[][] {
  return square(n, (i, j) => `${Math.min(i, j) + 1}/${Math.max(i, j) + 1}`);
}

/** The matrix min(i, j), with the eigenvalues 1/(4·sin²((2k − 1)π/(4n + 2))). */
export function minij(n: number): number[][] {
  return square(n, (i, j) => Math.min(i, j) + 1);
}

/** Moler's matrix UᵀU, where U has ones on its diagonal and −1 above. One eigenvalue is about 9/4ⁿ. */
export function moler(n: number): number[][] {
  return square(n, (i, j) => (i === j ? i + 1 : Math.min(i, j) - 1));
}

/** Wilkinson's tridiagonal W⁺, whose large eigenvalues come in very close pairs. */
export function wilkinson(n: number): number[][] {
  return square(n, (i, j) => (i === j ? Math.abs((n - 1) / 2 - i) : Math.abs(i - j) === 1 ? 1 : 0));
}

/** Sylvester's Hadamard matrix, for n a power of two. For n ≥ 2, half its eigenvalues are √n and half −√n. */
export function hadamard(n: number): number[][] {
  if (orderOf(n) & (n - 1)) throw new InputError(`the order must be a power of two, not ${n}`);
  const sign = (bits: number): number => (bits === 0 ? 1 : -sign(bits & (bits - 1)));
  return square(n, (i, j) => sign(i & j));
}

/** Rosser's matrix of order 8, with the eigenvalues ±10√10405, 0, 510 ± 100√26, 1000 twice, and 1020. */
export function rosser(): number[][] {
  return [
    [611, 196, -192, 407, -8, -52, -49, 29],
    [196, 899, 113, -192, -71, -43, -8, -44],
    [-192, 113, 899, 196, 61, 49, 8, 52],
    [407, -192, 196, 611, 8, 44, 59, -23],
    [-8, -71, 61, 8, 411, -599, 208, 208],
    [-52, -43, 49, 44, -599, 411, 208, 208],
    [-49, -8, 8, 59, 208, 208, 99, -911],
    [29, -44, 52, -23, 208, 208, -911, 99],
  ];
}

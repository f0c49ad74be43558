import { log2Exact } from "../scalar/exact/entry.js";
import type { Rational } from "../scalar/exact/fraction.js";
import type { Magnitude } from "../scalar/magnitude.js";
import type { ExactMatrix } from "./exact.js";
import type { Long } from "./long/long.js";

/** A permutation and a diagonal of powers of two: entry (i, j) becomes a[order[i], order[j]]·2^(e[j] − e[i]). */
export interface Similarity {
  readonly order: readonly number[];
  readonly exponents: readonly number[];
}

/** For a pencil the rows may have exponents f of their own, which gives 2^(e[j] − f[i]). */
export interface PencilScaling extends Similarity {
  readonly rowExponents?: readonly number[];
}

/** log₂ of the condition number of a similarity. */
export function spreadOf({ exponents }: Similarity): number {
  return Math.max(...exponents) - Math.min(...exponents);
}

/** A fixed-point matrix whose real and imaginary parts are each within `radius` of the true ones. */
export interface FixedBall extends Long {
  readonly radius: Magnitude;
}

/**
 * A dense eigenproblem W·x = λ·B·x, scaled for fixed point; without `mass`, B is the identity. Its eigenvalues are the
 * caller's times `factor`, and the caller's vectors are P·D times its own, for the P and D of `similarity`.
 */
export interface ScaledProblem {
  readonly order: number;
  readonly width: number;
  readonly factor: Rational;
  readonly similarity: Similarity;
  /** Set if the vectors are not the caller's in that way, so that only the values may be claimed. */
  readonly hasOtherVectors?: true;
  /** Whether every member is real, whether every member is Hermitian, and whether the midpoint is. */
  readonly isReal: boolean;
  readonly isHermitian: boolean;
  readonly hasHermitianMidpoint: boolean;
  /** About the bits of W that the input's radii leave known; infinite for exact input. It only guides choices. */
  readonly knownBits: number;
  /** About the bits of the denominator that was cleared, if any. */
  readonly clearedBits: number;
  readonly mass?: ScaledProblem;
  /** A fresh ball around every member of W, down to plane `bottom` or only as far as it takes to be exact. */
  toFixed(bottom: number): FixedBall;
}

/** The similarity that changes nothing. */
export function identitySimilarity(n: number): Similarity {
  return { order: Array.from({ length: n }, (_, i) => i), exponents: new Array<number>(n).fill(0) };
}

/** The congruence by powers of two that brings the diagonal of a matrix near one, as far as it is not zero. */
export function diagonalScaling({ order, re }: ExactMatrix): Required<PencilScaling> {
  const indices = identitySimilarity(order).order;
  const exponents = indices.map((i) =>
    re[i * (order + 1)] === 0 ? 0 : -Math.round(log2Exact(re[i * (order + 1)]) / 2),
  );
  return { order: indices, exponents, rowExponents: exponents.map((e) => -e) };
}

// The tensors that the examples and the tests share.
import { type Rational, rational, type RealEntry } from "eigenproof";

/** The columns of the reflection I − 2·v·vᵀ / vᵀv with v = (1, …, n), which are orthonormal and rational. */
export function reflectionColumns(n: number): Rational[][] {
  const v = Array.from({ length: n }, (_, i) => i + 1);
  const square = v.reduce((sum, x) => sum + x * x, 0);
  return v.map((p) => v.map((i) => rational.from(`${(i === p ? square : 0) - 2 * i * p}/${square}`)));
}

/** Σ_p weights[p]·q_p⊗…⊗q_p of this order, exactly, for the columns q_p of that reflection. */
export function decomposable(order: number, weights: RealEntry[]): { data: Rational[]; shape: number[] } {
  const terms = reflectionColumns(weights.length).map((column, p) => {
    let entries = [rational.from(weights[p])];
    for (let mode = 0; mode < order; mode++) entries = entries.flatMap((a) => column.map((b) => rational.mul(a, b)));
    return entries;
  });
  const data = terms.reduce((sum, term) => sum.map((entry, k) => rational.add(entry, term[k])));
  return { data, shape: new Array<number>(order).fill(weights.length) };
}

/** t₁₁₂ = t₁₂₁ = t₂₁₁ = 1, and zero elsewhere. */
export const W_TENSOR = [
  [
    [0, 1],
    [1, 0],
  ],
  [
    [1, 0],
    [0, 0],
  ],
];

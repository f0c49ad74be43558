// The recurrences of the weights that have exponents, in fractions or in intervals.
import type { Corner, Operations } from "../../matrix/recurrence-pivots.js";

/** @internal The arithmetic of the exponents. */
export interface Numbers<T> extends Pick<Operations<T>, "add" | "sub" | "mul" | "div" | "one"> {
  from(k: number): T;
}

/** @internal The recurrence π_(k+1) = (x − α_k)·π_k − β_k·π_(k−1). */
export interface Coefficients<T> {
  alpha(k: number): T;
  /** For k ≥ 1. */
  beta(k: number): T;
  /** The corner of the Lobatto rule on [−1, 1] with n interior nodes, if it has a closed form. */
  lobattoCorner?(n: number): Corner<T>;
}

/** @internal For (1 − x)^a·(1 + x)^b. `gap` is b − a, which may be known better than they are. */
export function jacobiRecurrence<T>(
  { add, sub, mul, div, one, from }: Numbers<T>,
  a: T,
  b: T,
  gap: T,
): Coefficients<T> {
  const plus = (x: T, k: number): T => add(x, from(k));
  const product = (...factors: T[]): T => factors.reduce((x, y) => mul(x, y));
  const s = add(a, b);
  // The first coefficients are the general ones with a factor cancelled that may be zero.
  return {
    alpha: (k) => div(mul(gap, k === 0 ? one : div(s, plus(s, 2 * k))), plus(s, 2 * k + 2)),
    beta(k) {
      const t = plus(s, 2 * k);
      const last = k === 1 ? one : div(plus(s, k), plus(t, -1));
      return div(product(from(4 * k), plus(a, k), plus(b, k), last), product(t, t, plus(t, 1)));
    },
    // Gautschi (2000).
    lobattoCorner(n) {
      const t = plus(s, 2 * n + 2);
      const last = n === 0 ? one : div(plus(s, n + 1), plus(t, -1));
      return [div(sub(from(0), gap), t), div(product(from(4), plus(a, n + 1), plus(b, n + 1), last), mul(t, t))];
    },
  };
}

/** @internal For x^a·e^−x. */
export function laguerreRecurrence<T>({ add, mul, from }: Numbers<T>, a: T): Coefficients<T> {
  return { alpha: (k) => add(a, from(2 * k + 1)), beta: (k) => mul(from(k), add(a, from(k))) };
}

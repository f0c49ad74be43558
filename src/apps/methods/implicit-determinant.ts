// The implicit determinant: if M·(x; f) = (0; 1) for M = [K b; cᴴ 0], then f = det K / det M vanishes just where K is
// singular, and x is then its null vector. Every derivative of (x; f) costs one more solve with the same factors.
import { luSolver } from "../../factor/lu.js";
import { Dense } from "../../matrix/dense.js";

/** The two parts of a solution of the bordered system. */
export interface Bordered<T, R> {
  readonly x: Dense<T, R>;
  readonly f: T;
}

/** [K b; cᴴ 0]. */
export function withBorder<T, R>(k: Dense<T, R>, b: Dense<T, R>, c: Dense<T, R>): Dense<T, R> {
  const n = k.rows;
  const m = Dense.zeros(k.field, n + 1, n + 1);
  m.block(0, 0, n, n).assign(k);
  m.block(0, n, n, 1).assign(b);
  m.block(n, 0, 1, n).assign(c.adjoint());
  return m;
}

/**
 * (x; f), and `differentiate`, which solves for the right side (−Σ terms; 0). With the term K_p·x that gives the
 * derivative by p; with K_p·x_q and K_q·x_p the second one, if K_pq = 0. Undefined if M is singular.
 */
export function borderedSolver<T, R>(
  k: Dense<T, R>,
  b: Dense<T, R>,
  c: Dense<T, R>,
): (Bordered<T, R> & { differentiate(...terms: Dense<T, R>[]): Bordered<T, R> }) | undefined {
  const { field, rows: n } = k;
  const factored = luSolver(withBorder(k, b, c));
  if (factored.status !== "ok") return undefined;
  const solve = (last: T, terms: Dense<T, R>[]): Bordered<T, R> => {
    const side = Dense.zeros(field, n + 1, 1);
    side.set(n, 0, last);
    for (const term of terms) field.bulk.axpy(field.neg(field.one), term.column(0), side.column(0, 0, n));
    const y = factored.solve(side);
    return { x: y.block(0, 0, n, 1).clone(), f: y.get(n, 0) };
  };
  return { ...solve(field.one, []), differentiate: (...terms) => solve(field.zero, terms) };
}

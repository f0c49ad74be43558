import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { divideEntries } from "../matrix/vector.js";
import { longCholesky } from "./long-floats.js";
import type { Outcome } from "./outcome.js";

/** A pivot is not positive, or it is an interval whose sign cannot be told. */
export type CholeskyFailure = "not-positive-definite" | "undecided";

/** L with L·Lᴴ = A, from the lower triangle of A. */
export function choleskyFactor<T, R>(a: Dense<T, R>): Outcome<{ l: Dense<T, R> }, CholeskyFailure> {
  const { field, rows: n } = a;
  const { real, bulk } = field;
  const long = longCholesky(a);
  if (long) return { status: "ok", l: long };
  const l = Dense.zeros(field, n, n);
  for (let j = 0; j < n; j++) {
    checkpoint();
    const column = l.column(j, j);
    bulk.copy(a.column(j, j), column);
    for (let k = 0; k < j; k++) bulk.axpy(field.neg(field.conj(l.get(j, k))), l.column(k, j), column);
    const pivot = field.re(l.get(j, j));
    const sign = real.compare(pivot, real.zero);
    if (sign !== 1) return { status: sign === undefined ? "undecided" : "not-positive-definite" };
    const root = field.fromReal(real.sqrt(pivot));
    l.set(j, j, root);
    divideEntries(field, l.column(j, j + 1), root);
  }
  return { status: "ok", l };
}

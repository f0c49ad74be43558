// How a simple eigenpair moves with the matrix, to first order. These are derivatives, not bounds.
import { leftDivide, type PivotFailure } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { scaled } from "../../guess/linear-steps.js";
import { borderedMatrix } from "../../guess/refine/correctors.js";
import { approximateEig } from "../../guess/solve/approximate.js";
import { scoped } from "../../kernel/heap.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { divideEntries } from "../../matrix/vector.js";
import { columnLists, loadDirection, loadOfOrder, loadScalar, loadSquare } from "../../run/iteration-options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";

/** The derivatives at t = 0 of an eigenpair of A + t·C, whose vector keeps the entry one at `pivot`, counted from 0. */
export interface EigenpairDerivative<T> {
  readonly value: T;
  readonly vector: T[];
  readonly pivot: number;
}

/**
 * Differentiates a simple eigenpair in the direction C, by one solve of (A − λ)·x′ − λ′·x = −C·x. An exact pair gives
 * exact derivatives in rationals; intervals that hold a pair enclose them. A multiple eigenvalue is "singular".
 */
export function eigenpairDerivative<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  pair: { readonly value: ScalarEntry; readonly vector: ArrayLike<ScalarEntry> },
  direction: MatrixLike<ScalarEntry>,
): Outcome<EigenpairDerivative<T>, PivotFailure> {
  return scoped(() => {
    const a = loadSquare(arithmetic, matrix);
    const c = loadOfOrder(arithmetic, "the direction", direction, a.rows);
    const value = loadScalar(arithmetic, "the value", fieldsOf(pair).value);
    const vector = loadDirection(arithmetic, "the vector", fieldsOf(pair).vector, a.rows);
    const pivot = arithmetic.bulk.largest(vector.column(0));
    divideEntries(arithmetic, vector.column(0), vector.get(pivot, 0));
    vector.set(pivot, 0, arithmetic.one);
    const b = borderedMatrix(a, undefined, { value, vector, pivot });
    const solved = leftDivide(b, scaled(arithmetic.neg(arithmetic.one), c.times(vector)));
    if (solved.status !== "ok") return solved;
    const [y] = columnLists(solved.x);
    return { status: "ok", value: y[pivot], vector: y.with(pivot, arithmetic.zero), pivot };
  });
}

/** Sorted eigenvalues and, for each, Wilkinson's s = |yᴴx| for unit left and right vectors. Nothing is proved. */
export interface Sensitivities<R> {
  readonly values: Complex<R>[];
  /** The reciprocals of the condition numbers: a change E moves a simple eigenvalue by about ‖E‖₂ / s at most. */
  readonly cosines: R[];
}

/** The sensitivity of every eigenvalue, in O(n²) each from one Schur form. */
export function eigenvalueSensitivities<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
): Outcome<Sensitivities<R>, "no-convergence"> {
  const system = approximateEig(arithmetic, matrix, { leftVectors: true });
  if (system.status !== "ok") return system;
  const { add, mul, conj, abs, zero } = complex(arithmetic.real);
  const cosines = (system.leftVectors ?? []).map((y, j) =>
    abs(y.reduce((sum, entry, i) => add(sum, mul(conj(entry), system.vectors[j][i])), zero)),
  );
  return { status: "ok", values: system.values, cosines };
}

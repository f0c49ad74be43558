import { balanceDense } from "../../factor/balance.js";
import type { Outcome } from "../../factor/outcome.js";
import { scoped } from "../../kernel/heap.js";
import { entryOf } from "../../matrix/dense-frame.js";
import { Dense } from "../../matrix/dense.js";
import { type Layout, type VectorRef, vectorRefsOf } from "../../matrix/frame.js";
import { asymmetry, loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { identitySimilarity, type Similarity } from "../../matrix/scaled-problem.js";
import { normalize, rescale, shiftEntries } from "../../matrix/vector.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";
import { frameEigensystem } from "./eigensystem.js";
import { checkRounded } from "./iteration.js";

/** Eigenvalues, sorted by real and then imaginary part, and a unit eigenvector for each. Nothing is proved. */
export interface ApproximateEigensystem<R> {
  readonly values: Complex<R>[];
  readonly vectors: Complex<R>[][];
  /** On request: for each λ, a unit y with yᴴA ≈ λyᴴ. */
  readonly leftVectors?: Complex<R>[][];
}

/**
 * Undoes the balancing: gives the entries of P·D^power·x at unit length, for the permutation P and the scaling D of the
 * similarity. The power is 1 for a right vector and −1 for a left one. Overwrites x.
 */
function unbalanced<T, R>(x: Dense<T, R>, { order, exponents }: Similarity, power: 1 | -1): T[] {
  const { field } = x;
  if (exponents.some((e) => e !== 0)) {
    // The largest scaled entry is put near one, so that no other overflows.
    const largest = Math.max(...exponents.map((e, i) => field.log2(x.get(i, 0)) + power * e));
    const shift = Number.isFinite(largest) ? Math.round(largest) : 0;
    exponents.forEach((e, i) => x.set(i, 0, field.ldexp(x.get(i, 0), power * e - shift)));
  }
  normalize(field, x.column(0));
  const entries = new Array<T>(x.rows).fill(field.zero);
  for (let i = 0; i < x.rows; i++) entries[order[i]] = x.get(i, 0);
  return entries;
}

/** The column `ref` of a balanced matrix's frame, as a unit vector for the original matrix. */
function unitVector<R>(
  frame: Dense<R>,
  layout: Layout,
  ref: VectorRef,
  similarity: Similarity,
  power: 1 | -1,
): Complex<R>[] {
  const { real } = frame.field;
  return scoped(() => {
    if (ref.index < layout.reals) {
      return unbalanced(frame.columns(ref.index, 1).clone(), similarity, power).map((re) => ({ re, im: real.zero }));
    }
    const x = Dense.build(complex(real), frame.rows, 1, (i) => entryOf(frame, layout, ref, i));
    return unbalanced(x, similarity, power);
  });
}

/** Turns the frames of a balanced matrix into plain, sorted lists for the original one. */
export function listEigensystem<R>(
  { layout, values, vectors, left }: { layout: Layout; values: Dense<R>; vectors: Dense<R>; left?: Dense<R> },
  similarity: Similarity,
): ApproximateEigensystem<R> {
  const { real } = values.field;
  const sorted = vectorRefsOf(layout)
    .map((ref) => ({ ref, value: entryOf(values, layout, ref, 0) }))
    .sort((a, b) => real.compare(a.value.re, b.value.re) || real.compare(a.value.im, b.value.im) || 0);
  return {
    values: sorted.map(({ value }) => value),
    vectors: sorted.map(({ ref }) => unitVector(vectors, layout, ref, similarity, 1)),
    ...(left && { leftVectors: sorted.map(({ ref }) => unitVector(left, layout, ref, similarity, -1)) }),
  };
}

/**
 * All eigenvalues and eigenvectors at the arithmetic's precision: by QL if the matrix is exactly Hermitian, and
 * otherwise by balancing and the Schur form. Nothing is proved; `certify` takes the result as it is.
 */
export function approximateEig<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  options: { readonly leftVectors?: boolean } = {},
): Outcome<ApproximateEigensystem<R>, "no-convergence"> {
  checkRounded(arithmetic);
  return scoped(() => approximateEigOf(loadMatrix(arithmetic, matrix), options));
}

/** @internal `approximateEig`, for a matrix that has been loaded. It may be overwritten. */
export function approximateEigOf<T, R>(
  a: Dense<T, R>,
  options: { readonly leftVectors?: boolean } = {},
): Outcome<ApproximateEigensystem<R>, "no-convergence"> {
  const arithmetic = a.field;
  return scoped(() => {
    const isHermitian = !asymmetry(a);
    const { balanced, ...similarity } = isHermitian ? { balanced: a, ...identitySimilarity(a.rows) } : balanceDense(a);
    const k = rescale(arithmetic, balanced.entries());
    const system = frameEigensystem(balanced, isHermitian);
    if (!system) return { status: "no-convergence" };
    shiftEntries(arithmetic.real, system.values.entries(), k);
    const left = options.leftVectors ? system.leftVectors() : undefined;
    return { status: "ok", ...listEigensystem({ ...system, left }, similarity) };
  });
}

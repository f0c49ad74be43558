import { balanceDense, identitySimilarity } from "../factor/balance.js";
import type { Outcome } from "../factor/outcome.js";
import { scoped } from "../kernel/heap.js";
import { Dense } from "../matrix/dense.js";
import { entryOf, type Layout, type Member, membersOf } from "../matrix/frame.js";
import { asymmetry, loadMatrix, type MatrixLike } from "../matrix/rows.js";
import type { Similarity } from "../matrix/scaled.js";
import { normalize, rescale, shiftEntries } from "../matrix/vector.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { type Complex, complex } from "../scalar/complex.js";
import { frameEigensystem } from "./eigensystem.js";
import { checkRounded } from "./iteration.js";

/** Eigenvalues, sorted by real and then imaginary part, and a unit eigenvector for each. Nothing is proved. */
export interface ApproximateEigensystem<R> {
  readonly values: Complex<R>[];
  readonly vectors: Complex<R>[][];
  /** On request: for each λ, a unit y with yᴴA ≈ λyᴴ. */
  readonly leftVectors?: Complex<R>[][];
}

/** The unit vector P·D^power·x; the power is 1 for a right vector and −1 for a left one. */
function unbalanced<R>(
  frame: Dense<R>,
  layout: Layout,
  member: Member,
  similarity: Similarity,
  power: 1 | -1,
): Complex<R>[] {
  const field = complex(frame.field.real);
  const entries = similarity.order.map((_, i) => entryOf(frame, layout, member, i));
  const exponents = similarity.exponents.map((e) => power * e);
  // The largest scaled entry is put near one, so that no other overflows.
  const largest = exponents.some((e) => e !== 0) ? Math.max(...entries.map((z, i) => field.log2(z) + exponents[i])) : 0;
  const shift = Number.isFinite(largest) ? Math.round(largest) : 0;
  return scoped(() => {
    const x = Dense.zeros(field, frame.rows, 1);
    similarity.order.forEach((row, i) => x.set(row, 0, field.ldexp(entries[i], exponents[i] - shift)));
    normalize(field, x.column(0));
    return entries.map((_, i) => x.get(i, 0));
  });
}

/** Turns the frames of a balanced matrix into plain, sorted lists for the original one. */
export function listEigensystem<R>(
  { layout, values, vectors, left }: { layout: Layout; values: Dense<R>; vectors: Dense<R>; left?: Dense<R> },
  similarity: Similarity,
): ApproximateEigensystem<R> {
  const { real } = values.field;
  const sorted = membersOf(layout)
    .map((member) => ({ member, value: entryOf(values, layout, member, 0) }))
    .sort((a, b) => real.compare(a.value.re, b.value.re) || real.compare(a.value.im, b.value.im) || 0);
  return {
    values: sorted.map(({ value }) => value),
    vectors: sorted.map(({ member }) => unbalanced(vectors, layout, member, similarity, 1)),
    ...(left && { leftVectors: sorted.map(({ member }) => unbalanced(left, layout, member, similarity, -1)) }),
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
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix);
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

// What the methods of this entry point take, and the checks that they share.
import { InputError, LimitError, located, quoted, wholeNumber } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { loadSparse, multiplySparse } from "../../matrix/band/loaded.js";
import { loadEntry, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { sparseAsymmetry, sparseForm } from "../../matrix/forms.js";
import { withRoundedFormulas } from "../../matrix/formulas.js";
import { readEitherForm, type SparseMatrix } from "../../matrix/read-sparse.js";
import { checkArithmetic, type MatrixLike, notHermitian } from "../../matrix/rows.js";
import type { ExactSparse } from "../../matrix/sparse.js";
import { readIterationLimits } from "../../run/iteration-options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";

/** An exact square matrix, dense or sparse. */
export type SquareMatrix = MatrixLike<Entry> | SparseMatrix;

/** A linear map that is known only by its products, which must use the arithmetic that they are given. */
export interface Operator {
  readonly order: number;
  apply<T, R>(arithmetic: Arithmetic<T, R>, x: T[]): T[];
  /** Aᴴx. Only the two-sided methods need it. */
  applyAdjoint?<T, R>(arithmetic: Arithmetic<T, R>, x: T[]): T[];
}

/** @internal log₂ of the tolerance, and the limit on the steps, with these defaults. */
export function readIteration(
  given: Record<string, unknown>,
  tolerance: number,
  limit: number,
): { tolerance: number; limit: number } {
  const { goal, maxIterations } = readIterationLimits(
    { ...given, maxIterations: given.maxIterations ?? undefined },
    "maxIterations",
    1,
  );
  return { tolerance: goal ?? tolerance, limit: maxIterations ?? Math.ceil(limit) };
}

/** @internal Reads a matrix that is not empty. Irrational formulas are rounded, and only for a rounded arithmetic. */
export function readSquare<T, R>(field: Arithmetic<T, R>, matrix: SquareMatrix, isHermitian = false): ExactSparse {
  checkArithmetic(field);
  const a = sparseForm(withRoundedFormulas(field, () => readEitherForm(matrix)));
  if (a.order === 0) throw new InputError("the matrix is empty");
  const place = isHermitian ? sparseAsymmetry(a) : undefined;
  if (place) throw notHermitian(place);
  return a;
}

/** Arrays of more scalars are slow to make, or cannot be made. float64 has its own memory, and its own limit. */
const MOST_SCALARS = 3e7;

/** @internal Refuses `work` that would store too many scalars: in a field's own vectors, or else in arrays. */
export function checkStorage<T, R>(scalars: number, work: string, field?: Arithmetic<T, R>): void {
  if (scalars <= MOST_SCALARS || field?.real.bulk.kernels) return;
  throw new LimitError(`${work} would store ${scalars} numbers, but at most ${MOST_SCALARS} fit`);
}

/** @internal A caller's vectors, as columns. */
export function loadColumns<T, R>(
  field: Arithmetic<T, R>,
  name: string,
  vectors: readonly unknown[],
  order: number,
): Dense<T, R> {
  const lists = vectors.map((vector) => vectorOf(name, vector, order));
  return located(
    () => name,
    () => Dense.build(field, order, lists.length, (i, j) => loadEntry(field, lists[j][i] as ScalarEntry)),
  );
}

/** @internal The columns as plain lists, which outlive the scope. */
export function listColumns<T, R>(x: Dense<T, R>): T[][] {
  return Array.from({ length: x.cols }, (_, j) => Array.from({ length: x.rows }, (_, i) => x.get(i, j)));
}

/** @internal A·X or Aᴴ·X. `isHermitian` is undefined for an operator, of which it cannot be told. */
export interface LinearMap<T, R> {
  readonly order: number;
  readonly isHermitian: boolean | undefined;
  times(x: Dense<T, R>, adjoint?: boolean): Dense<T, R>;
}

/** @internal The products of a matrix or an operator. */
export function loadMap<T, R>(field: Arithmetic<T, R>, input: SquareMatrix | Operator): LinearMap<T, R> {
  checkArithmetic(field);
  if (!("apply" in fieldsOf(input))) {
    const exact = readSquare(field, input as SquareMatrix);
    const a = loadSparse(field, exact);
    return {
      order: a.order,
      isHermitian: !sparseAsymmetry(exact),
      times: (x, adjoint) => multiplySparse(a, x, adjoint),
    };
  }
  const operator = input as Operator;
  const order = wholeNumber("the order", operator.order, 1, Number.MAX_SAFE_INTEGER);
  checkLimit("sparseOrder", order, "the order");
  function times(x: Dense<T, R>, adjoint = false): Dense<T, R> {
    const name = adjoint ? "applyAdjoint" : "apply";
    if (typeof operator[name] !== "function")
      throw new InputError(`${name} must be a function, not ${quoted(operator[name])}`);
    return loadColumns(
      field,
      `the result of ${name}`,
      listColumns(x).map((column) => operator[name]?.(field, column)),
      order,
    );
  }
  return { order, isHermitian: undefined, times };
}

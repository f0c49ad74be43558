// The LU factorization and the linear solve, for a caller's matrices.
import { InputError, located } from "../errors.js";
import { scoped } from "../kernel/heap.js";
import { loadMatrix, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { factorInPlace, leftDivide, type PivotFailure } from "./lu.js";
import type { Outcome } from "./outcome.js";

/** Row i of L·U is row `rowOrder[i]` of the matrix. L has a unit diagonal. */
export interface LuFactors<T> {
  readonly l: T[][];
  readonly u: T[][];
  readonly rowOrder: number[];
}

/**
 * LU with partial pivoting. In rationals the factors are exact. In intervals they enclose the factors of every
 * member, which "ok" proves nonsingular. In a rounded arithmetic nothing is proved.
 */
export function lu<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): Outcome<LuFactors<T>, PivotFailure> {
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix);
    const factored = factorInPlace(a);
    if (factored.status !== "ok") return factored;
    const { zero, one } = arithmetic;
    const rows = a.toRows();
    return {
      ...factored,
      l: rows.map((row, i) => row.map((x, j) => (j < i ? x : j === i ? one : zero))),
      u: rows.map((row, i) => row.map((x, j) => (j < i ? zero : x))),
    };
  });
}

/** Solves A·X = B by LU: exactly in rationals, with enclosures in intervals, and otherwise without proof. */
export function solveLinear<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  rightSide: MatrixLike<ScalarEntry>,
): Outcome<{ readonly x: T[][] }, PivotFailure> {
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix);
    const b = located(
      () => "the right side",
      () => loadMatrix(arithmetic, rightSide, false),
    );
    if (b.rows !== a.rows) throw new InputError(`the right side has ${b.rows} rows, but the matrix has ${a.rows}`);
    const solved = leftDivide(a, b);
    return solved.status === "ok" ? { status: "ok", x: solved.x.toRows() } : solved;
  });
}

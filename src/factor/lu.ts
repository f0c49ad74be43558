import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { divideEntries } from "../matrix/vector.js";
import { excludesZero } from "../scalar/complex.js";
import { subtractProduct } from "./long-floats.js";
import type { Outcome } from "./outcome.js";
import { solveLower, solveUpper } from "./triangular.js";

/** A pivot is exactly zero, or it is an interval that may be zero (or has overflowed). */
export type PivotFailure = "singular" | "undecided";

/** Eliminates `count` columns from column k on, by halving. Row swaps apply to whole rows. */
function eliminate<T, R>(a: Dense<T, R>, rowOrder: number[], k: number, count: number): PivotFailure | undefined {
  const { field, rows: n } = a;
  if (count === 1) {
    checkpoint();
    const p = k + field.bulk.largest(a.column(k, k));
    const pivot = a.get(p, k);
    if (field.isZero(pivot)) return "singular";
    if (!field.isFinite(pivot) || !excludesZero(field, pivot)) return "undecided";
    if (p !== k) field.bulk.swap(a.row(k), a.row(p));
    [rowOrder[k], rowOrder[p]] = [rowOrder[p], rowOrder[k]];
    divideEntries(field, a.column(k, k + 1), pivot);
    return undefined;
  }
  const h = count >> 1;
  const failure = eliminate(a, rowOrder, k, h);
  if (failure) return failure;
  const right = a.block(k, k + h, h, count - h);
  solveLower(a.block(k, k, h, h), right, true);
  subtractProduct(a.block(k + h, k, n - k - h, h), right, a.block(k + h, k + h, n - k - h, count - h));
  return eliminate(a, rowOrder, k + h, count - h);
}

/** Overwrites A with L and U. */
export function factorInPlace<T, R>(a: Dense<T, R>): Outcome<{ rowOrder: number[] }, PivotFailure> {
  const rowOrder = Array.from({ length: a.rows }, (_, i) => i);
  const failure = a.rows > 0 ? eliminate(a, rowOrder, 0, a.rows) : undefined;
  return failure ? { status: failure } : { status: "ok", rowOrder };
}

/** Factors A, which is overwritten, for any number of products A⁻¹B. */
export function luSolver<T, R>(a: Dense<T, R>): Outcome<{ solve(b: Dense<T, R>): Dense<T, R> }, PivotFailure> {
  const factored = factorInPlace(a);
  if (factored.status !== "ok") return factored;
  const { rowOrder } = factored;
  function solve(b: Dense<T, R>): Dense<T, R> {
    const x = Dense.zeros(a.field, b.rows, b.cols);
    rowOrder.forEach((source, i) => a.field.bulk.copy(b.row(source), x.row(i)));
    solveLower(a, x, true);
    solveUpper(a, x);
    return x;
  }
  return { status: "ok", solve };
}

/** A⁻¹B. A is overwritten. */
export function leftDivide<T, R>(a: Dense<T, R>, b: Dense<T, R>): Outcome<{ x: Dense<T, R> }, PivotFailure> {
  const solver = luSolver(a);
  return solver.status === "ok" ? { status: "ok", x: solver.solve(b) } : solver;
}

/** A⁻¹, unless a pivot vanishes. A is overwritten. */
export function invert<T, R>(a: Dense<T, R>): Dense<T, R> | undefined {
  const solved = leftDivide(a, Dense.identity(a.field, a.rows));
  return solved.status === "ok" ? solved.x : undefined;
}

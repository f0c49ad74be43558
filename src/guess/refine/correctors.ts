// The two ways to solve for Dongarra's correction B·y = r, where B is A − λM with column s replaced by −M·x.
import { luSolver } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import type { DenseSchur } from "../solve/schur.js";
import { solveBordered } from "./bordered.js";

/** An approximate eigenpair whose vector has the entry one at `pivot`. */
export interface PivotedPair<T, R> {
  readonly value: T;
  readonly vector: Dense<T, R>;
  readonly pivot: number;
}

/** Gives y·2^exponent, or undefined if B is singular. `isStale` says that a B kept from an earlier pair will not do. */
export type Corrector<T, R> = (
  pair: PivotedPair<T, R>,
  r: Dense<T, R>,
  isStale: boolean,
) => { y: Dense<T, R>; exponent: number } | undefined;

/** B, for M = I if it is not given. It serves in any arithmetic. */
export function borderedMatrix<T, R>(
  a: Dense<T, R>,
  m: Dense<T, R> | undefined,
  { value, vector, pivot }: PivotedPair<T, R>,
): Dense<T, R> {
  const { field } = a;
  const b = a.clone();
  if (m) field.bulk.axpy(field.neg(value), m.entries(), b.entries());
  else for (let i = 0; i < a.rows; i++) b.set(i, i, field.sub(a.get(i, i), value));
  b.columns(pivot, 1).assign(m ? m.times(vector) : vector);
  field.bulk.scale(field.neg(field.one), b.column(pivot));
  return b;
}

/** Newton's method: B is rebuilt from the Schur form at every step, in O(n²). */
export function schurCorrector<T, R>(form: DenseSchur<T, R>): Corrector<T, R> {
  return (pair, r) => solveBordered(form, pair, r);
}

/** The simplified Newton method: one LU of B serves until the pair has moved too far. */
export function luCorrector<T, R>(a: Dense<T, R>, m: Dense<T, R> | undefined): Corrector<T, R> {
  type Solver = ReturnType<typeof luSolver<T, R>>;
  const { field } = a;
  const factors = Dense.zeros(field, a.rows, a.rows);
  function factor(pair: PivotedPair<T, R>, nudge: T): Solver {
    scoped(() => factors.assign(borderedMatrix(a, m, pair)));
    for (let i = 0; i < a.rows; i++) factors.set(i, i, field.add(factors.get(i, i), nudge));
    return luSolver(factors);
  }
  let solver: Solver | undefined;
  return (pair, r, isStale) => {
    if (isStale || solver?.status !== "ok") solver = factor(pair, field.zero);
    // An exact eigenvalue with a poor vector can make B singular, and a neighbour of B then gives the direction.
    if (solver.status !== "ok") solver = factor(pair, field.ldexp(field.fromReal(field.real.epsilon), 2));
    return solver.status === "ok" ? { y: solver.solve(r), exponent: 0 } : undefined;
  };
}

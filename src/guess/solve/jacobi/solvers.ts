// Each full-spectrum method, from a dense matrix in any rounded arithmetic to frames. The matrix may be overwritten.
import type { Outcome } from "../../../factor/outcome.js";
import { complexOf, Dense, partsOf } from "../../../matrix/dense.js";
import { isComplex } from "../../../scalar/complex.js";
import { diagonalizeSymmetric } from "../complex-symmetric/ql.js";
import { reduceSymmetric } from "../complex-symmetric/tridiagonal.js";
import type { FrameEigensystem } from "../eigensystem.js";
import { hasRealEntries } from "../structure.js";
import { hermitianSweeper, normalSweeper } from "./cyclic.js";
import { framesOfTriangular, type Structure } from "./frames.js";
import { type PairOrdering, shroffSweeper } from "./shroff.js";
import { type IterationFailure, runSweeps, SimilarityState, type Sweeper, type SweepLimits } from "./sweeps.js";
import { turanSweeper } from "./turan.js";

/** An eigensystem, and the work that a Jacobi-like method spent on it. */
export interface Swept<R> extends FrameEigensystem<R> {
  readonly remainders: R[];
  readonly rotations: number;
}

type Solved<R, Extra = unknown> = Outcome<Swept<R> & Extra, IterationFailure>;

function sweepOut<T, R>(
  state: SimilarityState<T, R>,
  sweeper: Sweeper,
  structure: Structure,
  limits: SweepLimits,
): Solved<R> {
  const run = runSweeps(state, sweeper, limits);
  if (run.status !== "ok") return run;
  return { ...run, ...framesOfTriangular(state.basis, state.a, structure), rotations: state.rotations };
}

/** Jacobi's method for a Hermitian or normal matrix or, with shears, Eberlein's for any. */
export function solveByCyclicJacobi<T, R>(
  a: Dense<T, R>,
  { isHermitian, withShears }: { isHermitian: boolean; withShears: boolean },
  limits: SweepLimits = {},
): Solved<R> {
  if (isHermitian) {
    const state = new SimilarityState(a);
    return sweepOut(state, hermitianSweeper(state), { isReal: false, isDiagonal: true }, limits);
  }
  const state = new SimilarityState(complexOf(partsOf(a)));
  const structure = { isReal: !isComplex(a.field), isDiagonal: !withShears };
  return sweepOut(state, normalSweeper(state, withShears), structure, limits);
}

/** Shroff's method, or its variant without shears and scalings. */
export function solveByShroff<T, R>(
  a: Dense<T, R>,
  { isHermitian, isUnitary, ordering }: { isHermitian: boolean; isUnitary: boolean; ordering: PairOrdering },
  limits: SweepLimits = {},
): Solved<R> {
  const structure = { isReal: !isHermitian && !isComplex(a.field), isDiagonal: isHermitian };
  const kind = isHermitian ? "hermitian" : isUnitary ? "unitary" : "norm-reducing";
  const run = <S>(state: SimilarityState<S, R>): Solved<R> =>
    sweepOut(state, shroffSweeper(state, { ordering, kind }), structure, limits);
  return isHermitian ? run(new SimilarityState(a)) : run(new SimilarityState(complexOf(partsOf(a))));
}

/** Turan's method. It gives the real Schur form too, and the rotations of each stage. */
export function solveByTuran<T, R>(
  a: Dense<T, R>,
  isHermitian: boolean,
  limits: SweepLimits = {},
): Solved<R, { q: Dense<R>; t: Dense<R>; stages: [number, number] }> {
  if (!hasRealEntries(a)) return { status: "breakdown" };
  const state = new SimilarityState(partsOf(a).re);
  const stages: [number, number] = [0, 0];
  const solved = sweepOut(state, turanSweeper(state, stages), { isReal: true, isDiagonal: isHermitian }, limits);
  return solved.status === "ok" ? { ...solved, q: state.basis, t: state.a, stages } : solved;
}

/** Noble, Lubasch and Jentschura's method for A = Aᵀ. */
export function solveComplexSymmetric<T, R>(
  a: Dense<T, R>,
  maxSweeps?: number,
): Outcome<FrameEigensystem<R> & { sweeps: number; restarts: number }, IterationFailure> {
  const { field, rows: n } = a;
  const form = reduceSymmetric(a);
  if (!form) return { status: "breakdown" };
  const run = diagonalizeSymmetric(form, maxSweeps);
  if (run.status !== "ok") return run;
  const t = Dense.zeros(field, n, n);
  form.diagonal.forEach((value, k) => t.set(k, k, value));
  return { ...run, ...framesOfTriangular(form.z, t, { isReal: false, isDiagonal: true }), restarts: form.restarts };
}

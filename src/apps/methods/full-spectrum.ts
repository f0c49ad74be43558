// The solvers behind `eig`'s option `method`, in an arithmetic of the caller's choice.
import { InputError } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { type ApproximateEigensystem, listEigensystem } from "../../guess/solve/approximate.js";
import { reduceSymmetric } from "../../guess/solve/complex-symmetric/tridiagonal.js";
import type { FrameEigensystem } from "../../guess/solve/eigensystem.js";
import { checkRounded } from "../../guess/solve/iteration.js";
import type { PairOrdering } from "../../guess/solve/jacobi/shroff.js";
import {
  solveByCyclicJacobi,
  solveByShroff,
  solveByTuran,
  solveComplexSymmetric,
  type Swept,
} from "../../guess/solve/jacobi/solvers.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { checkNormal, checkSymmetric } from "../../guess/solve/structure.js";
import { scoped } from "../../kernel/heap.js";
import type { Dense } from "../../matrix/dense.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { readMatrix } from "../../matrix/read-exact.js";
import { asymmetry, loadMatrix, type MatrixLike, toRows } from "../../matrix/rows.js";
import { identitySimilarity } from "../../matrix/scaled-problem.js";
import { rescale, shiftEntries } from "../../matrix/vector.js";
import { knownOptions, readChoice, readFlag } from "../../options.js";
import { readCount, readSweepOptions, type SweepOptions } from "../../run/iteration-options.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import type { Entry } from "../../scalar/exact/entry.js";

/** Asks for left eigenvectors too. */
export interface LeftVectorsOption {
  readonly leftVectors?: boolean;
}

/** An eigensystem from a Jacobi-like method. Nothing is proved; `certify` takes it as it is. */
export interface SweptEigensystem<R> extends ApproximateEigensystem<R> {
  readonly sweeps: number;
  /** The plane transformations, shears included. */
  readonly rotations: number;
  /** The Frobenius norm of the strictly lower triangle, at the start and after each sweep. */
  readonly remainders: R[];
}

/** The options of `shroff`. */
export interface ShroffOptions extends SweepOptions, LeftVectorsOption {
  /** The default is "brent-luk". */
  readonly ordering?: PairOrdering;
  /** Leaves out the shears and scalings, which makes the convergence linear. */
  readonly unitary?: boolean;
}

/** A caller's matrix, divided by 2^scale. */
interface Loaded<T, R> {
  readonly a: Dense<T, R>;
  readonly scale: number;
  readonly isHermitian: boolean;
  readonly wantsLeft: boolean;
}

function load<T, R>(
  field: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: LeftVectorsOption,
  check?: (exact: ExactMatrix) => void,
): Loaded<T, R> {
  const wantsLeft = readFlag("leftVectors", options.leftVectors);
  const a = loadMatrix(field, matrix);
  check?.(readMatrix(toRows(matrix, true)));
  return { a, scale: rescale(field, a.entries()), isHermitian: !asymmetry(a), wantsLeft };
}

function listed<T, R>({ a, scale, wantsLeft }: Loaded<T, R>, system: FrameEigensystem<R>): ApproximateEigensystem<R> {
  const left = wantsLeft ? system.leftVectors() : undefined;
  shiftEntries(a.field.real, system.values.entries(), scale);
  return listEigensystem({ ...system, left }, identitySimilarity(a.rows));
}

function reported<T, R>(
  loaded: Loaded<T, R>,
  swept: Outcome<Swept<R>, IterationFailure>,
): Outcome<SweptEigensystem<R>, IterationFailure> {
  if (swept.status !== "ok") return swept;
  const remainders = swept.remainders.map((norm) => loaded.a.field.real.ldexp(norm, loaded.scale));
  return {
    status: "ok",
    ...listed(loaded, swept),
    sweeps: remainders.length - 1,
    rotations: swept.rotations,
    remainders,
  };
}

/** Jacobi's method for a symmetric, Hermitian or normal matrix. The vectors are orthonormal. Nothing is proved. */
export function jacobi<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: SweepOptions & LeftVectorsOption = {},
): Outcome<SweptEigensystem<R>, IterationFailure> {
  const limits = readSweepOptions(arithmetic, options, ["leftVectors"]);
  return scoped(() => {
    const loaded = load(arithmetic, matrix, options, (exact) => checkNormal(exact, "jacobi"));
    return reported(loaded, solveByCyclicJacobi(loaded.a, { ...loaded, withShears: false }, limits));
  });
}

/** Eberlein's norm-reducing method, for any matrix. Nothing is proved. */
export function eberlein<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: SweepOptions & LeftVectorsOption = {},
): Outcome<SweptEigensystem<R>, IterationFailure> {
  const limits = readSweepOptions(arithmetic, options, ["leftVectors"]);
  return scoped(() => {
    const loaded = load(arithmetic, matrix, options);
    return reported(loaded, solveByCyclicJacobi(loaded.a, { ...loaded, withShears: true }, limits));
  });
}

/** Shroff's norm-reducing method on sets of disjoint pairs, for any matrix. Nothing is proved. */
export function shroff<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: ShroffOptions = {},
): Outcome<SweptEigensystem<R>, IterationFailure> {
  const limits = readSweepOptions(arithmetic, options, ["leftVectors", "ordering", "unitary"]);
  const ordering = readChoice("ordering", options.ordering, ["brent-luk", "modulus"]);
  const isUnitary = readFlag("unitary", options.unitary);
  return scoped(() => {
    const loaded = load(arithmetic, matrix, options);
    return reported(loaded, solveByShroff(loaded.a, { ...loaded, isUnitary, ordering }, limits));
  });
}

/** An eigensystem, and the orthogonal Q and upper triangular T with A ≈ Q·T·Qᵀ. Nothing is proved. */
export interface Triangularization<R> extends SweptEigensystem<R> {
  readonly q: R[][];
  readonly t: R[][];
  /** The rotations of stage 1 and of stage 2. */
  readonly stages: readonly [number, number];
}

/**
 * Turan's two-stage method, for a real matrix with real eigenvalues. A sweep is one cycle of both stages. "breakdown"
 * means that no admissible rotation is left, which can happen with a real spectrum too. Nothing is proved.
 */
export function turan<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: MatrixLike<Entry>,
  options: SweepOptions & LeftVectorsOption = {},
): Outcome<Triangularization<R>, IterationFailure> {
  const limits = readSweepOptions(arithmetic, options, ["leftVectors"]);
  if (isComplex(arithmetic)) throw new InputError(`turan needs a real arithmetic, not ${arithmetic.name}`);
  return scoped(() => {
    const loaded = load(arithmetic, matrix, options);
    const swept = solveByTuran(loaded.a, loaded.isHermitian, limits);
    if (swept.status !== "ok") return swept;
    const report = reported(loaded, swept);
    if (report.status !== "ok") return report;
    const entry = (x: R, isUpper: boolean): R => (isUpper ? arithmetic.ldexp(x, loaded.scale) : arithmetic.zero);
    const t = swept.t.toRows().map((row, i) => row.map((x, j) => entry(x, i <= j)));
    return { ...report, q: swept.q.toRows(), t, stages: swept.stages };
  });
}

/** An eigensystem of a complex symmetric matrix, with vectors of unit 2-norm. Nothing is proved. */
export interface ComplexSymmetricEigensystem<R> extends ApproximateEigensystem<R> {
  /** All the QL sweeps. */
  readonly sweeps: number;
  /** How often the reduction met a y with yᵀy ≈ 0, and began again. */
  readonly restarts: number;
}

/** Tridiagonalization and implicit QL by complex orthogonal transformations, for A = Aᵀ. Nothing is proved. */
export function complexSymmetricEig<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: { readonly maxSweeps?: number } & LeftVectorsOption = {},
): Outcome<ComplexSymmetricEigensystem<R>, IterationFailure> {
  checkRounded(arithmetic);
  const maxSweeps = readCount(
    "maxSweeps",
    knownOptions("the options", options, ["maxSweeps", "leftVectors"]).maxSweeps,
  );
  return scoped(() => {
    const loaded = load(arithmetic, matrix, options, (exact) => checkSymmetric(exact, "complexSymmetricEig"));
    const solved = solveComplexSymmetric(loaded.a, maxSweeps);
    if (solved.status !== "ok") return solved;
    return { status: "ok", ...listed(loaded, solved), sweeps: solved.sweeps, restarts: solved.restarts };
  });
}

/** For A = Aᵀ, a Z with ZᵀZ ≈ I for which ZᵀAZ is tridiagonal. Z need not be well conditioned; nothing is proved. */
export function complexSymmetricTridiagonal<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
): Outcome<{ readonly z: T[][]; readonly diagonal: T[]; readonly offDiagonal: T[] }, "breakdown"> {
  checkRounded(arithmetic);
  return scoped(() => {
    const { a, scale } = load(arithmetic, matrix, {}, (exact) => checkSymmetric(exact, "complexSymmetricTridiagonal"));
    const form = reduceSymmetric(a);
    if (!form) return { status: "breakdown" };
    const unscaled = (list: T[]): T[] => list.map((x) => arithmetic.ldexp(x, scale));
    return {
      status: "ok",
      z: form.z.toRows(),
      diagonal: unscaled(form.diagonal),
      offDiagonal: unscaled(form.offDiagonal),
    };
  });
}

// Lagrange multipliers for the constraints A·x = b, with the sign of f − λᵀ(Ax − b) (Ibrahim 2011).
import { InputError, located } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { reflectorsOfQr, reflectPadded } from "../../factor/reflector-products.js";
import { solveUpper } from "../../factor/triangular.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { loadEntry, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { loadMatrix, type MatrixLike, notHermitian } from "../../matrix/rows.js";
import { scaleToUnit } from "../../matrix/vector.js";
import { knownOptions } from "../../options.js";
import type { Fractions } from "../../proof/linear/system.js";
import { fixedZero, type RealEnclosure } from "../../proof/result/real-enclosure.js";
import { isCertified, type ProofStatus } from "../../proof/result/status.js";
import { PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { hasOverflowed, nullBasis, reduceToEchelon } from "./elimination.js";
import { fittingSystem, squareSystem } from "./forms.js";
import { type LinearOptions, type LinearSolution, readFractions, readVector } from "./solve.js";
import { denseOf, proveSystem } from "./system.js";

/**
 * The sign of ZᵀHZ, for the Hessian H and a basis Z of the null space of A. At a stationary point, "positive-definite"
 * proves a strict minimum.
 */
export type Curvature = "positive-definite" | "negative-definite" | "indefinite" | "semidefinite";

/** What is proved at a point. The rank and the curvature are exact, and are missing only if the budget ran out. */
export interface Multipliers extends ProofStatus {
  /** The least-squares solution of Aᵀλ = g, with zeros for the redundant constraints. */
  readonly multipliers: RealEnclosure[];
  /** g − Aᵀλ. */
  readonly residual: RealEnclosure[];
  /** Whether the residual is zero. It is missing if that was not decided. */
  readonly isStationary?: boolean;
  readonly rank?: number;
  /** The rows, from 0, that depend on earlier ones. */
  readonly redundant?: number[];
  /** Present if a Hessian was given. */
  readonly curvature?: Curvature;
}

/** The digits, the budget, and the Hessian if the second-order test is wanted. */
export interface MultipliersOptions extends LinearOptions {
  readonly hessian?: MatrixLike<RealEntry>;
}

/** ½xᵀHx + cᵀx on A·x = b, where c is `linear`, A is `constraints` and b is `rightSide`. */
export interface QuadraticProblem {
  readonly hessian: MatrixLike<RealEntry>;
  readonly linear: ArrayLike<RealEntry>;
  readonly constraints: MatrixLike<RealEntry>;
  readonly rightSide: ArrayLike<RealEntry>;
}

/** Enclosures of the stationary point. The curvature is exact, and is missing only if the budget ran out. */
export interface QuadraticSolution extends LinearSolution {
  readonly multipliers: RealEnclosure[];
  readonly curvature?: Curvature;
}

/** The signs of a symmetric matrix's eigenvalues, by exact elimination on its diagonal. It is overwritten. */
function curvatureOf(h: Dense<Rational>): Curvature {
  const signs = new Set<number>();
  const left = Array.from({ length: h.rows }, (_, k) => k);
  while (left.length > 0) {
    checkpoint();
    const place = left.findIndex((k) => h.get(k, k).num !== 0n);
    // A zero diagonal with any other entry has eigenvalues of both signs.
    if (place < 0)
      return signs.size > 1 || left.some((i) => left.some((j) => h.get(i, j).num !== 0n))
        ? "indefinite"
        : "semidefinite";
    const [k] = left.splice(place, 1);
    signs.add(h.get(k, k).num > 0n ? 1 : -1);
    for (const j of left)
      rational.bulk.axpy(rational.neg(rational.div(h.get(k, j), h.get(k, k))), h.column(k), h.column(j));
  }
  return signs.size > 1 ? "indefinite" : signs.has(-1) ? "negative-definite" : "positive-definite";
}

function readHessian(hessian: MatrixLike<RealEntry>, n: number, request: Request): Fractions {
  return located(
    () => "the Hessian",
    () => {
      const h = readFractions(hessian, true, request);
      if (h.length !== n) throw new InputError(`its order is ${h.length}, but there are ${n} variables`);
      h.forEach((row, i) =>
        row.forEach((x, j) => {
          if (rational.compare(x, h[j][i]) !== 0) throw notHermitian([i, j]);
        }),
      );
      return h;
    },
  );
}

/** The first independent rows, and the curvature. */
function structureOf(a: Fractions, h: Fractions | undefined): { kept: number[]; curvature?: Curvature } {
  return scoped(() => {
    const rows = denseOf(a);
    const kept = reduceToEchelon(rows.adjoint(), a.length).columns;
    if (!h) return { kept };
    const z = nullBasis(rows, rows.cols, reduceToEchelon(rows, rows.cols).columns);
    return { kept, curvature: curvatureOf(z.adjoint().times(denseOf(h).times(z))) };
  });
}

/**
 * Proves the multipliers for the gradient g at a feasible point, whether the point is stationary, and with a Hessian
 * the second-order test. All data are exact and real.
 */
export function lagrangeMultipliers(
  constraints: MatrixLike<RealEntry>,
  gradient: ArrayLike<RealEntry>,
  options: MultipliersOptions = {},
): Multipliers {
  const request = readOptions(options, [...PROOF_OPTIONS, "hessian"]);
  const a = readFractions(constraints, false, request);
  const g = readVector("the gradient", gradient, a[0].length, request);
  const h = options.hessian === undefined ? undefined : readHessian(options.hessian, g.length, request);
  const structure = request.budget.run(() => structureOf(a, h));
  const kept = structure?.kept ?? a.map((_, i) => i);
  const problem = { order: kept.length, outputs: kept.length + g.length, singular: "the constraints are dependent" };
  const independent = kept.map((i) => a[i]);
  const { values, ...status } = proveSystem(request, problem, () => fittingSystem(independent, g));
  const residual = values.slice(kept.length);
  const isZero = residual.every(({ value, radius }) => value === "0" && radius === "0");
  return {
    ...status,
    multipliers: a.map((_, i) => (kept.includes(i) ? values[kept.indexOf(i)] : fixedZero())),
    residual,
    ...((isZero || isCertified(status)) && { isStationary: isZero }),
    ...(structure && { rank: kept.length, redundant: a.flatMap((_, i) => (kept.includes(i) ? [] : [i])) }),
    ...(structure?.curvature && { curvature: structure.curvature }),
  };
}

/**
 * Proves the one stationary point of ½xᵀHx + cᵀx on A·x = b, and its multipliers. `curvature` says whether it is the
 * minimum. Throws InputError if there is no one such point.
 */
export function constrainedQuadratic(problem: QuadraticProblem, options: LinearOptions = {}): QuadraticSolution {
  const request = readOptions(options, PROOF_OPTIONS);
  knownOptions("the problem", problem, ["hessian", "linear", "constraints", "rightSide"]);
  const a = located(
    () => "the constraints",
    () => readFractions(problem.constraints, false, request),
  );
  const n = a[0].length;
  const h = readHessian(problem.hessian, n, request);
  const right = [
    ...readVector("linear", problem.linear, n, request).map((c) => rational.neg(c)),
    ...readVector("rightSide", problem.rightSide, a.length, request),
  ];
  const system = [
    ...h.map((row, j) => [...row, ...a.map((c) => rational.neg(c[j]))]),
    ...a.map((row) => [...row, ...a.map(() => rational.zero)]),
  ];
  const curvature = request.budget.run(() => structureOf(a, h))?.curvature;
  const singular = "the constraints are dependent, or the reduced Hessian is singular";
  const shape = { order: right.length, outputs: right.length, singular };
  const { values, ...status } = proveSystem(request, shape, () => squareSystem(system, right));
  return { ...status, x: values.slice(0, n), multipliers: values.slice(n), ...(curvature && { curvature }) };
}

/**
 * The multipliers from R₁λ = Q₁ᴴg, with the QR of the independent rows of A; the others get zero. Intervals enclose
 * them, or are "undecided" unless all rows are proved independent. In a rounded arithmetic nothing is proved.
 */
export function multipliersByQr<T, R>(
  arithmetic: Arithmetic<T, R>,
  constraints: MatrixLike<ScalarEntry>,
  gradient: ArrayLike<ScalarEntry>,
): Outcome<{ readonly multipliers: T[]; readonly residual: T[]; readonly rank: number }, "undecided"> {
  const field = arithmetic;
  return scoped(() => {
    const columns = loadMatrix(field, constraints, false).adjoint();
    const { rows: n, cols: m } = columns;
    const entries = vectorOf("the gradient", gradient, n);
    const g = located(
      () => "the gradient",
      () => Dense.build(field, n, 1, (i) => loadEntry(field, entries[i])),
    );
    // The rank must not depend on the units of each constraint.
    const levelled = columns.clone();
    for (let j = 0; j < m; j++) scaleToUnit(field, levelled.column(j));
    const kept = reduceToEchelon(levelled, m).columns;
    const rank = kept.length;
    if (field.kind === "interval" && rank < m) return { status: "undecided" };
    const basis = Dense.build(field, n, rank, (i, j) => columns.get(i, kept[j]));
    const r = basis.clone();
    const lambda = reflectPadded(reflectorsOfQr(r), Dense.identity(field, rank)).product.adjoint().times(g);
    solveUpper(r.block(0, 0, rank, rank), lambda);
    field.bulk.gemm(-1, basis, lambda, g);
    const multipliers = Array.from({ length: m }, (_, i) =>
      kept.includes(i) ? lambda.get(kept.indexOf(i), 0) : field.zero,
    );
    if (hasOverflowed(lambda) || hasOverflowed(g)) return { status: "undecided" };
    return { status: "ok", multipliers, residual: g.toRows().flat(), rank };
  });
}

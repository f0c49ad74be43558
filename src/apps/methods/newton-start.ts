// When a guess is good enough for the Newton diagonalization, and two ways to make one.
import { InputError } from "../../errors.js";
import { factorQr } from "../../factor/householder.js";
import type { Outcome } from "../../factor/outcome.js";
import { iterateToResidual } from "../../guess/iterate.js";
import { checkRounded } from "../../guess/solve/iteration.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { listOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { checkArithmetic, type MatrixLike } from "../../matrix/rows.js";
import { knownOptions, readFlag } from "../../options.js";
import {
  columnLists,
  loadColumn,
  loadOfOrder,
  loadScalar,
  loadSquare,
  readCount,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex, isComplex } from "../../scalar/complex.js";
import type { Entry } from "../../scalar/exact/entry.js";
import { rational } from "../../scalar/rational.js";
import {
  type Diagonalization,
  type DiagonalizationGuess,
  diagonalOf,
  errorsOf,
  type Factors,
  loadFactors,
} from "./diagonalization.js";

/** The paper's sufficient condition for quadratic convergence, evaluated with rounding. It is no proof of anything. */
export interface NewtonStartTest<R> {
  readonly passes: boolean;
  /**
   * κ²(K + 1)³ε, to be at most 0.136; for a pencil 4κ²K³ε, to be at most 0.094. κ is the reciprocal of the least gap
   * between eigenvalues and K the largest modulus on the diagonals, each taken as at least one.
   */
  readonly measure: R;
  /** ε, the greater maximum norm of the two errors. */
  readonly residual: R;
}

/** The test of whether Newton's method converges from these factors. Undefined if two eigenvalues are equal. */
function startTest<T, R>(factors: Factors<T, R>): NewtonStartTest<R> | undefined {
  const { a, b, second } = factors;
  const { field } = factors.m;
  const { real, abs } = field;
  const extreme = (list: R[], side: 1 | -1): R =>
    list.reduce((best, x) => (real.compare(x, best) === side ? x : best), real.one);
  const gap = extreme(
    a.flatMap((_, i) => a.slice(0, i).map((_, j) => abs(field.sub(field.mul(a[i], b[j]), field.mul(a[j], b[i]))))),
    -1,
  );
  if (real.isZero(gap)) return undefined;
  const largest = extreme([...a, ...b].map(abs), 1);
  const k = second ? largest : real.add(largest, real.one);
  const residual = errorsOf(factors).norm;
  const measure = real.div([k, k, k, real.from(second ? 4 : 1)].reduce(real.mul, residual), real.mul(gap, gap));
  return { passes: (real.compare(measure, real.from(second ? "0.094" : "0.136")) ?? 1) <= 0, measure, residual };
}

/**
 * Tests a guess for `newtonDiagonalize` or, with `b`, for `newtonDiagonalizePencil`. The test depends on the scaling,
 * and many guesses that fail it converge. Dependent vectors and equal eigenvalues are a "breakdown".
 */
export function newtonStartTest<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  guess: DiagonalizationGuess,
  options: { readonly b?: MatrixLike<Entry> } = {},
): Outcome<NewtonStartTest<R>, "breakdown"> {
  checkRounded(arithmetic);
  const { b } = knownOptions("the options", options, ["b"]);
  return scoped(() => {
    const m = loadSquare(arithmetic, matrix);
    const factors = loadFactors(m, b === undefined ? undefined : loadOfOrder(arithmetic, "b", b, m.rows), guess);
    const test = factors && startTest(factors);
    return test ? { status: "ok", ...test } : { status: "breakdown" };
  });
}

/** A guess that passes the start test, and the QR steps that it took. */
export interface NewtonStart<T, R> extends Omit<Diagonalization<T, R>, "residuals">, NewtonStartTest<R> {
  readonly iterations: number;
}

/** Unshifted QR until the start test passes. It takes F = Eᴴ, so it suits a normal matrix with distinct moduli. */
export function qrUntilNewton<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: { readonly maxIterations?: number } = {},
): Outcome<NewtonStart<T, R>, IterationFailure> {
  checkRounded(arithmetic);
  const maxIterations = readCount(
    "maxIterations",
    knownOptions("the options", options, ["maxIterations"]).maxIterations,
  );
  return scoped(() => {
    const m = loadSquare(arithmetic, matrix);
    const [current, e] = [m.clone(), Dense.identity(arithmetic, m.rows)];
    const ones = diagonalOf(e);
    let test: NewtonStartTest<R> | undefined;
    const run = iterateToResidual(arithmetic.real, m.rows, { maxIterations, goal: -1 }, () => {
      const q = factorQr(current);
      current.assign(current.times(q));
      test = startTest({ m, e: e.assign(e.times(q)), f: e.adjoint(), a: diagonalOf(current), b: ones });
      return test?.passes ? -1 : 0;
    });
    if (run.status !== "ok" || !test) return { status: "no-convergence" };
    return { ...run, ...test, values: diagonalOf(current), vectors: columnLists(e), left: e.adjoint().toRows() };
  });
}

/**
 * Fiedler's arrowhead matrix, whose eigenvalues are the roots of a polynomial: the n − 1 distinct nodes b_i, then a
 * corner, on the diagonal, and a border with c_i² = −P(b_i) / Π(b_i − b_j). The coefficients come highest first. All
 * but the square roots is exact, and intervals enclose those. With `exact`, the border is c_i² below and ones beside.
 */
export function fiedlerArrowhead<T, R>(
  arithmetic: Arithmetic<T, R>,
  coefficients: ArrayLike<Entry>,
  nodes: ArrayLike<Entry>,
  options: { readonly exact?: boolean } = {},
): T[][] {
  checkArithmetic(arithmetic);
  const isExact = readFlag("exact", knownOptions("the options", options, ["exact"]).exact);
  const field = complex(rational);
  const { add, sub, mul, div, neg, isZero } = field;
  const n = listOf("the coefficients", coefficients).length - 1;
  if (n < 1) throw new InputError("the polynomial must have degree 1 or more");
  const [p] = columnLists(loadColumn(field, "the coefficients", coefficients, n + 1));
  const [b] = columnLists(loadColumn(field, "the nodes", nodes, n - 1));
  if (isZero(p[0])) throw new InputError("the leading coefficient is zero");
  const border = b.map((node, i) => {
    const product = b.reduce((total, other, j) => (j === i ? total : mul(total, sub(node, other))), p[0]);
    if (isZero(product)) throw new InputError(`node ${i + 1} is repeated`);
    const square = neg(
      div(
        p.reduce((value, c) => add(mul(value, node), c)),
        product,
      ),
    );
    if (!isExact && !isComplex(arithmetic) && square.re.num < 0n) {
      throw new InputError(`node ${i + 1}: the nodes do not interlace the roots; use a complex arithmetic, or exact`);
    }
    const entry = loadScalar(arithmetic, `node ${i + 1}`, square);
    return isExact ? entry : arithmetic.sqrt(entry);
  });
  const diagonal = [...b, b.reduce(sub, neg(div(p[1], p[0])))].map((x, i) =>
    loadScalar(arithmetic, `diagonal entry ${i + 1}`, x),
  );
  const beside = (i: number): T => (isExact ? arithmetic.one : border[i]);
  return diagonal.map((x, i) =>
    diagonal.map((_, j) => (i === j ? x : i === n - 1 ? border[j] : j === n - 1 ? beside(i) : arithmetic.zero)),
  );
}

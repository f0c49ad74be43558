// Proved linear systems and least squares.
import { InputError, located } from "../../errors.js";
import { withLimits } from "../../limits.js";
import { vectorOf } from "../../matrix/checks.js";
import { forEachEntry, type MatrixLike, shapeOf, toRows } from "../../matrix/rows.js";
import type { Fractions } from "../../proof/linear/system.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import type { BudgetOptions } from "../../run/budget.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import { fractionOf, readEntry, type RealEntry } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { fittingSystem, leastNormSystem, squareSystem, withZeroResidual } from "./forms.js";
import { proveSystem } from "./system.js";

/** The digits, and when to stop early. */
export interface LinearOptions extends DigitsOption, BudgetOptions {}

/** Enclosures of the one solution. An infinite radius leaves open whether there is one. */
export interface LinearSolution extends ProofStatus {
  readonly x: RealEnclosure[];
}

/** Enclosures of a least-squares solution. */
export interface LeastSquaresSolution extends LinearSolution {
  /** b − A·x for the exact x. */
  readonly residual: RealEnclosure[];
}

function readFraction(value: unknown): Rational {
  const { re, im } = readEntry(value);
  if (im !== 0) throw new InputError("the data must be real");
  return fractionOf(re);
}

/** @internal Reads a real matrix that is not empty. */
export function readFractions(matrix: MatrixLike<RealEntry>, square: boolean, { limits }: Request): Fractions {
  return withLimits(limits, () => {
    const given = toRows(matrix, square);
    const { rows, cols } = shapeOf(given, square);
    if (rows === 0 || cols === 0) throw new InputError("the matrix is empty");
    const read = Array.from({ length: rows }, (): Rational[] => []);
    forEachEntry(given, (value, i, j) => (read[i][j] = readFraction(value)));
    return read;
  });
}

/** @internal Reads a real vector of known length. */
export function readVector(name: string, vector: unknown, length: number, { limits }: Request): Rational[] {
  const read = (value: unknown, i: number): Rational =>
    located(
      () => `${name}, entry ${i + 1}`,
      () => readFraction(value),
    );
  return withLimits(limits, () => vectorOf(name, vector, length).map(read));
}

/** Proves the solution of A·x = b for exact real data, each entry to its own digits. A singular A throws InputError. */
export function solve(
  matrix: MatrixLike<RealEntry>,
  rightSide: ArrayLike<RealEntry>,
  options: LinearOptions = {},
): LinearSolution {
  const request = readOptions(options, PROOF_OPTIONS);
  const a = readFractions(matrix, true, request);
  const b = readVector("the right side", rightSide, a.length, request);
  const problem = { order: b.length, outputs: b.length, singular: "the matrix is singular" };
  const { values, ...status } = proveSystem(request, problem, () => squareSystem(a, b));
  return { ...status, x: values };
}

/**
 * Proves the x that minimizes ‖b − A·x‖ for a tall A, with its residual b − A·x, or the solution of least norm for a
 * square or wide A. Throws InputError unless A has full rank.
 */
export function leastSquares(
  matrix: MatrixLike<RealEntry>,
  rightSide: ArrayLike<RealEntry>,
  options: LinearOptions = {},
): LeastSquaresSolution {
  const request = readOptions(options, PROOF_OPTIONS);
  const a = readFractions(matrix, false, request);
  const [m, n] = [a.length, a[0].length];
  const b = readVector("the right side", rightSide, m, request);
  const singular = "the matrix does not have full rank";
  if (m > n) {
    const columns = a[0].map((_, j) => a.map((row) => row[j]));
    const problem = { order: n, outputs: n + m, singular };
    const { values, ...status } = proveSystem(request, problem, () => fittingSystem(columns, b));
    return { ...status, x: values.slice(0, n), residual: values.slice(n) };
  }
  const build = m === n ? squareSystem : leastNormSystem;
  const problem = { order: m, outputs: n + m, singular };
  const { values, ...status } = proveSystem(request, problem, () => withZeroResidual(build(a, b)));
  return { ...status, x: values.slice(0, n), residual: values.slice(n) };
}

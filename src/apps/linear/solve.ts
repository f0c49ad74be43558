// Proved linear systems and least squares.
import { InputError, located, quoted } from "../../errors.js";
import { withLimits } from "../../limits.js";
import { vectorOf } from "../../matrix/checks.js";
import { type Datum, isExact, readNumber } from "../../matrix/real-data.js";
import { forEachEntry, type MatrixLike, shapeOf, toRows } from "../../matrix/rows.js";
import { solveData } from "../../problems/solve-data.js";
import type { Fractions, System } from "../../proof/linear/system.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import type { BudgetOptions } from "../../run/budget.js";
import { type DigitsOption, type Request } from "../../run/options.js";
import { isIrrationalNumber } from "../../scalar/exact/enclosed.js";
import { fractionOf, readEntry, type RealEntry } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { proveEnclosed } from "./enclosed.js";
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

function readRealPart(value: unknown): ExactReal {
  const { re, im } = readEntry(value);
  if (im !== 0) throw new InputError("the data must be real");
  return re;
}

function readFraction(value: unknown): Rational {
  if (!isIrrationalNumber(value)) return fractionOf(readRealPart(value));
  throw new InputError(`${quoted(value)} is not known to be rational, but the rank and the curvature need exact data`);
}

function readRows<E>(matrix: MatrixLike<RealEntry>, square: boolean, readOne: (value: unknown) => E): E[][] {
  const given = toRows(matrix, square);
  const { rows, cols } = shapeOf(given, square);
  if (rows === 0 || cols === 0) throw new InputError("the matrix is empty");
  const read = Array.from({ length: rows }, (): E[] => []);
  forEachEntry(given, (value, i, j) => (read[i][j] = readOne(value)));
  return read;
}

function readList<E>(name: string, vector: unknown, length: number, readOne: (value: unknown) => E): E[] {
  return vectorOf(name, vector, length).map((value, i) =>
    located(
      () => `${name}, entry ${i + 1}`,
      () => readOne(value),
    ),
  );
}

/** @internal Reads an exact real matrix that is not empty. */
export function readFractions(matrix: MatrixLike<RealEntry>, square: boolean, { limits }: Request): Fractions {
  return withLimits(limits, () => readRows(matrix, square, readFraction));
}

/** @internal Reads an exact real vector of known length. */
export function readVector(name: string, vector: unknown, length: number, { limits }: Request): Rational[] {
  return withLimits(limits, () => readList(name, vector, length, readFraction));
}

function proveExact(request: Request, a: Fractions, b: Rational[], isSolve: boolean): LeastSquaresSolution {
  const [m, n] = [a.length, a[0].length];
  const singular = isSolve ? "the matrix is singular" : "the matrix does not have full rank";
  function build(): System {
    if (isSolve) return squareSystem(a, b);
    if (m <= n) return withZeroResidual((m === n ? squareSystem : leastNormSystem)(a, b));
    const columns = a[0].map((_, j) => a.map((row) => row[j]));
    return fittingSystem(columns, b);
  }
  const problem = { order: Math.min(m, n), outputs: isSolve ? n : n + m, singular };
  const { values, ...status } = proveSystem(request, problem, build);
  return { ...status, x: values.slice(0, n), residual: values.slice(n) };
}

/** `leastSquares`, or with `isSolve` a square system whose residual is left empty. */
function proveFit(
  matrix: MatrixLike<RealEntry>,
  side: unknown,
  options: unknown,
  isSolve: boolean,
): LeastSquaresSolution {
  const readOne = (value: unknown): Datum => readNumber(value, readRealPart);
  function read(): [Datum[][], Datum[]] {
    const a = readRows(matrix, isSolve, readOne);
    return [a, readList("the right side", side, a.length, readOne)];
  }
  const dataOf = ([a, b]: [Datum[][], Datum[]]): Datum[] => [...a.flat(), ...b];
  const doubt = `a value may be zero or the matrix ${isSolve ? "singular" : "short of full rank"}`;
  return solveData(options, { options: [], read, dataOf, doubt }, ([a, b], request) => {
    if (!dataOf([a, b]).every(isExact)) {
      const fit = proveEnclosed(request, a, b);
      return isSolve ? { ...fit, residual: [] } : fit;
    }
    const fractions = (list: Datum[]): Rational[] => list.map(({ lower }) => lower);
    return proveExact(request, a.map(fractions), fractions(b), isSolve);
  });
}

/**
 * Proves the solution of A·x = b for exact real numbers and formulas, each entry to its own digits. A singular A throws
 * InputError, but with irrational data that cannot be decided, and the result is "limited".
 */
export function solve(
  matrix: MatrixLike<RealEntry>,
  rightSide: ArrayLike<RealEntry>,
  options: LinearOptions = {},
): LinearSolution {
  const { digits, status, reason, x } = proveFit(matrix, rightSide, options, true);
  return { digits, status, ...(reason !== undefined && { reason }), x };
}

/**
 * Proves the x that minimizes ‖b − A·x‖ for a tall A, with its residual b − A·x, or the solution of least norm for a
 * square or wide A. Throws InputError unless A has full rank; with irrational data the result is then "limited".
 */
export function leastSquares(
  matrix: MatrixLike<RealEntry>,
  rightSide: ArrayLike<RealEntry>,
  options: LinearOptions = {},
): LeastSquaresSolution {
  return proveFit(matrix, rightSide, options, false);
}

// Proved linear systems. Each is reduced to a square one that a ball solve encloses. Exact elimination settles what no
// enclosure can: that a matrix is singular, or that an unknown is zero.
import { solveBalls } from "../certify/ball-solve.js";
import { Ball } from "../certify/ball.js";
import { InputError, located } from "../errors.js";
import { scoped } from "../kernel/heap.js";
import { withLimits } from "../limits.js";
import { Dense } from "../matrix/dense.js";
import { forEachEntry, type MatrixLike, shapeOf, toRows, vectorOf } from "../matrix/rows.js";
import { addDyadics, subtractDyadics } from "../scalar/exact/dyadic.js";
import { fractionOf, readRealEntry, type RealEntry } from "../scalar/exact/entry.js";
import { log2Fraction, type Rational, shiftFraction } from "../scalar/exact/fraction.js";
import { dyadicOf } from "../scalar/magnitude.js";
import { rational } from "../scalar/rational.js";
import type { BudgetOptions } from "../spectrum/budget.js";
import type { RealEnclosure } from "../spectrum/hermitian-bounds.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../spectrum/options.js";
import { type ProofStatus, proveQuantities } from "../spectrum/quantities.js";
import { mayBeZero, type Quantity, UNKNOWN } from "../spectrum/real-enclosure.js";
import { reduceToEchelon } from "./elimination.js";

/** The digits, and when to stop early. */
export interface LinearOptions extends DigitsOption, BudgetOptions {}

/** @internal Exact rows. */
export type Fractions = Rational[][];

/** @internal Reads a real matrix that is not empty. */
export function readFractions(matrix: MatrixLike<RealEntry>, square: boolean, { limits }: Request): Fractions {
  return withLimits(limits, () => {
    const given = toRows(matrix, square);
    const { rows, cols } = shapeOf(given, square);
    if (rows === 0 || cols === 0) throw new InputError("the matrix is empty");
    const read = Array.from({ length: rows }, (): Rational[] => []);
    forEachEntry(given, (value, i, j) => (read[i][j] = fractionOf(readRealEntry(value))));
    return read;
  });
}

/** @internal Reads a real vector of known length. */
export function readVector(name: string, vector: unknown, length: number, { limits }: Request): Rational[] {
  const read = (value: unknown, i: number): Rational =>
    located(
      () => `${name}, entry ${i + 1}`,
      () => fractionOf(readRealEntry(value)),
    );
  return withLimits(limits, () => vectorOf(name, vector, length).map(read));
}

/** @internal The rows in lowest terms, in the enclosing scope. */
export function denseOf(rows: Fractions): Dense<Rational> {
  return Dense.build(rational, rows.length, rows[0].length, (i, j) => rational.from(rows[i][j]));
}

/** Encloses A⁻¹b, which proves A regular. Rows are scaled to one size first. */
function enclose(a: Fractions, b: readonly Rational[], bits: number): Quantity[] | undefined {
  const sizes = a.map((row) => row.reduce((most, x) => Math.max(most, log2Fraction(x)), -Infinity));
  if (sizes.includes(-Infinity)) return undefined;
  const ball = (cols: number, entry: (i: number, j: number) => Rational): Ball =>
    Ball.of(a.length, cols, bits, (i, j) => ({ re: shiftFraction(entry(i, j), -Math.round(sizes[i])), im: 0 }));
  const x = solveBalls(
    ball(a.length, (i, j) => a[i][j]),
    ball(1, (i) => b[i]),
    bits,
  );
  if (!x) return undefined;
  const reach = dyadicOf(x.radius);
  return b.map((_, i) => ({
    lower: subtractDyadics(x.middle(i, 0).re, reach),
    upper: addDyadics(x.middle(i, 0).re, reach),
  }));
}

function solveExactly(a: Fractions, b: readonly Rational[]): Rational[] | "singular" {
  const whole = denseOf(a.map((row, i) => [...row, b[i]]));
  return reduceToEchelon(whole, a.length).columns.length < a.length
    ? "singular"
    : b.map((_, i) => whole.get(i, a.length));
}

/** @internal The first `count` unknowns of A·x = b, and the others, proved. `singular` is the error if there is no one solution. */
export function proveSystem(
  a: Fractions,
  b: readonly Rational[],
  count: number,
  request: Request,
  singular: string,
): ProofStatus & { head: RealEnclosure[]; tail: RealEnclosure[] } {
  const split = (x: Quantity[]): { head: Quantity[]; tail: Quantity[] } => ({
    head: x.slice(0, count),
    tail: x.slice(count),
  });
  const patience = 2 * bitsWanted(request.digits, 1) + 200;
  return proveQuantities(request, {
    start: split(b.map(() => UNKNOWN)),
    enclose({ precision }) {
      const x = enclose(a, b, precision);
      if (precision < patience || (x && !x.some(mayBeZero))) return x && split(x);
      const exact = scoped(() => solveExactly(a, b));
      if (exact === "singular") throw new InputError(singular);
      return split(exact);
    },
  });
}

/** @internal [I A; Aᵀ 0], whose solutions are those of least squares and of least norm. */
export function augmented(a: Fractions): Fractions {
  const zeros = a[0].map(() => rational.zero);
  return [
    ...a.map((row, i) => [...a.map((_, j) => (i === j ? rational.one : rational.zero)), ...row]),
    ...zeros.map((_, j) => [...a.map((row) => row[j]), ...zeros]),
  ];
}

/** Proves the solution of A·x = b for exact real data, each entry to its own digits. Throws InputError if A is singular. */
export function solve(
  matrix: MatrixLike<RealEntry>,
  rightSide: ArrayLike<RealEntry>,
  options: LinearOptions = {},
): ProofStatus & { readonly x: RealEnclosure[] } {
  const request = readOptions(options, PROOF_OPTIONS);
  const a = readFractions(matrix, true, request);
  const { head, tail, ...status } = proveSystem(
    a,
    readVector("the right side", rightSide, a.length, request),
    a.length,
    request,
    "the matrix is singular",
  );
  return { ...status, x: [...head, ...tail] };
}

/**
 * Proves the x that minimizes ‖b − A·x‖ for a tall A, with its residual b − A·x, or the solution of least norm for a
 * wide A. Throws InputError unless A has full rank.
 */
export function leastSquares(
  matrix: MatrixLike<RealEntry>,
  rightSide: ArrayLike<RealEntry>,
  options: LinearOptions = {},
): ProofStatus & { readonly x: RealEnclosure[]; readonly residual: RealEnclosure[] } {
  const request = readOptions(options, PROOF_OPTIONS);
  const a = readFractions(matrix, false, request);
  const b = readVector("the right side", rightSide, a.length, request);
  const zeros = a[0].map(() => rational.zero);
  const singular = "the matrix does not have full rank";
  if (a.length >= zeros.length) {
    const { head, tail, ...status } = proveSystem(augmented(a), [...b, ...zeros], a.length, request, singular);
    return { ...status, x: tail, residual: head };
  }
  const transposed = zeros.map((_, j) => a.map((row) => row[j]));
  const { head, digits, status, reason } = proveSystem(
    augmented(transposed),
    [...zeros, ...b],
    zeros.length,
    request,
    singular,
  );
  const radius = head.some((entry) => entry.radius === "Infinity") ? "Infinity" : "0";
  return { digits, status, ...(reason && { reason }), x: head, residual: b.map(() => ({ value: "0", radius })) };
}

// The stabilizing solution of an exact Riccati equation in decimals, from a guess at that of a rescaled equation.
import { Ball } from "../../matrix/long/ball.js";
import type { Columns } from "../../matrix/long/long.js";
import type { Complex } from "../../scalar/complex.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { greater, isLess, magnitude, type Magnitude, mulDown, mulUp } from "../../scalar/magnitude.js";
import { Disc, distanceDown, ORIGIN, pointOfDyadic } from "../disc.js";
import { acceptGuess } from "../nonlinear/krawczyk.js";
import { complexEnclosure, type ComplexEnclosure, printDisc, type PrintedDisc } from "../result/complex-enclosure.js";
import { guardDigits, tolerance } from "../result/decimal.js";
import { type Printing, type ProofStatus, statusOf } from "../result/status.js";
import { type EquationBalls, proveStabilizing } from "./riccati.js";

/** The rows of A, G and Q. */
export type ExactEquation = Readonly<Record<"a" | "g" | "q", Complex<Rational>[][]>>;

/** Whole exponents of two, for the units of the states, of the solution and of time. Any may be given. */
export interface Units {
  readonly states: readonly number[];
  readonly solution: number;
  readonly time: number;
}

/** Whether no entry of the equation has an imaginary part. */
export const isRealEquation = ({ a, g, q }: ExactEquation): boolean =>
  [a, g, q].every((m) => m.flat().every(({ im }) => im.num === 0n));

/** Balls of so many bits around an equation. */
export function ballsOf({ a, g, q }: ExactEquation, bits: number): EquationBalls {
  const ball = (rows: ExactEquation["a"]): Ball => Ball.of(rows.length, rows.length, bits, (i, j) => rows[i][j]);
  return { a: ball(a), g: ball(g), q: ball(q), bits };
}

function shifted(m: ExactEquation["a"], by: (i: number, j: number) => number): ExactEquation["a"] {
  return m.map((row, i) =>
    row.map(({ re, im }, j) => ({ re: shiftFraction(re, by(i, j)), im: shiftFraction(im, by(i, j)) })),
  );
}

/**
 * With D = diag(2^states), the equation of D⁻¹AD, D⁻¹GD⁻¹ and DQD has the solution DXD, and a similar closed loop.
 * Multiplying G and dividing Q by 2^solution divides that by 2^solution, and a common factor changes nothing.
 */
export function inUnits({ a, g, q }: ExactEquation, { states: d, solution, time }: Units): ExactEquation {
  if (d.length !== a.length || ![...d, solution, time].every(Number.isSafeInteger)) throw new Error("malformed units");
  return {
    a: shifted(a, (i, j) => d[j] - d[i] - time),
    g: shifted(g, (i, j) => solution - d[i] - d[j] - time),
    q: shifted(q, (i, j) => d[i] + d[j] - solution - time),
  };
}

/** Printed discs that are proved to hold the entries of the stabilizing solution. */
export interface EnclosedSolution {
  readonly rows: readonly (readonly PrintedDisc[])[];
  readonly isReal: boolean;
}

/**
 * Encloses the stabilizing solution, from guesses at the Y and C of `proveStabilizing` for the equation in these units.
 * Any guesses may be given. Undefined proves nothing.
 */
export function encloseSolution(
  equation: ExactEquation,
  units: Units,
  guess: { readonly half: Columns; readonly factor: Columns },
  { bits, digits }: { bits: number; digits: number },
): EnclosedSolution | undefined {
  const n = equation.a.length;
  const pointOf = (columns: Columns): Ball =>
    Ball.of(n, n, bits, (i, j) => ({ re: acceptGuess(columns[j][i].re), im: acceptGuess(columns[j][i].im) })).point();
  const y = pointOf(guess.half);
  const radius = proveStabilizing(ballsOf(inUnits(equation, units), bits), y, pointOf(guess.factor));
  if (!radius) return undefined;
  const x = y.plus(y.adjoint());
  const rows = equation.a.map((row, i) =>
    row.map((_, j) => {
      const { re, im } = pointOfDyadic(x.middle(i, j));
      const k = units.solution - units.states[i] - units.states[j];
      const centre = { re: shiftFraction(re, k), im: shiftFraction(im, k) };
      return printDisc(new Disc(centre, mulUp(radius, magnitude(1, k))), digits + guardDigits(1));
    }),
  );
  // The stabilizing solution is unique, so for real data it is its own conjugate.
  return { rows, isReal: isRealEquation(equation) };
}

/** The greatest printed radius. */
export const widestRadius = ({ rows }: EnclosedSolution): Magnitude =>
  rows
    .flat()
    .map(({ disc }) => disc.radius)
    .reduce(greater);

/** True only if every printed radius is at most 10^−digits times the largest entry. */
export function isSolutionNarrow(solution: EnclosedSolution, digits: number): boolean {
  const largest = solution.rows
    .flat()
    .map(({ disc }) => distanceDown(disc, ORIGIN))
    .reduce(greater);
  return !isLess(mulDown(tolerance(digits), largest), widestRadius(solution));
}

/** The enclosures and their status. The solution is Hermitian, so its diagonal is real. */
export function printSolution(
  proved: EnclosedSolution,
  request: Printing,
): ProofStatus & { solution: ComplexEnclosure[][] } {
  const { digits } = request;
  const solution = proved.rows.map((row, i) =>
    row.map((disc, j) => complexEnclosure(disc, digits, (proved.isReal || i === j) && disc.im === "0")),
  );
  const reason = "the solution needs more working precision than the limits allow";
  return { ...statusOf(request, isSolutionNarrow(proved, digits), reason), solution };
}

// Wright's lines–tau method for Laplace's equation, repaired: B·U″ + M·U/h² = τ′·T*_N + τ″·T*_(N+1) on the lines y = kh.
// The canonical polynomials are matrices, Q_m = h²M⁻¹·(xᵐI − m(m − 1)·B·Q_(m−2)), and the taus multiply on the right.
import { rational, type Rational, type RealEntry, solveLinear } from "eigenproof";
import { type LinearSolution, solve } from "eigenproof/linear";
import { succeeded } from "./bands.js";
import { square } from "./dense-problems.js";

const { add, sub, mul, div, from, zero, one } = rational;
const DEGREE = 13;

/** The coefficients of the shifted Chebyshev polynomials up to this degree, lowest first. */
export function shiftedChebyshev(degree: number): number[][] {
  const all = [[1], [-1, 2]];
  for (let k = 2; k <= degree; k++) {
    const [older, old] = all.slice(-2);
    all.push([...old, 0].map((c, m) => 4 * (old[m - 1] ?? 0) - 2 * c - (older[m] ?? 0)));
  }
  return all;
}

/** The rows that give U(width·x) from the taus, when the Chebyshev polynomials span the interval from 0 to `width`. */
export function linesAt(lines: number, degree: number, x: Rational, width = 1): Rational[][] {
  const differences = square(lines, (i, j) => from(([-2, 1][Math.abs(i - j)] ?? 0) * (width * (lines + 1)) ** 2));
  const q: Rational[][][] = [];
  for (let m = 0, power = one; m <= degree + 1; m++, power = mul(power, x)) {
    const older = (i: number, j: number): Rational => q[m - 2]?.[i]?.[j] ?? zero;
    const weighted = (i: number, j: number): Rational =>
      add(add(older(i - 1, j), older(i + 1, j)), mul(from(10), older(i, j)));
    const right = square(lines, (i, j) => sub(i === j ? power : zero, mul(from(`${m * (m - 1)}/12`), weighted(i, j))));
    q.push(succeeded(solveLinear(rational, differences, right)).x);
  }
  const [first, second] = shiftedChebyshev(degree + 1)
    .slice(degree)
    .map((t) => square(lines, (i, j) => t.reduce((sum, c, m) => add(sum, mul(from(c), q[m][i][j])), zero)));
  return first.map((row, i) => [...row, ...second[i]]);
}

/**
 * Solves with U(0) = 0 and with `values` where the lines end, at x = 1 unless `ends` says otherwise. The solution
 * holds the taus, and last the value at x on the line with this number, counted from 1.
 */
export function linesTau(
  values: readonly RealEntry[],
  { x, line, ends, width = 1 }: { x: RealEntry; line: number; ends?: RealEntry[]; width?: number },
): LinearSolution {
  const at = (point: RealEntry): Rational[][] => linesAt(values.length, DEGREE, div(from(point), from(width)), width);
  const edges = [...at(0), ...(ends?.map((end, k) => at(end)[k]) ?? at(1))].map((row) => [...row, zero]);
  return solve([...edges, [...at(x)[line - 1], from(-1)]], [...values.map(() => 0), ...values, 0]);
}

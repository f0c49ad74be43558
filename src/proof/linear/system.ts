// Encloses linear functions of the solution of an exact square system.
import { checkpoint } from "../../kernel/interrupt.js";
import { Ball } from "../../matrix/long/ball.js";
import { addDyadics, type BigFloat, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { log2Fraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import { dyadicOf } from "../../scalar/magnitude.js";
import { solveBalls } from "./ball-solve.js";

/** Exact rows. */
export type Fractions = Rational[][];

/** The number `constant` + Σ c·y_j, over the terms [j, c]. */
export interface Output {
  readonly constant: Rational;
  readonly terms: readonly (readonly [j: number, c: bigint])[];
}

/** A·y = b, and the numbers that are wanted of y. */
export interface System {
  readonly a: Fractions;
  readonly b: readonly Rational[];
  readonly outputs: readonly Output[];
}

/** Encloses A⁻¹b, which proves A regular. Rows, and then columns, are scaled to one size by powers of two. */
function enclose({ a, b }: System, bits: number): Interval<BigFloat>[] | undefined {
  const peak = (size: (k: number) => number): number => {
    checkpoint();
    return Math.round(b.reduce((most, _, k) => Math.max(most, size(k)), -Infinity));
  };
  const rows = b.map((_, i) => peak((j) => log2Fraction(a[i][j])));
  const columns = b.map((_, j) => peak((i) => log2Fraction(a[i][j]) - rows[i]));
  if (![...rows, ...columns].every(Number.isFinite)) return undefined;
  const ball = (cols: number, entry: (i: number, j: number) => Rational): Ball =>
    Ball.of(b.length, cols, bits, (i, j) => ({ re: entry(i, j), im: 0 }));
  const y = solveBalls(
    ball(b.length, (i, j) => shiftFraction(a[i][j], -rows[i] - columns[j])),
    ball(1, (i) => shiftFraction(b[i], -rows[i])),
    bits,
  );
  if (!y) return undefined;
  return columns.map((k, j) => {
    const [lower, upper] = [subtractDyadics, addDyadics]
      .map((move) => move(y.middle(j, 0).re, dyadicOf(y.radius)))
      .map((end) => (end.mantissa === 0n ? end : { mantissa: end.mantissa, exponent: end.exponent - k }));
    return { lower, upper };
  });
}

/** Encloses the outputs, which proves that the system has one solution. Undefined proves nothing. */
export function encloseOutputs(
  system: System,
  { precision, from, add, mul }: IntervalArithmetic<BigFloat>,
): Interval<BigFloat>[] | undefined {
  const y = enclose(system, precision);
  if (!y) return undefined;
  return system.outputs.map(({ constant, terms }) => {
    checkpoint();
    return terms.reduce((sum, [j, c]) => add(sum, mul(from(c), y[j])), from(constant));
  });
}

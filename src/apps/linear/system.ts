// Each problem is one square system, which a ball solve encloses. Exact arithmetic settles what no enclosure can: that
// the matrix is singular, or that an unknown is zero.
import { InputError, LimitError } from "../../errors.js";
import { nullBasis } from "../../exact/null-space.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { checkJob } from "../../limits.js";
import { Dense } from "../../matrix/dense.js";
import { Ball } from "../../matrix/long/ball.js";
import { proveQuantities } from "../../problems/quantities.js";
import { solveBalls } from "../../proof/linear/ball-solve.js";
import { mayBeZero, type Quantity, type RealEnclosure, UNKNOWN } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { addDyadics, type BigFloat, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { addFractions, log2Fraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { clearDenominators } from "../../scalar/exact/polynomial.js";
import type { Interval } from "../../scalar/interval.js";
import { dyadicOf } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { reduceToEchelon } from "./elimination.js";

/** Exact rows. */
export type Fractions = Rational[][];

/** Fractions with one positive denominator. */
interface Cleared {
  readonly nums: readonly bigint[];
  readonly den: bigint;
}

/** The number `constant` + Σ c·y_j, over the terms [j, c]. */
interface Output {
  readonly constant: Rational;
  readonly terms: readonly (readonly [j: number, c: bigint])[];
}

/** A·y = b, and the numbers that are wanted of y. */
export interface System {
  readonly a: Fractions;
  readonly b: readonly Rational[];
  readonly outputs: readonly Output[];
}

/** Up to this order, elimination in fractions is as quick as lifting, and minds long entries less. */
const MOST_ELIMINATED = 8;

/** A matrix that cannot be inverted in so many bits is likely to be singular, which more bits would never show. */
const SUSPECT_BITS = 128;

/** The rows in lowest terms, in the enclosing scope. */
export function denseOf(rows: Fractions): Dense<Rational> {
  return Dense.build(rational, rows.length, rows[0].length, (i, j) => rational.from(rows[i][j]));
}

function cleared(list: readonly Rational[]): Cleared {
  const { numerators, denominator } = clearDenominators(list);
  return { nums: numerators, den: denominator };
}

function dot(x: readonly bigint[], y: readonly bigint[]): bigint {
  checkpoint();
  return x.reduce((sum, entry, i) => sum + entry * y[i], 0n);
}

const multiple = (j: number, c: bigint): Output => ({ constant: rational.zero, terms: [[j, c]] });

/** The inner products of the vectors' numerators. */
function gramOf(vectors: readonly Cleared[]): Fractions {
  const lower = vectors.map((u, i) => vectors.slice(0, i + 1).map((v) => ({ num: dot(u.nums, v.nums), den: 1n })));
  return vectors.map((_, i) => vectors.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)]));
}

/** The entries of start + sign·Σ y_j·(the numerators of vector j). */
function combination(start: readonly Rational[], sign: bigint, vectors: readonly Cleared[]): Output[] {
  return start.map((constant, i) => ({ constant, terms: vectors.map(({ nums }, j) => [j, sign * nums[i]]) }));
}

/** The outputs are the x with A·x = b. */
export function squareSystem(a: Fractions, b: readonly Rational[]): System {
  return { a, b, outputs: b.map((_, j) => multiple(j, 1n)) };
}

/** The outputs are the x of least ‖b − A·x‖, and then b − A·x. The normal equations are exact, so they lose nothing. */
export function fittingSystem(columns: Fractions, b: readonly Rational[]): System {
  const vectors = columns.map(cleared);
  const right = cleared(b);
  return {
    a: gramOf(vectors),
    b: vectors.map(({ nums }) => ({ num: dot(nums, right.nums), den: right.den })),
    outputs: [...vectors.map(({ den }, j) => multiple(j, den)), ...combination(b, -1n, vectors)],
  };
}

/** The outputs are the x of least norm with A·x = b, which is a combination of the rows. */
export function leastNormSystem(rows: Fractions, b: readonly Rational[]): System {
  const vectors = rows.map(cleared);
  const zeros = rows[0].map(() => rational.zero);
  return {
    a: gramOf(vectors),
    b: b.map(({ num, den }, i) => ({ num: num * vectors[i].den, den })),
    outputs: combination(zeros, 1n, vectors),
  };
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

/** A is regular just when [A −b] has one null vector alone, and that does not end in zero. */
function solveByLifting({ a, b }: System): Cleared | "singular" {
  const n = b.length;
  const rows = a.map((row, i) => cleared([...row, rational.neg(b[i])]).nums);
  const [{ vector }, ...others] = nullBasis([...rows, new Array<bigint>(n + 1).fill(0n)]);
  if (others.length > 0 || vector[n] === 0n) return "singular";
  const sign = vector[n] < 0n ? -1n : 1n;
  return { nums: vector.slice(0, n).map((x) => sign * x), den: sign * vector[n] };
}

function solveExactly(system: System): Cleared | "singular" {
  const { a, b } = system;
  if (b.length === 0) return cleared([]);
  try {
    if (b.length > MOST_ELIMINATED) return solveByLifting(system);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  const whole = denseOf(a.map((row, i) => [...row, b[i]]));
  return reduceToEchelon(whole, b.length).columns.length < b.length
    ? "singular"
    : cleared(b.map((_, i) => whole.get(i, b.length)));
}

/**
 * Proves the outputs of the system that `build` makes, whose order and number of outputs are known before. `singular`
 * is the message of the InputError if it has no one solution.
 */
export function proveSystem(
  request: Request,
  { order, outputs, singular }: { order: number; outputs: number; singular: string },
  build: () => System,
): ProofStatus & { values: RealEnclosure[] } {
  checkJob(request.limits, order, request.digits, false);
  const patience = 2 * bitsWanted(request.digits, 1) + 200;
  let built: System | undefined;
  return proveQuantities<{ values: Quantity[] }>(request, {
    start: { values: new Array<Quantity>(outputs).fill(UNKNOWN) },
    enclose({ precision, from, add, mul }) {
      const system = (built ??= build());
      const y = enclose(system, precision);
      const values =
        y &&
        system.outputs.map(({ constant, terms }) => {
          checkpoint();
          return terms.reduce((sum, [j, c]) => add(sum, mul(from(c), y[j])), from(constant));
        });
      if (values && (precision < patience || !values.some(mayBeZero))) return { values };
      if (!values && precision < SUSPECT_BITS) return undefined;
      const exact = scoped(() => solveExactly(system));
      if (exact === "singular") throw new InputError(singular);
      return {
        values: system.outputs.map(({ constant, terms }) => {
          checkpoint();
          const num = terms.reduce((sum, [j, c]) => sum + c * exact.nums[j], 0n);
          return addFractions(constant, { num, den: exact.den });
        }),
      };
    },
  });
}

// Each linear problem as one square system, formed in exact arithmetic.
import { checkpoint } from "../../kernel/interrupt.js";
import type { Fractions, Output, System } from "../../proof/linear/system.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { clearDenominators } from "../../scalar/exact/polynomial.js";
import { rational } from "../../scalar/rational.js";

/** Fractions with one positive denominator. */
export interface Cleared {
  readonly nums: readonly bigint[];
  readonly den: bigint;
}

/** The same fractions over one denominator. */
export function cleared(list: readonly Rational[]): Cleared {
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

/**
 * Adds the residual b − A·x to the outputs of a square or wide system. It is zero once the system is proved regular.
 */
export function withZeroResidual(system: System): System {
  return { ...system, outputs: [...system.outputs, ...system.b.map(() => ({ constant: rational.zero, terms: [] }))] };
}

import type { Operations } from "../../matrix/recurrence-pivots.js";
import {
  addFractions,
  divideFractions,
  multiplyFractions,
  type Rational,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";

const LONG = 1n << 2048n;

const reducedIfShort = (q: Rational): Rational => (q.den < LONG ? rational.from(q) : q);

/**
 * Exact fractions that are reduced only while they are short. A continued fraction uses each value once, so the length
 * of an unreduced value grows only linearly, and a greatest common divisor would cost far more than the step.
 */
export const fractions: Operations<Rational> = {
  ...rational,
  add: (a, b) => reducedIfShort(addFractions(a, b)),
  sub: (a, b) => reducedIfShort(subtractFractions(a, b)),
  mul: (a, b) => reducedIfShort(multiplyFractions(a, b)),
  div: (a, b) => reducedIfShort(divideFractions(a, b)),
};

/** The fraction num / den. */
export const ratio = (num: number, den = 1): Rational => ({ num: BigInt(num), den: BigInt(den) });

// The costs of exact arithmetic, in the estimated seconds of `costs.ts`.
import { coefficientBits, type IntegerRows } from "../exact/characteristic.js";
import type { ExactMatrix } from "../matrix/exact.js";
import type { ScaledProblem } from "../matrix/scaled-problem.js";
import { log2Exact } from "../scalar/exact/entry.js";
import { log2Integer } from "../scalar/exact/integer.js";
import { clearDenominators } from "../scalar/exact/polynomial.js";
import { longProductSeconds } from "./costs.js";

/** What the polynomial route takes at any order, beyond what a refinement does. */
const SETUP_SECONDS = 0.001;

/** What the cost of a characteristic polynomial depends on. */
interface Shape {
  readonly order: number;
  /** The bits of its coefficients, and the number of entries that are not zero. */
  readonly bits: number;
  readonly stored: number;
  readonly isComplex: boolean;
  readonly isHessenberg: boolean;
}

function secondsOfShape({ order: n, bits, stored, isComplex, isHessenberg }: Shape): number {
  const reduction = isHessenberg ? 0.06 * n * stored : 0.35 * n * n * n + 15 * n * n;
  const perPrime = 1e-9 * (reduction + 10 * n * n + 20 * stored) + 1e-6 * (n + 4) * (1 + Math.log2(1 + bits / 1000));
  return (isComplex ? 2 : 1) * ((bits / 23 + 1) * perPrime + 1e-7 * (n * n + 6 * stored));
}

/** The seconds for the exact characteristic polynomial of a matrix. */
export function characteristicSeconds({ order: n, re, im }: ExactMatrix): number {
  let [bits, stored, below, above] = [0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    let [size, places, count] = [-Infinity, 0, 0];
    const denominators = new Set<bigint>();
    for (const part of im ? [re, im] : [re]) {
      for (let j = 0; j < n; j++) {
        const x = part[i + j * n];
        if (x === 0) continue;
        const log2 = log2Exact(x);
        size = Math.max(size, log2);
        below = Math.max(below, i - j);
        above = Math.max(above, j - i);
        count++;
        if (typeof x !== "number") denominators.add(x.den);
        else if (!Number.isInteger(x)) places = Math.max(places, (Math.fround(x) === x ? 12 : 52) - log2);
      }
    }
    const { denominator } = clearDenominators([...denominators].map((den) => ({ num: 1n, den })));
    bits += Math.max(0, size + Math.log2(count) / 2) + 0.5 + places + log2Integer(denominator);
    stored += im ? count / 2 : count;
  }
  return secondsOfShape({ order: n, bits, stored, isComplex: im !== null, isHessenberg: Math.min(below, above) <= 1 });
}

/**
 * The seconds for the roots of a characteristic polynomial, to so many bits. Its condition usually costs a bit or two
 * for each degree, so the rounds of the root finder grow with the degree.
 */
export function rootSeconds(degree: number, bits: number, isReal: boolean): number {
  const short = 100 + degree * (2 + degree / 100);
  const long = (degree + 30) * 4e-5 * bits ** 1.6;
  return 1e-6 * (isReal ? 1 : 2.5) * degree * (short + long);
}

/** The seconds for the values alone by refinement, if they are well conditioned: what the polynomial has to beat. */
export function refinedValuesSeconds({ order, isReal, isHermitian }: ScaledProblem, bits: number): number {
  const perEntry = 1e-9 * (isReal ? 1 : 3) * (isHermitian ? 0.5 : 1) * (8 + 2e-5 * bits * bits);
  return (order + 10) ** 3 * perEntry - SETUP_SECONDS;
}

/**
 * The same for the nested solver, from this precision on. Far from normal it takes many long products. A Hermitian
 * matrix needs few, and comes there for clusters, which slow the root finder too.
 */
export function nestedValuesSeconds(problem: ScaledProblem, bits: number): number {
  const product = longProductSeconds(problem, bits);
  return problem.isHermitian ? product / 16 : 0.01 + 3 * product;
}

/** About the seconds that `hasNullity` takes to find `count` null vectors, for entries and minors of these lengths. */
function nullitySeconds(order: number, entryBits: number, minorBits: number, count: number): number {
  const perStep = order * Math.max(1, order - count) * (entryBits / 20 + 2) * (0.4 + 0.12 * count) + 10 * order * count;
  return 1e-9 * ((minorBits / 20) * perStep + order * order * (order + 15 * entryBits));
}

/**
 * The exponents k = 1, 2, … for which finding `count` null vectors of A^k by p-adic lifting should cost less than the
 * characteristic polynomial of A.
 */
export function* cheapPowers(rows: IntegerRows, count: number): Generator<number> {
  const [n, bits, parts] = [rows.order, coefficientBits(rows), rows.im ? 2 : 1];
  const seconds = (power: number): number =>
    nullitySeconds(parts * power * n, bits / n, parts * power * bits, parts * count);
  const most = secondsOfShape({ order: n, bits, stored: n * n, isComplex: parts > 1, isHessenberg: false });
  for (let power = 1; power <= count && seconds(power) < most; power++) yield power;
}

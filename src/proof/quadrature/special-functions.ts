// Enclosures of π, powers of two and Γ at any precision. Every series has positive terms and a bounded tail.
import { checkpoint } from "../../kernel/interrupt.js";
import { bigFloat } from "../../scalar/big-float.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { addFractions, type Rational } from "../../scalar/exact/fraction.js";
import { divide, bitLength } from "../../scalar/exact/integer.js";
import { type Interval, interval, type IntervalArithmetic } from "../../scalar/interval.js";

type Box = Interval<BigFloat>;
type Field = IntervalArithmetic<BigFloat>;

function point(mantissa: bigint, exponent: number): Box {
  const end = { mantissa, exponent };
  return { lower: end, upper: end };
}

const powerOfTwo = (exponent: number): Box => point(1n, exponent);

/** The numbers from zero to the upper end of a bounded interval. */
const upTo = (field: Field, x: Box): Box => field.mul(x, field.from({ lower: 0, upper: 1 }));

/**
 * 1 + r(1) + r(1)·r(2) + …, for ratios r(k) > 0 that are at most ½ beyond `count`, so that the tail is below the last
 * term taken. Binary splitting keeps the numbers short and exact for as long as it can.
 */
function series(field: Field, count: number, r: (k: bigint) => Rational): Box {
  const { add, mul } = interval(bigFloat(field.precision + Math.ceil(Math.log2(count)) + 4));
  const split = (from: number, to: number): { num: Box; den: Box; sum: Box } => {
    if (from === to) {
      const { num, den } = r(BigInt(from));
      return { num: point(num, 0), den: point(den, 0), sum: point(num, 0) };
    }
    if (to - from > 64) checkpoint();
    const middle = (from + to) >> 1;
    const [a, b] = [split(from, middle), split(middle + 1, to)];
    return { num: mul(a.num, b.num), den: mul(a.den, b.den), sum: add(mul(a.sum, b.den), mul(a.num, b.sum)) };
  };
  const { num, den, sum } = split(1, count);
  return field.div(add(add(den, sum), upTo(field, num)), den);
}

/** π = 2·Σ k! / (2k + 1)!!. */
export function pi(field: Field): Box {
  const half = series(field, field.precision + 2, (k) => ({ num: k, den: 2n * k + 1n }));
  return field.add(half, half);
}

/** log 2 = ⅔·Σ 1 / ((2k + 1)·9^k). */
function logTwo(field: Field): Box {
  const sum = series(field, Math.ceil(field.precision / 3), (k) => ({ num: 2n * k - 1n, den: 18n * k + 9n }));
  return field.mul(field.from({ num: 2n, den: 3n }), sum);
}

/** exp x for 0 ≤ x ≤ 1: Taylor's series at x / 2^s, whose tail is below its last term, squared s times. */
function exponential(field: Field, x: Box): Box {
  const halvings = Math.ceil(Math.sqrt(field.precision));
  const wide = interval(bigFloat(field.precision + halvings + 8));
  const small = wide.mul(x, powerOfTwo(-halvings));
  let [sum, term] = [wide.one, wide.one];
  for (let k = 1; k <= halvings + 4; k++) {
    checkpoint();
    term = wide.div(wide.mul(term, small), wide.from(k));
    sum = wide.add(sum, term);
  }
  sum = wide.add(sum, upTo(wide, term));
  for (let k = 0; k < halvings; k++) {
    checkpoint();
    sum = wide.mul(sum, sum);
  }
  return sum;
}

/** 2^x. */
export function twoToThe(field: Field, x: Rational): Box {
  const whole = divide(x.num, x.den, "down");
  const rest = { num: x.num - whole * x.den, den: x.den };
  const scale = powerOfTwo(Number(whole));
  return rest.num === 0n ? scale : field.mul(scale, exponential(field, field.mul(field.from(rest), logTwo(field))));
}

/**
 * Γ(x) for 1 ≤ x ≤ 2. The integral up to N is N^x·e^−N / x·Σ N^k / ((x + 1)…(x + k)), and the rest is between zero and
 * (N + 1)·e^−N. N = 2^m makes N^x a power of two, and e^N the m-th square of e.
 */
function gammaNearOne(field: Field, x: Rational): Box {
  const m = Math.ceil(Math.log2(0.7 * field.precision + 32));
  const n = 1n << BigInt(m);
  const wide = interval(bigFloat(field.precision + m + 8));
  const sum = series(wide, 3 * Number(n), (k) => ({ num: n * x.den, den: x.num + k * x.den }));
  let growth = series(wide, Math.ceil(wide.precision / 2), (k) => ({ num: 1n, den: k }));
  for (let k = 0; k < m; k++) growth = wide.mul(growth, growth);
  const head = wide.div(wide.mul(twoToThe(wide, { num: BigInt(m) * x.num, den: x.den }), sum), wide.from(x));
  return field.div(wide.add(head, upTo(wide, wide.from(n + 1n))), growth);
}

/** first·(first + step)·…, with `count` factors. */
export function risingProduct(first: bigint, step: bigint, count: number): bigint {
  if (count <= 1) return count === 1 ? first : 1n;
  const half = count >> 1;
  return risingProduct(first, step, half) * risingProduct(first + BigInt(half) * step, step, count - half);
}

/** Γ(x) for x > 0, in time that grows with x. */
export function gamma(field: Field, x: Rational): Box {
  const plus = (k: bigint): Rational => addFractions(x, { num: k, den: 1n });
  const steps = x.num / x.den - 1n;
  const base = plus(-steps);
  let result = field.one;
  if (2n * base.num === 3n * base.den) result = field.mul(field.sqrt(pi(field)), powerOfTwo(-1));
  else if (base.num !== base.den) result = gammaNearOne(field, base);
  if (steps < 0n) return field.div(result, field.from(x));
  // Γ(x + 1) = x·Γ(x). The factors are multiplied exactly, in runs that are about as long as the precision.
  const run = Math.ceil(Math.max(field.precision, 2000) / bitLength(x.num));
  const wide = interval(bigFloat(field.precision + bitLength(steps) + 2));
  for (let done = 0; done < steps; done += run) {
    checkpoint();
    const count = Math.min(run, Number(steps) - done);
    const num = risingProduct(base.num + BigInt(done) * base.den, base.den, count);
    result = wide.mul(result, wide.from({ num, den: risingProduct(base.den, 0n, count) }));
  }
  return field.mul(result, field.one);
}

// The two ways to sum a series, and the constants. docs/proofs/elementary.md derives the error counts.
import { checkpoint, countWork } from "../../kernel/interrupt.js";
import { exponentOf, powerOfTwo } from "../exact/double.js";
import type { BigFloat } from "../exact/dyadic.js";
import type { Rational } from "../exact/fraction.js";
import { bitLength } from "../exact/integer.js";
import { around, type Bounded, type Box, exactly, type Field, fixed, size, top, width, working } from "./box.js";

/** The ratio num(k) / den(k) of coefficient k to the one before, in positive safe integers. Without `num`, 1 / den(k). */
export interface Ratios {
  readonly num?: (k: number) => number;
  readonly den: (k: number) => number;
}

/** ⌊a·b / 2^bits⌋, with its cost counted. */
export function times(a: bigint, b: bigint, bits: number): bigint {
  countWork(bits * Math.min(1 + bits / 3000, 50));
  return (a * b) >> BigInt(bits);
}

/** y^0 … y^most in units of 2^−bits, for |y| ≤ 1. The i-th errs by at most 2i units, and none exceeds 1. */
export function powersOf(y: BigFloat, most: number, bits: number): bigint[] {
  const powers = [1n << BigInt(bits), fixed(y, bits)];
  for (let i = 2; i <= most; i++) powers.push(times(powers[i >> 1], powers[i - (i >> 1)], bits));
  return powers;
}

/**
 * 1 + c₁y + c₂y² + … in units of 2^−bits, within 2 units, for |y| ≤ 1, by rectangular splitting (Smith 1989). From the
 * first term below 2^−bits on, each must be at most half of the one before.
 */
export function powerSeries(y: BigFloat, bits: number, { num, den }: Ratios): bigint {
  // The coefficient is below 2^(scale + 2), with a factor of two to spare for the roundings of `leading`.
  const gain = Math.min(0, top(y));
  let [count, leading, scale, largest] = [0, 1, 0, 0];
  do {
    count++;
    leading *= (num ? num(count) : 1) / den(count);
    const exponent = exponentOf(leading);
    leading *= powerOfTwo(-exponent);
    largest = Math.max(largest, (scale += exponent));
  } while (scale + count * gain > -bits - 4);
  // The roundings come to at most (4·count + 2)·Σc_k units, which is half a unit of the result. So is the tail.
  const guard = 2 * (32 - Math.clz32(count)) + largest + 6;
  const block = Math.ceil(Math.sqrt(count));
  const powers = powersOf(y, block, bits + guard);
  // Horner's rule on sum / divisor, which divides only when the divisor would grow past a safe integer.
  let [sum, divisor] = [powers[(count - 1) % block], 1];
  for (let k = count - 1; k > 0; k--) {
    if (k % block === 0) sum = times(sum, powers[block], bits + guard);
    if (divisor * den(k) > Number.MAX_SAFE_INTEGER) {
      countWork(bits);
      sum /= BigInt(divisor);
      divisor = 1;
    }
    divisor *= den(k);
    sum = (num ? sum * BigInt(num(k)) : sum) + powers[(k - 1) % block] * BigInt(divisor);
  }
  return (sum / BigInt(divisor)) >> BigInt(guard);
}

/** How often an argument is halved before its series is summed. At least 4. */
export const halvings = (bits: number): number => Math.ceil(Math.cbrt(bits + 27));

/** Whether x needs no reduction. */
export const isSmall = (w: Field, x: Box): boolean => size(x) <= -halvings(w.precision);

/** x·g(x) for |x| ≤ ¼, where g has a slope of at most 1, and is a series in x or, given a sign, in ±x². */
export function nearZero(w: Field, x: Box, ratios: Ratios, sign?: 1n | -1n): Box {
  if (!x.lower || size(x) > -2) throw new Error("the argument of a series was not reduced");
  const { mantissa, exponent } = x.lower;
  const y = sign ? { mantissa: sign * mantissa * mantissa, exponent: 2 * exponent } : x.lower;
  return w.mul(x, around(powerSeries(y, w.precision, ratios), 3n + fixed(width(w, x), w.precision), -w.precision));
}

/** The ratios of atan(x) / x and atanh(x) / x. */
export const ARCTANGENT: Ratios = { num: (k) => 2 * k - 1, den: (k) => 2 * k + 1 };

/**
 * 1 + r(1) + r(1)·r(2) + …, where |r(k)| ≤ ½ beyond `count`. Runs of terms that are about as long as the precision are
 * summed exactly by binary splitting, and joined by Horner's rule.
 */
export function rationalSeries(w: Field, count: number, r: (k: bigint) => Rational): Box {
  function split(from: number, to: number): [num: bigint, den: bigint, sum: bigint] {
    if (from === to) {
      const { num, den } = r(BigInt(from));
      return [num, den, num];
    }
    if (to - from > 256) checkpoint();
    const [a, b] = [split(from, (from + to) >> 1), split(((from + to) >> 1) + 1, to)];
    return [a[0] * b[0], a[1] * b[1], a[2] * b[1] + a[0] * b[2]];
  }
  const run = Math.ceil(Math.max(w.precision, 2000) / bitLength(r(BigInt(count)).den));
  // The tail is its last term times a number in [−1, 1].
  let rest: Box = around(0n, 1n, 0);
  for (let to = count; to > 0; to -= run) {
    const [num, den, sum] = split(Math.max(1, to - run + 1), to);
    rest = w.div(w.add(exactly(sum), w.mul(exactly(num), rest)), exactly(den));
  }
  return w.add(w.one, rest);
}

/** A constant in units of 2^−bits, within 2 units. The longest value so far is kept. */
function constant(enclose: (w: Field) => Box): (bits: number) => bigint {
  let known = { bits: 0, value: 0n };
  return (bits) => {
    if (bits > known.bits) {
      const longer = bits + (bits >> 4) + 128;
      const w = working(longer + 32);
      const box = enclose(w) as Bounded;
      if (top(width(w, box)) > -longer) throw new Error("a constant is not accurate");
      known = { bits: longer, value: fixed(box.lower, longer) };
    }
    return known.value >> BigInt(known.bits - bits);
  };
}

/** π, by the Chudnovskys' series, each of whose terms gains more than 45 bits. */
export const fixedPi = constant((w) => {
  const sum = rationalSeries(w, Math.ceil(w.precision / 45) + 1, (k) => ({
    num: -(6n * k - 5n) * (2n * k - 1n) * (6n * k - 1n) * (13591409n + 545140134n * k),
    den: 10939058860032000n * k * k * k * (13591409n + 545140134n * (k - 1n)),
  }));
  return w.div(w.mul(exactly(426880), w.sqrt(exactly(10005))), w.mul(exactly(13591409), sum));
});

/** log 2 = ¾·Σ (−1)^k·k!² / (2^k·(2k + 1)!). */
export const fixedLogTwo = constant((w) => {
  const sum = rationalSeries(w, Math.ceil(w.precision / 3), (k) => ({ num: -k, den: 8n * k + 4n }));
  return w.mul(exactly(3, -2), sum);
});

/** A box around π. */
export const pi = (w: Field): Box => around(fixedPi(w.precision), 2n, -w.precision);

/** A box around log 2. */
export const logTwo = (w: Field): Box => around(fixedLogTwo(w.precision), 2n, -w.precision);

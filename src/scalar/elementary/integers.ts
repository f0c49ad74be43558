// The exact whole numbers behind factorials, binomial coefficients, Bernoulli numbers and powers.
import { ArithmeticError } from "../../errors.js";
import { checkpoint, countWork } from "../../kernel/interrupt.js";
import type { Arithmetic } from "../arithmetic.js";
import { absolute, bitLength } from "../exact/integer.js";
import { type Functions, isPlain } from "./names.js";

/** The longest exact result. 1,000,000! just fits. */
const MOST_EXACT_BITS = 20_000_000;

/** Refuses an exact result of about so many bits, if that is too long. */
export function checkExactBits(name: string, bits: number, most = MOST_EXACT_BITS): void {
  if (bits > most) throw new ArithmeticError(`${name} is too large to compute exactly: the limit is ${most} bits`);
}

/** first·(first + step)·…, with `count` factors. */
export function risingProduct(first: bigint, step: bigint, count: number): bigint {
  if (count <= 1) return count === 1 ? first : 1n;
  const half = count >> 1;
  const [a, b] = [risingProduct(first, step, half), risingProduct(first + BigInt(half) * step, step, count - half)];
  if (count > 256) checkpoint();
  return a * b;
}

/** n!, for n ≥ 0. */
export function factorial(n: bigint): bigint {
  if (n < 0n) throw new ArithmeticError("factorial needs a whole number that is not negative");
  checkExactBits("the factorial", Number(n) * bitLength(n));
  return risingProduct(1n, 1n, Number(n));
}

function binomial(n: bigint, k: bigint): bigint {
  if (k < 0n || (n >= 0n && k > n)) return 0n;
  if (n < 0n) return (k % 2n === 0n ? 1n : -1n) * binomial(k - n - 1n, k);
  const fewer = k < n - k ? k : n - k;
  checkExactBits("the binomial coefficient", Number(fewer) * bitLength(n));
  return risingProduct(n - fewer + 1n, 1n, Number(fewer)) / factorial(fewer);
}

/** An arithmetic's `factorial` and `binomial`, from its conversions. `wholeOf` refuses a value by giving undefined. */
export function countingFunctions<T>(
  wholeOf: (a: T) => bigint | undefined,
  fromWhole: (n: bigint) => T,
): Pick<Functions<T>, "factorial" | "binomial"> {
  function read(name: string, a: T | number | bigint): bigint {
    const n = !isPlain(a) ? wholeOf(a) : typeof a === "bigint" || Number.isInteger(a) ? BigInt(a) : undefined;
    if (n === undefined) throw new ArithmeticError(`${name} needs exact whole numbers; for others, use gamma`);
    return n;
  }
  return {
    factorial: (n) => fromWhole(factorial(read("factorial", n))),
    binomial: (n, k) => fromWhole(binomial(read("binomial", n), read("binomial", k))),
  };
}

const tangents = [0n, 1n];
/** The last column of Knuth and Buckholtz's table, from which the next tangent number comes. */
let column = [1n];

/** The k-th of 1, 2, 16, 272, …. The Bernoulli number B_2k is (−1)^(k−1)·2k / (4^k·(4^k − 1)) times it. */
export function tangentNumber(k: number): bigint {
  for (let j = tangents.length; j <= k; j++) {
    countWork(4 * j * j);
    const next = [BigInt(j - 1) * column[0]];
    for (let i = 1; i < j; i++) next.push(BigInt(j - i - 1) * (column[i] ?? 0n) + BigInt(j - i + 1) * next[i - 1]);
    column = next;
    tangents.push(next[j - 1]);
  }
  return tangents[k];
}

/** x^n by squaring, with the roundings of the arithmetic. */
export function repeatedProduct<T>(field: Pick<Arithmetic<T>, "one" | "mul" | "div">, x: T, n: bigint): T {
  let power = n === 0n ? field.one : x;
  for (const digit of absolute(n).toString(2).slice(1)) {
    power = field.mul(power, power);
    if (digit === "1") power = field.mul(power, x);
  }
  return n < 0n ? field.div(field.one, power) : power;
}

/** ⌊x^(1/n)⌋ for x ≥ 1. Newton's iteration falls strictly from a start above the root, and stops on it. */
export function floorRoot(x: bigint, n: bigint): bigint {
  const length = BigInt(bitLength(x));
  if (n >= length) return 1n;
  const shift = length / (2n * n);
  for (let root = shift === 0n ? 4n : (floorRoot(x >> (n * shift), n) + 1n) << shift; ;) {
    checkpoint();
    const next = shift === 0n ? root - (root ** n > x ? 1n : 0n) : ((n - 1n) * root + x / root ** (n - 1n)) / n;
    if (next >= root) return root;
    root = next;
  }
}

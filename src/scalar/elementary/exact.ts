// The functions of exact fractions, at the arguments where their values are plainly rational.
import { ArithmeticError } from "../../errors.js";
import type { RealArithmetic } from "../arithmetic.js";
import type { Rational } from "../exact/fraction.js";
import { absolute, log2Integer } from "../exact/integer.js";
import { checkExactBits, countingFunctions, factorial, floorRoot, tangentNumber } from "./integers.js";
import { eachFunction, type FunctionName, type Functions, isPlain } from "./names.js";

const whole = (num: bigint): Rational => ({ num, den: 1n });

function refuse(name: string): never {
  throw new ArithmeticError(`${name} has no rational value here; use a rounded or interval arithmetic`);
}

/** The value at a whole number. */
function valueAt(name: FunctionName, n: bigint): Rational | undefined {
  if (name === "gamma") return n > 0n ? whole(factorial(n - 1n)) : undefined;
  if (name === "acos" && n === -1n) refuse("pi");
  if (name === "log" || name === "acos" || name === "acosh") return n === 1n ? whole(0n) : undefined;
  if (name !== "zeta") return n === 0n ? whole(["exp", "cos", "cosh"].includes(name) ? 1n : 0n) : undefined;
  if (n >= 0n) return n === 0n ? { num: -1n, den: 2n } : undefined;
  if (n % 2n === 0n) return whole(0n);
  // ζ(1 − 2k) = −B_2k / 2k.
  const k = (1n - n) / 2n;
  checkExactBits("zeta", 20 * Number(k), 20_000);
  return { num: (k % 2n === 0n ? 1n : -1n) * tangentNumber(Number(k)), den: 4n ** k * (4n ** k - 1n) };
}

/** x^y for a whole x, and y > 0 in lowest terms. */
function wholePower(x: bigint, { num, den }: Rational): bigint {
  if (x === 0n || x === 1n) return x;
  if (x === -1n && den === 1n) return num % 2n === 0n ? 1n : x;
  const root = den === 1n ? x : x > 0n ? floorRoot(x, den) : refuse("pow");
  if (root === 1n || root ** den !== x) refuse("pow");
  checkExactBits("the power", Number(num) * log2Integer(root));
  return root ** num;
}

/** The functions of the exact arithmetic that `own` gives. It is not called until one of them is. */
export function exactFunctions(own: () => RealArithmetic<Rational>): Functions<Rational> {
  const wholeOf = ({ num, den }: Rational): bigint | undefined => (num % den === 0n ? num / den : undefined);
  return {
    ...eachFunction((name) => (a: Rational) => {
      const n = wholeOf(a);
      const value = (n === undefined ? undefined : valueAt(name, n)) ?? refuse(name);
      return value.den === 1n ? value : own().from(value);
    }),
    pow(a, b) {
      const { one, from, div, mul } = own();
      const { num, den } = isPlain(b) ? from(b) : mul(b, one);
      if (num === 0n) return one;
      const x = num < 0n ? div(one, a) : mul(a, one);
      const y = { num: absolute(num), den };
      return { num: wholePower(x.num, y), den: wholePower(x.den, y) };
    },
    ...countingFunctions(wholeOf, whole),
  };
}

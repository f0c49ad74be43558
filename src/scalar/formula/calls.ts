// The tree of a function's call. Where the value is plainly rational, as for sin(π/6) and Γ(5), it is that number.
import { risingProduct } from "../elementary/integers.js";
import { addFractions, negateFraction, type Rational } from "../exact/fraction.js";
import { absolute, divide, log2Integer } from "../exact/integer.js";
import { equals, gaussian, type Gaussian, integerOf, ratio } from "./gaussian.js";
import type { FunctionName, Operation } from "./names.js";
import { exact, type Formula, fraction, PI, type TreeBuilder, UNIT } from "./tree.js";

/** An integer argument and the function's value there; null is a pole. */
const KNOWN: Partial<Record<Operation, readonly [argument: bigint, value: bigint | null][]>> = {
  ...Object.fromEntries(["asin", "atan", "sinh", "tanh", "asinh", "erf"].map((name) => [name, [[0n, 0n]]])),
  ...Object.fromEntries(["exp", "cosh"].map((name) => [name, [[0n, 1n]]])),
  ...Object.fromEntries(["acos", "acosh"].map((name) => [name, [[1n, 0n]]])),
  log: [
    [1n, 0n],
    [0n, null],
  ],
  atanh: [
    [0n, 0n],
    [1n, null],
    [-1n, null],
  ],
  zeta: [[1n, null]],
};

/** z, if the formula is z·π for an exact z. */
function multipleOfPi(x: Formula): Gaussian | undefined {
  if (x.kind !== "product")
    return x === PI ? ratio(1n) : x.kind === "exact" && equals(x.value, 0n) ? x.value : undefined;
  return x.divisors.length === 0 && x.factors.length === 1 && x.factors[0] === PI ? x.coefficient : undefined;
}

/** sin(qπ), as ±sin(rπ) with 0 ≤ r ≤ ½. By Niven's theorem that is rational only for r = 0, ⅙ and ½. */
function sinOfPiTimes(tree: TreeBuilder, { num, den }: Rational): Formula {
  const turns = divide(num, den, "nearest");
  const rest = num - turns * den;
  const size = absolute(rest);
  const value =
    size === 0n || 2n * size === den
      ? fraction(2n * size, den)
      : 6n * size === den
        ? fraction(1n, 2n)
        : ({ kind: "call", name: "sin", argument: tree.product([fraction(size, den), PI]), at: tree.at } as const);
  return rest < 0n !== (turns % 2n !== 0n) ? tree.negated(value) : value;
}

const cosOfPiTimes = (tree: TreeBuilder, q: Rational): Formula =>
  sinOfPiTimes(tree, addFractions(q, { num: 1n, den: 2n }));

/** The function at z·π, where that is a sine or cosine of a rational multiple of π. */
function atMultipleOfPi(tree: TreeBuilder, name: Operation, { re, im }: Gaussian): Formula | undefined {
  if (name === "exp" && re.num === 0n)
    return tree.sum([cosOfPiTimes(tree, im), tree.product([UNIT, sinOfPiTimes(tree, im)])]);
  if (im.num !== 0n) return undefined;
  if (name === "sin" || name === "cos") return (name === "sin" ? sinOfPiTimes : cosOfPiTimes)(tree, re);
  if (name !== "tan") return undefined;
  if (integerOf(ratio(2n * re.num - re.den, 2n * re.den)) !== undefined) throw tree.error("has a pole");
  const isQuarter = integerOf(ratio(4n * re.num - re.den, 2n * re.den)) !== undefined;
  if (isQuarter) return fraction(integerOf(ratio(4n * re.num - re.den, 4n * re.den)) === undefined ? -1n : 1n);
  return tree.product([sinOfPiTimes(tree, re)], [cosOfPiTimes(tree, re)]);
}

/** x·(x − 1)·…, with `count` factors. */
function fallingProduct(tree: TreeBuilder, x: Rational, count: bigint): Rational {
  const bits = Number(count) * Math.max(1, log2Integer(absolute(x.num) + count * x.den));
  tree.guard.admit(0, bits);
  return { num: risingProduct(x.num, -x.den, Number(count)), den: x.den ** count };
}

function factorial(tree: TreeBuilder, n: bigint): Rational {
  // Stirling's formula gives the size.
  if (n > 2n) tree.guard.admit(Number(n) * (log2Integer(n) - Math.LOG2E), 0);
  return fallingProduct(tree, { num: n, den: 1n }, n);
}

function binomial(tree: TreeBuilder, top: Formula, bottom: Formula): Formula {
  const given = bottom.kind === "exact" ? integerOf(bottom.value) : undefined;
  if (top.kind !== "exact" || top.value.im.num !== 0n || given === undefined) {
    throw tree.error("needs a fraction and an integer in its binomial coefficient");
  }
  const n = integerOf(top.value);
  const k = n !== undefined && n >= 0n && n - given < given ? n - given : given;
  if (k < 0n) return fraction(0n);
  const { num, den } = fallingProduct(tree, top.value.re, k);
  const divisor = fallingProduct(tree, { num: k, den: 1n }, k).num;
  return n === undefined ? fraction(num, den * divisor) : fraction(num / (den * divisor));
}

/** The function at an exact number, where that is plainly exact. */
function atExact(tree: TreeBuilder, name: Operation, z: Gaussian): Formula | undefined {
  const { re, im } = z;
  if (name === "conj") return exact({ re, im: negateFraction(im) });
  if (name === "re" || name === "im") return exact(gaussian(z[name]));
  if (name === "abs") {
    if (im.num === 0n) return fraction(absolute(re.num), re.den);
    return callTree(tree, "sqrt", [tree.product([exact(z), exact({ re, im: negateFraction(im) })])]);
  }
  const n = integerOf(z);
  const value = name === "gamma" && n !== undefined && n <= 0n ? null : KNOWN[name]?.find(([k]) => k === n)?.[1];
  if (value === null) throw tree.error("has a pole");
  if (name === "gamma" && n !== undefined) return exact(gaussian(factorial(tree, n - 1n)));
  return value === undefined ? undefined : fraction(value);
}

/** The tree of a call, whose arguments are as many as the function takes. */
export function callTree(tree: TreeBuilder, name: FunctionName, [x, y]: readonly Formula[]): Formula {
  const of = (other: FunctionName, ...parts: Formula[]): Formula => callTree(tree, other, parts);
  switch (name) {
    case "same":
      return x;
    case "integer":
      if (x.kind !== "exact" || integerOf(x.value) === undefined) throw tree.error("needs a whole number");
      return x;
    case "sqrt":
      return tree.power(x, fraction(1n, 2n));
    case "cbrt":
      // The languages disagree on the cube root of a negative number.
      if (x.kind !== "exact" || x.value.im.num !== 0n || x.value.re.num < 0n) {
        throw tree.error("needs a fraction from 0 up in its cube root; write x^(1/3) for the principal root");
      }
      return tree.power(x, fraction(1n, 3n));
    case "pow":
      return x.kind === "call" && x.name === "exp" && x.argument.kind === "exact" && equals(x.argument.value, 1n)
        ? of("exp", y)
        : tree.power(x, y);
    case "log2":
    case "log10":
      return of("logbase", fraction(BigInt(name.slice(3))), x);
    case "logbase":
      return tree.product([of("log", y)], [of("log", x)]);
    case "cot":
      // A long x must stand in the tree only once, or nested calls would double its size at each level.
      return multipleOfPi(x) ? tree.product([of("cos", x)], [of("sin", x)]) : tree.product([], [of("tan", x)]);
    case "sec":
    case "csc":
      return tree.product([], [of(name === "sec" ? "cos" : "sin", x)]);
    case "sinpi":
    case "cospi":
      return of(name === "sinpi" ? "sin" : "cos", tree.product([x, PI]));
    case "factorial":
      return of("gamma", tree.sum([x, fraction(1n)]));
    case "binomial":
      return binomial(tree, x, y);
    case "rational":
      return tree.product([x], [y]);
  }
  const multiple = multipleOfPi(x);
  const known =
    (multiple && atMultipleOfPi(tree, name, multiple)) ??
    (x.kind === "exact" ? atExact(tree, name, x.value) : undefined);
  return known ?? { kind: "call", name, argument: x, at: tree.at };
}

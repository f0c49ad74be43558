// Random formulas, their spellings in five languages, and their values by exact fractions and by MPFR.
import fc from "fast-check";
import { Q, q } from "../../test/support/exact.js";
import { mpfr, mpfrOfFraction } from "../../test/support/mpfr.js";

/** A leaf is a number's text, "pi" or "e". Any other node is an operator or a function, and then its operands. */
export type Tree = string | [string, ...Tree[]];

const FUNCTIONS = "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh gamma erf zeta".split(" ");
const whole = (min, max) => fc.integer({ min, max }).map(String);
const literal = fc.oneof(whole(1, 12), fc.constantFrom("0.5", "0.3", "2.25", "1.1", "1e-2", "3e1"));

function trees(leaf, calls) {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      leaf,
      fc.tuple(fc.constantFrom(..."+-*/"), tie("tree"), tie("tree")),
      fc.tuple(fc.constant("neg"), tie("tree")),
      fc.tuple(fc.constant("^"), tie("tree"), fc.oneof(whole(0, 3), fc.tuple(fc.constant("neg"), whole(1, 2)))),
      fc.tuple(fc.constant("factorial"), whole(0, 6)),
      fc.tuple(fc.constant("binomial"), whole(0, 9), whole(0, 5)),
      ...calls(tie("tree")),
    ),
  }));
  return tree as fc.Arbitrary<Tree>;
}

export const rationalTrees = trees(literal, () => []);
export const realTrees = trees(fc.oneof(literal, fc.constantFrom("pi", "e")), (tree) => [
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...FUNCTIONS), tree) },
  fc.tuple(fc.constant("^"), tree, tree),
]);

const capital = (name) => name[0].toUpperCase() + name.slice(1);
const arc = (name, prefix, rest = (text) => text) => name.replace(/^a((?:sin|cos|tan)h?)$/, (_, x) => prefix + rest(x));
const nested = (open, close) => (rows) => open + rows.map((row) => open + row.join(", ") + close).join(", ") + close;
const flat = (mark) => (rows) => `[${rows.map((row) => row.join(mark)).join("; ")}]`;
const plain = { power: "^", pi: "pi", e: "exp(1)", call: (name, parts) => `${name}(${parts})`, number: (text) => text };

export const LANGUAGES = {
  matlab: {
    ...plain,
    power: ".^",
    call: (name, parts) => `${name.replace("binomial", "nchoosek")}(${parts})`,
    matrix: flat(" "),
  },
  julia: { ...plain, pi: "π", e: "ℯ", matrix: flat("  ") },
  pari: {
    ...plain,
    pi: "Pi",
    call: (name, parts) => (name === "factorial" ? `${parts}!` : `${name}(${parts})`),
    matrix: flat(", "),
  },
  sympy: { ...plain, power: "**", e: "E", matrix: (rows) => `Matrix(${nested("[", "]")(rows)})` },
  numpy: {
    ...plain,
    ...{ power: "**", pi: "np.pi", e: "math.e", matrix: (rows) => `np.array(${nested("[", "]")(rows)})` },
    call: (name, parts) => `np.${arc(name, "arc").replace("binomial", "comb")}(${parts})`,
  },
  mathematica: {
    ...{ power: "^", pi: "Pi", e: "E", number: (text) => text.replace("e", "*^"), matrix: nested("{", "}") },
    call: (name, parts) => `${capital(arc(name, "Arc", capital))}[${parts}]`,
  },
};

const LEVELS = { "+": 1, "-": 1, "*": 2, "/": 2, neg: 3, "^": 4 };

/** The tree's text, with few brackets, and with `gap` around each binary operator. */
export function spelled(tree: Tree, language, gap: string): string {
  const within = (part: Tree, least: number): string => {
    const text = spelled(part, language, gap);
    return typeof part !== "string" && LEVELS[part[0]] < least ? `(${text})` : text;
  };
  if (typeof tree === "string") return tree === "pi" || tree === "e" ? language[tree] : language.number(tree);
  const [name, x, y] = tree;
  if (name === "neg") return `-${within(x, 4)}`;
  if (name === "^")
    return [within(x, 5), language.power, within(y, y[0] === "neg" && typeof y[1] === "string" ? 3 : 5)].join(gap);
  // Brackets around a negative operand keep 1+-2 from looking like a radius.
  if (name in LEVELS)
    return [within(x, LEVELS[name]), name, within(y, name === "+" || y[0] === "neg" ? 4 : LEVELS[name] + 1)].join(gap);
  return language.call(
    name,
    tree
      .slice(1)
      .map((part) => within(part, 0))
      .join(`,${gap}`),
  );
}

const falling = (n: number, k: number): bigint => (k === 0 ? 1n : BigInt(n) * falling(n - 1, k - 1));

/** The value of a rational tree; undefined if it divides by zero. */
export function exactValue(tree: Tree): Q | undefined {
  if (typeof tree === "string") return q(tree);
  const [name, ...parts] = tree;
  if (name === "factorial") return q(falling(Number(parts[0]), Number(parts[0])));
  if (name === "binomial")
    return new Q(falling(Number(parts[0]), Number(parts[1])), falling(Number(parts[1]), Number(parts[1])));
  const values = parts.map(exactValue);
  if (values.includes(undefined)) return undefined;
  const [x, y] = values as Q[];
  const over = (a: Q, b: Q) => (b.num === 0n ? undefined : a.div(b));
  if (name === "neg") return q(0).sub(x);
  if (name !== "^") return name === "/" ? over(x, y) : x[{ "+": "add", "-": "sub", "*": "mul" }[name]!](y);
  const power = Array.from({ length: Math.abs(Number(y.num)) }).reduce<Q>((product) => product.mul(x), q(1));
  return y.num < 0n ? over(q(1), power) : power;
}

const log2 = ({ mantissa, exponent }) => (mantissa === 0n ? -Infinity : exponent + mantissa.toString(2).length);
const OPERATIONS = { "+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow" };

/**
 * MPFR's value of a tree, each step rounded to `bits` bits. It is undefined where a step has no real value, is huge or
 * tiny, or lies so near an integer without being one that a pole or a branch point may have been missed.
 */
export function roundedValue(tree: Tree, bits: number) {
  if (tree === "pi" || tree === "e")
    return tree === "pi" ? mpfr("pi", [], bits) : mpfr("exp", [{ mantissa: 1n, exponent: 0 }], bits);
  if (typeof tree === "string" || tree[0] === "factorial" || tree[0] === "binomial")
    return mpfrOfFraction(exactValue(tree)!, bits);
  const operands = tree.slice(1).map((part) => roundedValue(part, bits));
  const value = operands.includes(undefined) ? undefined : mpfr(OPERATIONS[tree[0]] ?? tree[0], operands, bits);
  if (!value || value.mantissa === 0n || Math.abs(log2(value)) > 12) return undefined;
  const distance = log2(mpfr("sub", [value, mpfr("rint", [value], bits)], bits)!);
  return distance === -Infinity || distance > -40 ? value : undefined;
}

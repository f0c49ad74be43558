// The names that a formula may use, as Python, SymPy, MATLAB, Julia, PARI and Mathematica spell them. Case is ignored.
import { FUNCTION_NAMES } from "../elementary/names.js";

/** The functions of one argument that every arithmetic has under the same name. */
export const OPERATIONS = [...FUNCTION_NAMES, "sqrt", "conj", "abs", "re", "im"] as const;

/** One of `OPERATIONS`. */
export type Operation = (typeof OPERATIONS)[number];

/** The functions that are written in terms of the others, and how many arguments each takes. */
const DERIVED = {
  ...{ same: 1, integer: 1, cbrt: 1, log2: 1, log10: 1, cot: 1, sec: 1, csc: 1, sinpi: 1, cospi: 1, factorial: 1 },
  ...{ pow: 2, binomial: 2, rational: 2, logbase: 2 },
} as const;

/** A function that a formula may call. "same" is a pair of brackets, or a conversion that changes no value. */
export type FunctionName = Operation | keyof typeof DERIVED;

const ALIASES: Record<string, FunctionName> = {
  ...{ ln: "log", conjugate: "conj", real: "re", imag: "im", power: "pow", cuberoot: "cbrt" },
  ...{ arcsin: "asin", arccos: "acos", arctan: "atan", arcsinh: "asinh", arccosh: "acosh", arctanh: "atanh" },
  ...{ nchoosek: "binomial", comb: "binomial", fraction: "rational", s: "same", big: "same" },
  ...{ sym: "same", cotan: "cot" },
};

const FUNCTIONS = new Map<string, FunctionName>([
  ...[...OPERATIONS, ...Object.keys(DERIVED)].map((name) => [name, name] as [string, FunctionName]),
  ...Object.entries(ALIASES),
]);
// These two have no spelling of their own.
FUNCTIONS.delete("same");
FUNCTIONS.delete("logbase");

/** The constants, where "i" is the imaginary unit. */
export type ConstantName = "pi" | "e" | "i";

const CONSTANTS = new Map<string, ConstantName>(
  Object.entries({ pi: "pi", π: "pi", e: "e", ℯ: "e", i: "i", j: "i", im: "i" } as const),
);

const MODULE = /^(?:np|numpy|c?math|sp|sympy|mp|mpmath|scipy\.special|special)\./;
const bare = (name: string): string => name.toLowerCase().replace(MODULE, "");

/** The function that a name before a bracket means, if any. */
export const functionNamed = (name: string): FunctionName | undefined => FUNCTIONS.get(bare(name));

/** The constant that a name means, if any. */
export const constantNamed = (name: string): ConstantName | undefined => CONSTANTS.get(bare(name));

/** How many arguments a function takes. */
export const argumentCount = (name: FunctionName): number => (name in DERIVED ? DERIVED[name as "same"] : 1);

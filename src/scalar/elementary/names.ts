import type { Arithmetic } from "../arithmetic.js";

/** The functions of one argument that every arithmetic has, beside `sqrt`. */
// prettier-ignore
export const FUNCTION_NAMES = [
  "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
  "gamma", "erf", "zeta",
] as const;

/** One of `FUNCTION_NAMES`. */
export type FunctionName = (typeof FUNCTION_NAMES)[number];

/** The part of an arithmetic that this folder supplies. */
export type Functions<T> = Pick<Arithmetic<T>, FunctionName | "pow" | "factorial" | "binomial">;

/** An object with a member for each function of one argument. */
export function eachFunction<V>(make: (name: FunctionName) => V): Record<FunctionName, V> {
  const members = {} as Record<FunctionName, V>;
  for (const name of FUNCTION_NAMES) members[name] = make(name);
  return members;
}

/** Whether an argument is a JavaScript number or bigint, which is taken exactly. */
export function isPlain(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

// Krawczyk's test needs a family that is holomorphic on its box. Across a branch cut the principal value jumps, while
// the derivative's enclosure may stay narrow, and the test would then prove a zero of another branch.
import { ArithmeticError } from "../../errors.js";
import { overridden } from "../../problems/overridden.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { meetsCut } from "../../scalar/elementary/cuts.js";
import { eachFunction, type FunctionName, isPlain } from "../../scalar/elementary/names.js";

/**
 * @internal The same complex intervals, which throw an ArithmeticError for a rectangle that meets a cut. One with a part
 * that is exactly zero is let through: a holomorphic function with such values on a box is a constant.
 */
export function avoidingCuts<T, R>(field: Arithmetic<T, R>): Arithmetic<T, R> {
  const { real } = field;

  function checked(name: FunctionName | "sqrt" | "pow", z: T): T {
    const [re, im] = [field.re(z), field.im(z)];
    if (real.isZero(re) || real.isZero(im) || !meetsCut(real, name, { re, im })) return z;
    throw new ArithmeticError(`the argument of ${name} meets its branch cut`);
  }

  function isWhole(b: T | number | bigint): boolean {
    if (isPlain(b)) return typeof b === "bigint" || Number.isInteger(b);
    const near = real.toNumber(field.re(b));
    return Number.isInteger(near) && field.isZero(field.sub(b, field.from(near)));
  }

  return overridden(field, {
    ...eachFunction((name) => (z: T) => field[name](checked(name, z))),
    sqrt: (z) => field.sqrt(checked("sqrt", z)),
    pow: (a, b) => field.pow(isWhole(b) ? a : checked("pow", a), b),
  });
}

// Complex numbers that are printed as pairs.
import { isFormula } from "./dialect.js";

/** C++, Fortran and Octave print a complex number as (re,im). */
const PAIR = /^\(\s*([^\s,]+)\s*,\s*([+-]?)([^\s,]+)\s*\)$/;
/** A name, a bracket or an operator within a pair. */
const HAS_FORMULA = /.[(*^!√]|[\d.][+-]|(?<![\d.])\p{L}|(?![ed])\p{L}/iu;

/** Such a pair as one number or formula; undefined for any other token. */
export function pairAsComplex(token: string): string | undefined {
  const [, re, sign, im] = PAIR.exec(token) ?? [];
  if (re === undefined) return undefined;
  // The first digit keeps it from passing for a name.
  const formula = HAS_FORMULA.test(token) && `0+(${re})+(${sign}${im})*I`;
  return formula && isFormula(formula) ? formula : `${re}${sign || "+"}${im}i`;
}

import { bigFloat, complex, decimal, doubleDouble, float64, interval, rational } from "../../src/index.js";
import { q, z } from "./exact.js";

const withComplex = (reals) => [...reals, ...reals.map((real) => complex(real))];

export const ROUNDED_REALS = [float64, doubleDouble, decimal(40), bigFloat(150)];
export const COARSE_REALS = [decimal(1), decimal(3), bigFloat(2), bigFloat(9)];

export const ROUNDED = withComplex(ROUNDED_REALS);
export const COARSE = withComplex(COARSE_REALS);
export const EXACT = withComplex([rational]);
export const INTERVALS = withComplex(ROUNDED_REALS.map((base) => interval(base)));
export const COARSE_INTERVALS = withComplex(COARSE_REALS.map((base) => interval(base)));

export const isComplex = (field) => field.real !== field;
/** For `describe.each` and `it.each`. */
export const named = (...lists) => lists.flat().map((field) => [field.name, field]);

/** Whether an interval scalar holds an exact number, judged from its ends. */
export function encloses(field, scalar, exact) {
  const holds = ({ lower, upper }, x) => lower === null || (q(lower).le(x) && x.le(q(upper)));
  return isComplex(field)
    ? holds(scalar.re, exact.re) && holds(scalar.im, exact.im)
    : holds(scalar, exact.re) && exact.im.num === 0n;
}

/** The exact value of a scalar; for an interval, of its lower corner. */
export function valueOf(field, scalar) {
  const part = (x) => q(field.kind === "interval" ? x.lower : x);
  return z(part(field.re(scalar)), part(field.im(scalar)));
}

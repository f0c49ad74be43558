// Encloses the value of one formula, at whatever precision its cancellation needs.
import { InputError, quoted } from "../../errors.js";
import { beyondLimit, currentLimits } from "../../limits.js";
import { bigFloat } from "../big-float.js";
import { complex, type Complex } from "../complex.js";
import { type BigFloat, log2Dyadic } from "../exact/dyadic.js";
import { DIGITS_PER_BIT } from "../exact/format.js";
import { type Interval, interval, type IntervalArithmetic } from "../interval.js";
import { evaluateFormula, NoValue } from "./evaluate.js";
import type { Formula } from "./tree.js";

/** A rectangle that holds a formula's value. */
export type Box = Complex<Interval<BigFloat>>;

/**
 * No precision shows that an irrational expression is zero. So a number that may be zero is narrowed only until the
 * working precision has this many digits beyond those asked.
 */
export const ZERO_DIGITS = 1000;
/** `ZERO_DIGITS`, in bits. */
export const ZERO_BITS = Math.ceil(ZERO_DIGITS / DIGITS_PER_BIT);

/** The value in this arithmetic, or the error that stands unless more precision helps. */
export function tryFormula(field: IntervalArithmetic<BigFloat>, text: string, formula: Formula): Box | InputError {
  try {
    const box = evaluateFormula(complex(field), formula);
    const most = (currentLimits().exponent + 1) / DIGITS_PER_BIT;
    // The ends of an interval around zero may be as small as the precision makes them.
    const isBeyond = (end: BigFloat | null): boolean => {
      const size = end?.mantissa ? log2Dyadic(end) : 0;
      return size > most || size < -most - 2 * field.precision;
    };
    const isRefused = [box.re, box.im].some(({ lower, upper }) => isBeyond(lower) || isBeyond(upper));
    return isRefused ? beyondLimit("exponent", `the exponent of ${quoted(text)}`) : box;
  } catch (error) {
    if (!(error instanceof NoValue)) throw error;
    return new InputError(`${quoted(text)} ${error.fault} at character ${error.at}`);
  }
}

/** The bits of its own that an interval has; −∞ if it holds zero and more. */
function accuracyOf({ base, compare, zero, log2 }: IntervalArithmetic<BigFloat>, x: Interval<BigFloat>): number {
  return x.lower === null || compare(x, zero) === undefined
    ? -Infinity
    : -base.log2(base.sub(x.upper, x.lower)) + Math.max(log2(x), -Number.MAX_VALUE);
}

/**
 * A rectangle around the value of `text`, whose tree is `formula`. Each part has `bits` bits of its own, unless it lies
 * so near zero that `ZERO_BITS` more did not tell. Throws InputError if the value is not proved finite by then.
 */
export function encloseFormula(text: string, formula: Formula, bits: number): Box {
  const most = bits + ZERO_BITS;
  for (let precision = bits + 16; ;) {
    const field = interval(bigFloat(precision));
    const box = tryFormula(field, text, formula);
    const isLast = precision >= most;
    if (box instanceof InputError && isLast) throw box;
    const lack =
      box instanceof InputError ? Infinity : bits - Math.min(accuracyOf(field, box.re), accuracyOf(field, box.im));
    if (lack <= 0 || isLast) return box as Box;
    precision += lack < Infinity ? Math.ceil(lack) + 16 : Math.min(3 * precision, most - precision);
  }
}

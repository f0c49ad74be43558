// One call of the function of `evaluate`, and what is seen of it.
import { Interruption } from "../../kernel/interrupt.js";
import { withLimits } from "../../limits.js";
import type { Request } from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { type BigFloat, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { readEnclosed } from "../../scalar/exact/enclosed.js";
import { fieldsOf, isEnclosure, isInterval, log2Exact } from "../../scalar/exact/entry.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";
import { isUncertainText } from "../../scalar/exact/uncertain.js";
import { interval, type IntervalArithmetic } from "../../scalar/interval.js";
import type { Box } from "../interval-matrices/bounds.js";
import { isBox } from "../interval-matrices/operations.js";
import { overridden } from "../overridden.js";
import { type Observed, observing } from "./observer.js";
import { readValues, type Values } from "./values.js";

/** The function's values, or else what it threw. */
export interface Call extends Observed {
  /** The `digits` of its arithmetic. */
  readonly digits: number;
  values?: Values;
  error?: unknown;
  /** Whether it converted an entry that is much wider than a rounding. */
  hasWideData: boolean;
  /** Whether a disc that meets the real axis was refused as not proved real. */
  hasDoubtfulDisc: boolean;
}

/** The bits by which an entry must be wider than a rounding to count as uncertain. */
const WIDE_BITS = 16;

function mayBeReal(disc: unknown): boolean {
  const enclosed = readEnclosed(disc);
  return !!enclosed?.isDisc && log2Exact(enclosed.middle.im) <= log2Fraction(enclosed.reach.im) + 1;
}

/** Calls the function in intervals of so many bits, within the request's budget and limits. */
export function callAt(fn: (f: IntervalArithmetic<BigFloat>) => unknown, bits: number, request: Request): Call {
  const plain = interval(bigFloat(bits));
  const digits = Math.max(1, Math.min(plain.digits, request.limits.digits));
  const call: Call = { digits, agreement: Infinity, hasWideData: false, hasDoubtfulDisc: false };

  function from(value: ScalarEntry): Box {
    try {
      const x = isBox(plain, value) ? plain.add(value, plain.zero) : plain.from(value);
      // A complex function converts [−1, 1] for a sign that it cannot tell, which more precision may settle.
      const isSign = fieldsOf(value).lower === -1 && fieldsOf(value).upper === 1;
      const mayBeWide =
        (typeof value === "string" && isUncertainText(value)) || (isInterval(value) && !isSign) || isEnclosure(value);
      if (mayBeWide && x.lower !== null) {
        call.hasWideData ||= log2Dyadic(plain.base.sub(x.upper, x.lower)) > plain.log2(x) - bits + WIDE_BITS;
      }
      return x;
    } catch (error) {
      if (isEnclosure(value) && mayBeReal(value)) call.hasDoubtfulDisc = true;
      throw error;
    }
  }

  const f = overridden(plain, { digits, from });
  try {
    call.values = withLimits(request.limits, () =>
      readValues(
        f,
        request.budget.around(() => observing(call, () => fn(f))),
      ),
    );
  } catch (error) {
    if (error instanceof Interruption) throw error;
    call.error = error;
  }
  return call;
}

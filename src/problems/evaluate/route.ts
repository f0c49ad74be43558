// Chooses the precision of each call of the function of `evaluate`, and says why a result lacks digits.
import { ArithmeticError, InputError } from "../../errors.js";
import { log2Reach, mayBeZero, type Quantity, radiusOf, UNKNOWN } from "../../proof/result/quantity.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import type { Value } from "../../proof/result/values.js";
import type { Attempt, Route } from "../../run/driver.js";
import type { Request } from "../../run/options.js";
import { log2Dyadic } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { ZERO_DIGITS } from "../../scalar/formula/enclose.js";
import { hypotUp, log2Of, ZERO } from "../../scalar/magnitude.js";
import type { Call } from "./call.js";
import type { Values } from "./values.js";

/** True enclosures of the function's values. */
export interface Found extends Values {
  /** The bits that the worst of them lacks. */
  readonly missing: number;
  /** Why they lack digits, as far as that is known. */
  readonly lack?: string;
  /** Set if the function was given a disc whose values were not shown to agree to the full depth. */
  readonly isDoubtful?: boolean;
}

/** The bits that the first call is allowed to lose. */
const GUARD_BITS = 48;
/** The least rise of the precision, which is enough to tell whether a width falls. */
const LEAST_STEP = 24;
/** The most bits of a `bigFloat`. */
const MOST_BITS = 10_000_000;
/** How often the precision is doubled for a disc that may yet be proved real. */
const TRIES_FOR_REAL = 3;

/** About log₂ of a value's radius, and of its least modulus. */
function measure([re, im]: Value): { width: number; size: number } {
  const [across, up] = [radiusOf(re), im ? radiusOf(im) : ZERO];
  const least = (x: Quantity | undefined): number => {
    if (!x || mayBeZero(x)) return -Infinity;
    return "num" in x || x.lower === null ? log2Reach(x) : Math.min(log2Dyadic(x.lower), log2Dyadic(x.upper));
  };
  if (!across || !up) return { width: Infinity, size: -Infinity };
  return { width: log2Of(hypotUp(across, up)), size: Math.max(least(re), least(im)) };
}

/** The same shape, with nothing claimed of its numbers. */
export function unbounded(values: Values): Found {
  return { ...values, list: values.list.map(([, im]) => [UNKNOWN, im && UNKNOWN]), missing: Infinity };
}

/** Calls the function at rising precision. What it throws is thrown on, once no precision can be the cause. */
export function evaluationRoute(call: (bits: number) => Call, { digits, budget, limits }: Request): Route<Found> {
  const wanted = digits / DIGITS_PER_BIT + 1;
  const firstBits = Math.ceil(wanted) + GUARD_BITS;
  /** Where the search for a sign, for a finite value or for a gap in a disc ends. */
  const bound = budget.mostBits < Infinity ? budget.mostBits : firstBits + Math.ceil(ZERO_DIGITS / DIGITS_PER_BIT);
  const doubled = (bits: number): number => (bits < bound && 3 * bits > bound ? bound : 2 * bits);
  let last: { bits: number; call: Call; widths?: number[] } | undefined;
  let triesForReal = 0;
  let hasValues = false;

  /** What each value lacks, and the precision that would mend the worst of those that can be mended. */
  function judge(values: Values, now: Call, bits: number, before: typeof last): Attempt<Found> {
    const measures = values.list.map(measure);
    last = { bits, call: now, widths: measures.map(({ width }) => width) };
    const earlier = before?.widths?.length === measures.length ? before.widths : undefined;
    let [missing, nextBits] = [0, 0];
    let lack: string | undefined;
    measures.forEach(({ width, size }, k) => {
      const lacking = width === -Infinity ? 0 : wanted + width - size;
      if (lacking <= 0) return;
      missing = Math.max(missing, lacking);
      const name = values.names[k] === "value" ? "the value" : values.names[k];
      const fall = earlier && width < Infinity ? earlier[k] - width : Infinity;
      const reached = `at ${Math.floor(bits * DIGITS_PER_BIT)} digits of working precision`;
      if (fall < 1) {
        const cause = now.digits === limits.digits ? "f.digits has reached limits.digits" : UNCERTAIN_INPUT;
        lack ??= `${cause}: more precision does not narrow ${name}`;
        // Without uncertain data the width may yet fall, as that of the sine of a huge number does.
        if (!now.hasWideData && bits < bound) nextBits = Math.max(nextBits, doubled(bits));
      } else if (lacking === Infinity) {
        lack ??= `${name} ${width < Infinity ? "may be zero: it was not told from zero" : "was not proved finite"} ${reached}`;
        if (bits < bound) nextBits = Math.max(nextBits, doubled(bits));
      } else {
        // A root of a small number narrows more slowly than the precision rises. Intervals that have blown up overstate
        // the loss, so the step is capped.
        const rate = before ? Math.min(1, Math.max(1 / 4, fall / (bits - before.bits))) : 1;
        nextBits = Math.max(nextBits, bits + Math.min(lacking / rate, firstBits + 2 * bits) + LEAST_STEP + bits / 16);
      }
    });
    return { result: { ...values, missing, lack }, missing, nextBits, isStalled: nextBits === 0 };
  }

  return {
    firstBits,
    mostBits: MOST_BITS,
    attempt(given, isLast) {
      // No arithmetic has a single bit.
      const bits = Math.max(2, given);
      const before = last;
      budget.report("prove", before ? Math.min(0.9, 1 - firstBits / (2 * bits)) : 0);
      const now = call(bits);
      last = { bits, call: now };
      const { values, error, agreement } = now;
      const isAtBound = isLast || bits >= bound;
      // A disc that did not narrow is as wide as the data, or the digits that the function asked for, make it.
      const isStuck = !!before && agreement > 0 && agreement <= before.call.agreement && agreement < before.call.digits;
      const isProvisional = agreement < Infinity && (budget.isSpent() || !(isAtBound || isStuck));
      const again = { missing: Infinity, nextBits: doubled(bits) };
      if (isProvisional) return { ...again, result: values && unbounded(values) };
      const doubt = `values that agree to ${agreement} digits lie in one disc, and were counted as one`;
      if (values) {
        hasValues = true;
        const attempt = judge(values, now, bits, before);
        if (agreement >= digits + ZERO_DIGITS || !attempt.result) return attempt;
        return { ...attempt, result: { ...attempt.result, lack: doubt, isDoubtful: true } };
      }
      const mayPass = error instanceof ArithmeticError || (now.hasDoubtfulDisc && triesForReal++ < TRIES_FOR_REAL);
      if (mayPass && (!isAtBound || budget.isSpent())) return again;
      if (mayPass && hasValues) return { missing: Infinity, isStalled: true };
      throw agreement < Infinity && error instanceof InputError ? new InputError(`${error.message} (${doubt})`) : error;
    },
  };
}

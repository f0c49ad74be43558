// Reruns a finite interval computation at rising precision, until every quantity has its digits or the budget ends.
import { ArithmeticError } from "../errors.js";
import { scoped } from "../kernel/heap.js";
import { mapQuantities, printQuantities, type WithEnclosures } from "../proof/result/quantities.js";
import { mayBeZero, radiusOf } from "../proof/result/quantity.js";
import type { ProofStatus } from "../proof/result/status.js";
import type { PrecisionLimits } from "../run/data-limits.js";
import { Driver, type Route, STALLED } from "../run/driver.js";
import { bitsWanted, type Request } from "../run/options.js";
import { reportIfCertified } from "../run/request.js";
import { bigFloat } from "../scalar/big-float.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import { interval, type IntervalArithmetic } from "../scalar/interval.js";
import { greater, isLess, log2Of, type Magnitude, sizeDown, ZERO } from "../scalar/magnitude.js";

/** @internal A computation whose result S holds quantities, in arrays and records, beside any plain values. */
export interface Computation<S extends object> extends PrecisionLimits {
  /** A result that is true before any work: bounds known in advance, or `UNKNOWN`. */
  readonly start: S;
  /**
   * Encloses the result in this arithmetic. Returning undefined, or throwing an ArithmeticError, asks for more
   * precision. The results of different attempts are never combined.
   */
  enclose(field: IntervalArithmetic<BigFloat>): S | undefined;
  /** Exact values of some fields, if they are affordable. It is asked once, when only possible zeros remain. */
  exact?(): Partial<S> | undefined;
  /** What a result lacks besides digits, as the reason to give. */
  lacks?(result: S): string | undefined;
  /** The bits that an attempt is expected to lose. */
  readonly guardBits?: number;
}

/**
 * A request for more bits than this starts with a cheap attempt. That measures how many bits the computation loses, and
 * leaves a result to return if the budget is short.
 */
const CHEAP_BITS = 256;
const MOST_BITS = 4_000_000;
/** Every attempt adds at least a sixteenth to the precision, so these reach `MOST_BITS`. */
const MOST_ATTEMPTS = 256;

/** The bits that a result's quantities lack: to have their digits, and to be accepted as zeros. */
interface Deficit {
  readonly digits: number;
  readonly zeros: number;
  /** Undefined if some quantity is unbounded. */
  readonly widest: Magnitude | undefined;
}

function deficitOf<S extends object>(result: S, { zeros }: Computation<S>, wanted: number): Deficit {
  const deficit = { digits: 0, zeros: 0, widest: ZERO as Magnitude | undefined };
  mapQuantities(result, (x, field) => {
    const radius = radiusOf(x);
    deficit.widest = radius && deficit.widest && greater(radius, deficit.widest);
    if (!radius) deficit.digits = Infinity;
    if (!radius || radius.m === 0 || "num" in x || x.lower === null) return;
    const nearEnd = x.lower.mantissa > 0n ? x.lower : x.upper;
    const size = mayBeZero(x) ? (zeros?.scale(field) ?? ZERO) : sizeDown(nearEnd);
    const missing = wanted + log2Of(radius) - log2Of(size);
    deficit.digits = Math.max(deficit.digits, missing);
    if (zeros && mayBeZero(x)) deficit.zeros = Math.max(deficit.zeros, missing + zeros.depth);
  });
  return deficit;
}

/** @internal Runs `work` in a memory scope. Undefined if it throws an ArithmeticError, as on a division by zero. */
export function unlessArithmeticError<T>(work: () => T): T | undefined {
  try {
    return scoped(work);
  } catch (error) {
    if (error instanceof ArithmeticError) return undefined;
    throw error;
  }
}

/** Reruns the computation at rising precision. */
function rerunRoute<S extends object>(computation: Computation<S>, { digits, budget }: Request): Route<S> {
  const wanted = bitsWanted(digits, 1);
  const enough = wanted + (computation.guardBits ?? 32);
  let mayAskExact = true;
  let lastBits = 1;
  return {
    firstBits: wanted > CHEAP_BITS ? enough - wanted + CHEAP_BITS / 2 : enough,
    mostBits: Math.min(computation.limit?.bits ?? MOST_BITS, MOST_BITS),
    mostAttempts: MOST_ATTEMPTS,
    attempt(bits) {
      // No arithmetic has a single bit.
      if (bits < 2) return STALLED;
      budget.report("prove", Math.min(lastBits / enough, 0.9));
      lastBits = bits;
      let result = budget.run(() => unlessArithmeticError(() => computation.enclose(interval(bigFloat(bits)))));
      if (!result) return { missing: Infinity };
      let deficit = deficitOf(result, computation, wanted);
      if (deficit.digits <= 0 && deficit.zeros > 0 && mayAskExact) {
        mayAskExact = false;
        result = { ...result, ...budget.run(() => computation.exact?.()) };
        deficit = deficitOf(result, computation, wanted);
      }
      const missing = deficit.digits > 0 ? deficit.digits : deficit.zeros;
      if (computation.lacks?.(result) !== undefined || !(missing < Infinity)) return { result, missing: Infinity };
      // Intervals that have blown up overstate the loss, so the step is capped.
      return { result, missing, nextBits: bits + Math.min(missing, enough + 2 * bits) + 8 + bits / 16 };
    },
  };
}

/** A result that lacks only digits is better than one that lacks more. Otherwise the narrower is, or else the newer. */
function betterOf<S extends object>(computation: Computation<S>, old: S, next: S): S {
  const [wasWhole, isWhole] = [old, next].map((result) => computation.lacks?.(result) === undefined);
  if (wasWhole !== isWhole) return isWhole ? next : old;
  const [before, after] = [old, next].map((result) => deficitOf(result, computation, 0).widest);
  return !before || (after && !isLess(before, after)) ? next : old;
}

/** @internal Runs a computation to the digits of the request, and prints its best result. */
export function proveQuantities<S extends object>(
  request: Request,
  computation: Computation<S>,
): ProofStatus & WithEnclosures<S> {
  const driver = new Driver<S>(request.budget, (old, next) => betterOf(computation, old, next));
  driver.offer({ result: computation.start, missing: Infinity });
  driver.follow(() => rerunRoute(computation, request));
  const { best = computation.start, isDone } = driver;
  const printed = printQuantities(best, request, {
    // A possible zero is accepted only once it has been narrowed to the full depth.
    zeroScale: isDone ? computation.zeros?.scale : undefined,
    lack: computation.lacks?.(best),
    reason: computation.limit?.reason ?? "the limit on working precision was reached",
  });
  return reportIfCertified(request, printed);
}

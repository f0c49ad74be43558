// Reruns a finite interval computation at rising precision, until every quantity has its digits or the budget ends.
import { ArithmeticError } from "../errors.js";
import { scoped } from "../kernel/heap.js";
import { digitsInTime, tolerance } from "../proof/result/decimal.js";
import {
  mayBeZero,
  printQuantity,
  type Quantity,
  radiusOf,
  type RealEnclosure,
} from "../proof/result/real-enclosure.js";
import type { ProofStatus } from "../proof/result/status.js";
import { bitsWanted, type Request } from "../run/options.js";
import { bigFloat } from "../scalar/big-float.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import { interval, type IntervalArithmetic } from "../scalar/interval.js";
import { greater, isLess, log2Of, type Magnitude, mulDown, sizeDown, ZERO } from "../scalar/magnitude.js";

/** @internal A result of arrays and records, with each of its quantities printed. */
export type WithEnclosures<S> = S extends Quantity
  ? RealEnclosure
  : S extends object
    ? { [Key in keyof S]: WithEnclosures<S[Key]> }
    : S;

/** @internal A computation whose result S holds quantities, in arrays and records, beside any plain values. */
export interface Computation<S extends object> {
  /** A result that is true before any work: bounds known in advance, or `UNKNOWN`. */
  readonly start: S;
  /** A true result. Undefined, or an ArithmeticError, asks for more precision. Attempts are never mixed. */
  enclose(field: IntervalArithmetic<BigFloat>): S | undefined;
  /** Exact values of some fields, if they are affordable. It is asked once, when only possible zeros remain. */
  exact?(): Partial<S> | undefined;
  /**
   * Where zero cannot be decided: a quantity that may be zero is accepted once its radius is below
   * 10^−digits·2^−depth times the scale of the field that holds it. Without this it is pursued to the end.
   */
  readonly zeros?: { readonly scale: (field: string) => Magnitude; readonly depth: number };
  /** What a result lacks besides digits, as the reason to give. */
  lacks?(result: S): string | undefined;
  /** The bits that an attempt is expected to lose. */
  readonly guardBits?: number;
  /** The precision beyond which nothing is gained, and the reason to give there. */
  readonly limit?: { readonly bits: number; readonly reason: string };
}

/** A request for more bits than this starts with a cheap attempt, which measures the loss and serves a short budget. */
const CHEAP_BITS = 256;
const MOST_BITS = 4_000_000;

/** A copy of arrays and records, with each quantity replaced. `field` names the record entry that holds it. */
function mapQuantities(tree: unknown, image: (x: Quantity, field: string) => unknown, field = ""): unknown {
  if (typeof tree !== "object" || tree === null) return tree;
  if (Array.isArray(tree)) return tree.map((item) => mapQuantities(item, image, field));
  if ("lower" in tree || "num" in tree) return image(tree as Quantity, field);
  return Object.fromEntries(Object.entries(tree).map(([key, item]) => [key, mapQuantities(item, image, key)]));
}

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

/** @internal The result of scoped `work`, or undefined if its arithmetic has no value for some operation. */
export function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return scoped(work);
  } catch (error) {
    if (error instanceof ArithmeticError) return undefined;
    throw error;
  }
}

/** The best result within the budget, and whether nothing more is wanted of it. */
function climb<S extends object>(computation: Computation<S>, { digits, budget }: Request): [S, boolean] {
  const wanted = bitsWanted(digits, 1);
  const enough = wanted + (computation.guardBits ?? 32);
  const mostBits = Math.min(computation.limit?.bits ?? MOST_BITS, MOST_BITS);
  const judge = (result: S): Deficit => deficitOf(result, computation, wanted);
  let best = computation.start;
  let mayAskExact = true;
  // Every pass adds at least a sixteenth to the precision.
  for (let next = wanted > CHEAP_BITS ? enough - wanted + CHEAP_BITS / 2 : enough, bits = 1; ;) {
    const allowed = Math.min(Math.ceil(next), mostBits);
    const last = bits;
    bits = budget.allows(allowed) ? allowed : budget.mostBits;
    if (bits <= last || budget.isSpent()) return [best, false];
    budget.report("prove", Math.min(last / enough, 0.9));
    let result = budget.run(() => unlessBroken(() => computation.enclose(interval(bigFloat(bits)))));
    next = 2 * bits;
    if (!result) continue;
    let deficit = judge(result);
    if (deficit.digits <= 0 && deficit.zeros > 0 && mayAskExact) {
      mayAskExact = false;
      result = { ...result, ...budget.run(() => computation.exact?.()) };
      deficit = judge(result);
    }
    const isWhole = computation.lacks?.(result) === undefined;
    const missing = deficit.digits > 0 ? deficit.digits : deficit.zeros;
    if (isWhole && missing <= 0) return [result, true];
    const { widest } = judge(best);
    const isNarrower = !widest || (deficit.widest !== undefined && !isLess(widest, deficit.widest));
    if (isWhole === (computation.lacks?.(best) === undefined) ? isNarrower : isWhole) best = result;
    // Intervals that have blown up overstate the loss.
    if (isWhole && missing < Infinity) next = bits + Math.min(missing, enough + 2 * bits) + 8 + bits / 16;
  }
}

/** @internal Runs a computation to the digits of the request, and prints its best result. */
export function proveQuantities<S extends object>(
  request: Request,
  computation: Computation<S>,
): ProofStatus & WithEnclosures<S> {
  const { digits, budget } = request;
  const [best, isSettled] = climb(computation, request);
  const lack = computation.lacks?.(best);
  const narrow = tolerance(digits + 1);
  let isCertified = lack === undefined;
  const printed = mapQuantities(best, (x, field) => {
    const printable = digitsInTime(digits, budget.isOverdue);
    const { enclosure, hasDigits: hasPrintable } = printQuantity(x, printable);
    const hasDigits = hasPrintable && (printable === digits || enclosure.radius === "0");
    // The radius is printed at most a tenth larger.
    const least = mulDown(narrow, computation.zeros?.scale(field) ?? ZERO);
    if (!hasDigits && !(isSettled && mayBeZero(x) && isLess(radiusOf(x) ?? least, least))) isCertified = false;
    return enclosure;
  }) as WithEnclosures<S> & object;
  if (isCertified) {
    budget.report("prove", 1);
    return { digits, status: "certified", ...printed };
  }
  const reason = budget.reason ?? lack ?? computation.limit?.reason ?? "the limit on working precision was reached";
  return { digits, status: "limited", reason, ...printed };
}

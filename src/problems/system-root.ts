// Proves a zero of a system in real or complex unknowns, and says whether it has the digits asked.
import { type FieldSystem, realSystem } from "../guess/refine/newton.js";
import { interruptible } from "../kernel/interrupt.js";
import { checkLimit, withLimits } from "../limits.js";
import { areApart, Disc, distanceDown, ORIGIN } from "../proof/disc.js";
import { complexEnclosure, type ComplexEnclosure } from "../proof/result/complex-enclosure.js";
import { coverDiscs, guardDigits, tolerance } from "../proof/result/decimal.js";
import type { DiscText } from "../proof/result/enclosure-text.js";
import { discOfPrinted } from "../proof/result/printed.js";
import { type ProofStatus, statusOf, type Undecided } from "../proof/result/status.js";
import type { Request } from "../run/options.js";
import type { Complex } from "../scalar/complex.js";
import type { RealEntry } from "../scalar/exact/entry.js";
import { leadingPlace } from "../scalar/exact/format.js";
import { isLess, log2Of, magnitude, mulDown } from "../scalar/magnitude.js";
import { complexDisc, type ProvedRoot, proveRoot } from "./nonlinear.js";
import { unlessBroken } from "./quantities.js";

/** @internal A spent budget is the reason, if there is one. */
export function undecided({ budget }: Pick<Request, "budget">, reason: string): Undecided {
  return { status: "undecided", reason: budget.reason ?? reason };
}

/** @internal A decimal disc around this one, with a centre of at most so many digits. */
export function printDisc(disc: Disc, digits: number): DiscText {
  const { re, im, radius } = coverDiscs([disc], [0], digits, areApart(disc, ORIGIN) ? 1 : -1);
  return { re: re.text, im: im.text, radius: radius.text };
}

/** @internal Whether the radius is at most 10^−digits of the centre. */
export function hasOwnDigits(enclosure: DiscText, digits: number): boolean {
  const disc = discOfPrinted(enclosure);
  return !isLess(mulDown(tolerance(digits), distanceDown(disc, ORIGIN)), disc.radius);
}

/** @internal Whether the disc may hold zero, and has a radius of at most 10^−digits·2^exponent. */
export function isNarrowZero(enclosure: DiscText, digits: number, exponent = 0): boolean {
  const disc = discOfPrinted(enclosure);
  return !areApart(disc, ORIGIN) && !isLess(mulDown(tolerance(digits), magnitude(1, exponent)), disc.radius);
}

/** @internal The result of work that reads input, within the limits. Undefined if the budget ends in it, or it meets a pole. */
export function fromInput<T>({ budget, limits }: Request, work: () => T): T | undefined {
  // Unlike `budget.run`, this begins even if the budget is spent, so that bad input is still refused.
  return interruptible(budget.isSpent, () => withLimits(limits, () => unlessBroken(work)));
}

/** About what an entry of a Jacobian takes in intervals, besides its digits. */
const BYTES_PER_ENTRY = 600;

/** @internal Refuses a system whose dense Jacobian is predicted to need too much memory. */
export function checkSystem({ digits, limits }: Request, unknowns: number): void {
  const what = `the memory predicted for ${unknowns} unknowns and ${digits} digits`;
  checkLimit("memory", unknowns * unknowns * (BYTES_PER_ENTRY + digits), what, limits);
}

/** @internal How often the precision is doubled to tell a small unknown from zero. */
export const TRIES_FOR_ZERO = 3;

/**
 * @internal The unknowns at the places `leading` need their own digits, unless `TRIES_FOR_ZERO` doublings each narrowed
 * them and still left zero possible. Those and the others, which are entries of normalized vectors, need a radius of at
 * most 10^−digits.
 */
export function proveSystem(
  system: FieldSystem,
  guess: readonly Complex<RealEntry>[],
  { isComplex, leading }: { isComplex: boolean; leading: readonly number[] },
  request: Request,
): { verdict: ProofStatus; unknowns: ComplexEnclosure[] } | undefined {
  const { digits } = request;
  const unknownsOf = (root: ProvedRoot): ComplexEnclosure[] =>
    guess.map((_, k) => {
      const disc = discOfPrinted(
        isComplex ? complexDisc(root, 2 * k) : { ...root.enclosures[k], re: root.enclosures[k].value, im: "0" },
      );
      const whole = leading.includes(k) ? 0 : Math.max(0, leadingPlace(log2Of(distanceDown(disc, ORIGIN))));
      return complexEnclosure(printDisc(disc, digits + whole + guardDigits(1)), digits, !isComplex);
    });
  const areNarrow = (unknowns: ComplexEnclosure[], mayBeZero: boolean): boolean =>
    unknowns.every((unknown, k) => {
      if (!leading.includes(k)) return !isLess(tolerance(digits), discOfPrinted(unknown).radius);
      return hasOwnDigits(unknown, digits) || (mayBeZero && isNarrowZero(unknown, digits));
    });
  let [tries, hasDigits] = [0, false];
  const start = guess.flatMap(({ re, im }) => (isComplex ? [re, im] : [re]));
  checkSystem(request, start.length);
  const root = proveRoot(realSystem(system, isComplex), start, request, (found) => {
    hasDigits = areNarrow(unknownsOf(found), tries++ >= TRIES_FOR_ZERO);
    return hasDigits;
  });
  if (!root) return undefined;
  const unknowns = unknownsOf(root);
  const reason = "the input is uncertain, or needs more working precision than the limits allow";
  return { verdict: statusOf(request, hasDigits, reason), unknowns };
}

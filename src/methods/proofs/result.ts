// Proves a zero of a system in real or complex unknowns, and says whether it has the digits asked.
import { coverDiscs, guardDigits, tolerance } from "../../certify/decimal.js";
import { areApart, Disc, distanceDown, ORIGIN } from "../../certify/disc.js";
import { interruptible } from "../../kernel/interrupt.js";
import { type FieldSystem, realSystem } from "../../refine/newton.js";
import type { Complex } from "../../scalar/complex.js";
import { fractionOf, readRealEntry, type RealEntry } from "../../scalar/exact/entry.js";
import { leadingPlace } from "../../scalar/exact/format.js";
import { fractionUp, isLess, log2Of, magnitude, mulDown } from "../../scalar/magnitude.js";
import { type ComplexEnclosure, complexEnclosure, type ProvedRoot, proveRoot } from "../../spectrum/nonlinear.js";
import type { Request } from "../../spectrum/options.js";
import { type ProofStatus, unlessBroken } from "../../spectrum/quantities.js";

/** Nothing was proved. That is no evidence that there is no solution. */
export interface Undecided {
  readonly status: "undecided";
  readonly reason: string;
}

/** @internal A spent budget is the reason, if there is one. */
export function undecided({ budget }: Pick<Request, "budget">, reason: string): Undecided {
  return { status: "undecided", reason: budget.reason ?? reason };
}

/** @internal */
export function statusOf({ digits, budget }: Request, hasDigits: boolean, reason: string): ProofStatus {
  return hasDigits ? { digits, status: "certified" } : { digits, status: "limited", reason: budget.reason ?? reason };
}

/** @internal The same disc, with its radius rounded up. */
export function discOf({ re, im, radius }: ComplexEnclosure): Disc {
  const [x, y, r] = [re, im, radius].map((text) => fractionOf(readRealEntry(text)));
  return new Disc({ re: x, im: y }, fractionUp(r));
}

/** @internal A decimal disc around this one, with a centre of at most so many digits. */
export function printDisc(disc: Disc, digits: number): ComplexEnclosure {
  const { re, im, radius } = coverDiscs([disc], [0], digits, areApart(disc, ORIGIN) ? 1 : -1);
  return { re: re.text, im: im.text, radius: radius.text };
}

/** @internal Whether the radius is at most 10^−digits of the centre. */
export function hasOwnDigits(enclosure: ComplexEnclosure, digits: number): boolean {
  const disc = discOf(enclosure);
  return !isLess(mulDown(tolerance(digits), distanceDown(disc, ORIGIN)), disc.radius);
}

/** @internal Whether the disc may hold zero, and has a radius of at most 10^−digits·2^exponent. */
export function isNarrowZero(enclosure: ComplexEnclosure, digits: number, exponent = 0): boolean {
  const disc = discOf(enclosure);
  return !areApart(disc, ORIGIN) && !isLess(mulDown(tolerance(digits), magnitude(1, exponent)), disc.radius);
}

/** @internal The result of work on a guess. Undefined if the budget ends in it, or it meets a pole of a family. */
export function fromGuess<T>({ budget }: Request, work: () => T): T | undefined {
  // Unlike `budget.run`, this begins even if the budget is spent, so that a bad guess is still refused.
  return interruptible(budget.isSpent, () => unlessBroken(work));
}

/** @internal How often the precision is doubled to tell a small unknown from zero. */
export const TRIES_FOR_ZERO = 3;

/**
 * @internal The unknowns at the places `leading` need their own digits, unless they cannot be told from zero. Those and
 * the others, which are entries of normalized vectors, need a radius of at most 10^−digits.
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
      const disc = discOf(
        isComplex ? complexEnclosure(root, 2 * k) : { ...root.enclosures[k], re: root.enclosures[k].value, im: "0" },
      );
      const whole = leading.includes(k) ? 0 : Math.max(0, leadingPlace(log2Of(distanceDown(disc, ORIGIN))));
      return printDisc(disc, digits + whole + guardDigits(1));
    });
  const areNarrow = (unknowns: ComplexEnclosure[], mayBeZero: boolean): boolean =>
    unknowns.every((unknown, k) => {
      if (!leading.includes(k)) return !isLess(tolerance(digits), discOf(unknown).radius);
      return hasOwnDigits(unknown, digits) || (mayBeZero && isNarrowZero(unknown, digits));
    });
  let tries = 0;
  const start = guess.flatMap(({ re, im }) => (isComplex ? [re, im] : [re]));
  const root = proveRoot(realSystem(system, isComplex), start, request, (found) =>
    areNarrow(unknownsOf(found), tries++ >= TRIES_FOR_ZERO),
  );
  if (!root) return undefined;
  const unknowns = unknownsOf(root);
  const reason = "the input is uncertain, or needs more working precision than the limits allow";
  return { verdict: statusOf(request, areNarrow(unknowns, true), reason), unknowns };
}

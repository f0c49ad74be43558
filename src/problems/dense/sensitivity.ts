// Left invariant subspaces, which are the right ones of Aᴴ, and the condition numbers that both together give.
import { adjointOf, type ExactMatrix, isHermitian } from "../../matrix/exact.js";
import { Disc } from "../../proof/disc.js";
import { type DecimalDisc, tolerance } from "../../proof/result/decimal.js";
import { printQuantity, UNKNOWN } from "../../proof/result/real-enclosure.js";
import type { Condition, Findings } from "../../proof/result/spectrum.js";
import type { ProvedBasis } from "../../proof/vectors/basis.js";
import { conditionOf } from "../../proof/vectors/condition.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { negateFraction } from "../../scalar/exact/fraction.js";
import { greater, isLess } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { searchBases } from "./search.js";

/** The digits that the bases get beyond those asked of a condition number, at first. Each round doubles them. */
const SPARE_DIGITS = 12;
const MOST_ROUNDS = 20;

function leftBasesOf(a: ExactMatrix, request: Request, covers: readonly DecimalDisc[]): Findings["bases"] {
  const mirrored = ({ re, im, radius }: Disc): Disc => new Disc({ re, im: negateFraction(im) }, radius);
  return searchBases(
    adjointOf(a),
    request,
    covers.map((cover) => ({ ...cover, disc: mirrored(cover.disc) })),
  );
}

function printed(quantity: Parameters<typeof printQuantity>[0], digits: number): Condition {
  const { enclosure, hasDigits } = printQuantity(quantity, digits);
  return { enclosure, isNarrow: hasDigits };
}

/** A condition number of 10^k needs k more digits in the bases, and k is not known in advance. */
function conditionsOf(a: ExactMatrix, request: Request, covers: readonly DecimalDisc[]): Condition[] {
  const { budget, digits } = request;
  // The projector is orthogonal.
  if (covers.length === 1 || isHermitian(a)) return covers.map(() => printed(rational.one, digits));
  let conditions = covers.map(() => printed(UNKNOWN, digits));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const finer = { ...request, digits: digits + (SPARE_DIGITS << round) };
    const [right, left] = [searchBases(a, finer, covers), leftBasesOf(a, finer, covers)];
    if (!right || !left) break;
    const enclose = (x: ProvedBasis, y: ProvedBasis): ReturnType<typeof conditionOf> =>
      budget.run(() => conditionOf(x, y, bitsWanted(finer.digits, a.order) + 32));
    conditions = conditions.map((old, k) => {
      const quantity = old.isNarrow ? undefined : enclose(right[k], left[k]);
      return quantity ? printed(quantity, digits) : old;
    });
    // Bases that miss their digits are as good as the input, the budget or the memory lets them be.
    const allowed = tolerance(finer.digits);
    const mayImprove = (k: number): boolean => !isLess(allowed, greater(right[k].radius, left[k].radius));
    if (!conditions.some(({ isNarrow }, k) => !isNarrow && mayImprove(k))) break;
  }
  return conditions;
}

/** Adds the left bases and the condition numbers that the request asks for. */
export function withSensitivity(a: ExactMatrix, request: Request, findings: Findings): Findings {
  const { covers, bases } = findings;
  const isKnown = covers.length <= 1 || (bases !== undefined && isHermitian(a));
  return {
    ...findings,
    leftBases: isKnown ? bases : request.leftVectors ? leftBasesOf(a, request, covers) : undefined,
    conditions: request.condition && covers.length > 0 ? conditionsOf(a, request, covers) : undefined,
  };
}

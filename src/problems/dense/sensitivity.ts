// Seeks the bases of A and of Aᴴ from which left vectors and condition numbers are proved.
import { adjointOf, type ExactMatrix, isHermitian } from "../../matrix/exact.js";
import type { PrintedClaim, PrintedGroup } from "../../proof/claim/claim.js";
import { adjointClaim, withConditions, withLeftBases, withPlainConditions } from "../../proof/claim/sensitivity.js";
import { tolerance } from "../../proof/result/decimal.js";
import { type Attempt, followRoute } from "../../run/driver.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { isLess } from "../../scalar/magnitude.js";
import { searchBases } from "./search.js";

/** The bits that the bases get beyond those asked of a condition number, at first. */
const SPARE_BITS = 40;
const MOST_ATTEMPTS = 20;

/** Adds the condition numbers. One of 10^k needs k more digits in the bases, and k is not known in advance. */
function withConditionNumbers(a: ExactMatrix, request: Request, given: PrintedClaim): PrintedClaim {
  const { budget, digits } = request;
  let claim = withPlainConditions(given, a, digits);
  const wanted = bitsWanted(digits, a.order);
  const lacksDigits = ({ condition }: PrintedGroup): boolean => !condition?.hasDigits;
  if (!claim.groups.some(lacksDigits)) return claim;
  // The spare bits double with each attempt.
  function attempt(bits: number): Attempt<never> {
    const spare = Math.max(0, bits - wanted);
    const finer = { ...request, digits: digits + Math.floor(spare * DIGITS_PER_BIT), keepsNumbers: true };
    const [right, left] = [searchBases(a, finer, given), searchBases(adjointOf(a), finer, adjointClaim(given))];
    claim = withConditions(claim, { right, left, bits: bitsWanted(finer.digits, a.order) + 32 }, digits);
    // A basis that missed its digits was limited by the input, the budget or the memory, so asking for more is useless.
    const allowed = tolerance(finer.digits);
    const mayImprove = (k: number): boolean =>
      [right, left].every(({ groups: { [k]: group } }) => group.basis && !isLess(allowed, group.basis.radius));
    return {
      missing: Infinity,
      nextBits: bits + Math.max(spare, 1),
      isStalled: !claim.groups.some((group, k) => lacksDigits(group) && mayImprove(k)),
    };
  }
  followRoute(budget, { firstBits: wanted + SPARE_BITS, mostAttempts: MOST_ATTEMPTS, attempt });
  return claim;
}

/** Adds the left bases and the condition numbers that the request asks for. */
export function withSensitivity(a: ExactMatrix, request: Request, given: PrintedClaim): PrintedClaim {
  let claim = given;
  if (request.leftVectors && given.groups.length > 1) {
    // A Hermitian matrix is its own adjoint, and its eigenvalues are their own conjugates.
    const isOwnAdjoint = request.vectors && isHermitian(a);
    claim = withLeftBases(claim, isOwnAdjoint ? claim : searchBases(adjointOf(a), request, adjointClaim(claim)));
  }
  return request.condition ? withConditionNumbers(a, request, claim) : claim;
}

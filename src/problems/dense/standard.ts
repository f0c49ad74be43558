// The standard problem Ax = λx for a dense matrix: which blocks to solve, and what to add to the discs.
import type { ExactEntries, ExactMatrix } from "../../matrix/exact.js";
import type { Claim, PrintedClaim } from "../../proof/claim/claim.js";
import { claimOfBlocks, sharedBlocks, withMatrixSymmetry } from "../../proof/claim/combine.js";
import type { ExactFacts } from "../../proof/claim/exact-facts.js";
import { printClaim } from "../../proof/claim/print.js";
import { claimByRows } from "../../proof/dense/without-guess.js";
import { betterClaim } from "../../proof/entrywise/claims.js";
import { type Spectrum, spectrumOf } from "../../proof/result/spectrum.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { entrywiseClaims, uncertainClaims } from "../entrywise/uncertain.js";
import { hasDigits, printWithBases } from "../measure.js";
import { factorWithin, factsOf } from "./facts.js";
import { searchBases, searchMatrix } from "./search.js";
import { withSensitivity } from "./sensitivity.js";

/**
 * Without `exactMultiplicities`, multiplicities are proved exact only if that takes about this many seconds or less.
 */
const MULTIPLICITY_SECONDS = 0.25;

/** @internal Why a dense result is limited, if no budget ended. */
export function reasonFor(...matrices: (ExactEntries | undefined)[]): string {
  return matrices.some((a) => a?.uncertainty)
    ? UNCERTAIN_INPUT
    : "the spectrum needs more working memory than there is";
}

/**
 * @internal One or more claims on the whole spectrum of `a`. `order` is that of the whole matrix, of which `a` may be a
 * diagonal block.
 */
export function claimsOfBlock(a: ExactMatrix, request: Request, order: number, facts?: ExactFacts): Claim[] {
  if (a.order === 1) return [a.uncertainty ? withMatrixSymmetry(claimByRows(a), a) : claimByRows(a)];
  return a.uncertainty ? uncertainClaims(a, request, order) : [searchMatrix(a, request, order, facts)];
}

/** The spectrum of a block triangular matrix is that of its diagonal blocks. The vectors need the whole matrix. */
function claimByBlocks(a: ExactMatrix, blocks: readonly ExactMatrix[], request: Request): PrintedClaim {
  const { budget, vectors } = request;
  const share = (vectors ? 0.5 : 1) / a.order;
  let done = 0;
  const claims = blocks.map((block) => {
    const solve = (): Claim => claimsOfBlock(block, { ...request, vectors: false }, a.order).reduce(betterClaim);
    return budget.during(share * ((done += block.order) - block.order), share * block.order, solve);
  });
  const joined = claimOfBlocks(a, claims);
  const printed = printClaim(joined, request);
  if (!vectors || printed.groups.length <= 1) return printed;
  return budget.during(0.5, 0.5, () => {
    const isWorthTracking = !a.uncertainty || hasDigits(printed, { ...request, vectors: false });
    const tracked = isWorthTracking ? searchBases(a, request, printed) : printed;
    if (!a.uncertainty || hasDigits(tracked, request) || budget.isSpent()) return tracked;
    return printWithBases([joined, ...entrywiseClaims(a, request, a.order)].reduce(betterClaim), request);
  });
}

function claimOfDiscs(a: ExactMatrix, request: Request, facts: ExactFacts): PrintedClaim {
  const blocks = sharedBlocks(a);
  if (blocks.length !== 1) return claimByBlocks(a, blocks, request);
  return printWithBases(claimsOfBlock(a, request, a.order, facts).reduce(betterClaim), request);
}

/** @internal The claim on a matrix that has been read, with all that the request asks: discs, bases and conditions. */
export function claimOfMatrix(a: ExactMatrix, request: Request): PrintedClaim {
  const { budget, leftVectors, condition, exactMultiplicities } = request;
  const facts = factsOf(a, budget);
  const share = leftVectors || condition ? 0.5 : 1;
  let claim = budget.during(0, share, () => claimOfDiscs(a, request, facts));
  if (!claim.groups.every(({ isOneValue }) => isOneValue)) {
    factorWithin(facts, exactMultiplicities ? Infinity : MULTIPLICITY_SECONDS, budget);
    claim = facts.withMultiplicities(claim, bitsWanted(request.digits, a.order) + 32);
  }
  return share < 1 ? budget.during(share, share, () => withSensitivity(a, request, claim)) : claim;
}

/** @internal `eig`, for a dense matrix that has been read. */
export function eigOfExact(a: ExactMatrix, request: Request): Spectrum {
  const spectrum = spectrumOf(claimOfMatrix(a, request), request, { reason: reasonFor(a) });
  request.budget.report("prove", 1);
  return spectrum;
}

// The routes for one dense matrix, in order: the fast one while its refinement converges, and then the nested one.
import { exactBalancing, identitySimilarity, uncertainBalancing } from "../../factor/balance.js";
import { uninterrupted } from "../../kernel/interrupt.js";
import { exactAsymmetry, type ExactMatrix } from "../../matrix/exact.js";
import { type ScaledProblem, type Similarity, spreadOf } from "../../matrix/scaled-problem.js";
import { ScaledMatrix } from "../../matrix/scaled.js";
import type { Claim, PrintedClaim } from "../../proof/claim/claim.js";
import { withVectorsOf } from "../../proof/claim/known-values.js";
import { isPrinted, withoutBases } from "../../proof/claim/print.js";
import type { Evidence } from "../../proof/dense/tracker.js";
import { claimByColumns } from "../../proof/dense/without-guess.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { factsOf, knowledgeOfFacts } from "./facts.js";
import { DenseJob, type Knowledge } from "./job.js";
import { nestedRoute } from "./nested-route.js";
import { refinedRoute } from "./refined-route.js";

/** With no time left, the diagonal is read to at most so many bits. */
const HURRIED_BITS = 400;

/** Denominators much longer than the bits that are asked cost more to clear than to expand. */
export const denominatorBits = (bits: number): number => 2 * bits + 64;

/** W for a request of so many bits. Balancing may magnify radii, so an uncertain matrix keeps it only if they stay narrow enough for the eigenvalues. */
export function scaledFor(a: ExactMatrix, bits: number, similarity?: Similarity): ScaledMatrix {
  const chosen = similarity ?? (a.uncertainty && exactAsymmetry(a) ? uncertainBalancing(a) : exactBalancing(a));
  const scaled = new ScaledMatrix(a, chosen, denominatorBits(bits));
  const isKept = similarity || scaled.knownBits > bits || spreadOf(chosen) === 0;
  return isKept ? scaled : scaledFor(a, bits, identitySimilarity(a.order));
}

/** Whether the radii of the input may leave the digits that are asked. If not, only the entrywise route is worth its time. */
export function hasNarrowRadii(problem: ScaledProblem, { digits }: Request): boolean {
  return problem.knownBits > digits / DIGITS_PER_BIT;
}

/** Follows the routes for a standard problem, as far as the budget allows. */
export function followMatrixRoutes(job: DenseJob, problem: ScaledMatrix): void {
  const { driver, request, bits } = job;
  const { start, skipsBalancing, budget } = request;
  budget.report("guess", 0);
  if (start) {
    const own = skipsBalancing ? scaledFor(problem.exact, bits, identitySimilarity(problem.order)) : problem;
    if (driver.follow(() => refinedRoute(job, own, start)) !== "stalled") return;
  }
  request.onFallback?.();
  if (driver.follow(() => refinedRoute(job, problem)) === "stalled") driver.follow(() => nestedRoute(job, problem));
}

/** A claim on an exact matrix that is not empty, as narrow as asked or as the budget allows. It is part of one of this order. */
export function searchMatrix(
  a: ExactMatrix,
  request: Request,
  order: number,
  facts = factsOf(a, request.budget),
): Claim {
  const bits = bitsWanted(request.digits, order);
  const job = new DenseJob(request, bits, knowledgeOfFacts(facts));
  // Each part that may be dropped runs under the budget by itself; the rest must end, to give an answer.
  return uninterrupted(() => {
    const problem = scaledFor(a, bits);
    followMatrixRoutes(job, problem);
    if (!job.driver.isDone)
      job.offer(claimByColumns(problem, request.budget.isSpent() ? Math.min(bits, HURRIED_BITS) : bits), false);
    const best = job.finish();
    if (!best) throw new Error("Gershgorin's discs need no guess");
    return best.claim;
  });
}

/**
 * Adds a basis to each group of a claim on this matrix, as far as the budget allows. `inspect` gets the evidence of the
 * proof by Gershgorin's theorem that they rest on.
 */
export function searchBases(
  a: ExactMatrix,
  request: Request,
  printed: PrintedClaim,
  inspect?: DenseJob["inspect"],
): PrintedClaim {
  const bits = bitsWanted(request.digits, a.order);
  const facts = factsOf(a, request.budget);
  const knowledge: Knowledge = {
    values: printed.groups.map(({ cover, discs }) => ({ disc: cover.disc, count: discs.length })),
    hasZeros: (count) => facts.hasZeros(count),
    answer: (claim) => withVectorsOf(printed, claim),
    hasDiscs: true,
  };
  const job = new DenseJob({ ...request, vectors: true }, bits, knowledge, inspect);
  uninterrupted(() => {
    const problem = scaledFor(a, bits);
    followMatrixRoutes(job, problem);
    // Undoing the balancing magnifies what the radii do to a vector, which no precision makes up for.
    const isHarmed = a.uncertainty && spreadOf(problem.similarity) > 0 && !job.driver.isOver;
    if (isHarmed) followMatrixRoutes(job, scaledFor(a, bits, identitySimilarity(a.order)));
  });
  const best = job.driver.best?.claim;
  return best && isPrinted(best) ? best : withoutBases(printed);
}

/**
 * Hands `use` the evidence of a proof by Gershgorin's theorem, whose discs have the digits asked or hold exact zeros.
 * It lives only during the call. Undefined if the budget ends first.
 */
export function withEvidence<T>(a: ExactMatrix, request: Request, use: (evidence: Evidence) => T): T | undefined {
  let result: T | undefined;
  const bits = bitsWanted(request.digits, a.order);
  const job = new DenseJob(
    request,
    bits,
    knowledgeOfFacts(factsOf(a, request.budget)),
    (evidence) => void (result = use(evidence)),
  );
  uninterrupted(() => followMatrixRoutes(job, scaledFor(a, bits)));
  return result;
}

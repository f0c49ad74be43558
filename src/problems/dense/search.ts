// The routes for one dense matrix, in order: the fast one while its refinement converges, the graded one if the matrix
// is definite, and then the nested one. The characteristic polynomial comes before the first or the last where it costs
// less: the nested route asks for it before each pass.
import { exactBalancing, uncertainBalancing } from "../../factor/balance.js";
import type { FirstGuess } from "../../guess/refine/first-guess.js";
import { uninterrupted } from "../../kernel/interrupt.js";
import { exactAsymmetry, type ExactMatrix } from "../../matrix/exact.js";
import { identitySimilarity, type ScaledProblem, type Similarity, spreadOf } from "../../matrix/scaled-problem.js";
import { ScaledMatrix } from "../../matrix/scaled.js";
import type { Claim, PrintedClaim } from "../../proof/claim/claim.js";
import { withVectorsOf } from "../../proof/claim/known-values.js";
import { isPrinted, withoutBases } from "../../proof/claim/print.js";
import type { Evidence } from "../../proof/dense/tracker.js";
import { claimByColumns } from "../../proof/dense/without-guess.js";
import { refinedValuesSeconds } from "../../run/exact-costs.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { factsOf, KnowledgeOfFacts } from "./facts.js";
import { gradedRoute, type Grading, gradingOf } from "./graded-route.js";
import { DenseJob, type Knowledge } from "./job.js";
import { nestedRoute } from "./nested-route.js";
import { refinedRoute } from "./refined-route.js";

/** Once the budget is spent, the centres of the fallback Gershgorin discs are read to at most this many bits. */
const HURRIED_BITS = 400;
/** The precision of `proveFewDigits`, and its share of the progress. */
const FEW_DIGITS = { bits: 64, share: 0.05 };

/**
 * The longest common denominator, in bits, that is cleared for a request of `bits` bits. With a longer one it is
 * cheaper to round each fraction to fixed point.
 */
export const denominatorBits = (bits: number): number => 2 * bits + 64;

/**
 * The scaled matrix W for a request of `bits` bits. It is balanced, unless a `similarity` is given. Balancing may
 * magnify the radii of an uncertain matrix, so it is dropped if W would then be known to no more than `bits` bits.
 */
export function scaledFor(a: ExactMatrix, bits: number, similarity?: Similarity): ScaledMatrix {
  const chosen = similarity ?? (a.uncertainty && exactAsymmetry(a) ? uncertainBalancing(a) : exactBalancing(a));
  const scaled = new ScaledMatrix(a, chosen, denominatorBits(bits));
  const isKept = similarity || scaled.knownBits > bits || spreadOf(chosen) === 0;
  return isKept ? scaled : scaledFor(a, bits, identitySimilarity(a.order));
}

/**
 * Whether the radii of the input are narrow enough that the digits asked may be reached. If not, only the entrywise
 * route is worth running.
 */
export function hasNarrowRadii(problem: ScaledProblem, { digits }: Request): boolean {
  return problem.knownBits > digits / DIGITS_PER_BIT;
}

/** The polynomial proves nothing until late. A short refinement before it leaves discs for a budget that ends early. */
function proveFewDigits(job: DenseJob, problem: ScaledMatrix): void {
  job.request.budget.during(0, FEW_DIGITS.share, () =>
    job.driver.follow(() => {
      const route = refinedRoute(job, problem);
      return route && { ...route, mostBits: FEW_DIGITS.bits };
    }),
  );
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
  if (!request.hasMethod && job.affordsPolynomial(refinedValuesSeconds(problem, bits))) {
    if (budget.canEnd) proveFewDigits(job, problem);
    job.followPolynomial(Infinity);
  }
  // A first guess that shows a graded spectrum is not worth refining, unless the graded route fails.
  let grading = "possible" as Grading;
  const isGraded = (guess: FirstGuess<number>): boolean => (grading = gradingOf(guess)) === "likely";
  if (driver.follow(() => refinedRoute(job, problem, undefined, isGraded)) !== "stalled") return;
  if (grading !== "no") driver.follow(() => gradedRoute(job, problem.exact));
  if (grading === "likely" && driver.follow(() => refinedRoute(job, problem)) !== "stalled") return;
  driver.follow(() => nestedRoute(job, problem));
}

/**
 * A claim on an exact matrix that is not empty, as narrow as asked or as the budget allows. `order` is that of the
 * whole matrix, of which `a` may be a diagonal block; it sets the guard digits.
 */
export function searchMatrix(
  a: ExactMatrix,
  request: Request,
  order: number,
  facts = factsOf(a, request.budget),
): Claim {
  const bits = bitsWanted(request.digits, order);
  const job = new DenseJob(request, bits, new KnowledgeOfFacts(facts));
  // The routes apply the budget themselves. The rest must not be interrupted, because there has to be a claim.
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
    callersClaim: (claim) => withVectorsOf(printed, claim),
    hasDiscs: true,
  };
  const job = new DenseJob({ ...request, vectors: true }, bits, knowledge, inspect);
  uninterrupted(() => {
    const problem = scaledFor(a, bits);
    followMatrixRoutes(job, problem);
    // Undoing the balancing magnifies the effect of the radii on a vector, and no precision makes up for that. So an
    // uncertain matrix is tried again without balancing.
    const isHarmed = a.uncertainty && spreadOf(problem.similarity) > 0 && !job.driver.isOver;
    if (isHarmed) followMatrixRoutes(job, scaledFor(a, bits, identitySimilarity(a.order)));
  });
  const best = job.driver.best?.claim;
  return best && isPrinted(best) ? best : withoutBases(printed);
}

/**
 * Calls `use` with the evidence of a proof by Gershgorin's theorem, whose discs have the digits asked or hold exact
 * zeros. The evidence is valid only during that call. Returns what `use` returns, or undefined if no proof meets the
 * request within the budget.
 */
export function withEvidence<T>(a: ExactMatrix, request: Request, use: (evidence: Evidence) => T): T | undefined {
  let result: T | undefined;
  const bits = bitsWanted(request.digits, a.order);
  const job = new DenseJob(
    request,
    bits,
    new KnowledgeOfFacts(factsOf(a, request.budget)),
    (evidence) => void (result = use(evidence)),
  );
  uninterrupted(() => followMatrixRoutes(job, scaledFor(a, bits)));
  return result;
}

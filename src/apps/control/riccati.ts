import { scoped } from "../../kernel/heap.js";
import { checkJob } from "../../limits.js";
import { deepCopy } from "../../matrix/copy.js";
import { withRationalFormulas } from "../../matrix/formulas.js";
import type { Columns } from "../../matrix/long/long.js";
import { solverArithmetics } from "../../problems/nonlinear.js";
import { evaluateInput, undecided } from "../../problems/system-root.js";
import {
  type EnclosedSolution,
  encloseSolution,
  type ExactEquation,
  inUnits,
  isSolutionNarrow,
  printSolution,
  type Units,
  widestRadius,
} from "../../proof/control/solution.js";
import type { ComplexEnclosure } from "../../proof/result/complex-enclosure.js";
import type { ProofStatus, Undecided } from "../../proof/result/status.js";
import type { BudgetOptions } from "../../run/budget.js";
import { Driver, type Route, STALLED } from "../../run/driver.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import { reportIfCertified } from "../../run/request.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { isLess } from "../../scalar/magnitude.js";
import { readEquation, type RiccatiEquation } from "./equation.js";
import { firstGuesses, lyapunovFactor, refineSolution } from "./refine.js";
import { unitsToTry } from "./scaling.js";

/**
 * The stabilizing solution: it exists, is unique and Hermitian, and is real for real data; all eigenvalues of A − GX
 * have negative real parts. "certified" means that every radius is at most 10^−digits times the largest entry.
 */
export interface RiccatiSolution extends ProofStatus {
  readonly solution: ComplexEnclosure[][];
}

/** How often the precision is doubled for a solution that is proved but not narrow enough. */
const MOST_DOUBLINGS = 4;

/** Where a route starts. `scaled` is the guessers' own copy of the equation in these units; no proof reads it. */
interface Start {
  readonly low: RoundedArithmetic<unknown>;
  readonly units: Units;
  readonly scaled: ExactEquation;
  readonly guess: Columns;
}

/** A solution, and whether the budget allows no more bits than it took. */
type Found = EnclosedSolution & { readonly isLast: boolean };

/** Refines one guess at doubling precision, and has each refinement proved. */
function routeFrom(
  equation: ExactEquation,
  { low, units, scaled, guess }: Start,
  { digits, budget }: Request,
): Route<Found> {
  const wanted = bitsWanted(digits, equation.a.length) + low.precision;
  // For many digits a short proof comes first, so that there is something to return if the budget ends.
  const startsShort = wanted > 8 * low.precision;
  let doublings = startsShort ? -1 : 0;
  let reached = guess;
  return {
    firstBits: startsShort ? 2 * low.precision : wanted,
    mostAttempts: MOST_DOUBLINGS + 1 - doublings,
    attempt(bits, isLast) {
      budget.report("refine", 1 - 2 ** -++doublings);
      const half = refineSolution(low, scaled, reached, bits);
      const precision = { bits: bits + 2 * low.precision, digits };
      const factor = half && lyapunovFactor(low, scaled, half);
      const proved = factor && scoped(() => encloseSolution(equation, units, { half, factor }, precision));
      if (!proved) return STALLED;
      reached = half;
      const missing = isSolutionNarrow(proved, digits) ? 0 : Infinity;
      return { result: { ...proved, isLast }, missing, nextBits: wanted * 2 ** doublings };
    },
  };
}

/** The narrower solution, marked `isLast` if either has used all the bits that the budget allows. */
function narrower(old: Found, next: Found): Found {
  return { ...(isLess(widestRadius(next), widestRadius(old)) ? next : old), isLast: old.isLast || next.isLast };
}

/**
 * Proves the stabilizing solution of the continuous algebraic Riccati equation AᴴX + XA − XGX + Q = 0. Neither G nor Q
 * need be semidefinite. "undecided" does not prove that there is none, but is what an equation without one gives.
 */
export function riccati(
  equation: RiccatiEquation,
  options: DigitsOption & BudgetOptions = {},
): RiccatiSolution | Undecided {
  const request = readOptions(options, PROOF_OPTIONS);
  const exact = evaluateInput(request, () =>
    withRationalFormulas("riccati needs an exact equation", () => readEquation(equation)),
  );
  if (!exact) return undecided(request, "G could not be formed");
  const order = 2 * exact.a.length;
  checkJob(request.limits, order, request.digits, true);
  const { budget } = request;
  const driver = new Driver(budget, narrower);
  budget.run(() => {
    const forms = unitsToTry(exact).map((units) => ({ units, scaled: deepCopy(inUnits(exact, units)) }));
    for (const low of solverArithmetics(2 * order)) {
      if (!budget.allows(low.precision)) return;
      for (const form of forms) {
        for (const guess of firstGuesses(low, form.scaled)) {
          driver.follow(() => routeFrom(exact, { ...form, low, guess }, request));
          if (driver.isOver || driver.best?.isLast) return;
        }
      }
    }
  });
  if (!driver.best) return undecided(request, "no stabilizing solution was found; the equation may have none");
  return reportIfCertified(request, printSolution(driver.best, request));
}

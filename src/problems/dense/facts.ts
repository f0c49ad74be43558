// Sets up the exact facts about a matrix, under a budget and the table of costs.
import { hasSimpleSpectrum } from "../../exact/simple-spectrum.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import type { Claim } from "../../proof/claim/claim.js";
import { ExactFacts } from "../../proof/claim/exact-facts.js";
import type { Budget } from "../../run/budget.js";
import { characteristicSeconds, cheapPowers, rootSeconds } from "../../run/exact-costs.js";
import { narrowRoots } from "../roots/search.js";
import type { Knowledge } from "./job.js";

/** An `ExactFacts` for the matrix, which computes each fact on demand and under the budget. */
export function factsOf(matrix: ExactMatrix, budget: Budget): ExactFacts {
  return new ExactFacts(matrix, {
    run: (work) => budget.run(work),
    cheapPowers,
    narrow: (provers, bits) => narrowRoots(provers, budget, { bits }),
  });
}

/**
 * Factors the characteristic polynomial for its repeated roots, unless that would take more than about so many seconds
 * or it has none.
 */
export function factorWithin(facts: ExactFacts, seconds: number, budget: Budget): void {
  const { matrix, degrees } = facts;
  if (degrees || matrix.uncertainty || budget.isSpent() || characteristicSeconds(matrix) > seconds) return;
  if (budget.run(() => hasSimpleSpectrum(matrix)) === false) facts.factor();
}

/** Whether the roots of the characteristic polynomial, to so many bits, should take at most so many more seconds. */
export function isPolynomialWithin({ matrix, degrees }: ExactFacts, bits: number, seconds: number): boolean {
  const left = (degrees ?? [matrix.order]).reduce(
    (rest, degree) => rest - rootSeconds(degree, bits, !matrix.im),
    seconds,
  );
  // The cost of the polynomial takes a pass over the matrix, so it is counted last.
  return left >= 0 && (degrees !== undefined || characteristicSeconds(matrix) <= left);
}

/**
 * The exact facts, in the form that the routes use. It is a class because V8 keeps a getter of an object literal, and
 * with it the whole problem, alive until the next full collection.
 */
export class KnowledgeOfFacts implements Knowledge {
  constructor(readonly facts: ExactFacts) {}

  get values(): Knowledge["values"] {
    return this.facts.values;
  }

  hasZeros(count: number): boolean {
    return this.facts.hasZeros(count);
  }

  callersClaim(claim: Claim): Claim | undefined {
    return this.facts.narrowed(claim);
  }
}

import { exactBalancing } from "../factor/balance.js";
import type { Outcome } from "../factor/outcome.js";
import { firstGuess } from "../guess/refine/first-guess.js";
import { type ApproximateEigensystem, listEigensystem } from "../guess/solve/approximate.js";
import { scoped } from "../kernel/heap.js";
import { Dense } from "../matrix/dense.js";
import { roundingReader } from "../matrix/formulas.js";
import { readMatrix } from "../matrix/read-exact.js";
import { checkRoundedReal, type MatrixLike, toRows } from "../matrix/rows.js";
import { spreadOf } from "../matrix/scaled-problem.js";
import { ScaledMatrix } from "../matrix/scaled.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { type Entry, fieldsOf } from "../scalar/exact/entry.js";
import { divideFractions } from "../scalar/exact/fraction.js";
import { withFormulaReader } from "../scalar/formula/substitute.js";
import { guessInput, TrackedGuess } from "./dense/tracked-guess.js";

/** The two arithmetics of a refinement. Both are real, also for a complex matrix. */
export interface Precisions<L, H> {
  /** Does the O(n³) work of the factorization, and solves for each correction. */
  readonly low: RoundedArithmetic<L>;
  /** Holds the result. */
  readonly high: RoundedArithmetic<H>;
}

/** Refuses options that lack the two arithmetics. */
export function checkPrecisions(options: unknown): void {
  checkRoundedReal("low", fieldsOf(options).low);
  checkRoundedReal("high", fieldsOf(options).high);
}

/**
 * Solves in `low`, then refines all pairs at once with exact residuals until they have the precision of `high`. The
 * status is "no-convergence" if `low` cannot separate the eigenvalues. Nothing is proved; `certify` takes the result as
 * it is.
 */
export function refineEigensystem<L, H>(
  matrix: MatrixLike<Entry>,
  options: Precisions<L, H>,
): Outcome<ApproximateEigensystem<H>, "no-convergence"> {
  checkPrecisions(options);
  const { low, high } = options;
  // The residuals are exact, so finer entries give the digits of small and ill-conditioned eigenvalues too.
  const exact = withFormulaReader(roundingReader(2 * high.precision), () => readMatrix(toRows(matrix, true)));
  if (exact.order === 0) return { status: "ok", values: [], vectors: [] };
  return scoped(() => {
    const scaled = new ScaledMatrix(exact, exactBalancing(exact), high.precision);
    const guess = firstGuess(low, guessInput(scaled, low));
    if (!guess) return { status: "no-convergence" };
    const tracked = new TrackedGuess(scaled, guess, guess.isHermitian);
    const { leastGap, leastValue } = tracked.refinement.gaps;
    const isReached = tracked.refine(high.precision + 2 - Math.min(leastGap - spreadOf(scaled.similarity), leastValue));
    const refined = tracked.tracker?.forGuesser();
    if (!isReached || !refined) return { status: "no-convergence" };
    const system = { values: refined.values(), vectors: refined.vectors() };
    const values = Dense.build(high, 1, system.values.cols, (_, j) =>
      high.from(divideFractions(fractionOfDyadic(system.values.get(0, j)), scaled.factor)),
    );
    const vectors = Dense.build(high, exact.order, values.cols, (i, j) => high.from(system.vectors.get(i, j)));
    return { status: "ok", ...listEigensystem({ layout: guess.layout, values, vectors }, scaled.similarity) };
  });
}

// Chooses the scaling and the approximate inverse with which Dongarra's test is tried on a caller's pair.
import { precondition } from "../../../guess/refine/newton.js";
import { scoped } from "../../../kernel/heap.js";
import { withLimits } from "../../../limits.js";
import { deepCopy } from "../../../matrix/copy.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { solverArithmetics } from "../../../problems/nonlinear.js";
import type { EigenpairGuess } from "../../../problems/refine-eigenpair.js";
import { checkSystem, evaluateInput, undecided } from "../../../problems/system-root.js";
import { dongarraTest, realUnknowns } from "../../../proof/methods/dongarra.js";
import { pairSystem } from "../../../proof/methods/systems.js";
import { realSystem } from "../../../proof/nonlinear/real-system.js";
import type { Undecided } from "../../../proof/result/status.js";
import { bitsWanted, PROOF_OPTIONS, readOptions } from "../../../run/options.js";
import { reportIfCertified } from "../../../run/request.js";
import type { RoundedArithmetic, ScalarEntry } from "../../../scalar/arithmetic.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { log2Dyadic } from "../../../scalar/exact/dyadic.js";
import { interval } from "../../../scalar/interval.js";
import { pencilFamily } from "../family.js";
import { type ProvedEigenpair, type ProveEigenpairOptions, readStart } from "./eigenpair.js";

/** A pair that Dongarra's test proved as it stood. */
export interface CertifiedEigenpair extends ProvedEigenpair {
  /** An upper bound on εκ, which is below ¼. */
  readonly product: string;
}

/** The least precision that a budget lowers the test to. */
const LEAST_BITS = 64;

/**
 * Dongarra's test, with no refinement. Let r be the residual of the guess, s its pivot and J the Jacobian. The error y
 * satisfies J·y = r + y_s·B·ỹ, where y_s is the eigenvalue's error and ỹ is y with entry s set to zero. If ε ≥ ‖J⁻¹r‖∞
 * and κ ≥ ‖J⁻¹‖∞·‖B‖∞ have εκ < ¼, exactly one eigenpair is within 2ε / (1 + √(1 − 4εκ)) in every entry. A poor guess
 * is "limited" or "undecided".
 */
export function certifyEigenpair(
  matrix: MatrixLike<ScalarEntry>,
  guess: EigenpairGuess,
  options: ProveEigenpairOptions = {},
): CertifiedEigenpair | Undecided {
  const request = readOptions(options, [...PROOF_OPTIONS, "b"]);
  const { digits } = request;
  const family = withLimits(request.limits, () => pencilFamily(matrix, options.b));
  const bits = 2 * bitsWanted(digits, 1) + 128;
  const field = interval(bigFloat(request.budget.allows(bits) ? bits : Math.max(LEAST_BITS, request.budget.mostBits)));
  const start = evaluateInput(request, () => readStart(family, guess, field.precision));
  if (!start) return undecided(request, "no vector was found for this value");
  const { z, pivot } = start;
  const { x, isComplex } = realUnknowns(family, { z, pivot, size: 0, unit: 0 });
  checkSystem(request, x.length);
  const jacobian = request.budget.run(() => realSystem(pairSystem(family, pivot), isComplex).jacobian(field.base, x));
  if (!jacobian) return undecided(request, "the test did not begin");
  const isValue = (j: number): boolean => (isComplex ? j >> 1 : j) === pivot;
  const largest = (ofValue: boolean): number =>
    Math.ceil(
      jacobian.reduce(
        (most, row) => row.reduce((m, entry, j) => (isValue(j) === ofValue ? Math.max(m, log2Dyadic(entry)) : m), most),
        -Infinity,
      ),
    );
  const natural = Number.isFinite(largest(false) - largest(true)) ? largest(false) - largest(true) : 0;

  /** The test with λ measured in units of 2^unit. */
  const attempt = (low: RoundedArithmetic<unknown>, unit: number): CertifiedEigenpair | undefined => {
    const pair = { z, pivot, unit, size: Math.max(largest(false), largest(true) + unit) };
    const { rows, columns } = realUnknowns(family, pair);
    const inverse = precondition(low, deepCopy(jacobian), { rows, columns })?.inverse;
    return inverse && dongarraTest(family, field, { ...pair, zeroExponent: natural, low, inverse }, request);
  };

  // The paper measures λ like the entries of x. That fails on a matrix that is far from unit size.
  for (const unit of new Set(Math.abs(natural) > 16 ? [natural] : [0, natural])) {
    for (const low of solverArithmetics(x.length)) {
      const proved = request.budget.run(() => scoped(() => attempt(low, unit)));
      if (proved) return reportIfCertified(request, proved);
    }
  }
  return undecided(request, "εκ is not below ¼: the guess is poor, or the eigenvalue is not simple");
}

import { withLimits } from "../limits.js";
import { withRationalFormulas } from "../matrix/formulas.js";
import { readMatrix } from "../matrix/read-exact.js";
import type { MatrixLike } from "../matrix/rows.js";
import { knownOptions } from "../options.js";
import { boundsOf, printShort } from "../proof/solver-check/bounds.js";
import { digitsOf, type Format } from "../proof/solver-check/format.js";
import { forwardErrors, type Miss } from "../proof/solver-check/forward.js";
import { greatestOf } from "../proof/solver-check/vectors.js";
import type { BudgetOptions } from "../run/budget.js";
import { readOptions } from "../run/options.js";
import type { Entry } from "../scalar/exact/entry.js";
import { isLess, timesUp } from "../scalar/magnitude.js";
import { type Answer, listsOf, numberText } from "./answer.js";
import type { AssessedValue, Assessment, ForwardError } from "./assessment.js";
import { readRules, type Standard, STANDARD_OPTIONS } from "./standard.js";
import { AnswerCheck } from "./verdict.js";

/** What an answer is held to, and how long the proofs may take. A budget that runs out gives "cannot-tell". */
export interface AssessOptions extends Standard, BudgetOptions {}

/** Up to this order the search goes on after the verdict, for narrower bounds on the backward error. */
const MOST_POLISHED_ORDER = 16;
/** Bounds within this factor of each other are narrow enough. */
const LOOSENESS = 10;

function forwardOf({ error, ulps, digits }: Omit<Miss, "disc">): ForwardError {
  return { error: boundsOf(error), ulps: boundsOf(ulps), digits };
}

/** The bounds that the verdict did not need. */
function measure(answerCheck: AnswerCheck, format: Format): Partial<Assessment> {
  const { backward, answer, residuals } = answerCheck;
  if (!backward || !answer) return {};
  const isSmall = answer.values.length <= MOST_POLISHED_ORDER;
  const isPassed = !isLess(answerCheck.allowed.lower, backward.upper);
  backward.tightenLower(answerCheck.allowed.upper, isSmall && !isPassed ? "all" : "values");
  if (isSmall && !backward.isBalanced) backward.tightenUpper(timesUp(backward.lower, LOOSENESS), 2);
  const { enclosures, discs } = backward.spectrum();
  const forward = forwardErrors(backward.values, discs, answerCheck.norm.lower, format);
  const values = forward.misses.map((miss, j): AssessedValue => ({
    value: numberText(answer.values[j], digitsOf(format)),
    eigenvalue: enclosures[miss.disc].toString(),
    ...forwardOf(miss),
    ...(residuals[j] && { residual: boundsOf(residuals[j]) }),
  }));
  const cosine = answerCheck.cosine();
  const residual = greatestOf(residuals.filter((range) => range !== undefined));
  return {
    forwardError: forwardOf(forward),
    values,
    ...(cosine && { residual: boundsOf(residual), orthogonality: boundsOf(cosine) }),
  };
}

/**
 * Assesses another solver's answer. A "pass" proves that a matrix within the tolerance of A, or of a balanced form of
 * A, has the values as its spectrum, and that one has each pair. A "fail" proves that none does, unless the answer is
 * not even n finite numbers. A pass does not mean that the values are accurate: `forwardError` bounds that.
 */
export function assess(matrix: MatrixLike<Entry>, answer: Answer, options: AssessOptions = {}): Assessment {
  knownOptions("the options", options, [...STANDARD_OPTIONS, "budget", "signal", "onProgress", "limits"]);
  const { budget, signal, onProgress, limits } = options;
  const [rules, request] = [readRules(options), readOptions({ budget, signal, onProgress, limits })];
  const exact = withLimits(request.limits, () =>
    withRationalFormulas("an answer can be assessed only for an exact matrix", () => readMatrix(matrix)),
  );
  // An argument that is no answer at all is the caller's mistake, not the solver's.
  listsOf(answer);
  const answerCheck = new AnswerCheck(exact, rules, request);
  const finding = request.budget.run(() => answerCheck.decide(answer));
  const measures = request.budget.run(() => measure(answerCheck, rules.format));
  const { backward } = answerCheck;
  return {
    ...(finding ?? { verdict: "cannot-tell", reason: request.budget.reason ?? "the budget ran out" }),
    precision: rules.format.name,
    tolerance: rules.tolerance,
    allowed: printShort(answerCheck.allowed.upper, "nearest").text,
    ...(backward && { backwardError: boundsOf(backward) }),
    isBalanced: answerCheck.hasBalancedPair || (backward?.isBalanced ?? false),
    ...measures,
  };
}

// The rank-one methods in the caller's arithmetic. Nothing here is proved.
import { InputError, quoted, wholeNumber } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import type { IterationLimits } from "../../guess/iterate.js";
import { scoped } from "../../kernel/heap.js";
import { withRoundedFormulas } from "../../matrix/formulas.js";
import { checkRoundedReal } from "../../matrix/rows.js";
import { readChoice } from "../../options.js";
import type { Stored } from "../../proof/tensor/contraction.js";
import { type IterationOptions, readIterationOptions } from "../../run/iteration-options.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { defaultStarts, iterate } from "./rank-one-search.js";
import { alternatingStep, gaussNewtonStep, newtonStep, type Step } from "./rank-one-steps.js";
import { readNonzero, readStart, readTermCount } from "./rank-one.js";
import { type RankOneTerm, scaledTogether, squaredNorm, store, subtractTerm, type TensorLike } from "./tensor.js";

/**
 * The method for a rank-one term. The tolerance bounds g − λ·w relative to the tensor's norm, where w stacks the
 * factors, λ is the term's value, and g stacks the tensor's contractions with all factors but one.
 */
export interface RankOneTermsInOptions extends IterationOptions {
  /**
   * "newton", the default, converges quadratically, perhaps to a saddle; "inexact-newton" takes a few Krylov steps for
   * each solve. "als" is alternating least squares, which never loses value. "gauss-newton" may cycle.
   */
  readonly method?: "newton" | "inexact-newton" | "als" | "gauss-newton";
  /** For "inexact-newton". The default is 6. */
  readonly krylovSteps?: number;
}

/** The same, with the start and a view of each step. */
export interface RankOneInOptions<T> extends RankOneTermsInOptions {
  /** One vector for each mode. By default, the best point of a short search. */
  readonly start?: readonly ArrayLike<RealEntry>[];
  /** Called after each step, counted from 1. */
  readonly onIteration?: (term: RankOneTerm<T>, iteration: number) => void;
}

/** "cycle": the iterates repeat without converging. "breakdown": a contraction is zero, or a system singular. */
export type RankOneFailure = "no-convergence" | "cycle" | "breakdown";

/** The best of a few starts, each after a few sweeps of alternating least squares. */
function searchedStart<T>(tensor: Stored<T>): T[][] {
  const { compare } = tensor.data.field.real;
  const terms = defaultStarts(tensor, 4).map((start) => iterate(tensor, start, alternatingStep, { maxIterations: 20 }));
  return terms.reduce((best, term) => (compare(term.value, best.value) === 1 ? term : best)).factors;
}

/** @internal An option that is a function, if it is given. */
export function checkCallback(name: string, value: unknown): void {
  if (value === undefined || typeof value === "function") return;
  throw new InputError(`${name} must be a function, not ${quoted(value)}`);
}

function readMethod<T>(
  field: RoundedArithmetic<T>,
  options: RankOneTermsInOptions,
  others: string[],
): [Step, IterationLimits] {
  checkRoundedReal("the arithmetic", field);
  const limits = readIterationOptions(field, options, ["method", "krylovSteps", ...others]);
  const steps = {
    newton: newtonStep(),
    "inexact-newton": newtonStep(wholeNumber("krylovSteps", options.krylovSteps ?? 6, 1, 10_000)),
    als: alternatingStep,
    "gauss-newton": gaussNewtonStep,
  };
  return [steps[readChoice("method", options.method, Object.keys(steps) as (keyof typeof steps)[])], limits];
}

/**
 * A critical point of the rank-one approximation, in a rounded arithmetic (Zhang and Golub 2001). Nothing is proved.
 */
export function rankOneIn<T>(
  arithmetic: RoundedArithmetic<T>,
  tensor: TensorLike,
  options: RankOneInOptions<T> = {},
): Outcome<RankOneTerm<T> & { readonly iterations: number }, RankOneFailure> {
  const [step, limits] = readMethod(arithmetic, options, ["start", "onIteration"]);
  checkCallback("onIteration", options.onIteration);
  const { tensors, exponent } = scaledTogether([withRoundedFormulas(arithmetic, () => readNonzero(tensor))]);
  const unscaled = ({ value, factors }: RankOneTerm<T>): RankOneTerm<T> => ({
    value: arithmetic.ldexp(value, exponent),
    factors,
  });
  return scoped(() => {
    const stored = store(arithmetic, tensors[0]);
    const start = readStart(arithmetic, options.start, stored.shape) ?? searchedStart(stored);
    const last = iterate(stored, start, step, limits, (term, k) => options.onIteration?.(unscaled(term), k));
    const { status, iterations } = last;
    return status === "ok" ? { status, ...unscaled(last), iterations } : { status };
  });
}

/**
 * Fits a term, subtracts it, and repeats, in a rounded arithmetic. There are fewer terms than `count` if only rounding
 * errors are left. Nothing is proved.
 */
export function rankOneTermsIn<T>(
  arithmetic: RoundedArithmetic<T>,
  tensor: TensorLike,
  count: number,
  options: RankOneTermsInOptions = {},
): Outcome<{ readonly terms: RankOneTerm<T>[]; readonly squaredError: T }, RankOneFailure> {
  const [step, limits] = readMethod(arithmetic, options, []);
  const most = readTermCount(count);
  const { tensors, exponent } = scaledTogether([withRoundedFormulas(arithmetic, () => readNonzero(tensor))]);
  return scoped(() => {
    const rest = store(arithmetic, tensors[0]);
    const size = (): number => arithmetic.log2(squaredNorm(rest)) / 2;
    const noise = size() + 8 - arithmetic.precision;
    const terms: RankOneTerm<T>[] = [];
    do {
      const term = iterate(rest, searchedStart(rest), step, limits);
      if (term.status !== "ok") return { status: term.status };
      subtractTerm(rest, term);
      terms.push({ value: arithmetic.ldexp(term.value, exponent), factors: term.factors });
    } while (terms.length < most && size() > noise);
    return { status: "ok", terms, squaredError: arithmetic.ldexp(squaredNorm(rest), 2 * exponent) };
  });
}

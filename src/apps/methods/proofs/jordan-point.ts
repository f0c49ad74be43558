// Finds a parameter at which a matrix is defective, and has it proved as a zero of `chainSystem`.
import { withLimits } from "../../../limits.js";
import { solverArithmetics } from "../../../problems/nonlinear.js";
import { evaluateInput, proveSystem, undecided } from "../../../problems/system-root.js";
import { chainSystem } from "../../../proof/methods/systems.js";
import { type ComplexEnclosure, fixedEntry } from "../../../proof/result/complex-enclosure.js";
import type { ProofStatus, Undecided } from "../../../proof/result/status.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { loadScalar } from "../../../run/iteration-options.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions } from "../../../run/options.js";
import { reportIfCertified } from "../../../run/request.js";
import type { RoundedArithmetic } from "../../../scalar/arithmetic.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex, type Complex } from "../../../scalar/complex.js";
import { type Entry, fieldsOf, type RealEntry } from "../../../scalar/exact/entry.js";
import { type MatrixFamily, readFamily } from "../family.js";
import type { MatrixFunction } from "../function-family.js";
import { type ApproximateJordanPoint, findJordanPoint, type JordanGuess } from "../jordan-point.js";
import { extentAt } from "./eigenpair.js";

/**
 * For some γ in `parameter`, A(γ) has a defective eigenvalue in `value`, with this Jordan chain. The point is isolated.
 */
export interface JordanPoint extends ProofStatus {
  readonly value: ComplexEnclosure;
  readonly parameter: ComplexEnclosure;
  /** The eigenvector x, of which one entry is exactly 1. */
  readonly vector: ComplexEnclosure[];
  /** The w with (A(γ) − λ)·w = x that is exactly 0 in that place. */
  readonly generalizedVector: ComplexEnclosure[];
  /** True if λ and γ are proved real. False proves nothing: a complex λ does not prove its γ real. */
  readonly isReal: boolean;
}

/** The unknowns of an approximate chain. */
function normalized(point: ApproximateJordanPoint<unknown>): { z: Complex<RealEntry>[]; pivot: number } {
  const { from, div, mul, sub, log2 } = complex(bigFloat(256));
  const [x, w] = [point.vector, point.generalizedVector].map((list) => list.map((entry) => from(entry as Entry)));
  const pivot = x.reduce((best, entry, i) => (log2(entry) > log2(x[best]) ? i : best), 0);
  const vector = x.map((entry) => div(entry, x[pivot]));
  const generalized = w.map((entry, i) => div(sub(entry, mul(w[pivot], vector[i])), x[pivot]));
  const [value, parameter] = [from(point.value as Entry), from(point.parameter as Entry)];
  return { z: [...vector.with(pivot, value), ...generalized.with(pivot, parameter)], pivot };
}

/**
 * Finds a Jordan point of A(γ) from a guess, and proves it by Krawczyk's test. Real coefficients and a real guess keep
 * the search real. The point need not be the one nearest the guess.
 */
export function jordanPoint(
  family: MatrixFamily,
  guess: JordanGuess,
  options?: DigitsOption & BudgetOptions,
): JordanPoint | Undecided;
/** The same for a function that returns only the rows, and is differentiated automatically. */
export function jordanPoint(
  family: MatrixFamily | MatrixFunction,
  guess: JordanGuess,
  options?: DigitsOption & BudgetOptions,
): JordanPoint | Undecided;
export function jordanPoint(
  family: MatrixFamily | MatrixFunction,
  guess: JordanGuess,
  options: DigitsOption & BudgetOptions = {},
): JordanPoint | Undecided {
  const request = readOptions(options, PROOF_OPTIONS);
  const read = withLimits(request.limits, () => readFamily(family));
  const wide = complex(bigFloat(64));
  const value = withLimits(request.limits, () => loadScalar(wide, "the value", fieldsOf(guess).value));
  const extent = evaluateInput(request, () => extentAt(read, "the parameter", fieldsOf(guess).parameter));
  if (!extent) return undecided(request, "the family has no value at this guess");
  const n = extent.order;
  const exponent = Math.max(extent.exponent, wide.log2(value));
  const fitting = solverArithmetics(n).filter(({ range }, k) => k < 3 && exponent < range / 2);
  for (const real of fitting.length > 0 ? fitting : [bigFloat(256) as RoundedArithmetic<unknown>]) {
    // Real data keep every imaginary part exactly zero.
    const point = evaluateInput(request, () => findJordanPoint(complex(real), read, guess, {}));
    if (point?.status !== "ok") continue;
    const { z, pivot } = normalized(point);
    const isComplex = !read.isReal || z.some(({ im }) => !wide.isZero(wide.from(im)));
    const proved = proveSystem(chainSystem(read, n, pivot), z, { isComplex, leading: [pivot, n + pivot] }, request);
    if (!proved) continue;
    const { proofStatus, unknowns } = proved;
    return reportIfCertified(request, {
      ...proofStatus,
      value: unknowns[pivot],
      parameter: unknowns[n + pivot],
      vector: unknowns.slice(0, n).with(pivot, fixedEntry("1")),
      generalizedVector: unknowns.slice(n).with(pivot, fixedEntry("0")),
      isReal: !isComplex,
    });
  }
  return undecided(request, "Newton's method found no isolated Jordan block of order two from this guess");
}

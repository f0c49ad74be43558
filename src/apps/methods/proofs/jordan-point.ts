// A Jordan chain K·x = 0, K·w = x of K = A(γ) − λI, with x_s = 1 and w_s = 0. The unknowns are x and w, with λ in the
// place of x_s and γ in that of w_s. Since x ≠ 0, any zero of this system makes λ a defective eigenvalue of A(γ).
import type { FieldSystem } from "../../../guess/refine/newton.js";
import { withLimits } from "../../../limits.js";
import { solverArithmetics } from "../../../problems/nonlinear.js";
import { fromInput, proveSystem, undecided } from "../../../problems/system-root.js";
import { complexEnclosure, type ComplexEnclosure } from "../../../proof/result/complex-enclosure.js";
import type { ProofStatus, Undecided } from "../../../proof/result/status.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { loadScalar } from "../../../run/iteration-options.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions } from "../../../run/options.js";
import type { Arithmetic, RoundedArithmetic } from "../../../scalar/arithmetic.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex, type Complex } from "../../../scalar/complex.js";
import { type Entry, fieldsOf, type RealEntry } from "../../../scalar/exact/entry.js";
import { applyRows, type Family, type MatrixFamily, readFamily } from "../family.js";
import { type ApproximateJordanPoint, findJordanPoint, type JordanGuess } from "../jordan-point.js";
import { EXACTLY_ONE, extentAt } from "./eigenpair.js";

/** For some γ in `parameter`, A(γ) has a defective eigenvalue in `value`, with this Jordan chain. The point is isolated. */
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

function chainSystem(family: Family, n: number, pivot: number): FieldSystem {
  function unpack<T, R>(field: Arithmetic<T, R>, z: readonly T[]): { k: T[][]; slope: T[][]; x: T[]; w: T[] } {
    const { matrix, derivative } = family.at(field, z[n + pivot]);
    const k = matrix.map((row, i) => row.with(i, field.sub(row[i], z[pivot])));
    return { k, slope: derivative, x: z.slice(0, n).with(pivot, field.one), w: z.slice(n).with(pivot, field.zero) };
  }
  return {
    residual(field, z) {
      const { k, x, w } = unpack(field, z);
      return [...applyRows(field, k, x), ...applyRows(field, k, w).map((entry, i) => field.sub(entry, x[i]))];
    },
    jacobian(field, z) {
      const { k, slope, x, w } = unpack(field, z);
      const { neg, one, zero } = field;
      const [ofX, ofW] = [applyRows(field, slope, x), applyRows(field, slope, w)];
      const zeros = x.map(() => zero);
      return [
        ...k.map((row, i) => [...row.with(pivot, neg(x[i])), ...zeros.with(pivot, ofX[i])]),
        ...k.map((row, i) => [...zeros.with(i, neg(one)).with(pivot, neg(w[i])), ...row.with(pivot, ofW[i])]),
      ];
    },
  };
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
  options: DigitsOption & BudgetOptions = {},
): JordanPoint | Undecided {
  const request = readOptions(options, PROOF_OPTIONS);
  const read = withLimits(request.limits, () => readFamily(family));
  const wide = complex(bigFloat(64));
  const value = withLimits(request.limits, () => loadScalar(wide, "the value", fieldsOf(guess).value));
  const extent = fromInput(request, () => extentAt(read, "the parameter", fieldsOf(guess).parameter));
  if (!extent) return undecided(request, "the family has no value at this guess");
  const n = extent.order;
  const exponent = Math.max(extent.exponent, wide.log2(value));
  const fitting = solverArithmetics(n).filter(({ range }, k) => k < 3 && exponent < range / 2);
  for (const real of fitting.length > 0 ? fitting : [bigFloat(256) as RoundedArithmetic<unknown>]) {
    // Real data keep every imaginary part exactly zero.
    const point = fromInput(request, () => findJordanPoint(complex(real), read, guess, {}));
    if (point?.status !== "ok") continue;
    const { z, pivot } = normalized(point);
    const isComplex = !read.isReal || z.some(({ im }) => !wide.isZero(wide.from(im)));
    const proved = proveSystem(chainSystem(read, n, pivot), z, { isComplex, leading: [pivot, n + pivot] }, request);
    if (!proved) continue;
    const { verdict, unknowns } = proved;
    return {
      ...verdict,
      value: unknowns[pivot],
      parameter: unknowns[n + pivot],
      vector: unknowns.slice(0, n).with(pivot, EXACTLY_ONE),
      generalizedVector: unknowns.slice(n).with(pivot, complexEnclosure({ re: "0", im: "0", radius: "0" })),
      isReal: !isComplex,
    };
  }
  return undecided(request, "Newton's method found no isolated Jordan block of order two from this guess");
}

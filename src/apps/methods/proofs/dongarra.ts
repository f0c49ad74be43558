// Dongarra's convergence condition (1980), turned into a proof of one pair.
import { precondition, realSystem } from "../../../guess/refine/newton.js";
import type { EigenpairGuess } from "../../../guess/refine/one-pair.js";
import { scoped } from "../../../kernel/heap.js";
import { withLimits } from "../../../limits.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { solverArithmetics } from "../../../problems/nonlinear.js";
import {
  checkSystem,
  fromInput,
  hasOwnDigits,
  isNarrowZero,
  printDisc,
  undecided,
} from "../../../problems/system-root.js";
import { Disc } from "../../../proof/disc.js";
import { krawczykBounds, quadraticRadius } from "../../../proof/nonlinear/krawczyk.js";
import { complexEnclosure, type ComplexEnclosure } from "../../../proof/result/complex-enclosure.js";
import { guardDigits, printBound, tolerance } from "../../../proof/result/decimal.js";
import { discOfPrinted } from "../../../proof/result/printed.js";
import { statusOf, type Undecided } from "../../../proof/result/status.js";
import { bitsWanted, PROOF_OPTIONS, readOptions } from "../../../run/options.js";
import type { RoundedArithmetic, ScalarEntry } from "../../../scalar/arithmetic.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex } from "../../../scalar/complex.js";
import { type BigFloat, fractionOfDyadic, log2Dyadic } from "../../../scalar/exact/dyadic.js";
import { interval, type IntervalArithmetic } from "../../../scalar/interval.js";
import {
  addUp,
  divUp,
  greater,
  hypotUp,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  ONE,
  sizeUp,
  subDown,
  timesUp,
  ZERO,
} from "../../../scalar/magnitude.js";
import { type Family, pencilFamily } from "../family.js";
import { EXACTLY_ONE, pairSystem, type ProvedEigenpair, type ProveEigenpairOptions, readStart } from "./eigenpair.js";

/** A pair that Dongarra's test proved as it stood. */
export interface CertifiedEigenpair extends ProvedEigenpair {
  /** An upper bound on εκ, which is below ¼. */
  readonly product: string;
}

/** The least precision that a budget lowers the test to. */
const LEAST_BITS = 64;

/** ‖B‖∞ of the pencil's second matrix, with |re| + |im| for a modulus, as it acts on real and imaginary parts. */
function slopeNorm(family: Family, real: IntervalArithmetic<BigFloat>): Magnitude {
  const field = complex(real);
  const size = ({ lower, upper }: typeof real.zero): Magnitude => {
    if (lower === null) throw new Error("an entry is unbounded");
    return greater(sizeUp(lower), sizeUp(upper));
  };
  const rowSum = (row: (typeof field.zero)[]): Magnitude =>
    row.flatMap(({ re, im }) => [size(re), size(im)]).reduce(addUp);
  return family.at(field, field.zero).derivative.map(rowSum).reduce(greater);
}

/**
 * Dongarra's test, with no refinement. The error y of the guess satisfies J·y = r + y_s·B·ỹ. If ε ≥ ‖J⁻¹r‖∞ and
 * κ ≥ ‖J⁻¹‖∞·‖B‖∞ have εκ < ¼, exactly one eigenpair is within 2ε / (1 + √(1 − 4εκ)) in every entry. A poor guess is
 * "limited" or "undecided".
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
  const start = fromInput(request, () => readStart(family, guess, field.precision));
  if (!start) return undecided(request, "no vector was found for this value");
  const { z, pivot, isComplex } = start;
  const system = realSystem(pairSystem(family, pivot), isComplex);
  const x = z.flatMap(({ re, im }) => (isComplex ? [re, im] : [re]));
  checkSystem(request, x.length);
  const evaluated = request.budget.run(() => [system.jacobian(field.base, x), slopeNorm(family, field)] as const);
  if (!evaluated) return undecided(request, "the test did not begin");
  const [jacobian, slope] = evaluated;
  // The real part of a complex product is a sum of two real ones.
  const bilinear = timesUp(slope, isComplex ? 2 : 1);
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
  function attempt(
    low: RoundedArithmetic<unknown>,
    unit: number,
  ): { radius: Magnitude; product: Magnitude } | undefined {
    const size = Math.max(largest(false), largest(true) + unit);
    const preconditioner = precondition(low, jacobian, {
      rows: x.map(() => size),
      columns: x.map((_, j) => (isValue(j) ? unit : 0)),
    });
    const bounds = preconditioner && krawczykBounds(system, field, x, ZERO, preconditioner);
    if (!bounds || !isLess(bounds.delta, magnitude(0.5))) return undefined;
    const margin = subDown(ONE, bounds.delta);
    const epsilon = divUp(bounds.beta, margin);
    const kappa = mulUp(divUp(bounds.norm, margin), mulUp(bilinear, magnitude(1, unit - size)));
    const radius = quadraticRadius(epsilon, kappa);
    return radius && { radius, product: mulUp(epsilon, kappa) };
  }

  // The paper measures λ like the entries of x. That fails on a matrix that is far from unit size.
  for (const unit of new Set(Math.abs(natural) > 16 ? [natural] : [0, natural])) {
    for (const low of solverArithmetics(x.length)) {
      const passed = request.budget.run(() => scoped(() => attempt(low, unit)));
      if (!passed) continue;
      const reach = isComplex ? hypotUp(passed.radius, passed.radius) : passed.radius;
      const unknowns = z.map(({ re, im }, k): ComplexEnclosure => {
        const disc = new Disc(
          { re: fractionOfDyadic(re), im: fractionOfDyadic(im) },
          mulUp(reach, magnitude(1, k === pivot ? unit : 0)),
        );
        return complexEnclosure(printDisc(disc, 2 * digits + guardDigits(1) + 20), digits, !isComplex);
      });
      const [value, vector] = [unknowns[pivot], unknowns.with(pivot, EXACTLY_ONE)];
      // A disc around zero says little unless it is narrow beside the other entries too.
      const isNarrow =
        hasOwnDigits(value, digits) || (z.length > 1 && isNarrowZero(value, digits, Math.min(0, natural)));
      const hasDigits = isNarrow && vector.every((entry) => !isLess(tolerance(digits), discOfPrinted(entry).radius));
      const verdict = statusOf(request, hasDigits, "the guess is not accurate enough");
      return { ...verdict, value, vector, isReal: !isComplex, product: printBound(passed.product).text };
    }
  }
  return undecided(request, "εκ is not below ¼: the guess is poor, or the eigenvalue is not simple");
}

// Dongarra's convergence condition (1980), as a proof of one pair of A − λB. Let J be the Jacobian of `pairSystem` and
// r the residual. The error y of a guess satisfies J·y = r + y_s·B·ỹ, where ỹ is y with zero at the pivot s. If ε ≥
// ‖J⁻¹r‖∞ and κ ≥ ‖J⁻¹‖∞·‖B‖∞ have εκ < ¼, exactly one pair is within `quadraticRadius` of the guess.
import type { Dense } from "../../matrix/dense.js";
import type { Scaling } from "../../matrix/equations.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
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
} from "../../scalar/magnitude.js";
import { Disc, pointOfDyadic } from "../disc.js";
import { acceptGuess, krawczykBounds, quadraticRadius } from "../nonlinear/krawczyk.js";
import { realSystem } from "../nonlinear/real-system.js";
import {
  complexEnclosure,
  type ComplexEnclosure,
  fixedEntry,
  hasOwnDigits,
  hasPlaces,
  isNarrowZero,
  printDisc,
} from "../result/complex-enclosure.js";
import { guardDigits, printBound } from "../result/decimal.js";
import { type Printing, type ProofStatus, statusOf } from "../result/status.js";
import { type Family, pairSystem } from "./systems.js";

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

/** A guess at a zero of `pairSystem`, and at the inverse of its Jacobian. Any may be given. */
export interface PairGuess<L> {
  readonly z: readonly Complex<BigFloat>[];
  readonly pivot: number;
  /** The equations are divided by 2^size, and λ is measured in units of 2^unit. */
  readonly size: number;
  readonly unit: number;
  /** A value that may be zero needs a radius below 10^−digits, and below 2^zeroExponent times that. */
  readonly zeroExponent: number;
  readonly low: RoundedArithmetic<L>;
  readonly inverse: Dense<L>;
}

/** The real unknowns of a guess, which are complex unless the pencil and the guess are real, and their scaling. */
export function realUnknowns(
  pencil: Family,
  { z, pivot, size, unit }: Pick<PairGuess<unknown>, "z" | "pivot" | "size" | "unit">,
): Scaling & { x: BigFloat[]; isComplex: boolean } {
  const isComplex = !pencil.isReal || z.some(({ im }) => im.mantissa !== 0n);
  const x = z.flatMap(({ re, im }) => (isComplex ? [re, im] : [re])).map(acceptGuess);
  const columns = x.map((_, j) => ((isComplex ? j >> 1 : j) === pivot ? unit : 0));
  return { x, isComplex, rows: x.map(() => size), columns };
}

/** Proves a simple eigenpair of a linear pencil near the guess, as it stands. Undefined proves nothing. */
export function dongarraTest<L>(
  pencil: Family,
  field: IntervalArithmetic<BigFloat>,
  guess: PairGuess<L>,
  request: Printing,
):
  | (ProofStatus & { value: ComplexEnclosure; vector: ComplexEnclosure[]; isReal: boolean; product: string })
  | undefined {
  const { z, pivot, size, unit, zeroExponent, low, inverse } = guess;
  const { digits } = request;
  if (!z[pivot] || !Number.isSafeInteger(zeroExponent)) return undefined;
  const { x, isComplex, rows, columns } = realUnknowns(pencil, { z, pivot, size, unit });
  const system = realSystem(pairSystem(pencil, pivot), isComplex);
  const bounds = krawczykBounds(system, field, x, ZERO, { low, rows, columns, inverse });
  if (!bounds || !isLess(bounds.delta, magnitude(0.5))) return undefined;
  const margin = subDown(ONE, bounds.delta);
  const epsilon = divUp(bounds.beta, margin);
  // The real part of a complex product is a sum of two real ones.
  const bilinear = timesUp(slopeNorm(pencil, field), isComplex ? 2 : 1);
  const kappa = mulUp(divUp(bounds.norm, margin), mulUp(bilinear, magnitude(1, unit - size)));
  const radius = quadraticRadius(epsilon, kappa);
  if (!radius) return undefined;
  const reach = isComplex ? hypotUp(radius, radius) : radius;
  const discs = z.map((_, k) => {
    const centre = pointOfDyadic(isComplex ? { re: x[2 * k], im: x[2 * k + 1] } : { re: x[k], im: DYADIC_ZERO });
    return printDisc(
      new Disc(centre, mulUp(reach, magnitude(1, k === pivot ? unit : 0))),
      2 * digits + guardDigits(1) + 20,
    );
  });
  // A disc around zero says little unless it is narrow beside the other entries too.
  const isZeroNarrow = z.length > 1 && isNarrowZero(discs[pivot], digits, Math.min(0, zeroExponent));
  const hasDigits = discs.every((disc, k) =>
    k === pivot ? hasOwnDigits(disc, digits) || isZeroNarrow : hasPlaces(disc, digits),
  );
  const unknowns = discs.map((disc) => complexEnclosure(disc, digits, !isComplex));
  return {
    ...statusOf(request, hasDigits, "the guess is not accurate enough"),
    value: unknowns[pivot],
    vector: unknowns.with(pivot, fixedEntry("1")),
    isReal: !isComplex,
    product: printBound(mulUp(epsilon, kappa)).text,
  };
}

// Upper bounds on the distance to the defective matrices, in the 2-norm.
// If (A − z)·v = ε·u, (A − z)ᴴ·u = ε·v and uᴴv = 0, with v ≠ 0 and ε ≠ 0, then ε·‖u‖² = ε̄·‖v‖²: so ε is real and
// ‖u‖ = ‖v‖. B = A − ε·u·vᴴ / vᴴv is then |ε| from A, and has orthogonal left and right eigenvectors for z, which is
// therefore multiple. Every neighbourhood of such a matrix holds a defective one.
// Moving two diagonal entries of a Schur form to their mean gives a multiple eigenvalue too, at half their distance.
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { addDyadics, fractionOfDyadic, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { addFractions, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { interval } from "../../scalar/interval.js";
import {
  addUp,
  fractionUp,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  sizeUp,
  timesUp,
} from "../../scalar/magnitude.js";
import { areApart, Disc, distanceDown, ORIGIN } from "../disc.js";
import type { ProvedUnknowns } from "../nonlinear/root.js";
import {
  complexEnclosure,
  type ComplexEnclosure,
  fixedEntry,
  hasOwnDigits,
  isNarrowZero,
  printDisc,
  type PrintedDisc,
} from "../result/complex-enclosure.js";
import { guardDigits, printBound } from "../result/decimal.js";
import { realEnclosure, type RealEnclosure } from "../result/real-enclosure.js";
import { type Printing, type ProofStatus, statusOf } from "../result/status.js";

/** A matrix exactly `distance` from A, in the 2-norm, has a multiple eigenvalue in `value`. A nearer one may exist. */
export interface NearbyDefective extends ProofStatus {
  readonly distance: RealEnclosure;
  readonly value: ComplexEnclosure;
  /** A defective matrix is nearer to A than this, rounded up to 11 digits; "0" means that some are arbitrarily near. */
  readonly bound: string;
  /** That matrix is A − distance·u·vᴴ / vᴴv. They are missing if moving two eigenvalues to their mean did better. */
  readonly u?: ComplexEnclosure[];
  readonly v?: ComplexEnclosure[];
}

/** @internal Strictly more than every number in a real disc other than the point zero: `mulUp` always pushes upward. */
export function upperEnd({ disc }: PrintedDisc): Magnitude {
  return mulUp(addUp(fractionUp(disc.re), disc.radius), magnitude(1));
}

function withBound(distance: PrintedDisc, digits: number): { distance: RealEnclosure; bound: string } {
  return {
    distance: realEnclosure(distance.re, distance.radius, digits),
    bound: printBound(upperEnd(distance), 11).text,
  };
}

/** @internal What a proved zero of `tripletSystem` shows. Undefined unless ε is proved positive. */
export function printTriplet(
  { proofStatus, unknowns, discs }: ProvedUnknowns,
  pivot: number,
): NearbyDefective | undefined {
  const n = (unknowns.length - 1) / 2;
  const epsilon = discs[2 * n];
  if (!areApart(epsilon.disc, ORIGIN) || epsilon.disc.re.num <= 0n) return undefined;
  const [u, v] = [unknowns.slice(0, n), unknowns.slice(n, 2 * n)];
  return {
    ...proofStatus,
    ...withBound(epsilon, proofStatus.digits),
    value: v[pivot],
    u,
    v: v.with(pivot, fixedEntry("1")),
  };
}

/** @internal Half the distance between two eigenvalues, and their mean. */
export interface HalfGap {
  readonly distance: PrintedDisc;
  readonly mean: PrintedDisc;
  readonly isReal: boolean;
}

/** @internal Half the least gap in a spectrum of order two or more. For a normal matrix it is the true distance. */
export function halfGap(
  eigenvalues: readonly (PrintedDisc & { readonly multiplicity: number; readonly isReal: boolean })[],
  digits: number,
  bits: number,
): HalfGap {
  const multiple = eigenvalues.find(({ multiplicity }) => multiplicity > 1);
  if (multiple) {
    const distance = { re: "0", im: "0", radius: multiple.radius, disc: new Disc(ORIGIN, multiple.disc.radius) };
    return { distance, mean: multiple, isReal: multiple.isReal };
  }
  const { pair } = eigenvalues
    .flatMap((a, i) => eigenvalues.slice(i + 1).map((b) => ({ pair: [a, b], gap: distanceDown(a.disc, b.disc) })))
    .reduce((best, next) => (isLess(next.gap, best.gap) ? next : best));
  const [a, b] = pair.map(({ disc }) => disc);
  const { abs, sub, from } = complex(interval(bigFloat(bits)));
  const { lower, upper } = abs(sub(from({ re: a.re, im: a.im }), from({ re: b.re, im: b.im })));
  if (lower === null) throw new Error("the modulus of an exact number is unbounded");
  const error = timesUp(addUp(a.radius, b.radius), 0.5);
  const half = { re: shiftFraction(fractionOfDyadic(addDyadics(lower, upper)), -2), im: ORIGIN.im };
  const rounding = timesUp(sizeUp(subtractDyadics(upper, lower)), 0.25);
  const mean = (part: "re" | "im"): Rational => shiftFraction(addFractions(a[part], b[part]), -1);
  return {
    distance: printDisc(new Disc(half, addUp(error, rounding)), digits + guardDigits(1), 2),
    mean: printDisc(new Disc({ re: mean("re"), im: mean("im") }, error), digits + guardDigits(1)),
    isReal: pair.every(({ isReal }) => isReal),
  };
}

/**
 * @internal The bound that a half gap proves. With `acceptsZero`, a narrow disc around zero has its digits. A search
 * for nearer matrices that `isCutShort` makes the result "limited".
 */
export function printHalfGap(
  { distance, mean, isReal }: HalfGap,
  request: Printing,
  { acceptsZero, isCutShort = false }: { acceptsZero: boolean; isCutShort?: boolean },
): NearbyDefective {
  const { digits } = request;
  const hasDigits = [distance, mean].every(
    (disc) => hasOwnDigits(disc, digits) || (acceptsZero && isNarrowZero(disc, digits)),
  );
  const reason = "the two nearest eigenvalues could not be told apart to the digits asked";
  const value = complexEnclosure(mean, digits, isReal);
  return { ...statusOf(request, hasDigits && !isCutShort, reason), ...withBound(distance, digits), value };
}

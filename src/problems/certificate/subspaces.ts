// For each printed basis, finds linear combinations of the similarity's vectors X that are within the basis's radius of
// it. A least-squares fit nearly always succeeds. If it does not, the code projects in turn onto the span of the
// vectors and onto the box around the basis, until it reaches a point in both.
import type { SubspaceEvidence } from "../../checker/format.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Ball } from "../../matrix/long/ball.js";
import { areApart, clearance, type Disc, distanceUp } from "../../proof/disc.js";
import { proveRegular, solveWithInverse } from "../../proof/linear/ball-solve.js";
import type { Complex } from "../../scalar/complex.js";
import { type BigFloat, fractionOfDyadic, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { leadingPlace } from "../../scalar/exact/format.js";
import { doubleOfFraction, fractionOfDouble, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { log2Of, ONE } from "../../scalar/magnitude.js";
import type { Target } from "./targets.js";
import { roundedText } from "./text.js";

const MOST_PROJECTIONS = 100;
/** Of the radius, a fit may take this share. The rest is for the distance from X's columns to the subspace. */
const FIT_SHARE = 0.995;

const shiftedBy = ({ re, im }: Complex<BigFloat>, k: number): Complex<BigFloat> => ({
  re: { mantissa: re.mantissa, exponent: re.exponent + k },
  im: { mantissa: im.mantissa, exponent: im.exponent + k },
});

/** The offsets, each cut back to `reach` times the radius, and the greatest modulus as a share of the radius. */
function clipped(offsets: Ball, log2Radius: number, reach: number): { clip: Ball; worst: number } {
  const e = Math.floor(log2Radius);
  const radius = 2 ** (log2Radius - e);
  let worst = 0;
  const clip = Ball.of(offsets.rows, offsets.cols, 40, (i, j) => {
    const { re, im } = shiftedBy(offsets.middle(i, j), -e);
    const [x, y] = [re, im].map((part) =>
      Math.max(-1e9, Math.min(1e9, doubleOfFraction(fractionOfDyadic(part), "nearest"))),
    );
    const share = Math.hypot(x, y) / radius;
    worst = Math.max(worst, share);
    const cut = (part: number): Rational =>
      shiftFraction(fractionOfDouble(share > reach ? (part * reach) / share : part), e);
    return { re: cut(x), im: cut(y) };
  });
  return { clip: clip.point(), worst };
}

/** T with X·T within the radius of the basis, or as near as was found. X's columns have sizes near one. */
function fit(x: Ball, { columns, log2Radius }: NonNullable<Target["basis"]>, mostBits: number): Ball | undefined {
  const adjoint = x.adjoint();
  const gram = adjoint.times(x, Infinity);
  const inverse = proveRegular(gram, mostBits);
  if (!inverse) return undefined;
  const bits = 40 - log2Radius + Math.max(0, inverse.y.size);
  const basis = Ball.of(x.rows, x.cols, 40 - log2Radius, (i, j) => columns[j][i]).point();
  let goal = basis;
  for (let step = 1; ; step++) {
    checkpoint();
    const t = solveWithInverse(gram, inverse, adjoint.times(goal, Infinity), bits).point();
    const { clip, worst } = clipped(x.times(t, bits).minus(basis), log2Radius, FIT_SHARE - 0.4 / (1 + step / 4));
    if (worst < FIT_SHARE || worst > 100 || step === MOST_PROJECTIONS) return t;
    goal = basis.plus(clip);
  }
}

/** X, whose entry (i, j) is to be multiplied by 2^scaling[i], with the discs of its columns. */
export interface ScaledVectors {
  readonly x: Ball;
  readonly scaling: readonly number[];
  /** The integers that the certificate has for X are these entries times 2^places. */
  readonly places: number;
  readonly discs: readonly Disc[];
}

/** The evidence for each basis that needs it, and the bits to which Y must then invert X. */
export function subspaceEvidence(
  { x, scaling, places, discs }: ScaledVectors,
  targets: readonly Target[],
): { subspaces: SubspaceEvidence[]; inverseBits: number } {
  const owners = discs.map((disc) => {
    const met = targets.findIndex((target) => !areApart(disc, target.disc));
    const distances = met < 0 ? targets.map((target) => log2Of(distanceUp(disc, target.disc))) : [];
    return met < 0 ? distances.indexOf(Math.min(...distances)) : met;
  });
  const spread = Math.max(...scaling);
  let inverseBits = 0;
  const subspaces = targets.flatMap(({ basis, multiplicity }, disc) =>
    scoped((): SubspaceEvidence[] => {
      const columns = owners.flatMap((owner, j) => (owner === disc ? [j] : []));
      if (!basis || columns.length !== multiplicity) return [];
      const entries = columns.map((j) => scaling.map((e, i) => shiftedBy(x.middle(i, j), e)));
      const sizes = entries.map((column) =>
        Math.ceil(Math.max(...column.flatMap(({ re, im }) => [log2Dyadic(re), log2Dyadic(im)]))),
      );
      const length = places + spread + 64;
      const t = fit(
        Ball.of(x.rows, multiplicity, length, (i, k) => shiftedBy(entries[k][i], -sizes[k])).point(),
        basis,
        4 * length,
      );
      if (!t) return [];
      // The checker's bound on the distance to the subspace has the term δ·s_j / c_j, times the sizes of the scaled X
      // and of the coefficients. Here δ = ‖I − YX‖₁, s_j is the radius of disc j, and c_j is its distance from the
      // discs of the other targets.
      const radiiOverGaps = columns.map(
        (j) => log2Of(discs[j].radius) - log2Of(clearance(discs[j], discs, (i) => owners[i] === disc) ?? ONE),
      );
      const growth = spread + t.size - Math.min(...sizes) + Math.log2(multiplicity);
      inverseBits = Math.max(inverseBits, Math.min(0, Math.max(...radiiOverGaps)) + growth - basis.log2Radius + 16);
      const textOf = (k: number, j: number): string => {
        const { re, im } = shiftedBy(t.middle(k, j), -sizes[k] - places);
        return roundedText(
          { re: fractionOfDyadic(re), im: fractionOfDyadic(im) },
          leadingPlace(basis.log2Radius - sizes[k] - places - 24),
        );
      };
      return [{ disc, columns, coefficients: columns.map((_, j) => columns.map((_, k) => textOf(k, j))) }];
    }),
  );
  return { subspaces, inverseBits };
}

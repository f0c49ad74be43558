// The result of `svd`, from what is proved of the Gram matrix of the midpoints.
import { adjointArray, type ExactArray, radiiOf } from "../../matrix/exact.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { addFractions, shiftFraction, subtractFractions } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, greater, lesser, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { Bounds, twoNormUp } from "../entrywise/bounds.js";
import type { Basis } from "../result/basis.js";
import { type DecimalDisc, decimalDiscs } from "../result/decimal.js";
import { realEnclosure, type RealEnclosure } from "../result/real-enclosure.js";
import { type Contents, ResultBuilder } from "../result/spectrum.js";
import { type Printing, statusOf } from "../result/status.js";
import { coordinateBasis, type ProvedBasis } from "../vectors/basis.js";
import type { SingularGroup } from "./pairs.js";
import { commonRange, type Range, rootOfRange, squaredRanges, vectorSpread, widenedRange } from "./perturbation.js";
import { printBall, type SingularBalls } from "./vectors.js";

/** A closed interval that is proved to hold exactly `multiplicity` singular values. */
export interface SingularValue extends RealEnclosure {
  readonly multiplicity: number;
  /** True if they are proved equal. False proves nothing. */
  readonly isMultiplicityExact: boolean;
  /**
   * With `vectors`: some exact U and V with orthonormal columns are within their radii of these, and A·V = U·S and
   * Aᴴ·U = V·S for a Hermitian S whose eigenvalues are these singular values. If they are equal, S = σ·I.
   */
  readonly left?: Basis;
  readonly right?: Basis;
}

/** All min(rows, columns) singular values, proved. `JSON.stringify` gives what the command's `--json` prints. */
export interface Svd {
  readonly rows: number;
  readonly columns: number;
  readonly digits: number;
  /** "certified": every radius is at most 10^−digits times its value, and that of every vector at most 10^−digits. */
  readonly status: "certified" | "limited";
  readonly reason?: string;
  /** Pairwise disjoint, and in descending order. */
  readonly singularValues: readonly SingularValue[];
}

/** A radius that holds for any unit columns, and so says nothing. */
const VACUOUS = magnitude(2);

function discOf({ lower, upper }: Range): Disc {
  const radius = fractionUp(shiftFraction(subtractFractions(upper, lower), -1));
  return new Disc({ re: shiftFraction(addFractions(lower, upper), -1), im: rational.zero }, radius);
}

/** Ranges for the singular values of every member, in descending order, and a bound on their 2-norm distance. */
function rangesOf(
  a: ExactArray,
  groups: readonly SingularGroup[],
  balls: readonly (SingularBalls | undefined)[],
  work: SvdWork,
): { ranges: Range[]; epsilon: Magnitude } {
  const own = groups.flatMap(({ values, multiplicity }) => new Array<Range>(multiplicity).fill(values));
  const list = radiiOf(a);
  if (!list) return { ranges: own, epsilon: ZERO };
  const radii = new Bounds(a.rows, a.cols, (i, j) => list[i + j * a.rows]);
  // Weyl: no singular value moves by more than ‖E‖₂.
  const epsilon = twoNormUp(radii);
  const ranges = own.map((range) => widenedRange(range, epsilon));
  const bits = Math.ceil(work.digits / DIGITS_PER_BIT) + 64;
  const known = balls.flatMap((found, k) => (found ? [{ ...found, squares: groups[k].squares }] : []));
  const squares = known.length === groups.length ? work.budget.run(() => squaredRanges(radii, known, bits)) : undefined;
  return {
    ranges: squares ? ranges.map((range, i) => commonRange(range, rootOfRange(squares[i], bits))) : ranges,
    epsilon,
  };
}

/** The printed vectors of some groups, side by side, which may have moved by `spread` if that is known. */
function printedVectors(
  found: readonly (SingularBalls["left"] | undefined)[],
  spread: Magnitude | undefined,
  shape: [number, number],
  digits: number,
): ProvedBasis {
  const bases = found.flatMap((ball) => (ball ? [printBall(ball, digits + 3)] : []));
  const columns = bases.flatMap((basis) => basis.columns);
  if (columns.length !== shape[1]) return { ...coordinateBasis(...shape), radius: VACUOUS };
  const own = bases.map(({ radius }) => radius).reduce(greater);
  return { columns, radius: addUp(own, lesser(spread ?? VACUOUS, VACUOUS)) };
}

/** @internal What the result is to hold, and the budget under which it is built. A `Request` has these fields. */
export interface SvdWork extends Contents {
  readonly budget: Printing["budget"] & Record<"run" | "runWithGrace", <T>(work: () => T) => T | undefined>;
}

/** @internal The matrix whose groups are proved: the caller's, or its adjoint if that is wide. */
export function tallForm(given: ExactArray): ExactArray {
  return given.rows < given.cols ? adjointArray(given) : given;
}

/** @internal The result, from the groups of the `tallForm` and any vectors of theirs. The reason is for "limited". */
export function svdOfGroups(
  given: ExactArray,
  { groups, balls }: { groups: readonly SingularGroup[]; balls: readonly (SingularBalls | undefined)[] },
  work: SvdWork,
  reason: string,
): Svd {
  const { digits, vectors, budget } = work;
  const a = tallForm(given);
  const { ranges, epsilon } = a.cols > 0 ? rangesOf(a, groups, balls, work) : { ranges: [], epsilon: ZERO };
  const owners = groups.flatMap(({ multiplicity }, k) => new Array<number>(multiplicity).fill(k));
  const builder = new ResultBuilder(work);
  const valueOf = (cover: DecimalDisc): SingularValue => {
    const { re, radius, indices } = cover;
    const own = [...new Set(indices.map((i) => owners[i]))].sort((k, l) => k - l);
    const isMultiplicityExact =
      indices.length === 1 || (!a.uncertainty && own.length === 1 && groups[own[0]].isMultiplicityExact);
    const value = Object.assign(realEnclosure(re.text, radius.text, digits), {
      multiplicity: indices.length,
      isMultiplicityExact,
    });
    builder.check(cover);
    if (!vectors) return value;
    const spread = a.uncertainty ? vectorSpread(ranges, Math.min(...indices), indices.length, epsilon) : ZERO;
    const [left, right] = (["left", "right"] as const).map((side) => {
      const shape: [number, number] = [side === "left" ? a.rows : a.cols, indices.length];
      const found = own.map((k) => (a.uncertainty && !balls[k]?.left ? undefined : balls[k]?.[side]));
      const print = (from: typeof found): ProvedBasis => printedVectors(from, spread, shape, digits);
      const printed = budget.isOverdue() ? undefined : budget.runWithGrace(() => print(found));
      return builder.basis(printed ?? print([]), !a.im);
    });
    return Object.assign(value, a === given ? { left, right } : { left: right, right: left });
  };
  const singularValues = decimalDiscs(ranges.map(discOf), digits, budget.isOverdue).reverse().map(valueOf);
  return { rows: given.rows, columns: given.cols, ...statusOf(work, builder.hasDigits, reason), singularValues };
}

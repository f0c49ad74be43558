import { scoped } from "../../kernel/heap.js";
import { checkJob, withLimits } from "../../limits.js";
import { adjointArray, type ExactArray, radiiOf, readArray } from "../../matrix/exact.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { Disc } from "../../proof/disc.js";
import { Bounds, twoNormUp } from "../../proof/entrywise/bounds.js";
import { type Basis, basisOf } from "../../proof/result/basis.js";
import {
  type DecimalDisc,
  decimalDiscs,
  guardDigits,
  isNarrow,
  printBound,
  tolerance,
} from "../../proof/result/decimal.js";
import { type RealEnclosure, realEnclosure } from "../../proof/result/real-enclosure.js";
import {
  commonRange,
  type Range,
  rootOfRange,
  squaredRanges,
  vectorSpread,
  widenedRange,
} from "../../proof/singular/perturbation.js";
import { printBall, type SingularBalls } from "../../proof/singular/vectors.js";
import { coordinateBasis, type ProvedBasis } from "../../proof/vectors/basis.js";
import type { BudgetOptions } from "../../run/budget.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { addFractions, shiftFraction, subtractFractions } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, greater, isLess, lesser, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { groupsOf } from "./groups.js";
import { type Group, singularVectorsOf } from "./vectors.js";

/** What to prove of a singular value decomposition. */
export interface SvdOptions extends DigitsOption, BudgetOptions {
  /** Whether each value also gets its left and right vectors. The default is false. */
  readonly vectors?: boolean;
}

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

/** True of any unit columns. */
const VACUOUS = magnitude(2);

function discOf({ lower, upper }: Range): Disc {
  const radius = fractionUp(shiftFraction(subtractFractions(upper, lower), -1));
  return new Disc({ re: shiftFraction(addFractions(lower, upper), -1), im: rational.zero }, radius);
}

/** Ranges for the singular values of every member, in descending order, and a bound on their 2-norm distance. */
function rangesOf(
  a: ExactArray,
  groups: readonly Group[],
  balls: readonly (SingularBalls | undefined)[],
  request: Request,
): { ranges: Range[]; epsilon: Magnitude } {
  const own = groups.flatMap(({ values, multiplicity }) => new Array<Range>(multiplicity).fill(values));
  const list = radiiOf(a);
  if (!list) return { ranges: own, epsilon: ZERO };
  const radii = new Bounds(a.rows, a.cols, (i, j) => list[i + j * a.rows]);
  // Weyl: no singular value moves by more than ‖E‖₂.
  const epsilon = twoNormUp(radii);
  const ranges = own.map((range) => widenedRange(range, epsilon));
  const bits = bitsWanted(request.digits, a.cols) + 32;
  const known = balls.flatMap((found, k) => (found ? [{ ...found, squares: groups[k].squares }] : []));
  const squares =
    known.length === groups.length ? request.budget.run(() => squaredRanges(radii, known, bits)) : undefined;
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

/** The singular values of a matrix that is neither wide nor empty, and whether they have their digits. */
function attempt(a: ExactArray, request: Request, spare: number): { values: SingularValue[]; isCertified: boolean } {
  const { digits, vectors, budget } = request;
  const needsVectors = vectors || !!a.uncertainty;
  const { groups, bits } = groupsOf(a, {
    ...request,
    digits: digits + guardDigits(a.cols) + spare,
    vectors: needsVectors,
  });
  const balls =
    (needsVectors ? budget.run(() => singularVectorsOf(a, groups, bits)) : undefined) ?? groups.map(() => undefined);
  const { ranges, epsilon } = rangesOf(a, groups, balls, request);
  const owners = groups.flatMap(({ multiplicity }, k) => new Array<number>(multiplicity).fill(k));
  const allowed = tolerance(digits);
  let isCertified = true;
  const valueOf = (cover: DecimalDisc): SingularValue => {
    const { re, radius, indices } = cover;
    const own = [...new Set(indices.map((i) => owners[i]))].sort((k, l) => k - l);
    const isMultiplicityExact =
      indices.length === 1 || (!a.uncertainty && own.length === 1 && groups[own[0]].isMultiplicityExact);
    const value = Object.assign(realEnclosure(re.text, radius.text, digits), {
      multiplicity: indices.length,
      isMultiplicityExact,
    });
    isCertified &&= isNarrow(cover, allowed);
    if (!vectors) return value;
    const spread = a.uncertainty ? vectorSpread(ranges, Math.min(...indices), indices.length, epsilon) : ZERO;
    const [left, right] = (["left", "right"] as const).map((side) => {
      const shape: [number, number] = [side === "left" ? a.rows : a.cols, indices.length];
      const found = own.map((k) => (a.uncertainty && !balls[k]?.left ? undefined : balls[k]?.[side]));
      const print = (from: typeof found): ProvedBasis => printedVectors(from, spread, shape, digits);
      const basis = (budget.isOverdue() ? undefined : budget.finish(() => print(found))) ?? print([]);
      const bound = printBound(basis.radius);
      isCertified &&= !isLess(allowed, fractionUp(bound.value));
      return basisOf({ columns: basis.columns, radius: bound.text });
    });
    return Object.assign(value, { left, right });
  };
  const values = decimalDiscs(ranges.map(discOf), digits, budget.isOverdue).reverse().map(valueOf);
  return { values, isCertified };
}

/** @internal `svd`, for a matrix that has been read. */
export function svdOfExact(given: ExactArray, request: Request): Svd {
  const { digits, budget } = request;
  const isWide = given.rows < given.cols;
  const a = isWide ? adjointArray(given) : given;
  checkJob(request.limits, Math.ceil(Math.sqrt(a.cols * (request.vectors ? a.rows : a.cols))), digits, request.vectors);
  const run = (spare: number): ReturnType<typeof attempt> => scoped(() => attempt(a, request, spare));
  let best = a.cols > 0 ? run(0) : { values: [], isCertified: true };
  for (const spare of a.uncertainty ? [] : [20, 100 + digits]) {
    const next = best.isCertified || budget.reason ? best : run(spare);
    if (next.isCertified) best = next;
  }
  budget.report("prove", 1);
  const singularValues = best.values.map((value) =>
    isWide && value.left ? Object.assign(value, { left: value.right, right: value.left }) : value,
  );
  const shape = { rows: given.rows, columns: given.cols, digits };
  if (best.isCertified) return { ...shape, status: "certified", singularValues };
  const reason =
    budget.reason ?? (a.uncertainty ? "the input is uncertain" : "the values need more working memory than there is");
  return { ...shape, status: "limited", reason, singularValues };
}

/**
 * Proves all singular values of a matrix of any shape, each to `digits` digits of its own, and on request their left
 * and right vectors. A zero is proved zero. With uncertain entries the result holds for every member. Every claim is
 * true whatever the status. Throws InputError for bad input.
 */
export function svd(matrix: MatrixLike<ScalarEntry>, options: SvdOptions = {}): Svd {
  const request = readOptions(options, [...PROOF_OPTIONS, "vectors"]);
  return svdOfExact(
    withLimits(request.limits, () => readArray(matrix)),
    request,
  );
}

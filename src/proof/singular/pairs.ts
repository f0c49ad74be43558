// The left and right vectors of a matrix that is not wide, from the proved eigenvectors of its Gram matrix.
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { ExactArray } from "../../matrix/exact.js";
import { Ball, BALL_WIDTH, ballOfArray } from "../../matrix/long/ball.js";
import { float64Of } from "../../matrix/long/convert.js";
import { checkedLong } from "../../matrix/long/copies.js";
import type { Long } from "../../matrix/long/long.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { spanAround } from "../../scalar/exact/enclosed.js";
import {
  dyadicOf,
  exactUp,
  fractionUp,
  greater,
  magnitude,
  mulUp,
  sqrtUp,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import type { PrintedClaim } from "../claim/claim.js";
import { coordinateBasis, type ProvedBasis } from "../vectors/basis.js";
import { type Range, rootOfRange } from "./perturbation.js";
import { complementOf, singularBalls, type SingularBalls } from "./vectors.js";

/** The singular values of the midpoint whose squares lie in one disc of its Gram matrix's spectrum. */
export interface SingularGroup {
  readonly multiplicity: number;
  readonly isMultiplicityExact: boolean;
  readonly squares: Range;
  readonly values: Range;
  readonly basis?: ProvedBasis;
}

/** A guess at k unit vectors that are orthogonal to the columns of U. */
export type Completion = (u: Dense<unknown, number>, k: number) => Long;

/** The groups in descending order, from a claim on the midpoint's Gram matrix. Square roots get `bits` bits. */
export function singularGroups({ groups }: PrintedClaim, bits: () => number): SingularGroup[] {
  return groups
    .map(({ cover, discs, isOneValue, basis }) => {
      const squares = spanAround(cover.re.value, cover.radius.value);
      const isMultiplicityExact = isOneValue === true || cover.disc.radius.m === 0;
      return { multiplicity: discs.length, isMultiplicityExact, basis, squares, values: rootOfRange(squares, bits()) };
    })
    .reverse();
}

/** One group for all, from ‖A‖₂² ≤ 2mn times the square of the largest part. */
export function roughGroup(a: ExactArray): SingularGroup {
  let peak = ZERO;
  for (const part of a.im ? [a.re, a.im] : [a.re]) {
    for (const x of part) peak = greater(peak, exactUp(x));
  }
  const upper = fractionOfDyadic(dyadicOf(timesUp(mulUp(peak, peak), 2 * a.rows * a.cols)));
  const squares: Range = { lower: rational.zero, upper };
  return { multiplicity: a.cols, isMultiplicityExact: false, squares, values: rootOfRange(squares, 16) };
}

/** The left vectors for exact zeros are orthogonal to all the others, which span the range. */
function leftOfZeros(
  rows: number,
  k: number,
  others: readonly (Ball | undefined)[],
  bits: number,
  complete: Completion,
): Ball | undefined {
  const balls = others.flatMap((ball) => ball ?? []);
  if (balls.length < others.length) return undefined;
  if (balls.length === 0) return Ball.of(rows, k, 1, (i, j) => ({ re: Number(i === j), im: 0 }));
  const columns = balls.flatMap((ball) => Array.from({ length: ball.cols }, (_, j) => ({ ball, j })));
  const u = Ball.of(rows, columns.length, bits, (i, j) => columns[j].ball.middle(i, columns[j].j));
  const radius = balls.map((ball) => ball.radius).reduce(greater);
  const guess = checkedLong(complete(float64Of(u), k), rows, k, BALL_WIDTH);
  return guess && complementOf(u.widened(radius), new Ball(guess.re, guess.im), bits);
}

/** The vectors of each group, in descending order, as far as they can be proved. They live in the enclosing scope. */
export function singularVectorsOf(
  a: ExactArray,
  groups: readonly SingularGroup[],
  bits: number,
  complete: Completion,
): (SingularBalls | undefined)[] {
  const bases = groups.map(({ basis, multiplicity }) =>
    multiplicity === a.cols ? coordinateBasis(a.cols, a.cols) : basis,
  );
  const columns = bases.flatMap((basis) =>
    basis?.entry ? basis.columns.map((_, j) => ({ entry: basis.entry!, j })) : [],
  );
  if (columns.length < a.cols) return groups.map(() => undefined);
  const x = Ball.of(a.cols, a.cols, bits, (i, k) => columns[k].entry(i, columns[k].j));
  const matrix = ballOfArray(a, bits);
  const ax = matrix.times(x, bits);
  const norm = sqrtUp(fractionUp(groups[0].squares.upper));
  let first = 0;
  const found = groups.map(({ multiplicity: k, values }, place) => {
    checkpoint();
    const { radius } = bases[place]!;
    // A column's error has a 2-norm of at most √n times the radius.
    const image = ax.columns(first, k).widened(mulUp(mulUp(norm, radius), sqrtUp(magnitude(a.cols))));
    return singularBalls(x.columns((first += k) - k, k).widened(radius), image, norm, values.lower, bits);
  });
  const last = found.at(-1);
  if (!last || groups[groups.length - 1].values.upper.num !== 0n) return found;
  const others = found.slice(0, -1).map((balls) => balls?.left);
  return [...found.slice(0, -1), { ...last, left: leftOfZeros(a.rows, last.right.cols, others, bits, complete) }];
}

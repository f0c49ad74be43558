// Turns a proof by Gershgorin's theorem into evidence. The proof has vectors X, values Λ and an approximate inverse Y
// of X. The certificate holds X and Y as matrices of Gaussian integers, in the caller's order of rows.
import type { SimilarityEvidence, SubspaceEvidence } from "../../checker/format.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { vectorRefsOf } from "../../matrix/frame.js";
import { Ball, BALL_WIDTH } from "../../matrix/long/ball.js";
import { subjectOf } from "../../proof/claim/claim.js";
import { unprovedClaim } from "../../proof/claim/known-values.js";
import type { Evidence } from "../../proof/dense/tracker.js";
import type { Disc } from "../../proof/disc.js";
import type { Request } from "../../run/options.js";
import { type BigFloat, DYADIC_ZERO, negateDyadic } from "../../scalar/exact/dyadic.js";
import { log2Of } from "../../scalar/magnitude.js";
import { searchBases, withEvidence } from "../dense/search.js";
import { subspaceEvidence } from "./subspaces.js";
import type { Target } from "./targets.js";
import { exactText, gaussianText } from "./text.js";

/** A similarity, the discs that the library proves from it, and the evidence for any bases. */
export interface FoundSimilarity {
  readonly similarity: SimilarityEvidence;
  readonly discs: readonly Disc[];
  readonly subspaces: readonly SubspaceEvidence[];
}

/** Each of Newton's steps squares the error, which starts below one. */
const MOST_NEWTON_STEPS = 48;
/** δ = ‖I − YX‖₁ is brought below 2^−this, so that the factor 1 / (1 − δ) hardly widens a disc. */
const LEAST_INVERSE_BITS = 3;

const half = ({ mantissa, exponent }: BigFloat): BigFloat => ({ mantissa, exponent: exponent - 1 });

/** X and Y with a column and a row for each eigenvalue. The rows for u ± iv are (y_u ∓ i·y_v) / 2. */
function complexMatrices({ vectors, layout, inverse }: Evidence, rowOf: readonly number[]): { x: Ball; y: Ball } {
  const refs = vectorRefsOf(layout);
  const n = refs.length;
  const signed = (x: BigFloat, isNegated: boolean): BigFloat => (isNegated ? negateDyadic(x) : x);
  const x = Ball.of(n, n, vectors.width * (vectors.limbs + 1), (i, j) => {
    const { index, conjugated } = refs[j];
    const im = index < layout.reals ? DYADIC_ZERO : vectors.get(rowOf[i], index + layout.pairs);
    return { re: vectors.get(rowOf[i], index), im: signed(im, conjugated) };
  });
  const planes = Math.max(inverse.re.limbs, inverse.im?.limbs ?? 0);
  const y = Ball.of(n, n, inverse.re.width * (planes + 2), (j, i) => {
    const { index, conjugated } = refs[j];
    const re = inverse.re.get(index, rowOf[i]);
    if (!layout.conjugates || index < layout.reals) return { re, im: inverse.im?.get(index, rowOf[i]) ?? DYADIC_ZERO };
    return { re: half(re), im: signed(half(inverse.re.get(index + layout.pairs, rowOf[i])), !conjugated) };
  });
  return { x: x.point(), y: y.point() };
}

/** Y with ‖I − YX‖₁ near 2^−bits or less, by Newton's iteration Y += (I − YX)·Y. */
function refinedInverse(x: Ball, start: Ball, bits: number): Ball {
  const precision = bits + 2 * Math.log2(x.rows) + Math.max(0, x.size + start.size) + 8;
  let y = start;
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    checkpoint();
    const error = Ball.identity(x.rows).minus(y.times(x, precision));
    if (log2Of(error.oneNorm()) < -bits || error.size > 8) break;
    y = y.plus(error.point().times(y, precision)).point(precision);
  }
  return y;
}

const placesOf = (ball: Ball): number => BALL_WIDTH * ball.planeRange().bottom;

function integerText(ball: Ball): string[][] {
  const places = placesOf(ball);
  const whole = ({ mantissa, exponent }: BigFloat): bigint => mantissa << BigInt(exponent + places);
  return Array.from({ length: ball.rows }, (_, i) => {
    checkpoint();
    return Array.from({ length: ball.cols }, (_, j) => {
      const { re, im } = ball.middle(i, j);
      return gaussianText(whole(re), whole(im));
    });
  });
}

/** The evidence in a proof, and that for the bases of any targets. */
function evidenceOf(proof: Evidence, targets: readonly Target[]): FoundSimilarity {
  const { discs } = proof;
  const { order, exponents } = proof.similarity;
  const rowOf = new Array<number>(order.length);
  order.forEach((row, i) => (rowOf[row] = i));
  const least = Math.min(...exponents);
  const scaling = rowOf.map((i) => exponents[i] - least);
  const { x, y: rough } = complexMatrices(proof, rowOf);
  const places = placesOf(x);
  const { subspaces, inverseBits } =
    targets.length > 0 ? subspaceEvidence({ x, scaling, places, discs }, targets) : { subspaces: [], inverseBits: 0 };
  const y = refinedInverse(x, rough, Math.max(inverseBits, LEAST_INVERSE_BITS));
  // The checker rounds its residual to this precision, which is well below the last plane that the library kept.
  const precision = Math.ceil(proof.places + 2 * Math.log2(order.length)) + 8 - places;
  const similarity = {
    scaling,
    values: discs.map(exactText),
    vectors: integerText(x),
    inverse: integerText(y),
    shift: places + placesOf(y),
    precision,
  };
  return { similarity, discs, subspaces };
}

/** A similarity whose discs have the request's digits, and with `vectors` the evidence for the targets' bases. */
export function findSimilarity(
  a: ExactMatrix,
  request: Request,
  targets: readonly Target[],
): FoundSimilarity | undefined {
  return withEvidence(a, request, (proof) => evidenceOf(proof, request.vectors ? targets : []));
}

/**
 * A similarity that serves only as evidence for the targets' bases. Its discs need only be disjoint, not narrow, so a
 * Jordan block costs far fewer digits.
 */
export function findSubspaces(
  a: ExactMatrix,
  request: Request,
  targets: readonly Target[],
): FoundSimilarity | undefined {
  let found: FoundSimilarity | undefined;
  searchBases(a, request, unprovedClaim(subjectOf(a), targets), (proof) => void (found = evidenceOf(proof, targets)));
  return found;
}

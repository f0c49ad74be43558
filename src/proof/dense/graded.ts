// Relative bounds on all eigenvalues of a definite matrix W, however widely they range. See docs/proofs/graded.md.
//
// Cholesky's factor F gives every member as F·(I + K)·Fᴴ, with a small K. For any guess V, let F·V = U·Σ with a
// diagonal Σ, and scale the columns of U and V to about unit length. Then with Λ = Σ², the member's eigenvalues are
// those of the pencil Σ·(I + K₁)·Σ − z·(I + K₂), where I + K₁ = V⁻¹(I + K)V⁻ᴴ and I + K₂ = (UᴴU)⁻¹.
// Divide its row and column j by √(λ_j + |z|). What is left is diag((λ_j − z) / (λ_j + |z|)), plus a term of norm at
// most ε = ‖K₁‖ + ‖K₂‖. So each eigenvalue has |z − λ_j| ≤ 2ε·λ_j / (1 − ε) for some j. That holds on the whole way
// from K₁ = K₂ = 0, so these discs are counting. For Hermitian members this is a form of Ostrowski's theorem (1959).
import type { LongLdl } from "../../factor/long-ldl.js";
import { scoped } from "../../kernel/heap.js";
import { DENOMINATOR_BITS } from "../../matrix/dense-pencil.js";
import { exactAsymmetry, type ExactMatrix } from "../../matrix/exact.js";
import { uniformLayout } from "../../matrix/frame.js";
import {
  type GradedFactor,
  gradedProducts,
  type GradedVectors,
  shiftedEntries,
  takeDiagonal,
} from "../../matrix/graded.js";
import { Ball, BALL_WIDTH, planeAt } from "../../matrix/long/ball.js";
import { checkedLong, copyOf } from "../../matrix/long/copies.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { listParts, mapParts } from "../../matrix/parts.js";
import { diagonalScaling } from "../../matrix/scaled-problem.js";
import { ScaledMatrix } from "../../matrix/scaled.js";
import { type BigFloat, DYADIC_ZERO, fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { fractionOf, negateExact } from "../../scalar/exact/entry.js";
import { divideFractions, negateFraction, shiftFraction } from "../../scalar/exact/fraction.js";
import { compareIntegers } from "../../scalar/exact/integer.js";
import {
  addUp,
  divDown,
  divUp,
  fractionDown,
  fractionUp,
  greater,
  isLess,
  lesser,
  magnitude,
  type Magnitude,
  mulDown,
  mulUp,
  ONE,
  sizeDown,
  sizeUp,
  sqrtUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Claim } from "../claim/claim.js";
import { clearance, Disc, distanceUp, separate } from "../disc.js";
import { coordinateBasis, type NearGroup, printBases } from "../vectors/basis.js";
import type { NearFrame } from "../vectors/subspace.js";
import { factorShifted } from "./inertia.js";

/** A matrix whose Hermitian midpoint may be definite, as sign·W, scaled so that its diagonal is near one. */
export class DefiniteCandidate {
  private constructor(
    readonly scaled: ScaledMatrix,
    readonly sign: 1 | -1,
  ) {}

  /** Undefined unless the midpoint is Hermitian, and its diagonal has one sign. */
  static of(a: ExactMatrix): DefiniteCandidate | undefined {
    const signs = Array.from({ length: a.order }, (_, i) =>
      compareIntegers(fractionOf(a.re[i * (a.order + 1)]).num, 0n),
    );
    const [sign] = signs;
    if (!sign || signs.some((other) => other !== sign) || exactAsymmetry(a)) return undefined;
    const positive = sign > 0 ? a : { ...a, re: a.re.map(negateExact), im: a.im && a.im.map(negateExact) };
    return new DefiniteCandidate(new ScaledMatrix(positive, diagonalScaling(a), DENOMINATOR_BITS, BALL_WIDTH), sign);
  }
}

/** Bounds on ‖XᴴX − I‖₂ once X has its columns divided by the roots of `diagonal`; undefined unless that is below 1. */
function departure(gram: Ball): { diagonal: BigFloat[]; distance: Magnitude; margin: Magnitude } | undefined {
  const diagonal = takeDiagonal(gram);
  if (diagonal.some(({ mantissa }) => mantissa <= 0n)) return undefined;
  // The 1-norm of a Hermitian matrix bounds its 2-norm.
  const distance = divUp(gram.oneNorm(), diagonal.map(sizeDown).reduce(lesser));
  const margin = subDown(ONE, distance);
  return margin.m === 0 ? undefined : { diagonal, distance, margin };
}

/**
 * How far the spectral projector of a group is from its coordinate projector; undefined if the group is not far enough
 * from the rest. Take a circle around its first centre c, of radius at most c/2, that is d from every λ_j. On it each
 * |λ_j − z| / (λ_j + |z|) is at least g = d / 4c. If 2ε ≤ g, the resolvents differ by so little that the integrals
 * along it differ by at most 6·radius·ε / (c·g²).
 */
function projectorError(discs: readonly Disc[], group: readonly number[], epsilon: Magnitude): Magnitude | undefined {
  const centre = discs[group[0]];
  const [low, high] = [fractionDown(centre.re), fractionUp(centre.re)];
  const half = mulDown(low, magnitude(0.5));
  const outer = lesser(half, clearance(centre, discs, (i) => group.includes(i)) ?? half);
  const inner = group.map((j) => distanceUp(discs[j], centre)).reduce(greater);
  const g = divDown(subDown(outer, inner), timesUp(high, 8));
  return isLess(timesUp(epsilon, 2), g)
    ? divUp(timesUp(mulUp(outer, epsilon), 6), mulDown(low, mulDown(g, g)))
    : undefined;
}

/** Cholesky's factor of a definite matrix. It is valid in the scope that made it. */
export class GradedCholesky {
  readonly factors: LongLdl;
  /** F, if the factorization is complete. */
  readonly #factor: GradedFactor | undefined;
  /** A bound on a scaled member's distance from G·Gᴴ, and a lower bound on G·Gᴴ, which may be zero. */
  readonly #distance: Magnitude;
  readonly #least: Magnitude;

  /** Factors down to plane `bottom`, and keeps about so many bits of F. The scaled midpoint must be at least β·I. */
  constructor(
    private readonly candidate: DefiniteCandidate,
    bottom: number,
    bits: number,
    beta = ZERO,
  ) {
    const { scaled } = candidate;
    const scaling = scaled.similarity.exponents;
    // Pivots in the order of W itself keep the entries of L below one.
    const options = { bottom, isDefinite: true, weights: scaling.map((e) => -2 * e) };
    const { factors, error } = factorShifted({ a: scaled }, DYADIC_ZERO, options);
    this.factors = factors;
    this.#least = subDown(beta, error);
    this.#distance = addUp(error, timesUp(scaled.radius, (scaled.isReal ? 1 : 2) * scaled.order));
    if (factors.ending !== "complete") return;
    const { g, rows, sizes } = factors;
    const exponents = sizes.map((size, k) => Math.ceil(size / 2 + 1) - scaling[rows[k]]);
    const planes = [-2 - Math.ceil(bits / BALL_WIDTH), planeAt(-bits - 2 * Math.log2(scaled.order))] as const;
    this.#factor = { l: shiftedEntries(g, (i, j) => -scaling[rows[i]] - exponents[j], planes, rows), exponents };
  }

  /** A copy of F, if there is one. */
  forGuesser(): GradedFactor | undefined {
    if (!this.#factor) return undefined;
    const { l, exponents } = this.#factor;
    const { re, im } = mapParts(l, (part) => copyOf(part.trimmed()));
    return { l: new Ball(re, im), exponents: [...exponents] };
  }

  /** The claim for any guess, with products of so many bits. Undefined if the guess is too poor. */
  claim(guess: GradedVectors, bits: number): Claim | undefined {
    const [factor, { scaled, sign }] = [this.#factor, this.candidate];
    const n = scaled.order;
    const exponents = Array.from({ length: n }, (_, j) => guess.exponents[j]);
    const h = checkedLong(guess.h, n, n, BALL_WIDTH);
    if (!factor || !h || (h.im && scaled.isReal)) return undefined;
    const [low, high] = [Math.min(...factor.exponents) - n - 64, Math.max(...factor.exponents) + n + 64];
    if (!exponents.every((e) => Number.isInteger(e) && e >= low && e <= high)) return undefined;
    const { u, p, q } = gradedProducts(factor, { h, exponents }, bits);
    const [left, right] = [departure(p), departure(q)];
    if (!left || !right) return undefined;
    const values = exponents.map((e, j) => {
      const [above, below] = [left, right].map(({ diagonal }) => fractionOfDyadic(diagonal[j]));
      return shiftFraction(divideFractions(above, below), 2 * e);
    });
    // G·Gᴴ is S·U·Σ·(VᴴV)⁻¹·Σ·Uᴴ·S, and ‖VᴴV‖ < 2. That bound is the better one unless the diagonal of W is graded.
    const shrink = magnitude(0.5, 2 * Math.min(...scaled.similarity.exponents));
    const least = greater(this.#least, mulDown(mulDown(values.map(fractionDown).reduce(lesser), left.margin), shrink));
    const perturbation = addUp(right.distance, divUp(this.#distance, least));
    const epsilon = addUp(divUp(perturbation, right.margin), divUp(left.distance, left.margin));
    if (!isLess(epsilon, magnitude(0.25))) return undefined;
    const ratio = divUp(timesUp(epsilon, 2), subDown(ONE, epsilon));
    const discs = values.map((scaledValue) => {
      const value = divideFractions(scaledValue, scaled.factor);
      return new Disc(
        { re: sign > 0 ? value : negateFraction(value), im: rational.zero },
        mulUp(ratio, fractionUp(value)),
      );
    });
    // The vector U⁻ᴴ·Π·e_j of the subspace is near u_j = U⁻ᴴ·(UᴴU)·e_j. The stored columns are not of unit length.
    const stretch = sqrtUp(divUp(left.diagonal.map(sizeUp).reduce(greater), left.margin));
    const near = (columns: readonly number[]): NearGroup => {
      const error = projectorError(discs, columns, epsilon);
      return {
        refs: columns.map((index) => ({ index, conjugated: false })),
        error: error && mulUp(addUp(error, left.distance), stretch),
      };
    };
    return new Claim({
      subject: { order: n, isReal: scaled.isReal },
      groups: separate(discs).map((columns) => ({
        discs: columns.map((j) => discs[j]),
        columns,
        isReal: scaled.isHermitian,
      })),
      proveBases(lists, format) {
        const groups = lists.map((list) => list.flatMap(({ columns }) => columns ?? []));
        return groups[0]?.length === n
          ? [coordinateBasis(n, n)]
          : scoped(() => printBases(frameOfBall(u), groups.map(near), format));
      },
    });
  }
}

/** The columns of a ball as vectors. */
function frameOfBall(ball: Ball): NearFrame {
  const { rows, cols, im, radius } = ball;
  const { top, bottom } = ball.planeRange();
  const frame = Fixed.zeros(rows, im ? 2 * cols : cols, top - 1, bottom, BALL_WIDTH);
  listParts(ball).forEach((part, k) => frame.columns(k * cols, cols).add(part));
  return { frame: frame.trimmed(), layout: uniformLayout(cols, !im), error: radius };
}

// The entrywise route, for input whose radii limit the result. Each attempt proves discs, improves the basis and raises
// the precision, until every group is narrow enough or its width comes from the radii of the input alone.
import { uncertainBalancing } from "../../factor/balance.js";
import { scaledSizes } from "../../factor/equilibrate.js";
import { improved } from "../../guess/entrywise/improve.js";
import { generalBasis, hermitianBasis, identityBasis, type KeptBasis } from "../../guess/entrywise/start.js";
import { scoped } from "../../kernel/heap.js";
import { exactAsymmetry, type ExactMatrix, log2Entries } from "../../matrix/exact.js";
import { labelsOf } from "../../matrix/groups.js";
import { BALL_WIDTH } from "../../matrix/long/ball.js";
import { copyOfColumns } from "../../matrix/long/columns.js";
import type { Columns } from "../../matrix/long/long.js";
import { ScaledPencil } from "../../matrix/scaled-pencil.js";
import { identitySimilarity, type PencilScaling } from "../../matrix/scaled-problem.js";
import type { Claim, Group } from "../../proof/claim/claim.js";
import { log2Error } from "../../proof/claim/groups.js";
import { missingBits } from "../../proof/disc.js";
import { Bounds, modulusUp } from "../../proof/entrywise/bounds.js";
import { claimByBauerFike, claimOfOneDisc, claimOfSimilar, vectorsOfSimilar } from "../../proof/entrywise/claims.js";
import { clustersOf } from "../../proof/entrywise/near-diagonal.js";
import { type Similar, similarMatrix } from "../../proof/entrywise/similar.js";
import { groupsOfClusters } from "../../proof/entrywise/vectors.js";
import { mostDenseBits } from "../../run/costs.js";
import { type Attempt, type Route, STALLED } from "../../run/driver.js";
import type { Request } from "../../run/options.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { greater, log2Of, ZERO } from "../../scalar/magnitude.js";
import { guessInput } from "../dense/tracked-guess.js";
import { congruenceOf, equivalenceOf } from "../pencil/scaling.js";

/** Relates a claim on the problem that is solved to the caller's problem. `SolvableForm` implements it. */
export interface Form {
  /** Narrows a claim by what else is known of the spectrum. The groups keep their number and order. */
  narrowed(claim: Claim): Claim;
  /** The group as the caller will see it; undefined if it may own an infinite eigenvalue. */
  imageOf(group: Group): Group | undefined;
}

/** A matrix, or a pencil with a regular B. For `tie` see `SolvableForm`. */
export interface EntrywiseProblem {
  readonly a: ExactMatrix;
  readonly b?: ExactMatrix;
  readonly tie?: Rational;
}

/** The first precision, and the least that wide input or a budget lowers it to. */
const FIRST_BITS = 160;

const LEAST_BITS = 64;

/** An uncertain radius or error is final once it is within this many bits of what the input's radii alone give. */
const SATURATION = { radius: 0.1, error: 1 };

/** The precision rises to at most this many times the bits that a well-conditioned problem needs. */
const EFFORT = 4;

/** The bits between the largest and the least entry, or radius, of a scaled pencil. */
function rangeOf({ a, mass }: ScaledPencil): number {
  const ranges = (mass ? [a, mass] : [a]).map(({ exact, similarity: { exponents, rowExponents } }) => {
    const sizes = scaledSizes(
      log2Entries(exact),
      rowExponents.map((e) => -e),
      exponents,
    ).filter(Number.isFinite);
    return (
      sizes.reduce((most, size) => Math.max(most, size), -Infinity) -
      sizes.reduce((least, size) => Math.min(least, size), Infinity)
    );
  });
  return Math.max(0, ...ranges);
}

/** About log₂ of what the radii do to an entry of B⁻¹A, if B is well conditioned. Scaling leaves B's entries near ¼. */
function noiseOf({ a, mass }: ScaledPencil): number {
  const widest = [a, mass].flatMap((matrix) => matrix?.radii() ?? []).reduce(greater, ZERO);
  return widest.e + (mass ? 3 : 1);
}

/**
 * The scaled problem and a first basis. With `isCoarse`, the basis does not try to separate eigenvalues that are closer
 * than the radii can move them.
 */
function startOf({ a, b }: EntrywiseProblem, isCoarse: boolean): { pencil: ScaledPencil; basis: KeptBasis } {
  const scaledBy = (scaling: PencilScaling): ScaledPencil => new ScaledPencil({ a, b }, scaling, 0, BALL_WIDTH);
  const congruence = b ? congruenceOf({ a, b }) : exactAsymmetry(a) ? undefined : identitySimilarity(a.order);
  if (congruence) {
    const pencil = scaledBy(congruence);
    const basis = scoped(() => hermitianBasis(guessInput(pencil)));
    if (basis) return { pencil, basis };
  }
  const scalings = b && equivalenceOf({ a, b });
  const pencil = scaledBy(scalings?.balanced ?? uncertainBalancing(a));
  const basis = scoped(() => generalBasis(guessInput(pencil), isCoarse ? noiseOf(pencil) : -Infinity));
  return { pencil: scalings ? scaledBy(scalings.levelled) : pencil, basis };
}

/** The search from one first basis, for a problem that is not empty. The caller must run it inside `Budget.run`. */
export class EntrywiseSearch {
  /** Every claim that has been proved, the latest last. */
  readonly claims: Claim[] = [];
  private readonly pencil: ScaledPencil;
  private readonly floor: number;
  private bits: number;
  private basis: KeptBasis;
  /** A copy of the last nearly diagonal matrix, for the guesser. */
  private last: { c: Columns; rounding: number } | undefined;

  constructor(
    private readonly problem: EntrywiseProblem,
    private readonly form: Form,
    private readonly request: Request,
    isCoarse = false,
  ) {
    request.budget.report("guess", 0);
    ({ pencil: this.pencil, basis: this.basis } = startOf(problem, isCoarse));
    const { knownBits } = this.pencil;
    this.floor = isCoarse ? noiseOf(this.pencil) : -Infinity;
    this.bits = Math.max(LEAST_BITS, Math.min(FIRST_BITS, LEAST_BITS - 17 + knownBits, request.budget.mostBits));
  }

  /** The route to `wanted` bits, or to all that the input allows. */
  route(wanted: number): Route<never> {
    const { pencil } = this;
    const usual = wanted + rangeOf(pencil) + FIRST_BITS;
    let [before, failures] = [Infinity, 0];
    const attempt = (bits: number): Attempt<never> => {
      const groups = this.basis.groups.length;
      this.bits = bits;
      if (this.last) this.basis = improved(this.basis, this.last, bits, this.floor);
      const missing = this.prove(wanted);
      if (missing === undefined) return STALLED;
      if (!this.last && ++failures === 2) this.basis = identityBasis(pencil.order);
      this.request.budget.report("refine", Math.min(1, Math.max(0, 1 - missing / wanted)));
      // In a graded spectrum each attempt separates only a few more groups. That needs more attempts, not more bits.
      const isSplitting = bits >= usual && this.basis.groups.length > groups;
      const step = isSplitting ? 8 : missing < 0.7 * before ? Math.min(bits, missing + 24) : bits;
      before = missing;
      return { missing, nextBits: bits + step };
    };
    const mostBits = Math.min(EFFORT * usual, mostDenseBits(pencil) / 1.5);
    return { firstBits: this.bits, mostBits, mostAttempts: pencil.order + 64, attempt };
  }

  /**
   * Adds the claims that need no guess, which for wide radii may be the best: one disc for the whole spectrum, and the
   * discs for the identity as the basis.
   */
  proveWithoutGuess(): void {
    const n = this.pencil.order;
    const hasLargeGroup = this.claims.at(-1)?.groups.some(({ discs }) => 2 * discs.length > n) ?? true;
    const oneDisc = hasLargeGroup ? claimOfOneDisc(this.pencil, FIRST_BITS) : undefined;
    if (oneDisc) this.claims.push(this.form.narrowed(oneDisc));
    [this.basis, this.bits] = [identityBasis(n), Math.min(this.bits, this.request.budget.mostBits)];
    this.prove(0);
  }

  /**
   * Proves discs for the current basis, and returns the bits that they lack. Undefined if no precision would prove the
   * members of B regular.
   */
  private prove(wanted: number): number | undefined {
    return scoped(() => {
      const similar = similarMatrix(this.pencil, this.basis.columns, this.bits, this.problem.tie);
      this.last = undefined;
      if (typeof similar === "string") return similar === "imprecise" ? Infinity : undefined;
      this.last = { c: copyOfColumns(similar.columns), rounding: log2Of(similar.rounding) };
      return this.record(similar, wanted);
    });
  }

  /** For each index, log₂ of the radius and the error that a perfect basis would leave. It only guides choices. */
  private limitsOf(similar: Similar): { radius: number; error: number }[] {
    const { centres, columns, spread } = similar;
    const limits = centres.map(() => ({ radius: -Infinity, error: -Infinity }));
    if (!spread) return limits;
    const clusters = clustersOf({
      centres,
      bounds: boundsOfPerfectBasis(spread, columns, labelsOf(this.basis.groups)),
    });
    const vectors = this.request.vectors ? vectorsOfSimilar(this.pencil, similar, this.bits) : undefined;
    groupsOfClusters(clusters, this.pencil, vectors).forEach((group, k) => {
      const error = log2Error(group.vectors);
      clusters[k].indices.forEach((i, l) => (limits[i] = { radius: log2Of(group.discs[l].radius), error }));
    });
    return limits;
  }

  /** Records the claims, and tells by how many bits they miss. */
  private record(similar: Similar, wanted: number): number {
    const { form, pencil } = this;
    const { claim: plain, clusters } = claimOfSimilar(pencil, similar, this.request.vectors ? this.bits : undefined);
    const claim = form.narrowed(plain);
    const normwise = claim.groups.length < pencil.order ? claimByBauerFike(pencil, similar) : undefined;
    if (normwise) this.claims.push(form.narrowed(normwise));
    this.claims.push(claim);
    if (wanted === 0) return 0;
    const limits = this.limitsOf(similar);
    const lacks = claim.groups.map((group, k) => {
      const shown = form.imageOf(group);
      // An infinite eigenvalue that is known exactly needs no digits.
      if (!shown && group.discs.every(({ radius }) => radius.m === 0)) return -Infinity;
      const { indices } = clusters[k];
      const missing = indices.map((i, l) => {
        if (log2Of(plain.groups[k].discs[l].radius) <= limits[i].radius + SATURATION.radius) return -Infinity;
        if (shown?.discs[l].radius.m === 0) return -Infinity;
        const bits = shown ? missingBits(shown.discs[l], wanted) : Infinity;
        return bits < wanted - 1 ? bits : Infinity;
      });
      const error = log2Error(group.vectors);
      const isFinal = indices.every((i) => error <= limits[i].error + SATURATION.error);
      return Math.max(...missing, isFinal ? -Infinity : error + wanted);
    });
    return Math.max(...lacks);
  }
}

/**
 * The bounds that a perfect basis would leave: the part that comes from the radii, and the upper triangle of each block
 * whose eigenvalues the basis does not separate.
 */
function boundsOfPerfectBasis(spread: Bounds, c: Columns, labels: readonly number[]): Bounds {
  return spread.plus(
    new Bounds(c.length, c.length, (i, j) => (i < j && labels[i] === labels[j] ? modulusUp(c[j][i]) : ZERO)),
  );
}

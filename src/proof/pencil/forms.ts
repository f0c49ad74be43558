// The pencil that is solved has a regular B. It is the caller's; or (B, A − σB), with eigenvalues μ = 1/(λ − σ); or one
// whose infinite eigenvalues are moved to known points. A claim on it is turned into one on the caller's pencil.
import { leastInfinite, shuffle } from "../../exact/infinite-eigenvalues.js";
import { exactQuotient } from "../../exact/quotient.js";
import { type ExactMatrix, isHermitian, midpointOf, shiftedMatrix } from "../../matrix/exact.js";
import { divideFractions, negateFraction, type Rational } from "../../scalar/exact/fraction.js";
import { fractionDown, isLess, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Claim, countOf, type Group, type PrintedClaim, subjectOf, unplacedOf } from "../claim/claim.js";
import { asReal, withSymmetry } from "../claim/groups.js";
import { groupsAt, type KnownValue, withKnownValues } from "../claim/known-values.js";
import { Disc, ORIGIN } from "../disc.js";
import { invertedGroup, isClearOf } from "./inversion.js";

/** A − λB. */
export interface Pencil {
  readonly a: ExactMatrix;
  readonly b: ExactMatrix;
}

/** A pencil whose regular members have at least so many infinite eigenvalues; exactly so many if it is exact. */
export interface CountedPencil extends Pencil {
  readonly infinite: number;
}

/** Counts the infinite eigenvalues, with the midpoints' index of nilpotency. Undefined if their pencil is singular. */
export function countInfinite({ a, b }: Pencil): { pencil: CountedPencil; index: number } | undefined {
  const middle = shuffle(midpointOf(a), midpointOf(b));
  if (!middle) return undefined;
  const index = middle.counts.length;
  const isUncertain = !!(a.uncertainty ?? b.uncertainty);
  return { pencil: { a, b, infinite: isUncertain && index > 0 ? leastInfinite(a, b) : middle.infinite }, index };
}

/** The claim without discs. It counts no infinite eigenvalue of uncertain input, as a member may be singular. */
export function claimOfCount({ a, b, infinite }: CountedPencil): PrintedClaim {
  return new Claim({ subject: subjectOf(a, b), groups: [], infinite: (a.uncertainty ?? b.uncertainty) ? 0 : infinite });
}

/** Whether a claim on the whole spectrum of a Hermitian matrix shows that its eigenvalues do not have both signs. */
function isSemidefinite(claim: Claim): boolean {
  const signed = claim.groups.flatMap(({ discs }) => discs).filter(({ re, radius }) => re.num !== 0n || radius.m > 0);
  const hasSign = ({ re, radius }: Disc): boolean =>
    isLess(radius, fractionDown(re)) && re.num > 0n === signed[0].re.num > 0n;
  return unplacedOf(claim) === 0 && signed.every(hasSign);
}

/** How to get a regular B: by inverting about σ, or by moving the infinite eigenvalues to the next of some points. */
export type Transformation = { readonly sigma: Rational } | { readonly points: Iterator<Rational, never> };

/** A pencil with a regular B that is solved in place of the caller's, and the way back to the caller's spectrum. */
export class SolvableForm {
  readonly solved: Pencil;
  /**
   * `solved` with narrower radii, for the entrywise route. The radii of B enter both matrices of (B, A − σB). Here the
   * second has A's radii alone, and also moves by −tie times the change of the first.
   */
  readonly tied: Pencil & { readonly tie?: Rational };
  /** Where the infinite eigenvalues are in the spectrum of `solved`. */
  readonly values: readonly KnownValue[] = [];
  readonly #sigma: Rational | undefined;
  #zeros: number | undefined;
  #isReal: boolean | undefined;

  /** `spectrumOf` is asked for a rough claim on the spectrum of A or of B, if that could prove the eigenvalues real. */
  constructor(
    private readonly given: CountedPencil,
    private readonly spectrumOf: (matrix: ExactMatrix) => Claim,
    transformation?: Transformation,
  ) {
    const { a, b, infinite } = given;
    if (!transformation) {
      if (infinite > 0) throw new Error("B is singular");
      this.solved = this.tied = { a, b };
    } else if ("sigma" in transformation) {
      const sigma = (this.#sigma = transformation.sigma);
      this.solved = { a: b, b: shiftedMatrix(a, sigma, b) };
      this.tied =
        b.uncertainty && sigma.num !== 0n
          ? { a: b, b: shiftedMatrix(a, sigma, midpointOf(b)), tie: sigma }
          : this.solved;
      this.values = [{ disc: ORIGIN, count: infinite }];
    } else {
      const taken: Rational[] = [];
      const moved =
        !a.uncertainty &&
        !b.uncertainty &&
        shuffle(a, b, (stage) => (taken[stage] = transformation.points.next().value));
      if (!moved) throw new Error("only an exact and regular pencil can be moved");
      this.solved = this.tied = moved.pencil();
      this.values = moved.counts.map((count, k) => ({
        disc: new Disc({ re: taken[k], im: rational.zero }, ZERO),
        count,
      }));
    }
  }

  /** Whether zero is proved to be an eigenvalue of `solved` at least so many times. */
  hasZeros(count: number): boolean {
    return count <= (this.#sigma ? this.given.infinite : this.zeros());
  }

  /** Applies what else is known of the spectrum to a claim on all of `solved`, group for group. */
  narrowed(claim: Claim): Claim {
    const { a, b } = this.given;
    const sigma = this.#sigma;
    const { isReal } = subjectOf(a, b);
    let { groups } = claim;
    const areReal = (): boolean => groups.every((group) => group.isReal);
    if (!areReal() && (isReal || (isHermitian(a) && isHermitian(b)))) groups = withSymmetry(groups, isReal);
    if (!areReal() && this.hasRealSpectrum()) groups = groups.map(asReal);
    const known = withKnownValues(new Claim({ ...claim, groups }), this.values);
    if (sigma?.num === 0n) return known;
    const zero = sigma
      ? new Disc({ re: negateFraction(divideFractions(rational.one, sigma)), im: rational.zero }, ZERO)
      : ORIGIN;
    return groupsAt(known.groups, zero).length === 0
      ? known
      : withKnownValues(known, [{ disc: zero, count: this.zeros() }]);
  }

  /** A group as one of the caller's pencil; undefined if it may own an infinite eigenvalue. */
  imageOf(group: Group): Group | undefined {
    if (this.#sigma) return invertedGroup(group, this.#sigma);
    return this.values.some(({ disc }) => groupsAt([group], disc).length > 0) ? undefined : group;
  }

  /** The claim on the caller's pencil, from one on all of `solved`. It has the groups that are proved finite. */
  callersClaim(claim: Claim): Claim {
    if (unplacedOf(claim) > 0) throw new Error("the claim is not on the whole spectrum");
    const { a, b, infinite } = this.given;
    const sigma = this.#sigma;
    const images = claim.groups.map((group) => this.imageOf(group));
    const rest = claim.groups.filter((_, k) => !images[k]);
    const isClear = (disc: Disc): boolean => (sigma ? isClearOf(disc, rest, sigma) : groupsAt(rest, disc).length === 0);
    const groups = images.flatMap((group) => group ?? []);
    return new Claim({
      ...claim,
      subject: subjectOf(a, b),
      groups,
      infinite,
      isClear: countOf(rest) === infinite ? undefined : isClear,
    });
  }

  /** B⁻¹A of an exact `solved`, exactly. */
  quotient(): ExactMatrix {
    if (this.solved.a.uncertainty ?? this.solved.b.uncertainty) throw new Error("the pencil is uncertain");
    return exactQuotient(this.solved.a, this.solved.b);
  }

  /** As `callersClaim`, for a printed claim on the quotient of a pencil that is not inverted. The discs stay as they are. */
  callersClaimOfQuotient(claim: PrintedClaim): Claim {
    if (this.#sigma) throw new Error("inverted discs are not decimal");
    const isKnownReal = claim.groups.some(({ isReal }) => !isReal) && this.hasRealSpectrum();
    return this.callersClaim(
      isKnownReal ? new Claim({ ...claim, groups: claim.groups.map((group) => ({ ...group, isReal: true })) }) : claim,
    );
  }

  /** The zeros of the caller's pencil are the infinite eigenvalues of the reversed one. */
  private zeros(): number {
    return (this.#zeros ??= leastInfinite(this.given.b, this.given.a));
  }

  /**
   * Whether all finite eigenvalues are proved real. Let A and B be Hermitian, and Ax = λBx for a λ that is not real.
   * Then xᴴAx = xᴴBx = 0. If either matrix is semidefinite that gives Ax = Bx = 0, so the pencil is not regular.
   */
  private hasRealSpectrum(): boolean {
    const { a, b } = this.given;
    return (this.#isReal ??=
      isHermitian(a) && isHermitian(b) && [b, a].some((matrix) => isSemidefinite(this.spectrumOf(matrix))));
  }
}

// The pencil that is actually solved: the caller's if B is regular, and otherwise (B, A − σB), whose eigenvalues are
// μ = 1/(λ − σ). What exact arithmetic knows of the spectrum comes in here.
import type { Disc } from "../../certify/disc.js";
import { ORIGIN } from "../../certify/disc.js";
import { shuffle } from "../../certify/infinite.js";
import { invertedPart, isClearOf } from "../../certify/inversion.js";
import { asReal, countOf, meet, type Part, partAt, withKnownValue, withSymmetry } from "../../certify/parts.js";
import { hasZeros } from "../../certify/zero.js";
import { equilibrate } from "../../factor/equilibrate.js";
import { type ExactMatrix, isHermitian, log2Entries, midpointOf, shiftedMatrix } from "../../matrix/exact.js";
import { divideFractions, negateFraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import type { Request } from "../options.js";
import { search } from "../search.js";
import type { View } from "./pursuit.js";
import type { Pencil } from "./start.js";

/** A pencil that is proved regular, with at least so many infinite eigenvalues; exactly so many if it is exact. */
export interface RegularPencil {
  readonly a: ExactMatrix;
  readonly b: ExactMatrix;
  readonly infinite: number;
}

/** Distinct negative numbers of about the eigenvalues' size, which are unlikely to be eigenvalues. */
export function oddPoints({ a, b }: RegularPencil): (k: number) => Rational {
  const { shift } = equilibrate(a.order, log2Entries(a), log2Entries(b));
  return (k) => shiftFraction({ num: -BigInt(181 + 106 * k), den: 1n }, shift - 8);
}

/** The σ for which the midpoint of A − σB is regular, zero first. At most n are not. */
export function* regularShifts(pencil: RegularPencil): Generator<Rational> {
  const [a, b] = [midpointOf(pencil.a), midpointOf(pencil.b)];
  let points: ReturnType<typeof oddPoints> | undefined;
  for (let k = -1; k < a.order + 2; k++) {
    const sigma = k < 0 ? rational.zero : (points ??= oddPoints(pencil))(k);
    if (hasZeros(shiftedMatrix(a, sigma, b), 1) === "no") yield sigma;
  }
}

/** Whether the eigenvalues of a Hermitian matrix are proved not to have both signs. */
function isSemidefinite(m: ExactMatrix, request: Request): boolean {
  const { discs } = search(m, { ...request, digits: 1, vectors: false }, m.order);
  const zero = partAt(ORIGIN);
  const signed = discs.filter(({ re, radius }) => re.num !== 0n || radius.m > 0);
  return !meet({ discs: signed }, zero) && signed.every(({ re }) => re.num > 0n === signed[0].re.num > 0n);
}

/**
 * Whether all finite eigenvalues are proved real. Let A and B be Hermitian, and Ax = λBx for a λ that is not real. Then
 * xᴴAx = xᴴBx = 0. If either matrix is semidefinite that gives Ax = Bx = 0, which a regular pencil does not allow.
 */
export function hasRealSpectrum({ a, b }: RegularPencil, request: Request): boolean {
  return isHermitian(a) && isHermitian(b) && (isSemidefinite(b, request) || isSemidefinite(a, request));
}

/** One way to solve a pencil: as it is, or inverted about σ. */
export class Problem implements View {
  readonly pencil: Pencil;
  private zeros: number | undefined;
  private isReal: boolean | undefined;

  constructor(
    private readonly given: RegularPencil,
    private readonly request: Request,
    private readonly sigma?: Rational,
  ) {
    const { a, b } = given;
    this.pencil = sigma ? { a: b, b: shiftedMatrix(a, sigma, b) } : { a, b };
  }

  tidy(plain: readonly Part[]): Part[] {
    const { given, sigma } = this;
    const { a, b } = given;
    const isRealPencil = !a.im && !b.im;
    let parts = isRealPencil || (isHermitian(a) && isHermitian(b)) ? withSymmetry(plain, isRealPencil) : [...plain];
    if (!parts.every(({ isReal }) => isReal) && (this.isReal ??= hasRealSpectrum(given, this.request))) {
      parts = parts.map(asReal);
    }
    if (sigma) parts = withKnownValue(parts, ORIGIN, given.infinite);
    if (sigma?.num === 0n) return parts;
    const zero = sigma ? { re: negateFraction(divideFractions(rational.one, sigma)), im: rational.zero } : ORIGIN;
    if (!parts.some((part) => meet(part, partAt(zero)))) return parts;
    // The zeros are the infinite eigenvalues of the reversed pencil.
    return withKnownValue(parts, zero, (this.zeros ??= shuffle(b, a)?.infinite ?? 0));
  }

  shown(part: Part): Part | undefined | "unwanted" {
    if (!this.sigma) return part;
    return (
      invertedPart(part, this.sigma) ?? (part.discs.every(({ radius }) => radius.m === 0) ? "unwanted" : undefined)
    );
  }

  /** The parts of the λ that are bounded, and a test that a disc holds no eigenvalue of the others. */
  finite(parts: readonly Part[]): { parts: Part[]; isClear: (disc: Disc) => boolean } {
    const { sigma, given } = this;
    if (!sigma) return { parts: [...parts], isClear: () => true };
    const images = parts.map((part) => invertedPart(part, sigma));
    const unbounded = parts.filter((_, k) => !images[k]);
    return {
      parts: images.flatMap((part) => part ?? []),
      isClear: (disc) => countOf(unbounded) === given.infinite || isClearOf(disc, unbounded, sigma),
    };
  }
}

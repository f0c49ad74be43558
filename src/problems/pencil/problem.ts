// The pencil that is actually solved: the caller's if B is regular, and otherwise either (B, A − σB), whose eigenvalues
// are μ = 1/(λ − σ), or one whose infinite eigenvalues are moved to known points.
// What exact arithmetic knows of the spectrum comes in here.
import { leastInfinite, shuffle } from "../../exact/infinite.js";
import { hasZeros } from "../../exact/zero.js";
import { equilibrate } from "../../factor/equilibrate.js";
import type { Pencil } from "../../guess/entrywise/start.js";
import { type ExactMatrix, isHermitian, log2Entries, midpointOf, shiftedMatrix } from "../../matrix/exact.js";
import { asReal, countOf, meet, type Part, partAt, withKnownValue, withSymmetry } from "../../proof/claim/groups.js";
import { invertedPart, isClearOf } from "../../proof/claim/inversion.js";
import { type Disc, ORIGIN, type Point } from "../../proof/disc.js";
import type { Request } from "../../run/options.js";
import { divideFractions, negateFraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { search } from "../dense/search.js";
import type { View } from "../entrywise/route.js";

/** A pencil that is proved regular, with at least so many infinite eigenvalues; exactly so many if it is exact. */
export interface RegularPencil {
  readonly a: ExactMatrix;
  readonly b: ExactMatrix;
  readonly infinite: number;
}

/** A pencil with a regular B, and the points that stand for the infinite eigenvalues. No finite one is among them. */
export interface MovedPencil extends Required<Omit<Pencil, "tie">> {
  readonly points: readonly { readonly point: Point; readonly count: number }[];
}

/** Without end, distinct σ for which the midpoint of A − σB is regular: zero, then odd ones of the eigenvalues' size. */
export function* regularShifts(pencil: RegularPencil, withZero = true): Generator<Rational, never> {
  const [a, b] = [midpointOf(pencil.a), midpointOf(pencil.b)];
  if (withZero && hasZeros(a, 1) === "no") yield rational.zero;
  const { shift } = equilibrate(a.order, log2Entries(a), log2Entries(b));
  // At most n numbers are eigenvalues.
  for (let k = 0; ; k++) {
    const sigma = shiftFraction({ num: -BigInt(181 + 106 * k), den: 1n }, shift - 8);
    if (hasZeros(shiftedMatrix(a, sigma, b), 1) === "no") yield sigma;
  }
}

/** Moves the infinite eigenvalues of an exact pencil to the next of the shifts. */
export function moveInfinite({ a, b }: RegularPencil, shifts: Iterator<Rational, never>): MovedPencil {
  const taken: Rational[] = [];
  const moved = shuffle(a, b, (stage) => (taken[stage] = shifts.next().value));
  if (!moved) throw new Error("a regular pencil became singular");
  return {
    ...moved.pencil(),
    points: moved.counts.map((count, k) => ({ point: { re: taken[k], im: rational.zero }, count })),
  };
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
  if (a.order === 0) return true;
  return isHermitian(a) && isHermitian(b) && (isSemidefinite(b, request) || isSemidefinite(a, request));
}

/** One way to solve a pencil: as it is, inverted about σ, or moved. */
export class Problem implements View {
  readonly pencil: Pencil;
  private readonly sigma: Rational | undefined;
  /** Where the infinite eigenvalues are in the spectrum of `pencil`. */
  private readonly points: MovedPencil["points"];
  private zeros: number | undefined;
  private isReal: boolean | undefined;

  constructor(
    private readonly given: RegularPencil,
    private readonly request: Request,
    route: Rational | MovedPencil = { ...given, points: [] },
  ) {
    const { a, b, infinite } = given;
    if ("points" in route) {
      [this.pencil, this.points] = [route, route.points];
    } else {
      this.sigma = route;
      // B's radii enter both matrices, and cancel in an eigenvalue that is small beside σ.
      const tie = b.uncertainty && route.num !== 0n ? route : undefined;
      this.pencil = { a: b, b: shiftedMatrix(a, route, midpointOf(b)), tie };
      this.points = [{ point: ORIGIN, count: infinite }];
    }
  }

  tidy(plain: readonly Part[]): Part[] {
    const { given, sigma } = this;
    const { a, b } = given;
    const isRealPencil = !a.im && !b.im;
    let parts = isRealPencil || (isHermitian(a) && isHermitian(b)) ? withSymmetry(plain, isRealPencil) : [...plain];
    if (!parts.every(({ isReal }) => isReal) && (this.isReal ??= hasRealSpectrum(given, this.request))) {
      parts = parts.map(asReal);
    }
    for (const { point, count } of this.points) parts = withKnownValue(parts, point, count);
    if (sigma?.num === 0n) return parts;
    const zero = sigma ? { re: negateFraction(divideFractions(rational.one, sigma)), im: rational.zero } : ORIGIN;
    if (!parts.some((part) => meet(part, partAt(zero)))) return parts;
    // The zeros are the infinite eigenvalues of the reversed pencil.
    return withKnownValue(parts, zero, (this.zeros ??= leastInfinite(b, a)));
  }

  shown(part: Part): Part | undefined | "unwanted" {
    const image = this.imageOf(part);
    return image ?? (part.discs.every(({ radius }) => radius.m === 0) ? "unwanted" : undefined);
  }

  /** The parts that are proved finite, as the caller's, and a test that a disc holds no eigenvalue of the others. */
  finite(parts: readonly Part[]): { parts: Part[]; isClear: (disc: Disc) => boolean } {
    const { sigma, given } = this;
    const images = parts.map((part) => this.imageOf(part));
    const rest = parts.filter((_, k) => !images[k]);
    const isClear = (disc: Disc): boolean =>
      sigma ? isClearOf(disc, rest, sigma) : !rest.some((part) => meet(part, { discs: [disc] }));
    return {
      parts: images.flatMap((part) => part ?? []),
      isClear: countOf(rest) === given.infinite ? () => true : isClear,
    };
  }

  /** The part as one of the caller's pencil; undefined if it may own an infinite eigenvalue. */
  private imageOf(part: Part): Part | undefined {
    if (this.sigma) return invertedPart(part, this.sigma);
    return this.points.some(({ point }) => meet(part, partAt(point))) ? undefined : part;
  }
}

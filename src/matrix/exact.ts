import { fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { fractionOf, log2Exact, negateExact, sameExact } from "../scalar/exact/entry.js";
import { multiplyFractions, type Rational, subtractFractions } from "../scalar/exact/fraction.js";
import { type Exact, exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import {
  addUp,
  dyadicOf,
  fractionUp,
  greater,
  hypotUp,
  lesser,
  log2Of,
  type Magnitude,
  mulUp,
  ZERO,
} from "../scalar/magnitude.js";
import type { Parts } from "./parts.js";

/** Exact numbers, column by column. They have imaginary parts only if one may differ from zero. */
export interface ExactEntries extends Parts<readonly ExactReal[]> {
  /** If given, the entries are midpoints, and each real or imaginary part of a member is within this of its own. */
  readonly uncertainty?: Rational;
  /** Each entry's own bound, on the modulus of its change. `uncertainty` is given too, and holds. Read by `radiiOf`. */
  readonly radii?: readonly Magnitude[];
  /** Set if only the Hermitian matrices within the radii are members. To leave it out is always safe. */
  readonly hasHermitianMembers?: boolean;
}

/** A square matrix. */
export interface ExactMatrix extends ExactEntries {
  readonly order: number;
}

/** A matrix of any shape. */
export interface ExactArray extends ExactEntries {
  readonly rows: number;
  readonly cols: number;
}

/** The matrix with these entries and radii, which is exact if they are all zero. */
export function withRadii<E extends ExactEntries>(a: E, radii: readonly Magnitude[] | undefined): E {
  const widest = radii?.reduce(greater, ZERO) ?? ZERO;
  if (widest.m > 0) return { ...a, radii, uncertainty: fractionOfDyadic(dyadicOf(widest)) };
  return { ...a, im: a.im?.some((x) => x !== 0) ? a.im : null, radii: undefined, uncertainty: undefined };
}

/** A bound on the modulus of each entry's distance from its midpoint; undefined for exact entries. */
export function radiiOf({ re, uncertainty, radii }: ExactEntries): readonly Magnitude[] | undefined {
  if (radii || !uncertainty) return radii;
  return new Array<Magnitude>(re.length).fill(hypotUp(fractionUp(uncertainty), fractionUp(uncertainty)));
}

/** The exact matrix of the midpoints. */
export function midpointOf<E extends ExactEntries>(a: E): E {
  return withRadii(a, undefined);
}

/** The midpoint of the entry with this index. */
export function entryAt({ re, im }: ExactEntries, index: number): Exact {
  return { re: re[index], im: im ? im[index] : 0 };
}

const knownSizes = new WeakMap<readonly ExactReal[], Float64Array>();

/** `log2Exact` of each entry, which must not be changed. It is slow for long fractions, so it is kept with the entries. */
export function log2Part(part: readonly ExactReal[]): Readonly<Float64Array> {
  let sizes = knownSizes.get(part);
  if (!sizes) {
    knownSizes.set(part, (sizes = new Float64Array(part.length)));
    for (let k = 0; k < part.length; k++) sizes[k] = log2Exact(part[k]);
  }
  return sizes;
}

/** About log₂ of the greatest modulus that each entry may have; −∞ exactly if it is certainly zero. */
export function log2Entries(a: ExactEntries): Float64Array {
  const radii = radiiOf(a);
  const [re, im] = [log2Part(a.re), a.im && log2Part(a.im)];
  const sizes = new Float64Array(re.length);
  for (let k = 0; k < sizes.length; k++)
    sizes[k] = Math.max(re[k], im ? im[k] : -Infinity, radii ? log2Of(radii[k]) : -Infinity);
  return sizes;
}

/** The rows and columns with these indices, in this order. */
export function principalSubmatrix(a: ExactMatrix, indices: readonly number[]): ExactMatrix {
  if (indices.length === a.order && indices.every((index, k) => index === k)) return a;
  const pick = <T>(part: readonly T[]): T[] => indices.flatMap((j) => indices.map((i) => part[i + j * a.order]));
  const radii = radiiOf(a);
  const middle = { order: indices.length, re: pick(a.re), im: a.im && pick(a.im) };
  return withRadii({ ...middle, hasHermitianMembers: a.hasHermitianMembers }, radii && pick(radii));
}

/** The conjugate transpose of a matrix of any shape. */
export function adjointArray({ rows, cols, re, im, uncertainty, radii }: ExactArray): ExactArray {
  const turned = <T>(part: readonly T[]): T[] => part.map((_, k) => part[(k % cols) * rows + Math.floor(k / cols)]);
  const entries = { re: turned(re), im: im && turned(im).map(negateExact), uncertainty, radii: radii && turned(radii) };
  return { ...entries, rows: cols, cols: rows };
}

/** The conjugate transpose. */
export function adjointOf(a: ExactMatrix): ExactMatrix {
  const { re, im, uncertainty, radii } = adjointArray({ ...a, rows: a.order, cols: a.order });
  return { order: a.order, re, im, uncertainty, radii };
}

/** A − σ·B, for a real σ; without B it is the identity. */
export function shiftedMatrix(a: ExactMatrix, sigma: Rational, b?: ExactMatrix): ExactMatrix {
  if (sigma.num === 0n) return a;
  const minus = (x: ExactReal, y: ExactReal): ExactReal =>
    y === 0 ? x : exactOfFraction(subtractFractions(fractionOf(x), multiplyFractions(sigma, fractionOf(y))));
  const re = a.re.map((x, k) => minus(x, b ? b.re[k] : Number(k % (a.order + 1) === 0)));
  const im = b?.im ? b.im.map((y, k) => minus(a.im?.[k] ?? 0, y)) : a.im;
  const own = radiiOf(a);
  const radii = (b && radiiOf(b))?.map((radius, k) => addUp(own?.[k] ?? ZERO, mulUp(fractionUp(sigma), radius)));
  const hasHermitianMembers = isHermitian(a) && (!b || isHermitian(b));
  return withRadii({ order: a.order, re, im, hasHermitianMembers }, radii ?? own);
}

/** The first entry that is not exactly the conjugate of its mirror image. */
export function exactAsymmetry({ order: n, re, im }: ExactMatrix): [row: number, column: number] | undefined {
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      if (re[i + j * n] !== re[j + i * n] && !sameExact(re[i + j * n], re[j + i * n])) return [i, j];
      if (im && !sameExact(im[i + j * n], negateExact(im[j + i * n]))) return [i, j];
    }
  }
  return undefined;
}

/** Whether every member equals its conjugate transpose. */
export function isHermitian(a: ExactMatrix): boolean {
  return (!a.uncertainty || a.hasHermitianMembers === true) && !exactAsymmetry(a);
}

/** The Hermitian members alone, for Hermitian midpoints. An entry and its mirror image then share the lesser radius. */
export function hermitianMembers(a: ExactMatrix): ExactMatrix {
  const [n, radii] = [a.order, radiiOf(a)];
  const shared = radii?.map((radius, k) => lesser(radius, radii[(k % n) * n + Math.floor(k / n)]));
  return withRadii({ ...a, hasHermitianMembers: true }, shared);
}

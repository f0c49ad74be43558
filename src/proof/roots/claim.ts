// From the discs of a polynomial's factors to a claim on all its roots.
import { InputError, TooWideError } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { type ExactEntries, radiiOf } from "../../matrix/exact.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { Horner } from "../../scalar/exact/horner.js";
import { clearDenominators, isRoot, type Polynomial, polynomialOf } from "../../scalar/exact/polynomial.js";
import { isLess, mulUp, sizeUp, ZERO } from "../../scalar/magnitude.js";
import { Claim, type Group } from "../claim/claim.js";
import { Disc, distanceUp, ORIGIN, separate } from "../disc.js";
import { coverDiscs } from "../result/decimal.js";
import type { DistinctRoot } from "./discs.js";
import { leadingDown, rootBound } from "./weierstrass.js";

/** The polynomial is x^zeros times this one, or times any within its radii. */
export interface ReadPolynomial {
  readonly horner: Horner;
  readonly zeros: number;
  readonly isReal: boolean;
}

/** A root is tested for being exactly a decimal only if that decimal has at most this many digits. */
const MOST_SHORT_DIGITS = 20;

/** Shrinks a disc that meets no other to a point, if a short decimal inside it is exactly a root. */
function exactIfShort(p: Polynomial, root: DistinctRoot, digits: number): DistinctRoot {
  checkpoint();
  if (root.disc.radius.m === 0) return root;
  const { re, im } = coverDiscs([root.disc], [0], digits, -2);
  const point = new Disc({ re: re.value, im: im.value }, ZERO);
  const isShort = [re, im].every(
    ({ text }) => text.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "").length <= MOST_SHORT_DIGITS,
  );
  const isInside = isShort && isLess(distanceUp(point, root.disc), root.disc.radius);
  return isInside && isRoot(p, point.re, point.im) ? { ...root, disc: point } : root;
}

/** Shrinks the discs of roots that are short decimals. Discs that meet are skipped: the root may be the other's. */
export function withShortRoots(p: Polynomial, found: readonly DistinctRoot[], digits: number): DistinctRoot[] {
  const alone = new Set(separate(found.map(({ disc }) => disc)).flatMap((group) => (group.length === 1 ? group : [])));
  return found.map((root, i) => (alone.has(i) ? exactIfShort(p, root, digits) : root));
}

/** The groups for the roots of factors that have none in common. */
export function groupsOfRoots(roots: readonly DistinctRoot[]): Group[] {
  const copies = ({ disc, multiplicity }: DistinctRoot): Disc[] => new Array<Disc>(multiplicity).fill(disc);
  const groups: Group[] = roots.flatMap((root) =>
    root.isAlone ? [{ discs: copies(root), isReal: root.isReal, isOneValue: true }] : [],
  );
  // A disc that meets another of its factor need not hold a root of its own.
  const linked = roots.flatMap((root) => (root.isAlone ? [] : copies(root)));
  return linked.length > 0 ? [...groups, { discs: linked }] : groups;
}

/** The claim for those roots, and for the zeros that were divided out. */
export function claimOfRoots({ horner, zeros, isReal }: ReadPolynomial, roots: readonly DistinctRoot[]): Claim {
  const groups = groupsOfRoots(roots);
  if (zeros > 0) groups.push({ discs: new Array<Disc>(zeros).fill(ORIGIN), isReal: true, isOneValue: true });
  return new Claim({ subject: { order: horner.degree + zeros, isReal }, groups });
}

/** The roots before any guess: each gets the same disc, which holds them all. */
export function boundedRoots({ horner }: ReadPolynomial): DistinctRoot[] {
  const root = { disc: rootBound(horner), multiplicity: 1, isAlone: false, isReal: false };
  return new Array<DistinctRoot>(horner.degree).fill(root);
}

/** A polynomial in integers, from coefficients that run from the highest degree down. Leading zeros are dropped. */
export function polynomialOfCoefficients(given: ExactEntries): ReadPolynomial {
  const radii = given.uncertainty && radiiOf(given);
  const used = given.re.flatMap((x, k) =>
    x !== 0 || (given.im?.[k] ?? 0) !== 0 || (radii?.[k].m ?? 0) > 0 ? [k] : [],
  );
  if (used.length === 0) throw new InputError("the polynomial is zero, so every number is a root");
  const [first, end] = [used[0], used[used.length - 1] + 1];
  const rising = <T>(list: readonly T[]): T[] => list.slice(first, end).reverse();
  const { numerators, denominator } = clearDenominators([given.re, given.im ?? []].flatMap(rising).map(fractionOf));
  const scale = sizeUp({ mantissa: denominator, exponent: 0 });
  const horner = new Horner(
    polynomialOf(numerators.slice(0, end - first), numerators.slice(end - first)),
    radii && rising(radii).map((radius) => mulUp(radius, scale)),
  );
  if (leadingDown(horner).m === 0)
    throw new TooWideError(`coefficient ${first + 1}: it leads, but may be zero, so the degree is not known`);
  return { horner, zeros: given.re.length - end, isReal: given.im === null };
}

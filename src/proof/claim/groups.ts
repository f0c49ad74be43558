// A spectrum in parts. A part owns as many eigenvalues as it has discs, which are counting for them; equal eigenvalues
// have one owner. Every function here takes a list that owns the whole spectrum, and returns another.
import { components } from "../../matrix/components.js";
import type { Columns } from "../../matrix/long/columns.js";
import { log2Dyadic, negateDyadic } from "../../scalar/exact/dyadic.js";
import { negateFraction } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, greater, isLess, log2Of, type Magnitude, timesUp, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { areApart, Disc, distanceUp, type Point, separate } from "../disc.js";

/** Vectors x, one for each disc, and the exponents of a diagonal D. */
export interface PartVectors {
  readonly columns: Columns;
  readonly exponents: readonly number[];
  /** Each D·x is within this, in every entry, of a vector of the part's invariant subspace. */
  readonly errors: readonly Magnitude[];
}

/** Some of the eigenvalues, of every member if the input is uncertain. */
export interface Part {
  readonly discs: readonly Disc[];
  readonly vectors?: PartVectors;
  /** True if they are proved real, and if they are proved to be their own conjugates as a set. */
  readonly isReal?: boolean;
  readonly isSelfConjugate?: boolean;
}

/** The parts of a list of counting discs. */
export function partsOfDiscs(discs: readonly Disc[]): Part[] {
  return separate(discs).map((group) => ({ discs: group.map((i) => discs[i]) }));
}

/** How many eigenvalues the parts own. */
export const countOf = (parts: readonly Part[]): number => parts.reduce((sum, { discs }) => sum + discs.length, 0);

/** False only if the two have no common point. */
export function meet(a: Part, b: Part): boolean {
  return a.discs.some((disc) => b.discs.some((other) => !areApart(disc, other)));
}

/** The part that is one point. */
export const partAt = (point: Point): Part => ({ discs: [new Disc(point, ZERO)] });

/** About log₂ of the radius of a disc around the part. */
function log2Reach({ discs }: Part): number {
  const widest = discs.map(({ radius }) => radius).reduce(greater);
  const from = (centre: Disc): Magnitude[] => discs.map((disc) => distanceUp(centre, disc));
  const distances = from(discs[0]);
  const end = discs[distances.indexOf(distances.reduce(greater))];
  return log2Of(addUp(widest, timesUp(from(end).reduce(greater), 0.5)));
}

/** About log₂ of the largest entry of D·x_j. */
export function log2PeakAt({ columns, exponents }: PartVectors, j: number): number {
  return Math.max(...columns[j].map(({ re, im }, i) => Math.max(log2Dyadic(re), log2Dyadic(im)) + exponents[i]));
}

/** About log₂ of the greatest error of the vectors, relative to their largest entries; −∞ without any. */
export function log2Error(vectors: PartVectors | undefined): number {
  return vectors ? Math.max(...vectors.errors.map((error, j) => log2Of(error) - log2PeakAt(vectors, j))) : -Infinity;
}

/**
 * The better of two lists, place by place. An eigenvalue lies in its owners from both lists, so those meet. Each
 * connected set of parts therefore owns the same eigenvalues in one list as in the other.
 */
export function betterParts(first: readonly Part[], second: readonly Part[]): Part[] {
  const all = [...first, ...second];
  const score = (parts: Part[]): number => parts.reduce((sum, part) => sum + part.discs.length * log2Reach(part), 0);
  return components(all.length, (i, j) => meet(all[i], all[j])).flatMap((linked) => {
    const [a, b] = [true, false].map((isFirst) =>
      linked.filter((k) => k < first.length === isFirst).map((k) => all[k]),
    );
    if (countOf(a) !== countOf(b)) throw new Error("two proofs count differently");
    const [best, other] = score(a) < score(b) ? [a, b] : [b, a];
    // Where both are one part, they have one subspace. Elsewhere vectors are worth a few percent of a radius.
    if (linked.length === 2) {
      const [x, y] = [best[0].vectors, other[0].vectors];
      return [{ ...best[0], vectors: !x || (y && log2Error(y) < log2Error(x)) ? y : x }];
    }
    const hasVectors = (parts: Part[]): boolean => parts.every(({ vectors }) => vectors);
    return !hasVectors(best) && hasVectors(other) && score(other) < score(best) + 0.1 * countOf(best) ? other : best;
  });
}

/** Given that a point is an eigenvalue at least `count` times: if the parts there own no more, they shrink to it. */
export function withKnownValue(parts: readonly Part[], point: Point, count: number): Part[] {
  const known = partAt(point);
  const there = parts.filter((part) => meet(part, known));
  if (countOf(there) !== count) return [...parts];
  return parts.map((part) => (there.includes(part) ? { ...part, discs: part.discs.map(() => known.discs[0]) } : part));
}

/** A part whose eigenvalues are real. Each disc keeps its real points. */
export function asReal(part: Part): Part {
  const discs = part.discs.map(({ re, radius }) => new Disc({ re, im: rational.zero }, radius));
  return { ...part, discs, isReal: true, isSelfConjugate: true };
}

function mirrored({ discs, vectors }: Part): Part {
  const columns = vectors?.columns.map((column) => column.map(({ re, im }) => ({ re, im: negateDyadic(im) })));
  return {
    discs: discs.map(({ re, im, radius }) => new Disc({ re, im: negateFraction(im) }, radius)),
    vectors: vectors && columns && { ...vectors, columns },
  };
}

/** A disc that is nearly centred on the real axis grows into one that is. */
function centred(disc: Disc): Disc {
  const offset = fractionUp(disc.im);
  if (!isLess(timesUp(offset, 8), disc.radius)) return disc;
  return new Disc({ re: disc.re, im: rational.zero }, addUp(disc.radius, offset));
}

/**
 * For a spectrum that is its own conjugate. The conjugates of a part's eigenvalues belong to parts that meet its mirror
 * image. If that is only itself, a single eigenvalue is real. If it is only one other of the same count, that may give
 * way to the image; so may its vectors if the matrices are real.
 */
export function withSymmetry(parts: readonly Part[], isRealMatrix: boolean): Part[] {
  const result = [...parts];
  parts.forEach((part, k) => {
    const image = mirrored(part);
    const met = parts.flatMap((other, l) => (meet(image, other) ? [l] : []));
    if (met.length !== 1 || parts[met[0]].discs.length !== part.discs.length) return;
    const [l] = met;
    if (l === k) {
      result[k] =
        part.discs.length === 1 ? asReal(part) : { ...part, discs: part.discs.map(centred), isSelfConjugate: true };
    } else if (result[k] === part && log2Reach(part) <= log2Reach(parts[l])) {
      result[l] = isRealMatrix ? image : { discs: image.discs, vectors: parts[l].vectors };
    }
  });
  return result;
}

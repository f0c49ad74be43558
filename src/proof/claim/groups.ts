// Comparing and combining groups. `betterGroups` and `withSymmetry` need lists that own the whole spectrum.
import { components } from "../../matrix/components.js";
import { log2Dyadic, negateDyadic } from "../../scalar/exact/dyadic.js";
import { negateFraction } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, greater, isLess, log2Of, type Magnitude, timesUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { areApart, Disc, distanceUp } from "../disc.js";
import { countOf, type Group, type GroupVectors } from "./claim.js";

/** False only if the two have no common point. */
export function meet(a: Group, b: Group): boolean {
  if (a.discs.length === 1 && b.discs.length === 1) return !areApart(a.discs[0], b.discs[0]);
  return a.discs.some((disc) => b.discs.some((other) => !areApart(disc, other)));
}

/** About log₂ of the radius of a disc around the group. */
function log2Reach({ discs }: Group): number {
  const widest = discs.map(({ radius }) => radius).reduce(greater);
  const from = (centre: Disc): Magnitude[] => discs.map((disc) => distanceUp(centre, disc));
  const distances = from(discs[0]);
  const end = discs[distances.indexOf(distances.reduce(greater))];
  return log2Of(addUp(widest, timesUp(from(end).reduce(greater), 0.5)));
}

/** About log₂ of the largest entry of D·x_j. */
export function log2PeakAt({ columns, exponents }: GroupVectors, j: number): number {
  return Math.max(...columns[j].map(({ re, im }, i) => Math.max(log2Dyadic(re), log2Dyadic(im)) + exponents[i]));
}

/** About log₂ of the greatest error of the vectors, relative to their largest entries; −∞ without any. */
export function log2Error(vectors: GroupVectors | undefined): number {
  return vectors ? Math.max(...vectors.errors.map((error, j) => log2Of(error) - log2PeakAt(vectors, j))) : -Infinity;
}

/**
 * Takes the narrower of two lists in each part of the spectrum. An eigenvalue lies in its owners from both lists, so
 * those meet. Each connected set of groups therefore owns the same eigenvalues in one list as in the other.
 */
export function betterGroups(first: readonly Group[], second: readonly Group[]): Group[] {
  const all = [...first, ...second];
  const score = (groups: Group[]): number =>
    groups.reduce((sum, group) => sum + group.discs.length * log2Reach(group), 0);
  return components(all.length, (i, j) => meet(all[i], all[j])).flatMap((linked) => {
    const [a, b] = [true, false].map((isFirst) =>
      linked.filter((k) => k < first.length === isFirst).map((k) => all[k]),
    );
    if (countOf(a) !== countOf(b)) throw new Error("two proofs count differently");
    const [best, other] = score(a) < score(b) ? [a, b] : [b, a];
    // Two single groups share a subspace, so the better vectors are kept. Otherwise vectors justify 7% wider discs.
    if (linked.length === 2) {
      const [x, y] = [best[0].vectors, other[0].vectors];
      return [{ ...best[0], vectors: !x || (y && log2Error(y) < log2Error(x)) ? y : x }];
    }
    const hasVectors = (groups: Group[]): boolean => groups.every(({ vectors }) => vectors);
    return !hasVectors(best) && hasVectors(other) && score(other) < score(best) + 0.1 * countOf(best) ? other : best;
  });
}

/** The group, given that its eigenvalues are real. Each centre moves to the real axis, which loses no real point. */
export function asReal(group: Group): Group {
  const discs = group.discs.map(({ re, radius }) => new Disc({ re, im: rational.zero }, radius));
  return { ...group, discs, isReal: true, isSelfConjugate: true };
}

function mirrored({ discs, vectors }: Group): Group {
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
 * Narrows the groups of a spectrum that is closed under conjugation. A group's conjugates belong to groups that meet
 * its mirror image. If only the group itself does, a single eigenvalue in it is real. If only one other group does, and
 * has the same count, the image may replace its discs, and for real matrices its vectors.
 */
export function withSymmetry(groups: readonly Group[], isRealMatrix: boolean): Group[] {
  const result = [...groups];
  groups.forEach((group, k) => {
    const image = mirrored(group);
    const met: number[] = [];
    for (let l = 0; l < groups.length && met.length < 2; l++) if (meet(image, groups[l])) met.push(l);
    if (met.length !== 1 || groups[met[0]].discs.length !== group.discs.length) return;
    const [l] = met;
    if (l === k) {
      result[k] =
        group.discs.length === 1 ? asReal(group) : { ...group, discs: group.discs.map(centred), isSelfConjugate: true };
    } else if (result[k] === group && log2Reach(group) <= log2Reach(groups[l])) {
      result[l] = { ...groups[l], discs: image.discs, ...(isRealMatrix && { vectors: image.vectors }) };
    }
  });
  return result;
}

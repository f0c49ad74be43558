// Makes the midpoints of a matrix Hermitian, for a caller who has declared that only its Hermitian members are meant.
import { fractionOf, negateExact } from "../scalar/exact/entry.js";
import { subtractFractions } from "../scalar/exact/fraction.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { addUp, fractionDown, greater, isLess, type Magnitude, ZERO } from "../scalar/magnitude.js";
import { entryAt, radiiOf } from "./exact.js";
import { denseForm, type EitherForm, isSparse, sparseForm } from "./forms.js";
import { notHermitian } from "./rows.js";
import { findStored, forEachStored, sparseOfTriplets } from "./sparse.js";

/**
 * A matrix with Hermitian midpoints, among whose members are all the Hermitian members of `a`: each entry and its mirror
 * image take the narrower of their two discs. Throws InputError if two such discs are plainly apart.
 */
export function mirroredMidpoints(given: EitherForm): EitherForm {
  const a = sparseForm(given);
  const radii = radiiOf(a);
  const radiusAt = (k: number): Magnitude => radii?.[k] ?? ZERO;
  const list = {
    rows: [] as number[],
    columns: [] as number[],
    re: [] as ExactReal[],
    im: [] as ExactReal[],
    radii: [] as Magnitude[],
  };
  forEachStored(a, (i, j, k) => {
    const mirror = findStored(a, j, i);
    const own = entryAt(a, k);
    const other = mirror < 0 ? { re: 0, im: 0 } : entryAt(a, mirror);
    const image = { re: other.re, im: negateExact(other.im) };
    const distance = (["re", "im"] as const)
      .map((part) => fractionDown(subtractFractions(fractionOf(own[part]), fractionOf(image[part]))))
      .reduce(greater);
    if (isLess(addUp(radiusAt(k), radiusAt(mirror)), distance)) throw notHermitian([i, j]);
    const isOwn = isLess(radiusAt(k), radiusAt(mirror)) || (i <= j && !isLess(radiusAt(mirror), radiusAt(k)));
    const { re, im } = isOwn ? own : image;
    list.rows.push(i);
    list.columns.push(j);
    list.re.push(re);
    // A real member of a disc is no farther from the real part of its centre.
    list.im.push(i === j ? 0 : im);
    list.radii.push(radiusAt(isOwn ? k : mirror));
  });
  const mirrored = sparseOfTriplets(a.order, { ...list, im: a.im && list.im });
  return isSparse(given) ? mirrored : denseForm(mirrored);
}

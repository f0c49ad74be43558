// Proves that a matrix of formulas, or one that a function gave, is Hermitian.
//
// Write A = X + Y, where X has the exact real and imaginary parts of the entries, and Y those that are intervals. If the
// labels of Y cancel in Y − Yᴴ, then Y is Hermitian, and so is the matrix of its midpoints, since an interval and its
// mirror image are checked to have the same ends. If the midpoint of A is Hermitian too, so are X and A.
import { radiiOf } from "../../matrix/exact.js";
import type { EitherForm } from "../../matrix/forms.js";
import { isSparseInput } from "../../matrix/read-sparse.js";
import { type MatrixLike, toRows } from "../../matrix/rows.js";
import { addDyadics, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { readEnclosed } from "../../scalar/exact/enclosed.js";
import { fieldsOf, isEnclosure } from "../../scalar/exact/entry.js";
import { withoutFormulas } from "../../scalar/formula/substitute.js";
import type { Evaluation } from "./evaluation.js";
import { Labelled } from "./labels.js";

/** Visits the entries of a caller's matrix, which has been read as `a`, but for some that are exact. */
function forEachGiven(given: unknown, a: EitherForm, visit: (value: unknown, i: number, j: number) => void): void {
  if (isSparseInput(given)) {
    for (const entry of given.entries) visit(entry[2], entry[0], entry[1]);
    return;
  }
  const [rows, radii, n] = [toRows(given as MatrixLike<unknown>, true), radiiOf(a) ?? [], a.order];
  for (let k = 0; k < radii.length; k++)
    if (radii[k].m > 0) visit(rows[k % n][Math.floor(k / n)], k % n, Math.floor(k / n));
}

function isExact(value: unknown): boolean {
  const reach = typeof value === "number" ? undefined : readEnclosed(value)!.reach;
  return !reach || (reach.re.num === 0n && reach.im.num === 0n);
}

/** Whether two intervals have the same ends, or with `isOpposite` opposite ones. */
function haveSameEnds(a: Labelled, b: Labelled, isOpposite: boolean): boolean {
  const gaps = isOpposite
    ? [addDyadics(a.lower, b.upper), addDyadics(a.upper, b.lower)]
    : [subtractDyadics(a.lower, b.lower), subtractDyadics(a.upper, b.upper)];
  return gaps.every(({ mantissa }) => mantissa === 0n);
}

/** Whether the intervals in a caller's matrix are proved to mirror each other. The midpoints are not compared. */
export function hasMirroredIntervals(given: unknown, a: EitherForm, { labels, readFormula }: Evaluation): boolean {
  /** For each part of each place on or above the diagonal, and each label: its count in Y − Yᴴ. */
  const counts = new Map<string, number>();
  const first = new Map<number, Labelled>();
  let isProved = true;

  function take(part: unknown, isImaginary: boolean, i: number, j: number): void {
    const label = Labelled.labelIn(labels, part);
    if (label === 0) return void (isProved &&= isExact(part));
    if (i === j) return void (isProved &&= !isImaginary);
    const other = first.get(label) ?? first.get(-label);
    if (other) isProved &&= other === part || haveSameEnds(part as Labelled, other, !first.has(label));
    else first.set(label, part as Labelled);
    const key = `${Math.min(i, j)} ${Math.max(i, j)} ${Math.abs(label)} ${isImaginary}`;
    const count = (counts.get(key) ?? 0) + Math.sign(label) * (i < j || isImaginary ? 1 : -1);
    if (count === 0) counts.delete(key);
    else counts.set(key, count);
  }

  forEachGiven(given, a, (entry, i, j) => {
    if (!isProved || typeof entry === "number") return;
    const value = withoutFormulas(entry, readFormula);
    const { re, im } = fieldsOf(value);
    const isPair = re !== undefined && !isEnclosure(value);
    take(isPair ? re : value, false, i, j);
    if (isPair) take(im, true, i, j);
  });
  return isProved && counts.size === 0;
}

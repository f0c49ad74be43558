// Between the dense and the sparse form of an exact matrix, and the symmetry of the sparse one.
import { negateExact, sameExact } from "../scalar/exact/entry.js";
import { lesser, type Magnitude, ZERO } from "../scalar/magnitude.js";
import { checkShape } from "./checks.js";
import { entryAt, type ExactMatrix, radiiOf, withRadii } from "./exact.js";
import { type ExactSparse, findStored, forEachStored } from "./sparse.js";

/** Whether a matrix that has been read is sparse. */
export function isSparse(a: ExactMatrix | ExactSparse): a is ExactSparse {
  return "starts" in a;
}

/** The dense form, if the order allows one. */
export function denseForm(a: ExactMatrix | ExactSparse): ExactMatrix {
  if (!isSparse(a)) return a;
  const n = a.order;
  checkShape(n, n, true);
  const spread = <T>(part: readonly T[], zero: T): T[] => {
    const all = new Array<T>(n * n).fill(zero);
    forEachStored(a, (i, j, k) => (all[i + j * n] = part[k]));
    return all;
  };
  const { re, im, radii, hasHermitianMembers } = a;
  const middle = { order: n, re: spread(re, 0), im: im && spread(im, 0), hasHermitianMembers };
  return withRadii(middle, radii && spread(radii, ZERO));
}

/** The sparse form. */
export function sparseForm(a: ExactMatrix | ExactSparse): ExactSparse {
  if (isSparse(a)) return a;
  const radii = radiiOf(a);
  const { order, re, im, hasHermitianMembers } = a;
  const starts = new Int32Array(order + 1);
  const places: number[] = [];
  for (let j = 0, k = 0; j < order; starts[++j] = places.length) {
    for (; k < (j + 1) * order; k++)
      if (re[k] !== 0 || (im && im[k] !== 0) || (radii && radii[k].m > 0)) places.push(k);
  }
  const pick = <T>(part: readonly T[]): T[] => places.map((place) => part[place]);
  const rows = new Int32Array(places.map((place) => place % order));
  return withRadii(
    { order, starts, rows, re: pick(re), im: im && pick(im), hasHermitianMembers },
    radii && pick(radii),
  );
}

/** The first midpoint that is not exactly the conjugate of its mirror image. */
export function sparseAsymmetry(a: ExactSparse): [row: number, column: number] | undefined {
  for (let j = 0; j < a.order; j++) {
    for (let k = a.starts[j]; k < a.starts[j + 1]; k++) {
      const mirror = findStored(a, j, a.rows[k]);
      // An entry that is stored for its radius alone has the midpoint zero.
      const { re, im } = mirror < 0 ? { re: 0, im: 0 } : entryAt(a, mirror);
      const isMirrored = sameExact(a.re[k], re) && (!a.im || sameExact(a.im[k], negateExact(im)));
      if (!isMirrored) return [a.rows[k], j];
    }
  }
  return undefined;
}

/** As `hermitianMembers`, for a sparse matrix. */
export function sparseHermitianMembers(a: ExactSparse): ExactSparse {
  const { radii } = a;
  const shared = radii && new Array<Magnitude>(radii.length);
  if (shared) forEachStored(a, (i, j, k) => (shared[k] = lesser(radii[k], radii[findStored(a, j, i)] ?? ZERO)));
  return withRadii({ ...a, hasHermitianMembers: true }, shared);
}

/** An exact matrix in either form. */
export type EitherForm = ExactMatrix | ExactSparse;

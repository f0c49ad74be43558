// Exact similarities of a sparse matrix.
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { multiplyFractions, shiftFraction } from "../../scalar/exact/fraction.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { divUp, mulUp, sizeDown, sizeUp } from "../../scalar/magnitude.js";
import { withRadii } from "../exact.js";
import { mapParts } from "../parts.js";
import { type ExactSparse, forEachStored, sparseOfTriplets } from "../sparse.js";

/** The similar matrix in which index i has moved to `places[i]`. */
export function permuteSparse(a: ExactSparse, places: Int32Array): ExactSparse {
  const seen = new Uint8Array(a.order);
  for (const place of places) seen[place] = 1;
  if (places.length !== a.order || seen.includes(0)) throw new Error("not a permutation");
  if (places.every((place, i) => place === i)) return a;
  const columns = new Int32Array(a.rows.length);
  forEachStored(a, (_, j, k) => (columns[k] = places[j]));
  return sparseOfTriplets(a.order, { rows: a.rows.map((i) => places[i]), columns, re: a.re, im: a.im, radii: a.radii });
}

/** D⁻¹AD, with exact midpoints. */
export function scaledSimilarly(a: ExactSparse, scales: readonly BigFloat[]): ExactSparse {
  const scale = (part: readonly ExactReal[]): ExactReal[] => {
    const scaled = [...part];
    forEachStored(a, (i, j, k) => {
      if (i === j || part[k] === 0) return;
      const ratio = { num: scales[j].mantissa, den: scales[i].mantissa };
      scaled[k] = shiftFraction(multiplyFractions(fractionOf(part[k]), ratio), scales[j].exponent - scales[i].exponent);
    });
    return scaled;
  };
  const radii = a.radii && [...a.radii];
  if (radii) forEachStored(a, (i, j, k) => (radii[k] = divUp(mulUp(radii[k], sizeUp(scales[j])), sizeDown(scales[i]))));
  return withRadii({ ...a, ...mapParts(a, scale), hasHermitianMembers: false }, radii);
}

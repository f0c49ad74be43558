// The orders of elimination of Rick (1977). All share one LDLᴴ, whose envelope adapts to the pattern.
import { InputError, quoted } from "../../errors.js";
import { type Envelope, envelopeOf } from "../../matrix/band/envelope.js";
import { cheapestPlaces } from "../../matrix/band/ordering.js";
import { permuteSparse } from "../../matrix/band/similarity.js";
import { type ExactSparse, findStored, firstIndices, forEachStored, sparseOfTriplets } from "../../matrix/sparse.js";
import { fractionOf, negateExact, sameExact } from "../../scalar/exact/entry.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import type { ExactReal } from "../../scalar/exact/parse.js";

/**
 * "band" eliminates in the given order, at O(n) for tridiagonal and pentadiagonal matrices, periodic or not.
 * "reordered" first cuts the bandwidth. "two-ended" works from both ends to the middle. "folded" splits a
 * centrosymmetric matrix into its even and odd halves, which share their leading pivots.
 */
export type Scheme = "band" | "reordered" | "two-ended" | "folded";

/** @internal A pencil whose eigenvalues are some of the matrix's. Entry i of a vector is sign·x[place], or zero. */
export interface Piece {
  readonly a: ExactSparse;
  readonly b?: ExactSparse;
  unfold(i: number): readonly [place: number, sign: number];
}

/** @internal One piece or two, the first the larger, which agree in their first `shared` rows and columns. */
export interface Pieces {
  readonly pieces: readonly Piece[];
  readonly shared: number;
  readonly envelope: Envelope;
}

/**
 * Splits a centrosymmetric matrix into an even and an odd pencil, in the bases e_i ± e_(n−1−i). For an odd order, the
 * middle coordinate belongs to the even one, with half the weight in B.
 */
function fold(a: ExactSparse): Pieces {
  const { order: n } = a;
  const half = n >> 1;
  let shared = half;
  forEachStored(a, (i, j, k) => {
    const image = findStored(a, n - 1 - i, n - 1 - j);
    if (image < 0 || !sameExact(a.re[k], a.re[image]) || (a.im && !sameExact(a.im[k], a.im[image]))) {
      throw new InputError(`row ${i + 1}, column ${j + 1}: the matrix is not centrosymmetric`);
    }
    if (i < half && j >= n - half) shared = Math.min(shared, Math.max(i, n - 1 - j));
  });
  const pieces = [1, -1].map((parity): Piece => {
    const order = parity > 0 ? n - half : half;
    const unfold = (i: number): [number, number] => (i < order ? [i, 1] : i < n - half ? [0, 0] : [n - 1 - i, parity]);
    const list = { rows: [] as number[], columns: [] as number[], re: [] as ExactReal[], im: [] as ExactReal[] };
    forEachStored(a, (i, j, k) => {
      const [place, sign] = unfold(j);
      if (i >= order || sign === 0) return;
      const weighted = (x: ExactReal): ExactReal => (x !== 0 && i === half ? shiftFraction(fractionOf(x), -1) : x);
      list.rows.push(i);
      list.columns.push(place);
      list.re.push(weighted(sign < 0 ? negateExact(a.re[k]) : a.re[k]));
      list.im.push(weighted(sign < 0 ? negateExact(a.im?.[k] ?? 0) : (a.im?.[k] ?? 0)));
    });
    const rows = firstIndices(order);
    const b = sparseOfTriplets(order, {
      rows,
      columns: rows,
      re: Array.from(rows, (i) => (i === half ? 0.5 : 1)),
      im: null,
    });
    return { a: sparseOfTriplets(order, list), b, unfold };
  });
  return {
    pieces: pieces.filter((piece) => piece.a.order > 0),
    shared,
    envelope: envelopeOf(pieces.map((piece) => piece.a)),
  };
}

/** @internal The pieces that a scheme makes of a matrix. */
export function piecesOf(a: ExactSparse, scheme: unknown = "band"): Pieces {
  if (scheme === "folded") return fold(a);
  const { order: n } = a;
  let places = firstIndices(n);
  if (scheme === "reordered") places = cheapestPlaces([a], ({ work, bandwidth }) => work + bandwidth);
  else if (scheme === "two-ended") places = places.map((i) => (2 * i < n ? 2 * i : 2 * (n - 1 - i) + 1));
  else if (scheme !== "band")
    throw new InputError(`scheme must be band, reordered, two-ended or folded, not ${quoted(scheme)}`);
  const permuted = permuteSparse(a, places);
  return { pieces: [{ a: permuted, unfold: (i) => [places[i], 1] }], shared: 0, envelope: envelopeOf([permuted]) };
}

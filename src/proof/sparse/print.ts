// From what is proved of a few eigenvalues of a sparse pencil to a printed claim on the caller's problem.
import { scoped } from "../../kernel/heap.js";
import type { BlockPencil } from "../../matrix/block-pencil.js";
import { uniformLayout } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { addUp, log2Of, magnitude, type Magnitude, timesUp } from "../../scalar/magnitude.js";
import { Claim, countOf, detached, type PrintedClaim } from "../claim/claim.js";
import { printClaim, withBases } from "../claim/print.js";
import { Disc, discsAt, ORIGIN, scaledDisc, separate, unscaledDisc } from "../disc.js";
import { type BasisFormat, printedBasis, type ProvedBasis } from "../vectors/basis.js";
import { hasNullVectors, type NullVectorGuesser } from "./null-vectors.js";

/** Counting discs for some eigenvalues, in the pencil's units. */
export interface SparseDiscs {
  readonly discs: readonly Disc[];
  readonly isReal?: boolean;
  /** True only if a disc holds none of the other eigenvalues. */
  readonly isClear: (disc: Disc) => boolean;
  /** A column for each disc, and how far some columns are from their invariant subspace, if that is known. */
  readonly vectors?: { readonly x: Long; distance(columns: readonly number[]): Magnitude | undefined };
}

/** How a sparse claim is to be printed. With a format it gets bases. */
export interface SparsePrinting {
  readonly digits: number;
  readonly format?: BasisFormat;
  readonly guessNullVectors?: NullVectorGuesser;
}

/** The most digits that are added to set a disc clear of the other eigenvalues. */
const MOST_EXTRA_DIGITS = 2000;

/** Some columns, in the caller's order and scale, printed as a basis. */
function printColumns(
  pencil: BlockPencil,
  format: BasisFormat,
  x: Long,
  columns: readonly number[],
  distance?: Magnitude,
): ProvedBasis {
  const { rows, top, bottom, width } = x.re;
  const { scales } = pencil;
  const parts = listParts(x);
  return scoped(() => {
    const frame = Fixed.zeros(rows, parts.length * columns.length, top - 1, bottom, width).fill((i, j) => {
      const { mantissa } = parts[Math.floor(j / columns.length)].get(pencil.places[i], columns[j % columns.length]);
      return scales ? (mantissa * scales[i].mantissa) >> BigInt(-scales[i].exponent) : mantissa;
    });
    const error = distance && addUp(distance, magnitude(2, -width * bottom));
    // Rounding every entry of a long vector moves its length by √n roundings.
    return printedBasis({ frame, layout: uniformLayout(columns.length, !x.im) }, error, {
      ...format,
      digits: format.digits + (rows > 5000 ? 2 : 0),
    });
  });
}

/** Discs that are linked to zero shrink to it, if there are as many exact null vectors. B plays no part in that. */
function withZeros(
  pencil: BlockPencil,
  { discs, isClear, vectors }: SparseDiscs,
  guesser?: NullVectorGuesser,
): readonly Disc[] {
  const atZero = pencil.a.radius.m === 0 && vectors ? discsAt(ORIGIN, discs) : [];
  const distance = atZero.length > 0 && isClear(ORIGIN) ? vectors?.distance(atZero) : undefined;
  if (!vectors || !distance || !guesser || !pencil.a.matrix) return discs;
  const known = -log2Of(distance) - Math.log2(pencil.order * discs.length) - 4;
  return hasNullVectors(pencil.a.matrix, vectors.x, atZero, known, guesser)
    ? discs.map((disc, j) => (atZero.includes(j) ? ORIGIN : disc))
    : discs;
}

/**
 * Prints with more digits until each disc, at three times its radius, holds no other eigenvalue; undefined if that
 * fails. Then discs of claims on different eigenvalues cannot meet: the larger, tripled, would hold the smaller.
 */
export function printSparse(
  pencil: BlockPencil,
  found: SparseDiscs,
  { digits, format, guessNullVectors }: SparsePrinting,
): PrintedClaim | undefined {
  const { isReal, vectors } = found;
  const scaled = withZeros(pencil, found, guessNullVectors);
  // Without vectors there is one disc, many times over.
  const discs = vectors
    ? scaled.map((disc) => unscaledDisc(pencil, disc))
    : new Array<Disc>(scaled.length).fill(unscaledDisc(pencil, scaled[0]));
  const groups = vectors
    ? separate(discs).map((columns) => ({ discs: columns.map((j) => discs[j]), columns, isReal }))
    : [{ discs, isReal }];
  const claim = new Claim({
    subject: { order: pencil.order, isReal: pencil.isReal },
    groups,
    isClear: (disc) => found.isClear(scaledDisc(new Disc(disc, timesUp(disc.radius, 3)), pencil.factor)),
    proveBases:
      vectors &&
      ((lists, wanted) =>
        lists.map((list) => {
          const columns = list.flatMap((group) => group.columns ?? []);
          return printColumns(pencil, wanted, vectors.x, columns, vectors.distance(columns));
        })),
  });
  for (let extra = 0; extra < MOST_EXTRA_DIGITS; extra = 2 * extra + 2) {
    const printed = printClaim(claim, {
      digits: digits + extra,
      budget: { reason: undefined, isOverdue: () => false },
    });
    if (countOf(printed.groups) === discs.length) return detached(format ? withBases(printed, format) : printed);
  }
  return undefined;
}

// The solve for real interval matrices, with a radius for each entry. Let Ã·X̃ = B̃ for the midpoints. A member has
// X − X̃ = A⁻¹·(ΔB − ΔA·X̃), so |X − X̃| ≤ V·(rB + rA·|X̃|) for any V ≥ |A⁻¹|. If ‖I − YA‖∞ ≤ δ < 1, then A⁻¹ − Y is
// (I − YA)·A⁻¹, whose entries are at most δ·‖Y‖∞ / (1 − δ). And A⁻¹ is a polynomial in A, so its entry (i, k) is zero
// unless the graph of A has a path from i to k.
import { scoped } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { matchedScaling } from "../../matrix/matching.js";
import { proveRegular, solveWithInverse } from "../../proof/linear/ball-solve.js";
import { type BigFloat, shiftDyadic } from "../../scalar/exact/dyadic.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
import { addUp, divUp, greater, mulUp, ONE, sizeUp, subDown, ZERO } from "../../scalar/magnitude.js";
import {
  ballOfMiddles,
  type Box,
  boxAround,
  type Centred,
  centredOf,
  dotUp,
  linesOf,
  peakOf,
  reachOf,
  scaled,
  transposed,
} from "./bounds.js";

const GUARD_BITS = 24;

/** Whether a path of entries that may not be zero leads from i to k, by Warshall's algorithm on rows of bits. */
function pathsOf(a: Centred[][]): (i: number, k: number) => boolean {
  const reached = a.map((row, i) => {
    const words = new Int32Array(Math.ceil(a.length / 32));
    row.forEach((x, k) => (words[k >> 5] |= k === i || reachOf(x).m > 0 ? 1 << k : 0));
    return words;
  });
  const leads = (i: number, k: number): boolean => (reached[i][k >> 5] & (1 << k)) !== 0;
  reached.forEach((through, k) => {
    countWork(a.length * through.length);
    reached.forEach((words, i) => {
      if (leads(i, k)) for (let w = 0; w < words.length; w++) words[w] |= through[w];
    });
  });
  return leads;
}

const times = ({ middle, radius, size }: Centred, k: number): Centred => ({
  middle: shiftDyadic(middle, k),
  radius: scaled(radius, k),
  size: scaled(size, k),
});

/**
 * The system with its rows in an order, and rows and columns at a scale, that put A's greatest entries on its diagonal.
 * Entry (i, j) of its solution, times 2^exponent(i, j), is that of the given one. Undefined if zeros make Ã singular.
 */
function equilibrate(
  a: Centred[][],
  b: Centred[][],
): { a: Centred[][]; b: Centred[][]; exponent: (i: number, j: number) => number } | undefined {
  const sizes = a.map((row) => row.map((x) => x.size.e));
  const peaks = sizes.map((row) => peakOf(row, (size) => size));
  const matched = matchedScaling(sizes, {
    rows: peaks,
    columns: transposed(sizes).map((column) => -peakOf(column, (size, i) => size - peaks[i])),
  });
  if (!matched) return undefined;
  const { rows, columns, order } = matched;
  const sides = transposed(b)
    .map((column) => peakOf(column, (x, i) => reachOf(x).e - rows[i]))
    .map((peak) => (peak > -Infinity ? peak : 0));
  return {
    a: order.map((i) => a[i].map((x, j) => times(x, columns[j] - rows[i]))),
    b: order.map((i) => b[i].map((x, j) => times(x, -rows[i] - sides[j]))),
    exponent: (i, j) => columns[i] + sides[j],
  };
}

/** The bits that hold every midpoint of a scaled matrix in full, or `most` if that is less. */
function lengthOf(a: Centred[][], most: number): number {
  const last = peakOf(a, (row) => peakOf(row, (x) => (x.size.m > 0 ? -x.middle.exponent : 0)));
  return Math.min(last + 2, most);
}

/**
 * Encloses A⁻¹B for all members, which proves every A regular. Undefined proves nothing. Every entry must be bounded,
 * and no dimension zero.
 */
export function solveBoxes(field: IntervalArithmetic<BigFloat>, matrix: Box[][], side: Box[][]): Box[][] | undefined {
  const { base, precision, zero } = field;
  const centred = (rows: Box[][]): Centred[][] => rows.map((row) => row.map((x) => centredOf(base, x)));
  const system = equilibrate(centred(matrix), centred(side));
  if (!system) return undefined;
  const { a, b, exponent } = system;
  const mostBits = 3 * precision + 1000;
  return scoped(() => {
    const [middleOfA, middleOfB] = [a, b].map((rows) => ballOfMiddles(rows, () => 0, lengthOf(rows, mostBits)));
    const widest = a.flat().reduce((most, x) => greater(most, x.radius), ZERO);
    const inverse = proveRegular(middleOfA.widened(widest), precision);
    if (!inverse) return undefined;
    const { y, delta } = inverse;
    const slack = divUp(mulUp(delta, y.adjoint().oneNorm()), subDown(ONE, delta));
    const leads = pathsOf(a);
    const v = linesOf(
      a.map((row, i) => row.map((_, k) => (leads(i, k) ? addUp(sizeUp(y.re.get(i, k)), slack) : ZERO))),
      (x) => x,
    );
    // |X| ≤ V·|B|, which shows the zeros of X, and how far below its greatest entry the others lie.
    const sides = linesOf(transposed(b), reachOf);
    const sizes = v.map((row) => sides.map((column) => dotUp(row, column)));
    const exponents = sizes.flat().flatMap(({ m, e }) => (m > 0 ? [e] : []));
    const spread = Math.max(0, peakOf(exponents, (e) => e) + peakOf(exponents, (e) => -e));
    const x = solveWithInverse(middleOfA, inverse, middleOfB, Math.min(precision + spread + GUARD_BITS, mostBits));
    const middles = sizes.map((row, i) => row.map((_, j) => x.re.get(i, j)));
    const reaches = linesOf(transposed(middles), (middle) => addUp(sizeUp(middle), x.radius));
    const radii = linesOf(a, ({ radius }) => radius);
    const moves = linesOf(
      reaches.map((column, j) => radii.map((row, i) => addUp(b[i][j].radius, dotUp(row, column)))),
      (move) => move,
    );
    return middles.map((row, i) =>
      row.map((middle, j) => {
        if (sizes[i][j].m === 0) return zero;
        const radius = addUp(x.radius, dotUp(v[i], moves[j]));
        return boxAround(base, shiftDyadic(middle, exponent(i, j)), scaled(radius, exponent(i, j)));
      }),
    );
  });
}

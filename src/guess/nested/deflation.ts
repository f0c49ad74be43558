// Splits k eigenvalues from a block B of order n, at the cost of n²k long multiply-adds and not n³. With the indices
// permuted, B = [A C; D E], and their invariant subspace is spanned by [I; Z]. Then Λ₁ = A + CZ and Λ₂ = E − ZC hold
// the two parts of the spectrum. With Λ₁U − UΛ₂ = −C, the basis V = [I 0; Z I]·[I U; 0 I] gives V⁻¹BV = diag(Λ₁, Λ₂),
// and V⁻¹ = [I −U; 0 I]·[I 0; −Z I] takes no division. Z and U are refined with long residuals.
import { invert } from "../../factor/lu.js";
import { solveTriangularSylvester } from "../../factor/sylvester.js";
import { heap, scoped } from "../../kernel/heap.js";
import { complexOf, Dense, onMatrix, partsOf } from "../../matrix/dense.js";
import { columnCount, type Layout, matrixOfFrame } from "../../matrix/frame.js";
import { longOfParts, roundedParts } from "../../matrix/long/convert.js";
import { keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed, topPlane } from "../../matrix/long/fixed.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, log2PeakOf, type Long, topOf, zerosLike } from "../../matrix/long/long.js";
import { mapParts } from "../../matrix/parts.js";
import type { Complex } from "../../scalar/complex.js";
import { float64 } from "../../scalar/float64.js";
import { complexSchur, type DenseSchur } from "../solve/schur.js";
import { orthonormalBasis } from "../solve/split.js";
import { shortSchur } from "./float64-schur.js";
import { bottomOf, converge, FLOAT_BITS, planeFor, planesBetween, STEP_BITS } from "./long.js";
import { addShort, blockOf, keepShort, log2LargestPart, type Short, timesShort } from "./short.js";
import { SlicedMatrix } from "./sliced-matrix.js";
import { computed, type Division, inverseBits, joinedLeaves, normalized, type Solution } from "./solution.js";
import { indicesFrom, placeSubmatrix, submatrix } from "./submatrix.js";

type Form = DenseSchur<Complex<number>, number>;

/** The plane from which Z, U and the residuals have room. */
const TOP = -4;
/** log₂ of the largest entry that a guess at Z may have. */
const MOST_SLOPE = 8;

/** A copy outside the kernels' memory. */
function keepForm({ q, t }: Form): Kept<Form> {
  const [keptQ, keptT] = [q, t].map((a) => keepShort(partsOf(a)));
  return () => ({ q: complexOf(keptQ()), t: complexOf(keptT()) });
}

/** The F with F·right − left·F = G, for matrices with these Schur forms. Undefined if they share an eigenvalue. */
function solveSylvester(left: Form, right: Form, g: Short): Short | undefined {
  const f = left.q.adjointTimes(complexOf(g)).times(right.q);
  if (!solveTriangularSylvester(left.t, right.t, f)) return undefined;
  const { re, im } = partsOf(left.q.times(f.times(right.q.adjoint())));
  return { re, im: g.im && im };
}

/** A residual of about 2^size in float64, and the way from a correction in the same units back to fixed point. */
function shortResidual(
  residual: Long,
  size: number,
): { r: Short; unit: number; raise: (change: Short) => Long | undefined } {
  const { width, bottom } = residual.re;
  const unit = topPlane(size, width);
  const last = Math.min(bottom, Math.ceil((STEP_BITS - size) / width));
  return {
    r: roundedParts(float64, residual, unit),
    unit,
    raise: (change) =>
      log2LargestPart(change) - width * unit < 2 * width ? longOfParts(change, last, width, unit) : undefined,
  };
}

/** The columns of a frame of the `whole` layout that belong to its first part and to its second. */
function columnsOfParts(whole: Layout, first: Layout, second: Layout): number[][] {
  return [first, second].map(({ reals, pairs }, k) => {
    const pair = whole.reals + k * first.pairs;
    const imaginary = whole.conjugates ? indicesFrom(pair + whole.pairs, pairs) : [];
    return [...indicesFrom(k * first.reals, reals), ...indicesFrom(pair, pairs), ...imaginary];
  });
}

/** The split of one block into a small part and a large one. */
export class Deflation implements Division {
  /** C, Λ₂ and log₂ of the size of B, as `refine` has left them. */
  private refined: { c: Kept<Long>; large: Kept<Long>; size: number } | undefined;

  private constructor(
    /** The permutation of the indices. */
    private readonly order: readonly number[],
    /** The Schur forms of Λ₁ and Λ₂ in float64. */
    private readonly forms: readonly Kept<Form>[],
    private z: Kept<Long>,
    private small: Kept<Long>,
    private u: Kept<Long>,
  ) {}

  /** The split of B whose small part has this orthonormal basis. Undefined if that is too poor a guess. */
  static of<T>(b: Long, basis: Dense<T, number>): Deflation | undefined {
    const { rows: n, cols: k } = basis;
    const m = n - k;
    const order = indicesFrom(0, n);
    // The pivots are rows that are far from dependent, which keeps Z small.
    orthonormalBasis(basis.transposed(), k, order);
    const sorted = Dense.build(basis.field, n, k, (i, j) => basis.get(order[i], j));
    const inverse = invert(sorted.block(0, 0, k, k).clone());
    if (!inverse) return undefined;
    const z = partsOf(sorted.block(k, 0, m, k).times(inverse));
    if (!(log2LargestPart(z) < MOST_SLOPE)) return undefined;
    const a = roundedParts(float64, submatrix(planesBetween(b, -Infinity, 5), order, order));
    const c = blockOf(a, 0, k, k, m);
    const small = addShort(blockOf(a, 0, 0, k, k), 1, timesShort(c, z));
    const large = addShort(blockOf(a, k, k, m, m), -1, timesShort(z, c));
    const raised = (x: Short): Kept<Long> => keepParts(longOfParts(x, 2, b.re.width));
    // The Schur forms overwrite the blocks.
    const first = raised(small);
    const [left, right] = [small, large].map((block) =>
      onMatrix(block, (matrix) => {
        const form = shortSchur(matrix, false, 0);
        return form && complexSchur(form);
      }),
    );
    const u = left && right && solveSylvester(left, right, c);
    if (!u || !(log2LargestPart(u) < b.re.width)) return undefined;
    return new Deflation(order, [left, right].map(keepForm), raised(z), first, raised(u));
  }

  refine(b: Long, bits: number): Kept<Long>[] | undefined {
    const { order } = this;
    const start = this.z();
    const { rows: m, cols: k } = start.re;
    const [upper, lower] = [indicesFrom(0, k), indicesFrom(k, m)];
    const bottom = Math.max(2, planeFor(bits, b.re));
    const zeros = (rows: number, cols: number): Long => zerosLike(b, rows, cols, TOP, bottom);
    const permuted = submatrix(b, order, order);
    const sliced = new SlicedMatrix(permuted);
    const [x, small, residual] = [zeros(k + m, k), addLong(zeros(k, k), this.small()), zeros(k + m, k)];
    placeSubmatrix(start, x, lower, upper);
    for (const j of upper) heap[x.re.plane(0) + j * (k + m + 1)] = 1;
    sliced.addProduct(residual, x);
    addLongProduct(residual, -1, x, small);

    const c = submatrix(permuted, upper, lower);
    const [shortC, shortZ] = [roundedParts(float64, c), roundedParts(float64, start)];
    const [right, left] = this.forms.map((form) => form());
    // With R = B·[I; Z] − [I; Z]·Λ₁, Newton's step is δZ·Λ₁ − Λ₂·δZ = R₂ − Z·R₁ and δΛ₁ = R₁ + C·δZ.
    const isRefined = converge(residual, bits, (size) => {
      const { r, unit, raise } = shortResidual(residual, size);
      const top = blockOf(r, 0, 0, k, k);
      const dZ = solveSylvester(left, right, addShort(blockOf(r, k, 0, m, k), -1, timesShort(shortZ, top)));
      if (!dZ || !(log2LargestPart(dZ) - b.re.width * unit < -4)) return false;
      const dSmall = raise(addShort(top, 1, timesShort(shortC, dZ)));
      if (!dSmall) return false;
      const finest = Math.max(size - FLOAT_BITS, -bits - Math.log2(m) / 2 - 2);
      const change = mapParts(dZ, (part) => sliced.rounded(part, unit, finest));
      const dX = zerosLike(b, k + m, k, topOf(change), bottomOf(change));
      placeSubmatrix(change, dX, lower, upper);
      sliced.addProduct(residual, dX);
      addLongProduct(residual, -1, dX, small);
      addLongProduct(residual, -1, addLong(x, dX), dSmall);
      addLong(small, dSmall);
      return true;
    });
    if (!isRefined) return undefined;
    const z = submatrix(x, lower, upper);
    const large = addLong(zeros(m, m), submatrix(permuted, lower, lower));
    addLongProduct(large, -1, z, c);
    [this.z, this.small] = [keepParts(z), keepParts(small)];
    this.refined = { c: keepParts(c), large: keepParts(large), size: log2PeakOf(b) };
    return [this.small, this.refined.large];
  }

  changes(change: Short): Short[] {
    const { order } = this;
    const [z, u] = [this.z, this.u].map((x) => roundedParts(float64, x()));
    const { rows: m, cols: k } = z.re;
    const a = mapParts(change, (part) => Dense.build(float64, k + m, k + m, (i, j) => part.get(order[i], order[j])));
    // The blocks of [I 0; −Z I]·A·[I 0; Z I], of which U then mixes the lower left one into the diagonal ones.
    const upper = addShort(blockOf(a, 0, 0, k, k), 1, timesShort(blockOf(a, 0, k, k, m), z));
    const lower = addShort(blockOf(a, k, k, m, m), -1, timesShort(z, blockOf(a, 0, k, k, m)));
    const corner = addShort(blockOf(a, k, 0, m, k), 1, timesShort(blockOf(a, k, k, m, m), z));
    addShort(corner, -1, timesShort(z, upper));
    return [addShort(upper, -1, timesShort(u, corner)), addShort(lower, 1, timesShort(corner, u))];
  }

  /** Refines U to so many bits. Only the vectors need it. */
  private refineCoupling(relativeBits: number): void {
    if (!this.refined) return;
    const [c, small, large] = [this.refined.c(), this.small(), this.refined.large()];
    const bits = relativeBits - this.refined.size;
    const start = this.u();
    const bottom = Math.max(bottomOf(start), planeFor(bits, large.re));
    const zeros = (): Long => zerosLike(c, c.re.rows, c.re.cols, TOP, bottom);
    const [u, residual] = [zeros(), addLong(zeros(), c)];
    const add = (change: Long): void => {
      addLong(u, change);
      addLongProduct(residual, 1, small, change);
      addLongProduct(residual, -1, change, large);
    };
    add(start);
    const [left, right] = this.forms.map((form) => form());
    converge(residual, bits, (size) => {
      const { r, raise } = shortResidual(residual, size);
      const dU = solveSylvester(left, right, r);
      const change = dU && raise(dU);
      if (change) add(change);
      return change !== undefined;
    });
    this.u = keepParts(u);
  }

  solution(parts: readonly Solution[], bits: number): Solution {
    scoped(() => this.refineCoupling(bits));
    const { order, z: keptZ, u: keptU } = this;
    const leaves = joinedLeaves(parts, parts[0].layout.conjugates);
    const { layout } = leaves;
    const [first, second] = columnsOfParts(layout, parts[0].layout, parts[1].layout);
    const [n, k] = [order.length, first.length];
    const [pivots, others, all] = [order.slice(0, k), order.slice(k), indicesFrom(0, n)];
    const inverses = parts.map(({ y }) => y);
    const y = (spare: number): Long =>
      computed(() => {
        const [y1, y2] = inverses.map((inverse) => inverse(spare));
        const [z, u] = [keptZ(), keptU()];
        const size = Math.max(0, log2PeakOf(y1), log2PeakOf(y2)) + Math.max(0, log2PeakOf(u)) + 3 * Math.log2(n);
        const zeros = (rows: number, cols: number): Long =>
          zerosLike(z, rows, cols, topPlane(size, z.re.width) - 2, planeFor(inverseBits(z, spare), z.re));
        // Y has the columns G = [−Y₁·U; Y₂] at the other indices, and [Y₁; 0] − G·Z at the pivots.
        const [coupled, right, left, whole] = [zeros(k, n - k), zeros(n, n - k), zeros(n, k), zeros(n, n)];
        addLongProduct(coupled, -1, y1, u);
        placeSubmatrix(coupled, right, first, all.slice(0, n - k));
        placeSubmatrix(y2, right, second, all.slice(0, n - k));
        placeSubmatrix(y1, left, first, all.slice(0, k));
        addLongProduct(left, -1, right, z);
        placeSubmatrix(left, whole, all, pivots);
        placeSubmatrix(right, whole, all, others);
        return whole;
      });
    return scoped(() => {
      const [z, u] = [keptZ(), keptU()];
      const bottom = planeFor(bits, { rows: n, width: z.re.width });
      const frame = Fixed.zeros(n, columnCount(layout), TOP, bottom, z.re.width);
      // The parts of X are [I; Z]·M₁ and [I; Z]·U·M₂ + [0; M₂].
      [first, second].forEach((columns, index) => {
        const m = matrixOfFrame(parts[index].x(), parts[index].layout);
        const [upper, lower] = [k, n - k].map((rows) => zerosLike(z, rows, m.re.cols, TOP, bottom));
        addLong(index === 0 ? upper : lower, m);
        if (index > 0) addLongProduct(upper, 1, u, m);
        addLongProduct(lower, 1, z, upper);
        placeSubmatrix(upper, matrixOfFrame(frame, layout), pivots, columns);
        placeSubmatrix(lower, matrixOfFrame(frame, layout), others, columns);
      });
      return normalized(leaves, frame, y, bottom);
    });
  }
}

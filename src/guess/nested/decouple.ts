// Block diagonalization of a matrix B (Ghosh, Hager and Sarmah 1997), with residuals in long fixed point. For a basis V
// and a block diagonal Λ, let R = BV − VΛ and E = V⁻¹R. The correction δΛ is the diagonal blocks of E, and δV = V·F,
// where F solves F·Λ − Λ·F = E outside those blocks. The float64 factors are computed only once.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { columnCount, type Layout, matrixOfFrame } from "../../matrix/frame.js";
import { denseOfFixed, fixedOfDense, longOfParts, roundedParts } from "../../matrix/long/convert.js";
import { keep, keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed, topPlane } from "../../matrix/long/fixed.js";
import { vectorsOf } from "../../matrix/long/frame.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, log2PeakOf, type Long } from "../../matrix/long/long.js";
import { addScaledFrame } from "../../matrix/long/product.js";
import { log2Largest } from "../../matrix/vector.js";
import type { Complex } from "../../scalar/complex.js";
import { float64 } from "../../scalar/float64.js";
import { BlockSylvester, diagonalBlock, type BlockSpan } from "../solve/block-sylvester.js";
import { complexColumns, frameOfColumns, type Splitting } from "../solve/split.js";
import { converge, FLOAT_BITS, planeFor } from "./long.js";
import type { Short } from "./short.js";
import { SlicedMatrix } from "./sliced-matrix.js";
import { assembled, type Division, type Solution } from "./solution.js";

type Matrix = Dense<Complex<number>, number>;

/** The product of two matrices that are real, at a quarter of the cost. */
function timesRealParts(a: Matrix, b: Matrix): Matrix {
  return complexOf({ re: partsOf(a).re.times(partsOf(b).re), im: null });
}

/** The vectors of a frame and their conjugates in float64, their inverse, and the cheapest product for such matrices. */
function shortBasis(
  frame: Fixed,
  layout: Layout,
  isUnitary = false,
): { v: Matrix; u: Matrix | undefined; times: typeof timesRealParts } {
  const v = complexColumns(denseOfFixed(float64, frame), layout, layout.conjugates);
  if (layout.pairs > 0) return { v, u: isUnitary ? v.adjoint() : invert(v.clone()), times: (a, b) => a.times(b) };
  const re = isUnitary ? partsOf(v).re.transposed() : invert(partsOf(v).re.clone());
  return { v, u: re && complexOf({ re, im: null }), times: timesRealParts };
}

/** The blocks of A·B on these spans of its diagonal, and zeros elsewhere. */
function diagonalBlocks(a: Matrix, b: Matrix, spans: readonly BlockSpan[]): Matrix {
  const product = Dense.zeros(a.field, a.rows, b.cols);
  for (const span of spans)
    a.field.bulk.gemm(
      1,
      a.block(span.at, 0, span.size, a.cols),
      b.columns(span.at, span.size),
      diagonalBlock(product, span),
    );
  return product;
}

/** V, Λ's blocks of order one as a frame of one row, and its larger blocks; or corrections of these. */
interface Terms {
  readonly basis: Fixed;
  readonly values: Fixed;
  readonly blocks: readonly Long[];
}

/** B·V ≈ V·Λ, for a frame V and a block diagonal Λ, with the residual of both. All start at zero. */
class BlockResidual implements Terms {
  readonly basis: Fixed;
  readonly values: Fixed;
  readonly blocks: readonly Long[];
  readonly residual: Fixed;
  private readonly spans: readonly BlockSpan[];
  private readonly b: SlicedMatrix;

  constructor(
    b: Long,
    private readonly layout: Layout,
    subspaces: readonly BlockSpan[],
    readonly bottom: number,
  ) {
    const zeros = (rows: number, cols: number, top = -3): Fixed => Fixed.zeros(rows, cols, top, bottom, b.re.width);
    this.b = new SlicedMatrix(b);
    this.basis = zeros(b.re.rows, columnCount(layout), 0);
    this.residual = zeros(b.re.rows, columnCount(layout), -2);
    this.values = zeros(1, columnCount(layout));
    this.spans = subspaces.filter(({ size }) => size > 1);
    this.blocks = this.spans.map(({ at, size }) => ({
      re: zeros(size, size),
      im: at < layout.reals ? null : zeros(size, size),
    }));
  }

  /** R += B·δV − δV·Λ − (V + δV)·δΛ. */
  add({ basis: dV, values: dValues, blocks: dBlocks }: Terms): void {
    const { basis, residual, values, layout } = this;
    this.b.addProduct(matrixOfFrame(residual, layout), matrixOfFrame(dV, layout));
    addScaledFrame(residual, -1, dV, values, layout);
    basis.add(dV);
    values.add(dValues);
    addScaledFrame(residual, -1, basis, dValues, layout);
    this.spans.forEach(({ at, size }, k) => {
      const of = (frame: Fixed): Long => vectorsOf(frame, layout, at, size);
      addLongProduct(of(residual), -1, of(dV), this.blocks[k]);
      addLongProduct(of(residual), -1, of(basis), dBlocks[k]);
      addLong(this.blocks[k], dBlocks[k]);
    });
  }

  /**
   * Adds the columns δV, and the diagonal blocks of E to Λ, both in units of plane `unit`. Each is rounded so that this
   * leaves a residual of about 2^finest.
   */
  correct(columns: Matrix, e: Matrix, unit: number, finest: number): void {
    const { layout, spans, bottom } = this;
    const { width } = this.basis;
    const last = Math.min(bottom, Math.ceil(-finest / width));
    const diagonal = Dense.build(e.field, 1, columns.cols, (_, j) => e.get(j, j));
    for (const { at, size } of spans) for (let j = at; j < at + size; j++) diagonal.set(0, j, e.field.zero);
    const change = frameOfColumns(columns, layout);
    this.add({
      basis: this.b.rounded(change, unit, finest),
      values: fixedOfDense(float64, frameOfColumns(diagonal, layout), last - unit, width).shifted(unit),
      blocks: spans.map((span, k) => {
        const { re, im } = partsOf(diagonalBlock(e, span).clone());
        return longOfParts({ re, im: this.blocks[k].im && im }, last, width, unit);
      }),
    });
  }

  /** The block of Λ on a subspace. */
  blockOn(span: BlockSpan): Long {
    return this.blocks[this.spans.indexOf(span)] ?? vectorsOf(this.values, this.layout, span.at, 1);
  }
}

/** The split of one block into many. */
export class Decoupling implements Division {
  private readonly splitting: Omit<Splitting<number>, "basis">;
  private basis: Kept<Fixed>;
  /** Λ, once it has been refined. */
  private lambda: { values: Kept<Fixed>; blocks: Kept<Long>[] } | undefined;

  /** With `isHermitian`, the basis must consist of eigenvectors to float64's accuracy. */
  constructor(
    { basis, ...splitting }: Splitting<number>,
    width: number,
    private readonly isHermitian: boolean,
  ) {
    this.splitting = splitting;
    this.basis = keep(fixedOfDense(float64, basis, 3, width));
  }

  refine(b: Long, bits: number): Kept<Long>[] | undefined {
    const { layout, subspaces } = this.splitting;
    const { width } = b.re;
    const start = this.basis();
    const { v, u, times } = shortBasis(start, layout, this.isHermitian && !this.lambda);
    if (!u || !(log2Largest(u.field, u.entries()) < 2 * width)) return undefined;
    const count = layout.reals + layout.pairs;
    const mirrored = layout.conjugates ? subspaces.filter(({ at }) => at >= layout.reals) : [];
    const spans = [...subspaces, ...mirrored.map(({ at, size }) => ({ at: at + layout.pairs, size }))];
    const lambda = diagonalBlocks(u, times(complexOf(roundedParts(float64, b)), v), spans);
    const sylvester = BlockSylvester[this.isHermitian ? "ofDiagonal" : "of"](lambda, spans, count);
    if (!sylvester) return undefined;

    const system = new BlockResidual(b, layout, subspaces, Math.max(3, planeFor(bits, b.re)));
    const { residual } = system;
    const finest = -bits - Math.log2(start.rows) / 2 - 2;
    scoped(() => {
      if (!this.lambda)
        return system.correct(v.columns(0, count), lambda, 0, Math.max(log2PeakOf(b) - FLOAT_BITS, finest));
      system.add({ basis: start, values: this.lambda.values(), blocks: this.lambda.blocks.map((block) => block()) });
    });
    const isRefined = converge({ re: residual, im: null }, bits, (size) => {
      const unit = topPlane(size, width);
      const e = times(u, complexColumns(denseOfFixed(float64, residual.shifted(-unit)), layout, false));
      const f = sylvester.solve(e);
      if (!f || !(log2Largest(f.field, f.entries()) - width * unit < -4)) return false;
      system.correct(times(v, f), e, unit, Math.max(size - FLOAT_BITS, finest));
      return true;
    });
    if (!isRefined) return undefined;
    this.basis = keep(system.basis);
    this.lambda = { values: keep(system.values), blocks: system.blocks.map(keepParts) };
    return subspaces.map((span) => keepParts(system.blockOn(span)));
  }

  changes(change: Short): Short[] {
    const { layout, subspaces } = this.splitting;
    const { v, u = v, times } = shortBasis(this.basis(), layout);
    const image = times(complexOf(change), v.columns(0, layout.reals + layout.pairs));
    const blocks = diagonalBlocks(u, image, subspaces);
    return subspaces.map((span) => {
      const { re, im } = partsOf(diagonalBlock(blocks, span).clone());
      return { re, im: span.at < layout.reals ? null : im };
    });
  }

  solution(parts: readonly Solution[], bits: number): Solution {
    return assembled(this.basis, this.splitting, parts, bits);
  }
}

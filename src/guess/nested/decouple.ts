// Block diagonalization of a matrix B (Ghosh, Hager and Sarmah 1997), with residuals in long fixed point. For a basis V
// and a block diagonal Λ, let R = BV − VΛ and E = V⁻¹R. The correction δΛ is the diagonal blocks of E, and δV = V·F,
// where F solves F·Λ − Λ·F = E outside those blocks. The float64 factors are computed only once.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { columnCount } from "../../matrix/frame.js";
import { denseOfFixed, fixedOfDense, longOfParts, roundedParts } from "../../matrix/long/convert.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { vectorsOf } from "../../matrix/long/frame.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, type Long } from "../../matrix/long/long.js";
import { log2Peak } from "../../matrix/long/norms.js";
import { addFrameProduct, addScaledFrame } from "../../matrix/long/product.js";
import { mapParts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import type { Complex } from "../../scalar/complex.js";
import { float64 } from "../../scalar/float64.js";
import { BlockSylvester, diagonalBlock, type BlockSpan } from "../solve/block-sylvester.js";
import { complexColumns, frameOfColumns, type Splitting } from "../solve/split.js";
import { planeFor, STEP_BITS } from "./long.js";

/** The iteration has stalled when this many steps together gain fewer than this many bits. */
const STALL = { steps: 3, bits: 24 };

type Matrix = Dense<Complex<number>, number>;

/** The product of two matrices that are real, at a quarter of the cost. */
function timesRealParts(a: Matrix, b: Matrix): Matrix {
  return complexOf({ re: partsOf(a).re.times(partsOf(b).re), im: null });
}

/** B·V ≈ V·Λ, for a frame V and a block diagonal Λ, with the residual of both. */
class Decoupling {
  readonly basis: Fixed;
  /** Λ's blocks of order one, as a frame of one row, and the larger ones. */
  readonly values: Fixed;
  readonly blocks = new Map<BlockSpan, Long>();
  readonly residual: Fixed;

  constructor(
    private readonly b: Long,
    private readonly splitting: Splitting<number>,
    readonly bottom: number,
  ) {
    const { layout, subspaces } = splitting;
    const zeros = (rows: number, cols: number): Fixed => Fixed.zeros(rows, cols, -3, bottom, b.re.width);
    this.basis = zeros(b.re.rows, columnCount(layout));
    this.residual = zeros(b.re.rows, columnCount(layout));
    this.values = zeros(1, columnCount(layout));
    for (const span of subspaces.filter(({ size }) => size > 1)) {
      const { at, size } = span;
      this.blocks.set(span, { re: zeros(size, size), im: at < layout.reals ? null : zeros(size, size) });
    }
  }

  /**
   * Adds the columns δV, and the diagonal blocks of E to Λ, both in units of plane `unit` and down to plane `last`.
   * Then R += B·δV − δV·Λ − (V + δV)·δΛ.
   */
  correct(columns: Matrix, e: Matrix, unit: number, last: number): void {
    const { layout, subspaces } = this.splitting;
    const { basis, residual, values } = this;
    const { width } = basis;
    const raise = (a: Matrix): Fixed =>
      fixedOfDense(float64, frameOfColumns(a, layout), last - unit, width).shifted(unit);
    const diagonal = Dense.zeros(e.field, 1, columns.cols);
    for (const { at, size } of subspaces) if (size === 1) diagonal.set(0, at, e.get(at, at));
    const [dV, dValues] = [raise(columns), raise(diagonal)];
    addFrameProduct(residual, this.b, dV);
    addScaledFrame(residual, -1, dV, values, layout);
    basis.add(dV);
    values.add(dValues);
    addScaledFrame(residual, -1, basis, dValues, layout);
    for (const [span, block] of this.blocks) {
      const of = (frame: Fixed): Long => vectorsOf(frame, layout, span.at, span.size);
      const { re, im } = partsOf(diagonalBlock(e, span).clone());
      const dBlock = longOfParts({ re, im: block.im && im }, last, width, unit);
      addLongProduct(of(residual), -1, of(dV), block);
      addLongProduct(of(residual), -1, of(basis), dBlock);
      addLong(block, dBlock);
    }
  }

  /** The block of Λ on a subspace. */
  blockOn(span: BlockSpan): Long {
    return this.blocks.get(span) ?? vectorsOf(this.values, this.splitting.layout, span.at, 1);
  }
}

/**
 * Refines a splitting of B, whose entries start in plane 1, until the residual is about 2^−bits. `growth` is about
 * log₂‖V⁻¹‖. Undefined if the subspaces are too close for the iteration to converge.
 */
export function decouple(
  b: Long,
  splitting: Splitting<number>,
  bits: number,
  isHermitian: boolean,
): { decoupling: Decoupling; growth: number } | undefined {
  const { layout, basis, subspaces } = splitting;
  const { width } = b.re;
  const v = complexColumns(basis, layout, layout.conjugates);
  const u = invert(v.clone());
  const growth = u ? log2Largest(u.field, u.entries()) : Infinity;
  if (!u || !(growth < 2 * width)) return undefined;
  const count = layout.reals + layout.pairs;
  const mirrored = layout.conjugates ? subspaces.filter(({ at }) => at >= layout.reals) : [];
  const spans = [...subspaces, ...mirrored.map(({ at, size }) => ({ at: at + layout.pairs, size }))];
  const times = layout.pairs === 0 ? timesRealParts : (left: Matrix, right: Matrix): Matrix => left.times(right);
  const lambda = times(u, times(complexOf(roundedParts(float64, b)), v));
  const sylvester = BlockSylvester[isHermitian ? "ofDiagonal" : "of"](lambda, spans, count);
  if (!sylvester) return undefined;

  const trimmed = mapParts(b, (part) => part.trimmed());
  const decoupling = new Decoupling(trimmed, splitting, Math.max(2, planeFor(bits, b.re)));
  scoped(() => decoupling.correct(v.columns(0, count), lambda, 0, 2));
  const step = (size: number): boolean => {
    const unit = decoupling.residual.trimmed().top;
    const e = times(u, complexColumns(denseOfFixed(float64, decoupling.residual.shifted(-unit)), layout, false));
    const f = sylvester.solve(e);
    if (!f || !(log2Largest(f.field, f.entries()) - width * unit < -4)) return false;
    decoupling.correct(times(v, f), e, unit, Math.min(decoupling.bottom, Math.ceil((STEP_BITS - size) / width)));
    return true;
  };
  // Each STALL.steps steps gain STALL.bits or end the loop.
  for (const sizes: number[] = []; ;) {
    const size = log2Peak(decoupling.residual);
    if (size <= -bits) return { decoupling, growth: Math.max(0, growth) };
    if (size > (sizes.at(-STALL.steps) ?? Infinity) - STALL.bits || !scoped(() => step(size))) return undefined;
    sizes.push(size);
  }
}

// Refines A·X = B·X·M, for a long matrix X of a few columns and a small square M, with one factorization at a shift σ
// near their eigenvalues. X₀ is the first guess and R = A·X − B·X·M. Each step solves (A − σB)·δX − B·X₀·δM = −R with
// X₀ᴴδX = 0 in a low precision, and updates R in fixed point. Nothing is proved.
import type { ShiftedSolver } from "../../factor/ldl.js";
import { leftDivide } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { type LoadedPencil, multiplySparse } from "../../matrix/band/loaded.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { denseOfLong, longOfDense } from "../../matrix/long/convert.js";
import { topPlane } from "../../matrix/long/fixed.js";
import { adjointProduct, combination } from "../../matrix/long/long-product.js";
import { addLong, extended, log2PeakOf, type Long, topOf, zerosLike } from "../../matrix/long/long.js";
import { listParts, mapParts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { addColumns, definitePairs, innerProducts } from "./subspace.js";

/** A step that gains fewer bits, on average over a few, is not worth repeating. */
const LEAST_GAIN = 3;

/** A copy with planes down to `bottom` for the corrections, and spare bits above for the entries to grow. */
function withRoom(x: Long, bottom: number): Long {
  return extended(x, Math.min(0, topPlane(log2PeakOf(x) + 4, x.re.width)), bottom);
}

/**
 * The last plane to keep, so that the rounding errors of all entries together stay below a residual of 2^−goal. `value`
 * is about log₂ of the largest entry of M.
 */
function bottomFor(pencil: SparsePencil, goal: number, value: number): number {
  const spread = Math.log2(pencil.order * (1 + pencil.a.norm + pencil.massNorm)) + Math.max(0, value);
  return Math.ceil((Math.max(0, goal) + spread) / pencil.width) + 2;
}

/** The corrections for one block. It lives in the enclosing scope. */
export class BlockRefinement<T, R> {
  /** B·X₀, and its image under the solver. */
  private readonly v: Dense<T, R>;
  private readonly z: Dense<T, R>;

  constructor(
    private readonly pencil: SparsePencil,
    loaded: LoadedPencil<T, R>,
    private readonly solver: ShiftedSolver<T, R>,
    private readonly start: Dense<T, R>,
  ) {
    this.v = multiplySparse(loaded.b, start);
    this.z = this.v.clone();
    solver.solve(this.z);
  }

  /** X₀ with the small matrix M, in fixed point. */
  firstBlock(m: Dense<T, R>): LongBlock {
    const { width } = this.pencil;
    const bottom = Math.ceil(m.field.real.precision / width) + 1;
    return { x: longOfDense(this.start, bottom, width), m: longOfDense(m, bottom, width) };
  }

  /** A longer copy whose residual is about 2^−goal, unless the steps stall first. */
  refine(old: LongBlock, goal: number): { block: LongBlock; isStuck: boolean } {
    const { pencil } = this;
    const bottom = Math.max(bottomFor(pencil, goal, log2PeakOf(old.m)), old.x.re.bottom, old.m.re.bottom);
    const block = { x: withRoom(old.x, bottom), m: withRoom(old.m, bottom) };
    const isStuck = scoped(() => {
      const { residual } = pencil.residual(block);
      const sizes: number[] = [];
      const length = Math.log2(pencil.order * block.m.re.cols) / 2 + 1;
      // The test for a stall bounds this loop.
      while (log2PeakOf(residual) + length > -goal) {
        sizes.push(log2PeakOf(residual));
        if (sizes.length > 4 && sizes[sizes.length - 5] - sizes[sizes.length - 1] < 4 * LEAST_GAIN) return true;
        if (!scoped(() => this.step(block, residual))) return true;
      }
      return false;
    });
    return { block, isStuck };
  }

  /** δX and δM for the residual r, which is overwritten. */
  private corrections(r: Dense<T, R>): [Dense<T, R>, Dense<T, R>] | undefined {
    const { field } = r;
    const dm = Dense.zeros(field, r.cols, r.cols);
    const y = Dense.zeros(field, r.rows, r.cols);
    // The solver magnifies the part of r along B·X₀, and with it its own errors. The first pass removes that part.
    for (let pass = 0; pass < 2; pass++) {
      this.solver.solve(y.assign(r));
      const solved = leftDivide(innerProducts(this.start, this.z), innerProducts(this.start, y));
      if (solved.status !== "ok") return undefined;
      field.bulk.axpy(field.one, solved.x.entries(), dm.entries());
      if (pass === 0) addColumns(r, -1, this.v, solved.x);
      else addColumns(y, -1, this.z, solved.x);
    }
    field.bulk.scale(field.neg(field.one), y.entries());
    return [y, dm];
  }

  /** One step. False, with no change, if a correction cannot be computed or is too large to trust. */
  private step({ x, m }: LongBlock, residual: Long): boolean {
    const { pencil } = this;
    const { field } = this.start;
    const top = topOf(residual);
    const scaled = mapParts(residual, (part) => part.shifted(-top));
    const corrections = this.corrections(denseOfLong(field, scaled));
    const [dx, dm] = [x, m].map((whole, k) => {
      if (!corrections || !listParts(partsOf(corrections[k])).every(isFinite)) return undefined;
      const size = log2Largest(field, corrections[k].entries());
      if (size - top * pencil.width > Math.max(0, log2PeakOf(whole)) - 1) return undefined;
      const last = Math.min(whole.re.bottom - top, Math.ceil((field.real.precision - size) / pencil.width));
      return mapParts(longOfDense(corrections[k], last, pencil.width), (part) => part.shifted(top));
    });
    if (!dx || !dm) return false;
    // R += A·δX − B·δX·M − B·(X + δX)·δM.
    pencil.a.addProduct(residual, 1, dx);
    pencil.subtractCombination(residual, { x: dx, m });
    addLong(x, dx);
    addLong(m, dm);
    pencil.subtractCombination(residual, { x, m: dm });
    return true;
  }
}

function isFinite<R>(part: Dense<R>): boolean {
  const { bulk, isFinite } = part.field;
  return isFinite(bulk.get(part.store, part.at + bulk.largest(part.entries())));
}

function ritzBlock<T>(
  field: Arithmetic<T, BigFloat>,
  pencil: SparsePencil,
  { x, m }: LongBlock,
): LongBlock | undefined {
  const { bottom, width } = x.re;
  const gram = scoped(() => denseOfLong(field, adjointProduct(x, pencil.timesMass(x, bottom).product, bottom).product));
  const pairs = definitePairs(gram.times(denseOfLong(field, m)), gram);
  if (!pairs) return undefined;
  const values = Dense.build(field, gram.rows, gram.rows, (i, j) =>
    i === j ? field.fromReal(pairs.values[i]) : field.zero,
  );
  return {
    x: withRoom(combination(x, longOfDense(pairs.w, bottom, width), bottom).product, bottom),
    m: longOfDense(values, bottom, width),
  };
}

/**
 * For a definite pencil, a block whose M is real and diagonal. If M is within 2^−goal of a multiple of the identity,
 * that serves; otherwise the Ritz vectors are found in long arithmetic.
 */
export function diagonalizedBlock(pencil: SparsePencil, block: LongBlock, goal: number): LongBlock | undefined {
  const { x, m } = block;
  const { rows, top, bottom, width } = m.re;
  const scalar = zerosLike(m, rows, rows, top, bottom);
  const { mantissa } = m.re.get(0, 0);
  scalar.re.fill((i, j) => (i === j ? mantissa : 0n));
  const rest = extended(m, top - 1, bottom);
  rest.re.add(scalar.re, -1);
  if (rows === 1 || log2PeakOf(rest) <= -goal) return { x, m: scalar };
  const real = bigFloat(width * (bottom + 1));
  return m.im ? ritzBlock(complex(real), pencil, block) : ritzBlock(real, pencil, block);
}

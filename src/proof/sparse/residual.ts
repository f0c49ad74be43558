// Bounds on a block of long vectors, computed afresh from the exact pencil.
import { scoped } from "../../kernel/heap.js";
import type { LongBlock } from "../../matrix/band/pencil.js";
import type { BlockPencil } from "../../matrix/block-pencil.js";
import { checkedLong } from "../../matrix/long/copies.js";
import { extended, frobeniusUp, type Long, topOf } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import * as bound from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { gramDown } from "../vectors/independence.js";

/** A private copy of a guessed block, with the planes that its products need. Undefined if it is malformed. */
export function checkedBlock({ order, width, isReal }: BlockPencil, guess: LongBlock): LongBlock | undefined {
  const { cols, bottom } = guess.x.re;
  const [x, m] = [checkedLong(guess.x, order, cols, width), checkedLong(guess.m, cols, cols, width)];
  if (!x || !m || !Number.isInteger(cols) || cols < 1 || !x.im !== !m.im || (!x.im && !isReal)) return undefined;
  const last = Math.max(bottom, ...[x, m].flatMap(listParts).map((part) => part.bottom));
  const roomy = (y: Long): Long => extended(y, Math.min(0, topOf(y) - 1), last);
  return { x: roomy(x), m: roomy(m) };
}

/** At most the least eigenvalue of XᴴBX for the midpoint. Without a pencil B is the identity. */
export function blockGramDown(x: Long, pencil?: BlockPencil): bound.Magnitude {
  return scoped(() => {
    const { product, error } = pencil?.timesMass(x, x.re.bottom) ?? { product: x, error: bound.ZERO };
    // With an ill-conditioned B, XᴴBX is near one but far below the products of the entries.
    return gramDown(x, product, error, Math.max(4, 3 - topOf(x) - topOf(product)));
  });
}

/** At least ‖A·X − B·X·M‖ in the Frobenius norm, for the midpoint. */
export function residualUp(pencil: BlockPencil, block: LongBlock): bound.Magnitude {
  return scoped(() => {
    const { residual, error } = pencil.residual(block);
    return frobeniusUp(residual, error);
  });
}

/**
 * For Hermitian A, B ⪰ β·I ≻ 0 and a real diagonal M: as many eigenvalues as X has columns match the diagonal one to
 * one within ‖R‖ / √(β·λ_min(XᴴBX)). That is the block residual bound (Kahan 1967; Cao, Xie and Li 1996) for
 * B^−½·A·B^−½ and B^½·X. By Davis and Kahan, column j is within `defect` / c_j of an invariant subspace whose
 * complement's eigenvalues are at least c_j from its value. Undefined unless M is so, and the columns are proved
 * independent.
 */
export function proveDefiniteBlock(
  pencil: BlockPencil,
  beta: bound.Magnitude,
  block: LongBlock,
): { discs: Disc[]; defect: bound.Magnitude } | undefined {
  const { re, im } = block.m;
  const values = Array.from({ length: re.cols }, (_, j) => re.get(j, j));
  const isDiagonal = values.every((_, j) => values.every((_, i) => i === j || re.get(i, j).mantissa === 0n));
  if (!isDiagonal || (im && im.trimmed().limbs > 0)) return undefined;
  const least = blockGramDown(block.x, pencil);
  if (least.m === 0) return undefined;
  const residual = residualUp(pencil, block);
  const radius = bound.divUp(residual, bound.sqrtDown(bound.mulDown(beta, least)));
  return {
    discs: values.map((value) => new Disc({ re: fractionOfDyadic(value), im: rational.zero }, radius)),
    defect: bound.divUp(residual, beta),
  };
}

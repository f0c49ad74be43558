// Bounds on a block of long vectors, computed afresh from the exact pencil.
import { scoped } from "../../kernel/heap.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { adjointProduct } from "../../matrix/long/long-product.js";
import { frobeniusUp, type Long, topOf } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import * as bound from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";

/** At least ‖A·X − B·X·M‖ in the Frobenius norm. */
export function residualUp(pencil: SparsePencil, block: LongBlock): bound.Magnitude {
  return scoped(() => {
    const { residual, error } = pencil.residual(block);
    return frobeniusUp(residual, error);
  });
}

/** At most the least eigenvalue of XᴴBX, by Gershgorin's theorem. Without a pencil B is the identity. */
export function gramDown(x: Long, pencil?: SparsePencil): bound.Magnitude {
  return scoped(() => {
    const { rows: n, cols, bottom } = x.re;
    const image = pencil?.timesMass(x, bottom) ?? { product: x, error: bound.ZERO };
    const gram = adjointProduct(x, image.product, Math.min(bottom, Math.max(0, 2 * topOf(x)) + 5));
    // ‖x‖₁ ≤ √n·‖x‖₂.
    const sum = bound.mulUp(bound.sqrtUp(bound.magnitude(n)), frobeniusUp(x));
    const error = bound.timesUp(bound.addUp(gram.error, bound.mulUp(image.error, sum)), cols);
    const leftEnds = Array.from({ length: cols }, (_, j) => {
      const centre = gram.product.re.get(j, j);
      let radius = error;
      for (const part of listParts(gram.product)) {
        for (let i = 0; i < cols; i++) if (i !== j) radius = bound.addUp(radius, bound.sizeUp(part.get(i, j)));
      }
      return centre.mantissa > 0n ? bound.subDown(bound.sizeDown(centre), radius) : bound.ZERO;
    });
    return leftEnds.reduce(bound.lesser);
  });
}

/**
 * For Hermitian A, B ⪰ β·I ≻ 0 and a real diagonal M: as many eigenvalues as X has columns match the diagonal one to
 * one within ‖R‖ / √(β·λ_min(XᴴBX)). That is the block residual bound (Kahan 1967; Cao, Xie and Li 1996) for
 * B^−½·A·B^−½ and B^½·X. By Davis and Kahan, column j is within `defect` / c_j of an invariant subspace whose
 * complement's eigenvalues are at least c_j from its value. Undefined unless the columns are proved independent.
 */
export function proveDefiniteBlock(
  pencil: SparsePencil,
  beta: bound.Magnitude,
  block: LongBlock,
): { discs: Disc[]; defect: bound.Magnitude } | undefined {
  const { re, im } = block.m;
  const values = Array.from({ length: re.cols }, (_, j) => re.get(j, j));
  const isDiagonal = values.every((_, j) => values.every((_, i) => i === j || re.get(i, j).mantissa === 0n));
  if (!isDiagonal || (im && im.trimmed().limbs > 0)) throw new Error("the values must be real and on the diagonal");
  const least = gramDown(block.x, pencil);
  if (least.m === 0) return undefined;
  const residual = residualUp(pencil, block);
  const radius = bound.divUp(residual, bound.sqrtDown(bound.mulDown(beta, least)));
  return {
    discs: values.map((value) => new Disc({ re: fractionOfDyadic(value), im: rational.zero }, radius)),
    defect: bound.divUp(residual, beta),
  };
}

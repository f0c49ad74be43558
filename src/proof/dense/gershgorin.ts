// Gershgorin's theorem, by columns, for the scaled matrix W and the residual R = WX − BXΛ of a guess. With G = BX, or G
// = X without B, the eigenvalues are those of G⁻¹WX = Λ + G⁻¹R.
// If s_j ≥ ‖G⁻¹r_j‖₁, the discs of radius s_j around λ_j are counting. For any Y with δ = ‖I − YG‖₁ < 1, B and X are
// regular and ‖G⁻¹r‖₁ ≤ ‖Yr‖₁ / (1 − δ).
// For any N, G⁻¹R = N + G⁻¹(R − GN). With a cluster's own block as N, only the small R − GN moves its subspace.
// Such an N is taken only for a standard problem, where G = X.
// With `layout.conjugates`, Y inverts the real frame. The complex G is that frame times a P with ‖P⁻¹‖₁ = 1.
import { scoped } from "../../kernel/heap.js";
import { uniformLayout, vectorRefsOf } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { vectorsOf } from "../../matrix/long/frame.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import type { Long } from "../../matrix/long/long.js";
import { largestEntry, oneNorm, vectorNorms } from "../../matrix/long/norms.js";
import { addFrameProduct, roomForProduct } from "../../matrix/long/product.js";
import { listParts } from "../../matrix/parts.js";
import { addUp, divUp, greater, type Magnitude, mulUp, ONE, subDown, timesUp, ZERO } from "../../scalar/magnitude.js";
import { Disc, distanceUp, type Point } from "../disc.js";
import { type Coupling, type Proof, valueOf } from "./eigensystem.js";
import { FloatFactor } from "./float-product.js";
import type { TrackedEigensystem } from "./residual.js";

/** What errors of this size in each real entry of a vector add to the 1-norm of its product with Y. */
function spreadThrough(y: Long, error: Magnitude): Magnitude {
  const n = y.re.cols;
  const norm = listParts(y).reduce((sum, part) => addUp(sum, oneNorm(part, uniformLayout(n, true))), ZERO);
  // A vector has at most 2n real entries.
  return timesUp(mulUp(norm, error), 2 * n);
}

/** ‖I − YG‖₁, from above. */
function inverseError(system: TrackedEigensystem, y: Long, floatFactor: FloatFactor | undefined): Magnitude {
  const { images, layout, matrix } = system;
  const { order: n, width } = matrix;
  const columns = uniformLayout(n, layout.conjugates);
  const error = system.imageError();
  if (floatFactor) return floatFactor.sums(images, columns, error, true).reduce(greater, ZERO);
  const x = images.trimmed();
  const bottom = Math.ceil((2 * Math.log2(n) + 12) / width) + 1;
  const top = Math.min(-1, y.re.top + x.top - 2, (y.im?.top ?? Infinity) + x.top - 2);
  const product = Fixed.zeros(n, x.cols, top, bottom, width);
  const truncation = addFrameProduct(product, y, x);
  product.subtractIdentity();
  const own = addUp(oneNorm(product, columns), timesUp(truncation, 2 * n));
  return error.m === 0 ? own : addUp(own, spreadThrough(y, error));
}

/** R − X·N, and a bound on the error of each real entry. */
function uncoupledResidual(system: TrackedEigensystem, couplings: readonly Coupling[]): [Fixed, Magnitude] {
  const { residual, vectors, layout } = system;
  if (couplings.length === 0) return [residual.trimmed(), system.residualError()];
  if (system.matrix.mass) throw new Error("couplings need a standard problem");
  const r = Fixed.zeros(residual.rows, residual.cols, residual.top - 2, residual.bottom, residual.width);
  r.add(residual);
  const errors = couplings.map(({ first, block }) => {
    const of = (frame: Fixed): Long => vectorsOf(frame, layout, first, block.re.cols);
    return addLongProduct(of(r), -1, of(vectors), block);
  });
  return [r.trimmed(), addUp(system.residualError(), errors.reduce(greater))];
}

/** ‖N·e_j‖₁ for each vector, from above. */
function couplingSums(system: TrackedEigensystem, couplings: readonly Coupling[]): Magnitude[] {
  const { reals, pairs } = system.layout;
  const sums = new Array<Magnitude>(reals + pairs).fill(ZERO);
  const valueAt = (index: number): Point => valueOf(system, { index, conjugated: false });
  let end = 0;
  for (const { first, block } of couplings) {
    if (first < end) throw new Error("the couplings overlap");
    end = first + block.re.cols;
    for (const part of block.im ? [block.re, block.im] : [block.re]) {
      vectorNorms(part, uniformLayout(part.cols, true)).forEach(({ sum }, k) => {
        // With one centre, a block's discs always meet, so no group of discs holds only some of them.
        if (distanceUp(valueAt(first), valueAt(first + k)).m > 0) throw new Error("coupled values differ");
        sums[first + k] = addUp(sums[first + k], sum);
      });
    }
  }
  return sums;
}

/** ‖Y·(R − X·N)·e_j‖₁ for the true residual, from above. */
function imageSums(
  system: TrackedEigensystem,
  y: Long,
  couplings: readonly Coupling[],
  floatFactor: FloatFactor | undefined,
): Magnitude[] {
  const n = system.matrix.order;
  const [r, residualError] = uncoupledResidual(system, couplings);
  if (floatFactor) return floatFactor.sums(r, system.layout, residualError);
  const image = roomForProduct(n, r.cols, y, r, r.top + 3);
  const truncation = addFrameProduct(image, y, r);
  const error = addUp(timesUp(truncation, 2 * n), spreadThrough(y, residualError));
  return vectorNorms(image, system.layout).map(({ sum }) => addUp(sum, error));
}

/** Proves discs for any complete guess and any Y. Undefined if Y does not prove the vectors independent. */
export function proveByGershgorin(
  system: TrackedEigensystem,
  y: Long,
  couplings: readonly Coupling[] = [],
): Proof | undefined {
  const refs = vectorRefsOf(system.layout);
  if (refs.length !== system.matrix.order || (y.im && system.layout.conjugates))
    throw new Error("not a complete guess");
  const floatFactor = FloatFactor.of(y, system.images, system.layout);
  const margin = scoped(() => subDown(ONE, inverseError(system, y, floatFactor)));
  if (margin.m === 0) return undefined;
  const outer = scoped(() => imageSums(system, y, couplings, floatFactor)).map((sum) => divUp(sum, margin));
  const inner = couplingSums(system, couplings);
  const discs = refs.map((ref) => new Disc(valueOf(system, ref), addUp(outer[ref.index], inner[ref.index])));
  // Discs that stand apart have a basis X·(e_j + z_j), ‖z_j‖₁ ≤ max outer / (c − inner): see docs/proofs/dense.md.
  const entry = largestEntry(system.vectors, system.layout);
  return {
    system,
    refs,
    inverse: y,
    couplings,
    discs,
    sharpened: discs,
    defects: refs.map(({ index }) => mulUp(outer[index], entry)),
    inner: refs.map(({ index }) => inner[index]),
  };
}

// Gershgorin's theorem, by columns, for X⁻¹WX = Λ + X⁻¹R. If s_j ≥ ‖X⁻¹r_j‖₁, the discs of radius s_j around λ_j are
// counting. For any Y with δ = ‖I − YX‖₁ < 1, X is regular and ‖X⁻¹r‖₁ ≤ ‖Yr‖₁ / (1 − δ).
// Under conjugates Y inverts the real frame. The complex X is that frame times P, and ‖P⁻¹‖₁ = 1.
import { scoped } from "../kernel/heap.js";
import type { Parts } from "../matrix/dense.js";
import { Fixed } from "../matrix/fixed/fixed.js";
import { largestEntry, oneNorm, vectorNorms } from "../matrix/fixed/norms.js";
import { addFrameProduct, roomForProduct } from "../matrix/fixed/product.js";
import { membersOf, uniformLayout } from "../matrix/frame.js";
import type { TrackedEigensystem } from "../matrix/tracked.js";
import { addUp, divUp, type Magnitude, mulUp, ONE, subDown, timesUp, ZERO } from "../scalar/magnitude.js";
import { Disc } from "./disc.js";
import { type Proof, valueOf } from "./proof.js";

/** ‖I − YX‖₁, from above. */
function inverseError({ vectors, layout, matrix }: TrackedEigensystem, y: Parts<Fixed>): Magnitude {
  const { order: n, width } = matrix;
  const x = vectors.trimmed();
  const bottom = Math.ceil((2 * Math.log2(n) + 12) / width) + 1;
  const top = Math.min(-1, y.re.top + x.top - 2, (y.im?.top ?? Infinity) + x.top - 2);
  const product = Fixed.zeros(n, x.cols, top, bottom, width);
  const truncation = addFrameProduct(product, y, x);
  product.subtractIdentity();
  return addUp(oneNorm(product, uniformLayout(n, layout.conjugates)), timesUp(truncation, 2 * n));
}

/** ‖Y·r_j‖₁ for each true residual, from above. */
function imageSums(system: TrackedEigensystem, y: Parts<Fixed>): Magnitude[] {
  const n = system.matrix.order;
  const r = system.residual.trimmed();
  const image = roomForProduct(n, r.cols, y, r, r.top + 3);
  const truncation = addFrameProduct(image, y, r);
  const columns = uniformLayout(n, true);
  const norm = addUp(oneNorm(y.re, columns), y.im ? oneNorm(y.im, columns) : ZERO);
  // A vector has at most 2n real entries.
  const error = timesUp(addUp(truncation, mulUp(norm, system.residualError())), 2 * n);
  return vectorNorms(image, system.layout).map(({ sum }) => addUp(sum, error));
}

/** Proves discs for any complete guess and any Y. Undefined if Y does not prove the vectors independent. */
export function proveByGershgorin(system: TrackedEigensystem, y: Parts<Fixed>): Proof | undefined {
  const members = membersOf(system.layout);
  if (members.length !== system.matrix.order || (y.im && system.layout.conjugates))
    throw new Error("not a complete guess");
  const margin = scoped(() => subDown(ONE, inverseError(system, y)));
  if (margin.m === 0) return undefined;
  const radii = scoped(() => imageSums(system, y)).map((sum) => divUp(sum, margin));
  const discs = members.map((member) => new Disc(valueOf(system, member), radii[member.index]));
  // The subspace of discs that stand apart has a basis X·(e_j + z_j) with ‖z_j‖₁ ≤ s_j / c_j: see docs/guarantee.md.
  const entry = largestEntry(system.vectors, system.layout);
  return {
    system,
    members,
    inverse: y,
    discs,
    sharpened: discs,
    defects: discs.map(({ radius }) => mulUp(radius, entry)),
  };
}

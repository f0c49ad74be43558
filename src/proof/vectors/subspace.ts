// Vectors near an invariant subspace, and the exact operations that keep them near it.
// The subspace is closed under every linear combination, so only the errors need following.
import { matrixOfFrame, type VectorRef, uniformLayout } from "../../matrix/frame.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import { type FixedFrame, gatherVectors } from "../../matrix/long/frame.js";
import { oneNorm } from "../../matrix/long/norms.js";
import { addFrameProduct, roomForProduct } from "../../matrix/long/product.js";
import { scaleLines } from "../../matrix/long/scale.js";
import {
  addUp,
  divUp,
  greater,
  isLess,
  type Magnitude,
  mulUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import type { Proof } from "../dense/eigensystem.js";
import type { TrackedEigensystem } from "../dense/residual.js";
import { clearance } from "../disc.js";

/** Vectors, each within `error` of the vector that it stands for, in the modulus of every entry. */
export interface NearFrame extends FixedFrame {
  readonly error: Magnitude;
}

/** How far the vectors of a group are from its invariant subspace; undefined unless its discs stand apart. */
export function subspaceError({ discs, defects, inner }: Proof, group: readonly number[]): Magnitude | undefined {
  const inside = new Uint8Array(discs.length);
  for (const j of group) inside[j] = 1;
  let error = ZERO;
  for (const j of group) {
    const distance = clearance(discs[j], discs, (i) => inside[i] === 1);
    if (!distance) return ZERO;
    const gap = subDown(distance, inner?.[j] ?? ZERO);
    if (!isLess(discs[j].radius, distance) || gap.m === 0) return undefined;
    error = greater(error, divUp(defects[j], gap));
  }
  return error;
}

/** P·D·X, the vectors of the caller's matrix. D is scaled to at most one, so no error in X grows. */
export function unbalancedVectors({ vectors, layout, matrix }: TrackedEigensystem): NearFrame {
  const { order, exponents } = matrix.similarity;
  const [least, most] = [Math.min(...exponents), Math.max(...exponents)];
  if (least === most && order.every((row, i) => row === i)) return { frame: vectors, layout, error: ZERO };
  const lowered = exponents.map((e) => e - most);
  const { scaled, error } = scaleLines(vectors, "rows", lowered, 2 * vectors.bottom + 1, order);
  return { frame: scaled, layout, error: timesUp(error, 2) };
}

/** These vectors of a frame. If each comes with its conjugate, their real and imaginary parts serve instead. */
export function spanningVectors({ frame, layout }: FixedFrame, refs: readonly VectorRef[]): FixedFrame {
  const columns = refs.map(({ index, conjugated }) => (conjugated ? index + layout.pairs : index));
  const present = new Set(columns);
  const isClosed = refs.every(
    ({ index }) => index < layout.reals || (present.has(index) && present.has(index + layout.pairs)),
  );
  if (!layout.conjugates || !isClosed) return gatherVectors({ frame, layout }, refs);
  const parts = columns.map((index) => ({ index, conjugated: false }));
  return gatherVectors({ frame, layout: uniformLayout(frame.cols, true) }, parts);
}

/** X·T, for any square frame T of X's uniform layout, down to plane `bottom`. */
export function combineVectors(x: NearFrame, t: Fixed, bottom: number): NearFrame {
  const parts = matrixOfFrame(x.frame, x.layout);
  const frame = roomForProduct(x.frame.rows, t.cols, parts, t, bottom);
  const truncation = timesUp(addFrameProduct(frame, parts, t), 2);
  return { frame, layout: x.layout, error: addUp(mulUp(x.error, oneNorm(t, x.layout)), truncation) };
}

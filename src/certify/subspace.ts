// Vectors near an invariant subspace, and the exact operations that keep them near it.
// The subspace is closed under every linear combination, so only the errors need following.
import { Fixed } from "../matrix/fixed/fixed.js";
import { type FixedFrame, gatherVectors } from "../matrix/fixed/frame.js";
import { largestEntry, oneNorm } from "../matrix/fixed/norms.js";
import { addFrameProduct, roomForProduct } from "../matrix/fixed/product.js";
import { matrixOfFrame, type Member, uniformLayout } from "../matrix/frame.js";
import type { TrackedEigensystem } from "../matrix/tracked.js";
import { addUp, divUp, greater, isLess, magnitude, type Magnitude, mulUp, timesUp, ZERO } from "../scalar/magnitude.js";
import { clearance } from "./disc.js";
import type { Proof } from "./proof.js";

/** Vectors, each within `error` of the vector that it stands for, in the modulus of every entry. */
export interface NearFrame extends FixedFrame {
  readonly error: Magnitude;
}

/** How far the vectors of a group are from its invariant subspace; undefined unless its discs stand apart. */
export function subspaceError({ discs, defects }: Proof, group: readonly number[]): Magnitude | undefined {
  const inside = new Uint8Array(discs.length);
  for (const j of group) inside[j] = 1;
  let error = ZERO;
  for (const j of group) {
    const distance = clearance(discs[j], discs, (i) => inside[i] === 1);
    if (!distance) return ZERO;
    if (!isLess(discs[j].radius, distance)) return undefined;
    error = greater(error, divUp(defects[j], distance));
  }
  return error;
}

/** P·D·X, the vectors of the caller's matrix. D is scaled to at most one, so no error in X grows. */
export function unbalancedVectors({ vectors, layout, matrix }: TrackedEigensystem): NearFrame {
  const { order, exponents } = matrix.similarity;
  const [least, most] = [Math.min(...exponents), Math.max(...exponents)];
  if (least === most && order.every((row, i) => row === i)) return { frame: vectors, layout, error: ZERO };
  const { rows: n, width } = vectors;
  const last = Math.min(Math.ceil((most - least) / width), vectors.bottom + 1);
  // A factor below the last plane shifts out to zero.
  const scaling = Fixed.zeros(n, n, 0, last, width).fill((row, i) =>
    row === order[i] ? 1n << BigInt(width * last + exponents[i] - most) : 0n,
  );
  const dropped =
    most - least > width * last ? mulUp(largestEntry(vectors, layout), magnitude(1, -width * last)) : ZERO;
  const parts = { re: scaling, im: null };
  const frame = roomForProduct(n, vectors.cols, parts, vectors, vectors.bottom + 1);
  return { frame, layout, error: addUp(timesUp(addFrameProduct(frame, parts, vectors), 2), dropped) };
}

/** The vectors of these members. If each comes with its conjugate, their real and imaginary parts serve instead. */
export function spanningVectors({ frame, layout }: FixedFrame, members: readonly Member[]): FixedFrame {
  const columns = members.map(({ index, conjugated }) => (conjugated ? index + layout.pairs : index));
  const present = new Set(columns);
  const isClosed = members.every(
    ({ index }) => index < layout.reals || (present.has(index) && present.has(index + layout.pairs)),
  );
  if (!layout.conjugates || !isClosed) return gatherVectors({ frame, layout }, members);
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

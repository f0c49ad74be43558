// Vectors near an invariant subspace, and the exact operations that keep them near it.
// The subspace is closed under every linear combination, so only the errors need following.
import { loops } from "../kernel/heap.js";
import { Fixed } from "../matrix/fixed/fixed.js";
import { type FixedFrame, gatherVectors } from "../matrix/fixed/frame.js";
import { oneNorm } from "../matrix/fixed/norms.js";
import { addFrameProduct, roomForProduct } from "../matrix/fixed/product.js";
import { matrixOfFrame, type Member, uniformLayout } from "../matrix/frame.js";
import type { TrackedEigensystem } from "../matrix/tracked.js";
import { powerOfTwo } from "../scalar/exact/double.js";
import {
  addUp,
  divUp,
  greater,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  subDown,
  timesUp,
  ZERO,
} from "../scalar/magnitude.js";
import { clearance } from "./disc.js";
import type { Proof } from "./proof.js";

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
  const x = vectors.trimmed();
  const { rows: n, cols, width } = x;
  const bottom = Math.min(x.bottom + Math.ceil((most - least) / width), 2 * vectors.bottom + 1);
  const frame = Fixed.zeros(n, cols, Math.min(x.top - 1, bottom), bottom, width);
  exponents.forEach((e, i) => {
    // 2^(e − most) is a whole factor below 2^width, so many planes down.
    const down = Math.ceil((most - e) / width);
    const factor = powerOfTwo(width * down + e - most);
    for (let k = x.top; k <= Math.min(x.bottom, bottom - down); k++) {
      loops.axpy(cols, factor, x.plane(k) + i, n, frame.plane(k + down) + order[i], n);
    }
  });
  frame.carry(frame.top, bottom);
  // The planes left out hold less than 2^(2·width − 1) each, and weigh less than twice the first. Two parts make a modulus.
  const isWhole = bottom === x.bottom + Math.ceil((most - least) / width);
  return { frame, layout, error: isWhole ? ZERO : magnitude(2, width - width * bottom) };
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

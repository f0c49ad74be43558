// What the proofs of a selection read of a pencil, whether it is stored sparse or dense.
import type { BigFloat } from "../scalar/exact/dyadic.js";
import type { Rational } from "../scalar/exact/fraction.js";
import type { Magnitude } from "../scalar/magnitude.js";
import type { LongBlock } from "./band/pencil.js";
import type { Long } from "./long/long.js";
import type { ExactSparse } from "./sparse.js";

/** The midpoint of A − λB, where a null B is the identity. Its eigenvalues are the caller's times `factor`. */
export interface BlockPencil {
  readonly order: number;
  /** The bits of a limb in its long vectors. */
  readonly width: number;
  readonly factor: Rational;
  /** `norm` is at least the 2-norm of the midpoint, and `radius` that of any member's change. */
  readonly a: { readonly norm: number; readonly radius: Magnitude; readonly matrix?: ExactSparse };
  readonly b: { readonly radius: Magnitude } | null;
  /** At least the 2-norm of every member of B. */
  readonly massNorm: number;
  /** Whether every member is real. */
  readonly isReal: boolean;
  /** Whether every member is Hermitian if the midpoint is. */
  readonly keepsSymmetry: boolean;
  /** Whether there are no radii. */
  readonly isExact: boolean;
  /** About the bits to which the radii let the pencil be known. It only guides choices. */
  readonly knownBits: number;
  /** Entry i of the caller's vector is entry places[i] of this pencil's, times scales[i], which is in (0, 1]. */
  readonly places: Int32Array;
  readonly scales: readonly BigFloat[] | undefined;
  /** B·X down to plane `bottom`, and a bound on the error of each entry. It may be X itself. */
  timesMass(x: Long, bottom: number): { product: Long; error: Magnitude };
  /** A·X − B·X·M, to the last plane of X, and a bound on the error of each entry. */
  residual(block: LongBlock): { residual: Long; error: Magnitude };
}

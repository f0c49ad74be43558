import type { Fixed } from "./long/fixed.js";

/**
 * All that a guesser gets of the vectors X, the values Λ and the residual R = WX − BXΛ that a proof tracks: copies to
 * read, and a way to hand in corrections. Whatever it does with them, the residual stays right.
 */
export interface Correctable {
  /** The last plane that is kept. */
  readonly bottom: number;
  /** The length in bits, with the sign, of the correction of X that costs least for each bit that it gains. */
  readonly cheapBits: number;
  /** A copy of the first `count` planes of R, from the first that is not zero. Those above plane `from` are skipped. */
  leadingResidual(count: number, from: number): Fixed;
  /** Copies of X and of Λ, which is a frame of one row. */
  vectors(): Fixed;
  values(): Fixed;
  /** X += δX and Λ += δΛ. False, and nothing changes, if they are malformed, would overflow, or come during a proof. */
  correct(vectors: Fixed, values: Fixed): boolean;
}

import type { VectorRef } from "../../matrix/frame.js";
import type { Long } from "../../matrix/long/long.js";
import { vectorNorms } from "../../matrix/long/norms.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { negateFraction } from "../../scalar/exact/fraction.js";
import { addUp, magnitude, type Magnitude, mulUp, sqrtUp } from "../../scalar/magnitude.js";
import { Disc, type Point } from "../disc.js";
import type { TrackedEigensystem } from "./residual.js";

/** A block of N in WX ≈ X(Λ + N). Its vectors, from `first` on, share one value and are all real or all complex. */
export interface Coupling {
  readonly first: number;
  readonly block: Long;
}

/**
 * What is proved of the scaled problem's spectrum, with one entry in each list for each eigenvalue of the guess.
 * Both lists of discs are *counting*: they hold all eigenvalues, and any k of them that meet none of the others hold
 * exactly k.
 */
export interface Proof {
  readonly system: TrackedEigensystem;
  readonly refs: readonly VectorRef[];
  /** For Gershgorin's discs: Y, with ‖I − Y·BX‖₁ < 1. With `layout.conjugates` it inverts the real frame. */
  readonly inverse?: Long;
  /** The blocks of N, in order, if the guess is WX ≈ X(Λ + N). */
  readonly couplings?: readonly Coupling[];
  /** Centred on the guessed values. */
  readonly discs: readonly Disc[];
  /** The same, except that a disc which meets no other may be replaced by a smaller one for its eigenvalue. */
  readonly sharpened: readonly Disc[];
  /**
   * Let some discs meet none of the others. Then for each of their vectors x_j, a vector of their invariant subspace is
   * within the greatest defects[i] / (c_i − inner[i]) of x_j in every entry, where i runs over those discs and c_i is
   * the distance from the value λ_i to the other discs.
   */
  readonly defects: readonly Magnitude[];
  /** ‖N·e_j‖₁, which is part of each radius. Zero if left out. */
  readonly inner?: readonly Magnitude[];
}

/** The guessed value of one of the vectors. */
export function valueOf(system: TrackedEigensystem, { index, conjugated }: VectorRef): Point {
  const { re, im } = system.value(index);
  return { re: fractionOfDyadic(re), im: conjugated ? negateFraction(fractionOfDyadic(im)) : fractionOfDyadic(im) };
}

/** The 2-norm of a vector whose real entries, of which it has at most 2n, are each at most `error`. */
export function lengthOfErrors({ matrix }: TrackedEigensystem, error: Magnitude): Magnitude {
  return mulUp(error, sqrtUp(magnitude(2 * matrix.order)));
}

/** Bounds on the 2-norm of each true residual, and on that of its difference from the stored one. */
export function residualLengths(system: TrackedEigensystem): { lengths: Magnitude[]; error: Magnitude } {
  const error = lengthOfErrors(system, system.residualError());
  return { lengths: vectorNorms(system.residual, system.layout).map(({ length }) => addUp(length, error)), error };
}

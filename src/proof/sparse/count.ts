// Proved counts for a definite pencil. With B ⪰ β·I, an error of η in A − σB moves no eigenvalue by more than η / β.
import type { Ldl } from "../../factor/ldl.js";
import type { SparsePencil } from "../../matrix/band/pencil.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { addFractions, type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import { divUp, dyadicOf, fractionDown, type Magnitude, subDown, ZERO } from "../../scalar/magnitude.js";
import { proveInertia, sizeOf } from "./inertia.js";

/** The lowest `count` eigenvalues are below `upper`, and all the others are above `lower`. */
export interface Fence {
  readonly count: number;
  readonly lower: Rational;
  readonly upper: Rational;
}

/** The fence around a shift, for Hermitian A and B ⪰ β·I ≻ 0. `ldl` must hold that pencil, loaded. */
export function proveFence<T, R>(pencil: SparsePencil, beta: Magnitude, ldl: Ldl<T, R>, shift: R): Fence | undefined {
  const real = ldl.pencil.field.real as RoundedArithmetic<R>;
  if (ldl.factor(shift).status !== "ok") return undefined;
  const inertia = proveInertia(ldl, shift, pencil.a.norm + sizeOf(real, shift) * pencil.massNorm);
  if (!inertia) return undefined;
  const [at, reach] = [real.toRational(shift), fractionOfDyadic(dyadicOf(divUp(inertia.error, beta)))];
  return { count: inertia.negatives, lower: subtractFractions(at, reach), upper: addFractions(at, reach) };
}

/** A β ≥ 0 with B ⪰ β·I unless it is zero, from factors of B − shift·I at a positive shift. */
export function proveDefinite<T, R>(ldl: Ldl<T, R>, shift: R, norm: number): Magnitude {
  const real = ldl.pencil.field.real as RoundedArithmetic<R>;
  const inertia =
    real.compare(shift, real.zero) === 1 ? proveInertia(ldl, shift, norm + sizeOf(real, shift)) : undefined;
  return inertia?.negatives === 0 ? subDown(fractionDown(real.toRational(shift)), inertia.error) : ZERO;
}

// Proved counts for the midpoint of a definite pencil. With B ⪰ β·I, an error of η in A − σB moves no eigenvalue by
// more than η / β.
import type { Ldl } from "../../factor/ldl.js";
import type { SparsePencil } from "../../matrix/band/pencil.js";
import type { BlockPencil } from "../../matrix/block-pencil.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { addFractions, type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import {
  addUp,
  divUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { proveInertia, sizeOf } from "./inertia.js";

/** The lowest `count` eigenvalues are below `upper`, and all the others are above `lower`. */
export interface Count {
  readonly count: number;
  readonly lower: Rational;
  readonly upper: Rational;
}

/** The count at a shift, for Hermitian A and B ⪰ β·I ≻ 0. `ldl` must hold that pencil, loaded. */
export function proveCount<T, R>(pencil: SparsePencil, beta: Magnitude, ldl: Ldl<T, R>, shift: R): Count | undefined {
  const real = ldl.pencil.field.real as RoundedArithmetic<R>;
  if (ldl.factor(shift).status !== "ok") return undefined;
  const inertia = proveInertia(ldl, shift, pencil.a.norm + sizeOf(real, shift) * pencil.massNorm);
  if (!inertia) return undefined;
  return countAround(real.toRational(shift), inertia.negatives, divUp(inertia.error, beta));
}

/** The count of factors at a shift, whose error moves no eigenvalue by more than `error`. */
export function countAround(at: Rational, count: number, error: Magnitude): Count {
  const reach = fractionOfDyadic(dyadicOf(error));
  return { count, lower: subtractFractions(at, reach), upper: addFractions(at, reach) };
}

/** A β > 0 with B ⪰ β·I, or zero if none is proved. `ldl` holds factors of B − shift·I, for a positive shift. */
export function proveDefinite<T, R>(ldl: Ldl<T, R>, shift: R, norm: number): Magnitude {
  const real = ldl.pencil.field.real as RoundedArithmetic<R>;
  const inertia =
    real.compare(shift, real.zero) === 1 ? proveInertia(ldl, shift, norm + sizeOf(real, shift)) : undefined;
  return inertia?.negatives === 0 ? subDown(fractionDown(real.toRational(shift)), inertia.error) : ZERO;
}

/** A Hermitian midpoint A − λB with B ⪰ β·I ≻ 0. If B has radii, their norm is at most β/4. */
export interface DefinitePencil<Pencil extends BlockPencil = BlockPencil> {
  readonly pencil: Pencil;
  readonly beta: Magnitude;
}

/** Whether the radii of B are narrow enough for a `DefinitePencil`. */
export function hasNarrowMass({ b }: BlockPencil, beta: Magnitude): boolean {
  return !b || !isLess(beta, timesUp(b.radius, 4));
}

/** A bound on the moduli of the midpoint's eigenvalues. */
export function spectralRadiusUp({ pencil, beta }: DefinitePencil): Magnitude {
  return divUp(magnitude(pencil.a.norm), beta);
}

/** The count at a point that lies outside the spectrum; undefined for any other. */
export function countOutside(definite: DefinitePencil, at: Rational): Count | undefined {
  if (!isLess(spectralRadiusUp(definite), fractionDown(at))) return undefined;
  return { count: at.num < 0n ? 0 : definite.pencil.order, lower: at, upper: at };
}

/**
 * w(λ) = (ε_A + ε_B·|λ|) / (β − ε_B), for |λ| ≤ size, where the ε bound the 2-norms of a member's changes E and F.
 * If (A + E)x = μ(B + F)x, then (A − μB)x = (μF − E)x, so μ is within (ε_A + ε_B·|μ|) / β of an eigenvalue λ of the
 * midpoint, and then within w(λ). That holds on the whole way from the midpoint, for Hermitian members and for others.
 * As ε_B ≤ β/4, the slope of w is at most ⅓, so both λ − w(λ) and λ + w(λ) rise with λ.
 */
export function driftOf({ pencil, beta }: DefinitePencil, size: Magnitude): Magnitude {
  const { a, b } = pencil;
  const massRadius = b?.radius ?? ZERO;
  if (!hasNarrowMass(pencil, beta)) throw new Error("the radii of B are too wide");
  return divUp(addUp(a.radius, mulUp(massRadius, size)), subDown(beta, massRadius));
}

/** The point x + side·w(x), or beyond it. */
export function drifted(definite: DefinitePencil, x: Rational, side: 1 | -1): Rational {
  const drift = fractionOfDyadic(dyadicOf(driftOf(definite, fractionUp(x))));
  return drift.num === 0n ? x : (side > 0 ? addFractions : subtractFractions)(x, drift);
}

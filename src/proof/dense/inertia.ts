// Counts from a factorization in fixed point. If ‖PᵀMP − G·J·Gᴴ‖₂ ≤ η for a regular G, and J has c negative entries,
// then by the theorems of Sylvester and Weyl M has at least c eigenvalues below η, and at least n − c above −η.
import { LongLdl, type LongLdlOptions } from "../../factor/long-ldl.js";
import { scoped } from "../../kernel/heap.js";
import type { DensePencil } from "../../matrix/dense-pencil.js";
import { fixedOfFractions } from "../../matrix/long/convert.js";
import { addLongMultiple, segmentOf } from "../../matrix/long/dot.js";
import { Fixed, topPlane } from "../../matrix/long/fixed.js";
import { addLong, placeRows } from "../../matrix/long/long.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { type BigFloat, fractionOfDyadic, log2Dyadic } from "../../scalar/exact/dyadic.js";
import {
  addUp,
  divUp,
  magnitude,
  type Magnitude,
  mulUp,
  sizeUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { type Count, countAround } from "../sparse/count.js";

/** Factors of a Hermitian M, and if they are complete η. */
export interface Inertia {
  readonly factors: LongLdl;
  readonly error: Magnitude;
}

/** About log₂ of the η of factors down to plane `bottom`, if they do not grow. It only guides choices. */
export function log2FactorError({ order, width }: Pick<ScaledMatrix, "order" | "width">, bottom: number): number {
  return Math.log2(order * order * (bottom + 1)) + width * (1 - bottom);
}

/** The first plane at which that is at most 2^size. */
export function planeForError(matrix: Pick<ScaledMatrix, "order" | "width">, size: number): number {
  const rough = Math.max(2, Math.ceil((log2FactorError(matrix, 0) - size) / matrix.width));
  return log2FactorError(matrix, rough) > size ? rough + 1 : rough;
}

/**
 * Factors M = A − σB for Hermitian midpoints, where a missing B is the identity. The shift is rounded to the last
 * plane, and η counts that too.
 */
export function factorShifted(
  { a, mass }: { readonly a: ScaledMatrix; readonly mass?: ScaledMatrix },
  shift: BigFloat,
  options: Omit<LongLdlOptions, "floor">,
): Inertia {
  const { order: n, width } = a;
  const { bottom } = options;
  if (!a.hasHermitianMidpoint || mass?.hasHermitianMidpoint === false) throw new Error("not Hermitian");
  const own = a.midpoint(bottom);
  const top = topPlane(Math.max(0, log2Dyadic(shift)) + 1, width);
  const part = (): Fixed => Fixed.zeros(n, n, top - 1, bottom, width);
  const m = addLong({ re: part(), im: a.isReal && mass?.isReal !== false ? null : part() }, own);
  let radius = own.radius;
  if (shift.mantissa !== 0n) {
    scoped(() => {
      const exact = fractionOfDyadic(shift);
      const sigma = fixedOfFractions({ rows: 1, cols: 1, size: -width * (top - 1) - 2, bottom, width }, () => exact);
      // No part of an entry of B exceeds one.
      radius = addUp(radius, magnitude(1, -width * bottom));
      if (!mass) {
        for (let i = 0; i < n; i++) placeRows(sigma, { from: 0, count: 1, sign: -1 }, m.re, [i, i]);
        return m.re.carry(m.re.top, bottom);
      }
      const b = mass.midpoint(bottom - top);
      const truncation = addLongMultiple(segmentOf(m, 0, 0, n * n), -1, segmentOf(b, 0, 0, n * n), {
        re: sigma,
        im: null,
      });
      radius = [radius, truncation, mulUp(b.radius, sizeUp(sigma.get(0, 0)))].reduce(addUp);
    });
  }
  const factors = new LongLdl(m, { ...options, floor: log2FactorError(a, bottom) });
  // The error matrix is Hermitian, so its lower triangle bounds all of it. Each entry of M has two parts.
  return { factors, error: timesUp(addUp(factors.error, timesUp(radius, 2)), n) };
}

/** The count at a shift for a pencil with B ⪰ β·I, if the factors there are complete. */
export function countAtShift(
  pencil: DensePencil,
  beta: Magnitude,
  shift: BigFloat,
  bottom: number,
): { factors: LongLdl; count?: Count } {
  const { factors, error } = factorShifted(pencil.scaled, shift, { bottom });
  if (factors.ending !== "complete") return { factors };
  return { factors, count: countAround(fractionOfDyadic(shift), factors.negatives, divUp(error, beta)) };
}

/** Tries to prove that the midpoint's least eigenvalue is at least about 2^size. `least` is zero if that fails. */
export function proveLeast(a: ScaledMatrix, size: number, bottom: number): { factors: LongLdl; least: Magnitude } {
  const { factors, error } = factorShifted({ a }, { mantissa: 1n, exponent: size }, { bottom, isDefinite: true });
  return { factors, least: factors.ending === "complete" ? subDown(magnitude(1, size), error) : ZERO };
}

// Between fixed point and the rounded arithmetics.
import { allocate, loops, scoped } from "../../kernel/heap.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { addressOf } from "../../scalar/bulk/float64.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { dyadicOfFraction } from "../../scalar/exact/dyadic.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { Dense } from "../dense.js";
import { log2Largest } from "../vector.js";
import { Fixed } from "./fixed.js";

/** The plane at which numbers of about 2^size start, leaving two spare bits. */
export function topPlane(size: number, width: number): number {
  return Math.floor(-(size + 2) / width) + 1;
}

/** Rounds numbers of at most about 2^size to plane `bottom`, each with an error of at most half a unit. */
export function fixedOfFractions(
  shape: { rows: number; cols: number; size: number; bottom: number; width: number },
  entry: (i: number, j: number) => Rational,
): Fixed {
  const { rows, cols, size, bottom, width } = shape;
  return Fixed.zeros(rows, cols, Math.min(topPlane(size, width), bottom), bottom, width).fill(
    (i, j) => dyadicOfFraction(entry(i, j), -width * bottom, "nearest").mantissa,
  );
}

/**
 * Cuts the doubles at `address` into the planes of `target`, which they must fit, with an error of at most half a
 * unit of the last plane. The doubles are in units of the first plane, and are overwritten by the scaled remainders.
 */
export function peelInto(target: Fixed, address: number): void {
  for (let k = target.top; k <= target.bottom; k++) {
    loops.peel(target.rows * target.cols, address, target.plane(k), target.radix);
  }
  target.carry(target.top, target.top);
}

/** A matrix of finite scalars, with every row of its store, rounded to plane `bottom`. */
export function fixedOfDense<R>(real: RoundedArithmetic<R>, a: Dense<R>, bottom: number, width: number): Fixed {
  const { rows, cols } = a;
  const size = log2Largest(real, a.entries());
  const top = Math.min(topPlane(size, width), bottom);
  if ((real as unknown) !== float64 || Math.abs(width * top) > 1000) {
    return fixedOfFractions({ rows, cols, size, bottom, width }, (i, j) => real.toRational(a.get(i, j)));
  }
  const result = Fixed.zeros(rows, cols, top, bottom, width);
  scoped(() => {
    const scaled = allocate(rows * cols);
    loops.axpy(rows * cols, powerOfTwo(width * top), addressOf(a as unknown as Dense<number>), 1, scaled, 1);
    peelInto(result, scaled);
  });
  return result;
}

/** An approximation, accurate relative to the largest entry, of a matrix that is within the arithmetic's range. */
export function denseOfFixed<R>(real: RoundedArithmetic<R>, matrix: Fixed): Dense<R> {
  const whole = matrix.trimmed();
  const x = whole.planes(whole.top, whole.top + Math.ceil(real.precision / whole.width) + 1);
  if ((real as unknown) !== float64) return Dense.build(real, x.rows, x.cols, (i, j) => real.from(x.get(i, j)));
  const result = Dense.zeros(real, x.rows, x.cols);
  for (let k = x.bottom; k >= x.top; k--) {
    const weight = float64.ldexp(1, -x.width * k);
    loops.axpy(x.rows * x.cols, weight, x.plane(k), 1, addressOf(result as unknown as Dense<number>), 1);
  }
  return result;
}

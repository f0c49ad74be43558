// Between fixed point and the rounded arithmetics.
import { allocate, scoped } from "../../kernel/heap.js";
import { addMultiple, copyDoubles } from "../../kernel/split-loops.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { addressOf } from "../../scalar/bulk/float64.js";
import { isComplex } from "../../scalar/complex.js";
import { dyadicOfFraction } from "../../scalar/exact/dyadic.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { complexOf, Dense, onMatrix, partsOf } from "../dense.js";
import { mapParts, type Parts } from "../parts.js";
import { log2Largest } from "../vector.js";
import { addDoubles, deposit } from "./deposit.js";
import { Fixed, topPlane } from "./fixed.js";
import type { Long } from "./long.js";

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

/** A matrix of finite scalars, whose columns are contiguous, rounded to plane `bottom`. */
export function fixedOfDense<R>(real: RoundedArithmetic<R>, a: Dense<R>, bottom: number, width: number): Fixed {
  const { rows, cols } = a;
  const size = log2Largest(real, a.entries());
  const top = Math.min(topPlane(size, width), bottom);
  if ((real as unknown) !== float64 || Math.abs(width * top) > 1000) {
    return fixedOfFractions({ rows, cols, size, bottom, width }, (i, j) => real.toRational(a.get(i, j)));
  }
  const result = Fixed.zeros(rows, cols, top, bottom, width);
  scoped(() => addDoubles(result, addressOf((a as unknown as Dense<number>).clone()), 0, top, bottom));
  result.carry(top, top);
  return result;
}

/** Contiguous doubles of at most 2^size, rounded to multiples of 2^unit ≥ 2^(size − 50). */
export function fixedOfDoubles(a: Dense<number>, size: number, unit: number, width: number): Fixed {
  const { rows, cols } = a;
  const bottom = Math.ceil(-unit / width);
  const result = Fixed.zeros(rows, cols, Math.min(topPlane(size, width), bottom), bottom, width);
  scoped(() => {
    const [rest, integers] = [allocate(rows * cols), Fixed.zeros(rows, cols, 0, 0, width)];
    copyDoubles(rows * cols, addressOf(a), rest);
    addDoubles(integers, rest, -unit, 0, 0);
    deposit(result, integers.at, unit, size - unit);
  });
  result.carry(result.top, bottom);
  return result;
}

/** An approximation, accurate relative to the largest entry, of a matrix that is within the arithmetic's range. */
export function denseOfFixed<R>(real: RoundedArithmetic<R>, matrix: Fixed): Dense<R> {
  const x = matrix.leading(Math.ceil(real.precision / matrix.width) + 2).trimmed();
  if ((real as unknown) !== float64) return Dense.build(real, x.rows, x.cols, (i, j) => real.from(x.get(i, j)));
  const result = Dense.zeros(real, x.rows, x.cols);
  for (let k = x.bottom; k >= x.top; k--) {
    const weight = float64.ldexp(1, -x.width * k);
    addMultiple(x.rows * x.cols, weight, x.plane(k), addressOf(result as unknown as Dense<number>));
  }
  return result;
}

/** The parts of a long matrix in a rounded arithmetic, in units of plane `unit`. */
export function roundedParts<R>(real: RoundedArithmetic<R>, x: Long, unit = 0): Parts<Dense<R>> {
  return mapParts(x, (part) => denseOfFixed(real, part.shifted(-unit)));
}

/** The reverse of `roundedParts`, rounded to plane `bottom`. */
export function longOfParts<R>(a: Parts<Dense<R>>, bottom: number, width: number, unit = 0): Long {
  const real = a.re.field.real as RoundedArithmetic<R>;
  return mapParts(a, (part) => fixedOfDense(real, part, bottom - unit, width).shifted(unit));
}

/** A real or complex guess, rounded to plane `bottom`. */
export function longOfDense<T, R>(a: Dense<T, R>, bottom: number, width: number): Long {
  return longOfParts(partsOf(a), bottom, width);
}

/** An approximation, in an arithmetic that is complex if the matrix is. */
export function denseOfLong<T, R>(field: Arithmetic<T, R>, x: Long): Dense<T, R> {
  const parts = roundedParts(field.real as RoundedArithmetic<R>, x);
  return (isComplex(field) ? complexOf(parts) : parts.re) as unknown as Dense<T, R>;
}

/** An approximation in float64, real or complex as the matrix is. It must be of moderate size. */
export function float64Of(x: Long): Dense<unknown, number> {
  return onMatrix<Dense<unknown, number>>(roundedParts(float64, x), (a) => a);
}

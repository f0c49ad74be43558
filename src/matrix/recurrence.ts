// A three-term recurrence as a Jacobi matrix.
import { log2Fraction, type Rational, shiftFraction } from "../scalar/exact/fraction.js";

/** A real symmetric tridiagonal matrix, free of square roots. */
export interface RootFreeTridiagonal<T> {
  readonly diagonal: T[];
  /** Entry k is the square of the entry that joins rows k and k + 1. */
  readonly offDiagonalSquares: T[];
}

/** @internal The matrix with `image` applied to each stored entry. */
export function mapTridiagonal<S, T>(matrix: RootFreeTridiagonal<S>, image: (entry: S) => T): RootFreeTridiagonal<T> {
  return {
    diagonal: matrix.diagonal.map((entry) => image(entry)),
    offDiagonalSquares: matrix.offDiagonalSquares.map((entry) => image(entry)),
  };
}

/** @internal Whether det J = 0, by the three-term recurrence on integers with a common denominator left out. */
export function isSingular({ diagonal, offDiagonalSquares }: RootFreeTridiagonal<Rational>): boolean {
  let [last, before] = [diagonal[0].num, diagonal[0].den];
  offDiagonalSquares.forEach((b, k) => {
    const a = diagonal[k + 1];
    [last, before] = [a.num * b.den * last - b.num * a.den * before, a.den * b.den * last];
  });
  return last === 0n;
}

/** @internal J / 2^exponent, whose norm is about one. */
export function scaledDown({ diagonal, offDiagonalSquares }: RootFreeTridiagonal<Rational>): {
  matrix: RootFreeTridiagonal<Rational>;
  exponent: number;
} {
  const sizes = [...diagonal.map(log2Fraction), ...offDiagonalSquares.map((square) => log2Fraction(square) / 2)];
  const size = sizes.reduce((a, b) => Math.max(a, b), -Infinity);
  const exponent = size > -Infinity ? Math.round(size) + 1 : 0;
  const matrix = {
    diagonal: diagonal.map((entry) => shiftFraction(entry, -exponent)),
    offDiagonalSquares: offDiagonalSquares.map((square) => shiftFraction(square, -2 * exponent)),
  };
  return { matrix, exponent };
}

// A Jacobi matrix from nodes and weights, by adding one node at a time (Gragg and Harrod 1984). Both forms are O(n²).
// The nodes come in ascending order, so each is outside the spectrum so far and no divisor is zero. Both therefore work
// in interval arithmetic too.
import { givens } from "../../factor/givens.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";

/** The Rutishauser–Kahan–Pal–Walker algorithm: rotations by their squares, without roots. */
export function rkpw<T>(field: RealArithmetic<T>, nodes: readonly T[], weights: readonly T[]): RootFreeTridiagonal<T> {
  const { add, sub, mul, div, isZero, zero, one } = field;
  const diagonal = [...nodes];
  // Entry 0 is the mass so far.
  const squares = nodes.map(() => zero);
  nodes.forEach((node, m) => {
    checkpoint();
    let [c, s, t, p] = [one, zero, zero, weights[m]];
    for (let k = 0; k <= m; k++) {
      const [square, lastS, lastT] = [squares[k], s, t];
      const r = add(square, p);
      squares[k] = mul(c, r);
      // The branches for zero serve a weight that has underflowed.
      [c, s] = isZero(r) ? [one, zero] : [div(square, r), div(p, r)];
      t = sub(mul(s, sub(diagonal[k], node)), mul(c, t));
      diagonal[k] = sub(diagonal[k], sub(t, lastT));
      // t² / s would underflow.
      p = isZero(s) ? mul(lastS, square) : mul(t, div(t, s));
    }
  });
  return { diagonal, offDiagonalSquares: squares.slice(1) };
}

/** Rutishauser's algorithm: plane rotations chase each new node's coupling down the matrix. */
export function rutishauser<T>(
  field: RealArithmetic<T>,
  nodes: readonly T[],
  weights: readonly T[],
): RootFreeTridiagonal<T> {
  const { add, sub, mul, zero } = field;
  const a = [...nodes];
  // Entry 0 borders the matrix.
  const b = nodes.map(() => zero);
  nodes.forEach((_, m) => {
    checkpoint();
    // The new row's entries in the columns k − 1 and k.
    let [bulge, cross] = [field.sqrt(weights[m]), zero];
    for (let k = 0; k < m; k++) {
      const { c, s } = givens(field, b[k], bulge);
      b[k] = add(mul(c, b[k]), mul(s, bulge));
      const w = add(mul(s, sub(a[m], a[k])), mul(add(c, c), cross));
      [a[k], a[m]] = [add(a[k], mul(s, w)), sub(a[m], mul(s, w))];
      [bulge, cross] = [sub(mul(c, w), cross), field.neg(mul(s, b[k + 1]))];
      b[k + 1] = mul(c, b[k + 1]);
    }
    b[m] = bulge;
  });
  return { diagonal: a, offDiagonalSquares: b.slice(1).map((entry) => mul(entry, entry)) };
}

// The pivots of a shifted Jacobi matrix, and Golub's change of its corner, which prescribes one or two nodes.
import type { RealArithmetic } from "../scalar/arithmetic.js";
import type { RootFreeTridiagonal } from "./recurrence.js";

/** The operations that a recurrence needs. */
export type Operations<T> = Pick<
  RealArithmetic<T>,
  "kind" | "add" | "sub" | "mul" | "div" | "zero" | "one" | "epsilon" | "isZero" | "compare"
>;

/** @internal The matrix read from its last row up. */
export function reversed<T>({ diagonal, offDiagonalSquares }: RootFreeTridiagonal<T>): RootFreeTridiagonal<T> {
  return { diagonal: diagonal.toReversed(), offDiagonalSquares: offDiagonalSquares.toReversed() };
}

/**
 * The pivots of x·I − J, which are the ratios π_(k+1)(x) / π_k(x) of the monic orthogonal polynomials. They stay in
 * range where the polynomials underflow. In a rounded arithmetic a zero pivot is replaced by ε². In any other, the
 * caller must stop at a zero pivot, since the next step divides by it.
 */
export function* pivotsAt<T>(field: Operations<T>, matrix: RootFreeTridiagonal<T>, x: T): Generator<T> {
  const { diagonal, offDiagonalSquares } = matrix;
  for (let k = 0, pivot = field.one; k < diagonal.length; k++) {
    const shifted = field.sub(x, diagonal[k]);
    pivot = k === 0 ? shifted : field.sub(shifted, field.div(offDiagonalSquares[k - 1], pivot));
    if (field.kind === "rounded" && field.isZero(pivot)) pivot = field.mul(field.epsilon, field.epsilon);
    yield pivot;
  }
}

/** @internal The last pivot of x·I − J, if all pivots are certainly of one sign: then x is outside the spectrum. */
function outerPivot<T>(field: Operations<T>, matrix: RootFreeTridiagonal<T>, x: T): T | undefined {
  let last: T | undefined;
  let side = 0;
  for (last of pivotsAt(field, matrix, x)) {
    const sign = field.compare(last, field.zero) ?? 0;
    if (sign === 0 || sign === -side) return undefined;
    side = sign;
  }
  return last;
}

/** @internal The last row to append to a Jacobi matrix: its diagonal entry, and the square of the one beside it. */
export type Corner<T> = readonly [alpha: T, beta: T];

/** @internal Radau's corner, with the measure's own β: α + β / pivot = end. Undefined unless the end is outside. */
export function radauCorner<T>(
  field: Operations<T>,
  matrix: RootFreeTridiagonal<T>,
  beta: T,
  end: T,
): Corner<T> | undefined {
  const pivot = outerPivot(field, matrix, end);
  return pivot === undefined ? undefined : [field.sub(end, field.div(beta, pivot)), beta];
}

/** @internal Lobatto's corner: α + β / pivot = end at both ends. Undefined unless the spectrum is between them. */
export function lobattoCorner<T>(
  field: Operations<T>,
  matrix: RootFreeTridiagonal<T>,
  [lower, upper]: readonly T[],
): Corner<T> | undefined {
  const { sub, div, one, zero } = field;
  const [below, above] = [lower, upper].map((end) => outerPivot(field, matrix, end));
  if (below === undefined || above === undefined) return undefined;
  if (field.compare(below, zero) !== -1 || field.compare(above, zero) !== 1) return undefined;
  const beta = div(sub(upper, lower), sub(div(one, above), div(one, below)));
  return [sub(upper, div(beta, above)), beta];
}

// The left and right vectors of a matrix that is not wide, from the printed eigenvectors of its Gram matrix.
import { reflectorsOfQr, reflectPadded } from "../../factor/reflector-products.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { entryAt, type ExactArray } from "../../matrix/exact.js";
import { Ball } from "../../matrix/long/ball.js";
import { float64Of } from "../../matrix/long/convert.js";
import type { Basis } from "../../proof/result/basis.js";
import { valueOfPrinted } from "../../proof/result/printed.js";
import type { Range } from "../../proof/singular/perturbation.js";
import { complementOf, singularBalls, type SingularBalls } from "../../proof/singular/vectors.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { fractionUp, greater, magnitude, mulUp, sqrtUp, ZERO } from "../../scalar/magnitude.js";

/** Singular values of the midpoint that its Gram matrix's spectrum counts together. */
export interface Group {
  readonly multiplicity: number;
  readonly isMultiplicityExact: boolean;
  readonly squares: Range;
  readonly values: Range;
  readonly basis?: Basis;
}

/** A ball around the midpoints. */
export function ballOfArray(a: ExactArray, bits: number): Ball {
  return Ball.of(a.rows, a.cols, bits, (i, j) => entryAt(a, i + j * a.rows));
}

/** A guess: k unit vectors orthogonal to the columns of U. */
function completionOf(u: Dense<unknown, number>, k: number): Ball {
  const { field, cols } = u;
  const units = Dense.build(field, cols + k, k, (i, j) => (i === cols + j ? field.one : field.zero));
  return Ball.near(reflectPadded(reflectorsOfQr(u), units).product);
}

/** The left vectors for exact zeros are orthogonal to all the others, which span the range. */
function leftOfZeros(rows: number, k: number, others: readonly (Ball | undefined)[], bits: number): Ball | undefined {
  const balls = others.flatMap((ball) => ball ?? []);
  if (balls.length < others.length) return undefined;
  if (balls.length === 0) return Ball.of(rows, k, 1, (i, j) => ({ re: Number(i === j), im: 0 }));
  const columns = balls.flatMap((ball) => Array.from({ length: ball.cols }, (_, j) => ({ ball, j })));
  const u = Ball.of(rows, columns.length, bits, (i, j) => columns[j].ball.middle(i, columns[j].j));
  const radius = balls.map((ball) => ball.radius).reduce(greater);
  return complementOf(u.widened(radius), completionOf(float64Of(u), k), bits);
}

/** The vectors of each group, in descending order, as far as they can be proved. They live in the enclosing scope. */
export function singularVectorsOf(
  a: ExactArray,
  groups: readonly Group[],
  bits: number,
): (SingularBalls | undefined)[] {
  const columns = groups.flatMap(({ basis }) => basis?.columns ?? []);
  if (columns.length < a.cols) return groups.map(() => undefined);
  const read = (text: string): ExactReal => (text === "0" ? 0 : valueOfPrinted(text));
  const x = Ball.of(a.cols, a.cols, bits, (i, j) => ({ re: read(columns[j][i].re), im: read(columns[j][i].im) }));
  const matrix = ballOfArray(a, bits);
  const ax = matrix.times(x, bits);
  const norm = sqrtUp(fractionUp(groups[0].squares.upper));
  let first = 0;
  const found = groups.map(({ multiplicity: k, basis, values }) => {
    checkpoint();
    const radius = basis ? fractionUp(valueOfPrinted(basis.radius)) : ZERO;
    // A column's error has a 2-norm of at most √n times the radius.
    const image = ax.columns(first, k).widened(mulUp(mulUp(norm, radius), sqrtUp(magnitude(a.cols))));
    return singularBalls(x.columns((first += k) - k, k).widened(radius), image, norm, values.lower, bits);
  });
  const last = found.at(-1);
  if (!last || groups[groups.length - 1].values.upper.num !== 0n) return found;
  const others = found.slice(0, -1).map((balls) => balls?.left);
  return [...found.slice(0, -1), { ...last, left: leftOfZeros(a.rows, last.right.cols, others, bits) }];
}

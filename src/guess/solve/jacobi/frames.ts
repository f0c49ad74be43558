// From a triangular matrix that is similar to A, to the frames that the refinement starts from.
import { invert } from "../../../factor/lu.js";
import { Dense } from "../../../matrix/dense.js";
import { type Layout, uniformLayout, columnCount } from "../../../matrix/frame.js";
import { isComplex } from "../../../scalar/complex.js";
import type { FrameEigensystem } from "../eigensystem.js";
import { leftVectors, rightVectors } from "../eigenvectors.js";

/** What is known of the matrix that was transformed. */
export interface Structure {
  readonly isReal: boolean;
  /**
   * Whether the result is diagonal. Its upper triangle is then ignored, because back substitution on those rounding
   * errors would mix the vectors of a multiple eigenvalue at random.
   */
  readonly isDiagonal: boolean;
}

/** The places of the real eigenvalues and of one of each conjugate pair, if the values show clearly which are which. */
function conjugateClasses<T, R>(t: Dense<T, R>): { reals: number[]; pairs: number[] } | undefined {
  const { field } = t;
  const places = Array.from({ length: t.rows }, (_, k) => k);
  const mates = places.map((k) => {
    const distances = places.map((j) => field.log2(field.sub(t.get(j, j), field.conj(t.get(k, k)))));
    const [nearest, next] = places.toSorted((i, j) => (distances[i] < distances[j] ? -1 : 1));
    return next === undefined || distances[nearest] < distances[next] - 8 ? nearest : -1;
  });
  if (!places.every((k) => mates[mates[k]] === k)) return undefined;
  return { reals: places.filter((k) => mates[k] === k), pairs: places.filter((k) => mates[k] > k) };
}

/** The eigensystem of P·T·P⁻¹, reading the upper triangle of T. */
export function framesOfTriangular<T, R>(
  basis: Dense<T, R>,
  triangular: Dense<T, R>,
  { isReal, isDiagonal }: Structure,
): FrameEigensystem<R> {
  const { field, rows: n } = basis;
  const t = Dense.build(field, n, n, (i, j) => (i === j || (i < j && !isDiagonal) ? triangular.get(i, j) : field.zero));
  const classes = isReal && isComplex(field) ? conjugateClasses(t) : undefined;
  const places = classes ? [...classes.reals, ...classes.pairs] : Array.from({ length: n }, (_, k) => k);
  const layout: Layout = classes
    ? { reals: classes.reals.length, pairs: classes.pairs.length, conjugates: true }
    : uniformLayout(n, !isComplex(field));
  const frame = (columns: Dense<T, R>): Dense<R> =>
    Dense.build(field.real, columns.rows, columnCount(layout), (i, j) =>
      j < places.length ? field.re(columns.get(i, j)) : field.im(columns.get(i, j - layout.pairs)),
    );
  return {
    layout,
    values: frame(Dense.build(field, 1, places.length, (_, j) => t.get(places[j], places[j]))),
    vectors: frame(rightVectors({ q: basis, t }, places)),
    leftVectors() {
      return frame(leftVectors({ q: invert(basis.adjoint()) ?? basis, t }, places));
    },
  };
}

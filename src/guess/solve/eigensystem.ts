import { reduceToTridiagonal } from "../../factor/tridiagonal.js";
import { frameOfParts } from "../../matrix/dense-frame.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { columnCount, type Layout, uniformLayout } from "../../matrix/frame.js";
import { type Complex, isComplex } from "../../scalar/complex.js";
import { leftVectors, rightVectors } from "./eigenvectors.js";
import { diagonalizeTridiagonal } from "./ql.js";
import { complexSchur, reduceToSchur } from "./schur.js";

/** Approximate eigenvalues, in a frame of one row, and frames of unit eigenvectors. */
export interface FrameEigensystem<R> {
  readonly layout: Layout;
  readonly values: Dense<R>;
  readonly vectors: Dense<R>;
  readonly leftVectors: () => Dense<R>;
}

function hermitianEigensystem<T, R>(a: Dense<T, R>): FrameEigensystem<R> | undefined {
  const { real } = a.field;
  const form = reduceToTridiagonal(a);
  if (!diagonalizeTridiagonal(form)) return undefined;
  const layout = uniformLayout(a.rows, !isComplex(a.field));
  const values = Dense.build(real, 1, columnCount(layout), (_, j) => form.diagonal[j] ?? real.zero);
  const vectors = frameOfParts(partsOf(form.q));
  return { layout, values, vectors, leftVectors: () => vectors };
}

function generalEigensystem<T, R>(a: Dense<T, R>): FrameEigensystem<R> | undefined {
  const { real } = a.field;
  const reduced = reduceToSchur(a);
  if (!reduced) return undefined;
  const form = complexSchur(reduced);
  const conjugates = !isComplex(a.field);
  const all = Array.from({ length: a.rows }, (_, k) => k);
  const withImaginarySign = (sign: number): number[] =>
    all.filter((k) => real.compare(form.t.get(k, k).im, real.zero) === sign);
  const [reals, pairs] = conjugates ? [withImaginarySign(0), withImaginarySign(1)] : [[], all];
  const positions = reals.concat(pairs);
  const layout = { reals: reals.length, pairs: pairs.length, conjugates };
  if (conjugates && columnCount(layout) !== a.rows) return undefined;

  function frame(columns: Dense<Complex<R>, R>): Dense<R> {
    const { re, im } = partsOf(columns);
    const result = Dense.zeros(real, re.rows, columnCount(layout));
    result.columns(0, positions.length).assign(re);
    if (im) result.columns(positions.length, pairs.length).assign(im.columns(reals.length, pairs.length));
    return result;
  }

  return {
    layout,
    values: frame(Dense.build(form.t.field, 1, positions.length, (_, j) => form.t.get(positions[j], positions[j]))),
    vectors: frame(rightVectors(form, positions)),
    leftVectors: () => frame(leftVectors(form, positions)),
  };
}

/** The eigensystem of a matrix with entries of moderate size, which is overwritten; undefined without convergence. */
export function frameEigensystem<T, R>(a: Dense<T, R>, isHermitian: boolean): FrameEigensystem<R> | undefined {
  return isHermitian ? hermitianEigensystem(a) : generalEigensystem(a);
}

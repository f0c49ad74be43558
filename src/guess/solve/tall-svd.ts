// The SVD of a tall matrix (Chan): A = Q·R, then R = W·Σ·Vᴴ by one-sided Jacobi, then U = Q·[W; 0] by Kaufman's
// Algorithm C. Nothing is proved.
import { reflectorsOfQr, reflectPadded } from "../../factor/reflector-products.js";
import { Dense } from "../../matrix/dense.js";
import { plainNorm } from "../../matrix/vector.js";
import { orthogonalizeColumns } from "./jacobi/one-sided.js";

/** A ≈ U·diag(values)·Vᴴ, with descending values. U and V have orthonormal columns, even where a value is zero. */
export interface TallSvd<T, R> {
  readonly u: Dense<T, R>;
  readonly values: R[];
  readonly v: Dense<T, R>;
}

/** The thin SVD of a matrix that is not wide and has entries of moderate size; undefined without convergence. */
export function tallSvd<T, R>(a: Dense<T, R>): TallSvd<T, R> | undefined {
  const { field, cols: n } = a;
  const { real, bulk } = field;
  const r = a.clone();
  const reflectors = reflectorsOfQr(r);
  // Rᴴ·W = V·Σ. The rows of R are nearer to orthogonal than its columns.
  const x = r.block(0, 0, n, n).adjoint();
  const w = Dense.identity(field, n);
  if (!orthogonalizeColumns(x, { w })) return undefined;
  const lengths = Array.from({ length: n }, (_, j) => plainNorm(field, x.column(j)));
  const order = lengths.map((_, j) => j).sort((i, j) => real.compare(lengths[j], lengths[i]) ?? 0);
  const [left, right] = [x, w].map(() => Dense.zeros(field, n, n));
  order.forEach((source, j) => {
    bulk.copy(w.column(source), left.column(j));
    bulk.copy(x.column(source), right.column(j));
  });
  // QR scales the columns to unit length, up to sign, and supplies those that are zero.
  const v = reflectPadded(reflectorsOfQr(right), Dense.identity(field, n)).product;
  for (let j = 0; j < n; j++) {
    if (real.compare(field.re(right.get(j, j)), real.zero) === -1) bulk.scale(field.neg(field.one), v.column(j));
  }
  return { u: reflectPadded(reflectors, left).product, values: order.map((j) => lengths[j]), v };
}

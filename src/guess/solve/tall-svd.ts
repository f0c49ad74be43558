// The SVD of a tall matrix (Chan): A = Q·R, then R = W·Σ·Vᴴ by one-sided Jacobi, then U = Q·[W; 0] by Kaufman's
// Algorithm C. Nothing is proved.
import { reflectorsOfQr, reflectPadded } from "../../factor/reflector-products.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { plainNorm } from "../../matrix/vector.js";
import { complex, isComplex } from "../../scalar/complex.js";

/** A ≈ U·diag(values)·Vᴴ, with descending values. U and V have orthonormal columns, even where a value is zero. */
export interface TallSvd<T, R> {
  readonly u: Dense<T, R>;
  readonly values: R[];
  readonly v: Dense<T, R>;
}

/** Rotates the columns of X, and those of W alike, until X's are orthogonal. False without convergence. */
function orthogonalizeColumns<T, R>(x: Dense<T, R>, w: Dense<T, R>): boolean {
  const { field, cols: n } = x;
  const { real, bulk } = field;
  const { add, sub, mul, div, one } = real;
  const square = (j: number): R => field.re(bulk.dot(x.column(j), x.column(j)));
  const noise = Math.log2(n) / 2 + 2 - real.precision;
  for (let sweep = 0; sweep < 40 + Math.log2(real.precision); sweep++) {
    const squares = Array.from({ length: n }, (_, j) => square(j));
    // A column below ε² of the longest is rounding error, which each sweep would only shrink further.
    const floor = Math.max(...squares.map((s) => real.log2(s))) - 4 * real.precision;
    let isDone = true;
    for (let p = 0; p < n; p++) {
      checkpoint();
      for (let q = p + 1; q < n; q++) {
        const sizes = [real.log2(squares[p]), real.log2(squares[q])];
        const inner = bulk.dot(x.column(p), x.column(q));
        if (Math.min(...sizes) <= floor || field.log2(inner) <= (sizes[0] + sizes[1]) / 2 + noise) continue;
        isDone = false;
        const coupling = isComplex(field) ? field.abs(inner) : field.re(inner);
        const zeta = div(sub(squares[p], squares[q]), add(coupling, coupling));
        const root = complex(real).abs({ re: zeta, im: one });
        const t = div(one, real.compare(zeta, real.zero) === -1 ? sub(zeta, root) : add(zeta, root));
        const c = div(one, real.sqrt(add(one, mul(t, t))));
        for (const m of [x, w]) {
          if (isComplex(field)) bulk.scale(field.div(field.conj(inner), field.fromReal(coupling)), m.column(q));
          bulk.rotate(m.column(p), m.column(q), c, mul(c, t));
        }
        [squares[p], squares[q]] = [square(p), square(q)];
      }
    }
    if (isDone) return true;
  }
  return false;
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
  if (!orthogonalizeColumns(x, w)) return undefined;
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

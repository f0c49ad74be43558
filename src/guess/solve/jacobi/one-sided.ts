// One-sided Jacobi (Hestenes 1958): rotations make the columns of a matrix orthogonal. Its errors are relative to each
// column, so it finds small singular values as well as large ones (Demmel and Veselić 1992). Nothing is proved.
import { checkpoint } from "../../../kernel/interrupt.js";
import type { Dense } from "../../../matrix/dense.js";
import { complex, isComplex } from "../../../scalar/complex.js";

/** A column that is shorter than another by a factor of more than 2^precision is rotated as if by just that. */
const ratioBits = (bits: number, precision: number): number => Math.min(Math.max(bits, -precision - 8), precision + 8);

/**
 * Rotates the columns of X, and those of W alike, until X's are orthogonal. With `exponents`, column j stands for
 * 2^exponents[j] times itself, so their lengths may range more widely than the arithmetic. False without convergence.
 */
export function orthogonalizeColumns<T, R>(
  x: Dense<T, R>,
  { w, exponents }: { w?: Dense<T, R>; exponents?: readonly number[] },
): boolean {
  const { field, cols: n } = x;
  const { real, bulk } = field;
  const { add, sub, mul, div, one } = real;
  const plane = complex(real);
  const square = (j: number): R => field.re(bulk.dot(x.column(j), x.column(j)));
  const noise = Math.log2(n) / 2 + 2 - real.precision;
  for (let sweep = 0; sweep < 40 + Math.log2(real.precision); sweep++) {
    const squares = Array.from({ length: n }, (_, j) => square(j));
    const sizes = squares.map((s) => real.log2(s));
    // A column below ε² of the longest is rounding error, which each sweep would only shrink further.
    const floor = Math.max(...sizes) - 4 * real.precision;
    let isDone = true;
    for (let p = 0; p < n; p++) {
      checkpoint();
      for (let q = p + 1; q < n; q++) {
        const inner = bulk.dot(x.column(p), x.column(q));
        if (Math.min(sizes[p], sizes[q]) <= floor || field.log2(inner) <= (sizes[p] + sizes[q]) / 2 + noise) continue;
        isDone = false;
        // Column q is brought to the units of column p for the rotation.
        const k = exponents ? ratioBits(exponents[q] - exponents[p], real.precision) : 0;
        const coupling = isComplex(field) ? field.abs(inner) : field.re(inner);
        const zeta = div(sub(squares[p], real.ldexp(squares[q], 2 * k)), real.ldexp(coupling, k + 1));
        const root = plane.abs({ re: zeta, im: one });
        const t = div(one, real.compare(zeta, real.zero) === -1 ? sub(zeta, root) : add(zeta, root));
        const c = div(one, real.sqrt(add(one, mul(t, t))));
        const phase = isComplex(field) ? field.div(field.conj(inner), field.fromReal(coupling)) : field.one;
        for (const m of w ? [x, w] : [x]) {
          if (k !== 0 || isComplex(field)) bulk.scale(field.ldexp(phase, k), m.column(q));
          bulk.rotate(m.column(p), m.column(q), c, mul(c, t));
          if (k !== 0) bulk.scale(field.ldexp(field.one, -k), m.column(q));
        }
        // The rotation moves t·coupling from one square to the other. After cancellation a square is taken afresh.
        const moved = mul(t, coupling);
        squares[p] = add(squares[p], real.ldexp(moved, k));
        squares[q] = sub(squares[q], real.ldexp(moved, -k));
        for (const j of [p, q]) {
          if (real.compare(squares[j], real.zero) !== 1 || real.log2(squares[j]) < sizes[j] - 1) squares[j] = square(j);
          sizes[j] = real.log2(squares[j]);
        }
      }
    }
    if (isDone) return true;
  }
  return false;
}

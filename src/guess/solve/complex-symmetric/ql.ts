// Implicit QL by complex orthogonal rotations, (c, s) = (a, b) / √(a² + b²), which do not exist where a² + b² = 0.
import type { Outcome } from "../../../factor/outcome.js";
import { checkpoint } from "../../../kernel/interrupt.js";
import { Dense } from "../../../matrix/dense.js";
import type { Arithmetic } from "../../../scalar/arithmetic.js";
import { negligibleSize, PATIENCE, sweepLimit } from "../iteration.js";
import { eigenvectorSlopes, type Matrix2x2 } from "../jacobi/rotations.js";
import { type IterationFailure, mixColumns } from "../jacobi/sweeps.js";
import { isIsotropic, type SymmetricForm } from "./tridiagonal.js";

/** The shifts that may break down before one deflation. */
const MOST_BREAKDOWNS = 8;

/** Chases the bulge up the whole of d and e. Returns the rotations, from the bottom up, or undefined on a breakdown. */
function chase<T, R>(field: Arithmetic<T, R>, d: T[], e: T[], shift: T): Matrix2x2<T>[] | undefined {
  const { add, sub, mul, div } = field;
  const rotations: Matrix2x2<T>[] = [];
  const last = e.length;
  let [a, b] = [sub(d[last], shift), e[last - 1]];
  for (let k = last - 1; k >= 0; k--) {
    const size = Math.round(Math.max(field.log2(a), field.log2(b)));
    if (!Number.isFinite(size)) return undefined;
    // The squares of a graded matrix's entries could underflow.
    const [x, y] = size < -field.real.range / 4 ? [field.ldexp(a, -size), field.ldexp(b, -size)] : [a, b];
    const square = add(mul(x, x), mul(y, y));
    if (isIsotropic(field, square, Math.max(field.log2(x), field.log2(y)))) return undefined;
    const length = field.sqrt(square);
    const [c, s] = [div(x, length), div(y, length)];
    if (k + 1 < last) e[k + 1] = add(mul(c, a), mul(s, b));
    const moved = add(mul(s, sub(d[k], d[k + 1])), mul(add(c, c), e[k]));
    [d[k], d[k + 1]] = [sub(d[k], mul(s, moved)), add(d[k + 1], mul(s, moved))];
    a = e[k] = sub(mul(c, moved), e[k]);
    if (k > 0) [b, e[k - 1]] = [mul(s, e[k - 1]), mul(c, e[k - 1])];
    rotations.push({ pp: c, pq: s, qp: field.neg(s), qq: c });
  }
  return rotations;
}

/** The eigenvalue of the top block that is nearer its first entry or, on a later try, a point beside that entry. */
function shiftOf<T, R>(field: Arithmetic<T, R>, d: readonly T[], e: readonly T[], tries: number): T {
  const [x, y] = eigenvectorSlopes(field, { pp: d[0], pq: e[0], qp: e[0], qq: d[1] }).inner;
  const slope = tries > 0 || field.isZero(x) ? field.from(0.75 + tries / 3) : field.div(y, x);
  return field.add(d[0], field.mul(e[0], slope));
}

/** Turns the diagonal into the eigenvalues and Z into the eigenvectors. A sweep that breaks down is taken back. */
export function diagonalizeSymmetric<T, R>(
  { z, diagonal, offDiagonal }: SymmetricForm<T, R>,
  maxSweeps = Infinity,
): Outcome<{ sweeps: number }, IterationFailure> {
  const { field, rows: n } = z;
  const { precision } = field.real;
  const norm = [...diagonal, ...offDiagonal].reduce((most, x) => Math.max(most, field.log2(x)), -Infinity);
  const held = Dense.zeros(field, n, 1).column(0);
  let sweeps = 0;
  for (let first = 0; first < n - 1; first++) {
    for (let here = 0, breakdowns = 0, isRetry = false; ; here++) {
      checkpoint();
      const splitsAt = (k: number): boolean =>
        field.log2(offDiagonal[k]) <=
        negligibleSize(Math.max(field.log2(diagonal[k]), field.log2(diagonal[k + 1])), norm, precision, here);
      let last = first;
      while (last < n - 1 && !splitsAt(last)) last++;
      if (last < n - 1) offDiagonal[last] = field.zero;
      if (last === first) break;
      if (here > sweepLimit(n, precision) || sweeps++ >= maxSweeps) return { status: "no-convergence" };
      const [d, e] = [diagonal.slice(first, last + 1), offDiagonal.slice(first, last)];
      const tries: number = isRetry ? breakdowns : here % PATIENCE === PATIENCE - 1 ? 1 : 0;
      const rotations = chase(field, d, e, shiftOf(field, d, e, tries));
      isRetry = !rotations;
      if (!rotations && ++breakdowns > MOST_BREAKDOWNS) return { status: "breakdown" };
      if (!rotations) continue;
      diagonal.splice(first, d.length, ...d);
      offDiagonal.splice(first, e.length, ...e);
      rotations.forEach((m, k) => mixColumns(field, z.column(last - 1 - k), z.column(last - k), m, held));
    }
  }
  return { status: "ok", sweeps };
}

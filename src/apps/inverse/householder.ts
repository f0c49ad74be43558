import { annihilate } from "../../factor/householder.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { Dense } from "../../matrix/dense.js";

/**
 * Reduces a symmetric matrix to half-bandwidth p by reflections that leave the first p coordinates alone, which keeps
 * the spectra of its first p trailing blocks. The result is the lower triangle. Its outermost diagonal is made
 * nonnegative wherever its sign can be told.
 */
export function reduceToBand<T>(a: Dense<T>, p: number): Dense<T> {
  const { field, rows: n } = a;
  const { bulk, real } = field;
  for (let j = 0, i = p; i < n; j++, i++) {
    checkpoint();
    if (i + 1 < n) {
      const { v, tau } = annihilate(a, i, j);
      bulk.reflectLeft(v, tau, a.block(i, j + 1, n - i, n - j - 1));
      bulk.reflectRight(v, tau, a.block(j + 1, i, n - j - 1, n - i));
    }
    if (real.compare(a.get(i, j), field.zero) !== -1) continue;
    for (const line of [a.row(i), a.column(i)]) bulk.scale(field.neg(field.one), line);
  }
  return a;
}

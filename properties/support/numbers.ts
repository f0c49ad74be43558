import fc from "fast-check";
import { build, power, Q, q, z } from "../../test/support/exact.js";

export const fraction = fc
  .tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 1, max: 12 }))
  .map(([a, b]) => q(a).div(q(b)));

/** Fractions of every size: subnormal, near and beyond overflow, and longer than any tested precision. */
export const anyFraction = fc.oneof(
  fraction,
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => q(x)),
  fc
    .tuple(
      fc.bigInt({ min: -(1n << 200n), max: 1n << 200n }),
      fc.oneof(...[0, -1070, -970, -530, 510, 1010].map((k) => fc.integer({ min: k - 20, max: k + 20 }))),
    )
    .map(([m, e]) => new Q(m, 3n << 199n).mul(power(2, e))),
);

export const complexOf = (part, isComplex) =>
  fc.tuple(part, isComplex ? part : fc.constant(0)).map(([re, im]) => z(re, im));

/** Matrices with short entries, many of them zero or equal. */
export function matrixOf(isComplex, { most = 5, square = true } = {}) {
  const size = fc.integer({ min: square ? 0 : 1, max: most });
  const entry = complexOf(fc.oneof(fraction, fc.integer({ min: -1, max: 1 })), isComplex);
  return fc
    .tuple(size, size, fc.array(entry, { minLength: most * most, maxLength: most * most }))
    .map(([rows, cols, entries]) => build(rows, square ? rows : cols, (i, j) => entries[i * most + j]));
}

import { describe, expect, it } from "vitest";
import { tallSvd } from "../../src/guess/solve/tall-svd.js";
import { scoped } from "../../src/kernel/heap.js";
import { Dense } from "../../src/matrix/dense.js";
import { isComplex, named, ROUNDED } from "../support/arithmetics.js";

const SHAPES = {
  full: [9, 4, (i, j) => ((7 * i * i + 3 * j + i * j * j) % 11) - 5],
  square: [5, 5, (i, j) => ((i * i + 5 * j + i * j) % 7) - 3],
  "of rank one": [6, 4, (i, j) => (i + 1) * (j - 1)],
  zero: [3, 2, () => 0],
  empty: [3, 0, () => 0],
};

describe.each(named(ROUNDED))("the tall SVD in %s", (_, field) => {
  it.each(Object.entries(SHAPES))("rebuilds a matrix that is %s", (_, [m, n, entry]) => {
    scoped(() => {
      const a = Dense.build(field, m, n, (i, j) =>
        field.from(isComplex(field) ? { re: entry(i, j), im: entry(i + 2, j) } : entry(i, j)),
      );
      const { u, values, v } = tallSvd(a);
      const expectNear = (x, y) =>
        x
          .toRows()
          .forEach((row, i) =>
            row.forEach((z, j) =>
              expect(field.log2(field.sub(z, y.get(i, j)))).toBeLessThan(10 - field.real.precision),
            ),
          );
      const sigma = Dense.build(field, n, n, (i, j) => (i === j ? field.fromReal(values[i]) : field.zero));
      expectNear(u.times(sigma).times(v.adjoint()), a);
      for (const q of [u, v]) expectNear(q.adjoint().times(q), Dense.identity(field, n));
      values.slice(1).forEach((value, k) => expect(field.real.compare(value, values[k])).not.toBe(1));
    });
  });
});

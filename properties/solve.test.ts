// The iterations are judged by residuals, scaled by the arithmetic's own precision.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { approximateEig, schur } from "../src/index.js";
import { COARSE, isComplex, named, ROUNDED } from "../test/support/arithmetics.js";
import { adjoint, apply, exactRows, identity, near, norm, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { matrixOf } from "./support/numbers.js";

describe.each(named(ROUNDED))("%s", (_, field) => {
  const runs = field.real.name.startsWith("decimal") ? 8 : 25;
  const unit = q(field.real.epsilon).mul(q(100));
  const general = fc
    .tuple(matrixOf(isComplex(field), { most: 6 }), fc.constantFrom(0, 0, 0, -600, 900))
    .map(([a, k]) => a.map((row) => row.map((x) => x.scale(power(2, k)))));
  const hermitian = general.map((a) => a.map((row, i) => row.map((x, j) => x.add(a[j][i].conj()))));

  function expectPairs(a, values, vectors, tolerance = unit) {
    expect(vectors).toHaveLength(a.length);
    exactRows(vectors).forEach((x, j) => {
      expect(
        near(
          apply(a, x),
          x.map((entry) => entry.mul(values[j])),
          norm(a).mul(tolerance),
        ),
      ).toBe(true);
      expect(
        x
          .reduce((sum, entry) => sum.add(entry.square()), q(-1))
          .abs()
          .le(unit),
      ).toBe(true);
    });
  }

  it("Schur form", () => {
    check(runs, [general], (a) => {
      const form = schur(field, a);
      expect(form.status).toBe("ok");
      const [u, t] = [exactRows(form.q), exactRows(form.t)];
      expect(near(times(adjoint(u), u), identity(a.length), unit)).toBe(true);
      expect(near(times(a, u), times(u, t), norm(a).mul(unit))).toBe(true);
      for (let i = 1; i < a.length; i++) {
        expect(norm(t[i].slice(0, i - 1)).num).toBe(0n);
        if (t[i][i - 1].within(q(0))) continue;
        // Only a real arithmetic keeps a block, and only for a complex pair.
        expect(isComplex(field)).toBe(false);
        expect(t[i][i].re.eq(t[i - 1][i - 1].re) && t[i][i - 1].mul(t[i - 1][i]).re.num < 0n).toBe(true);
      }
    });
  });

  it("left and right eigenvectors", () => {
    check(runs, [general], (a) => {
      const { values, vectors, leftVectors } = approximateEig(field, a, { leftVectors: true });
      // Undoing the balancing may magnify a residual.
      const tolerance = unit.mul(q(100));
      expectPairs(
        a,
        values.map((value) => z(value)),
        vectors,
        tolerance,
      );
      expectPairs(
        adjoint(a),
        values.map((value) => z(value).conj()),
        leftVectors,
        tolerance,
      );
    });
  });

  it("QL", () => {
    check(runs, [hermitian], (a) => {
      const { values, vectors } = approximateEig(field, a);
      expect(values.every((value) => field.real.isZero(value.im))).toBe(true);
      expectPairs(
        a,
        values.map((value) => z(value)),
        vectors,
      );
      expect(near(times(exactRows(vectors), adjoint(exactRows(vectors))), identity(a.length), unit)).toBe(true);
    });
  });
});

it.each(named(COARSE))("%s ends with an outcome", (_, field) => {
  check(15, [matrixOf(isComplex(field), { most: 4 })], (a) => {
    const result = approximateEig(field, a, { leftVectors: true });
    expect(result.status === "no-convergence" || result.values.length === a.length).toBe(true);
  });
});

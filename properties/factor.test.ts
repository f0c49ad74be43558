// Each factorization, in each arithmetic that it accepts, must rebuild its input.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { balance, cholesky, complex, hessenberg, lu, qr, rational, solveLinear, tridiagonalize } from "../src/index.js";
import {
  COARSE_INTERVALS,
  encloses,
  EXACT,
  INTERVALS,
  isComplex,
  named,
  ROUNDED,
  valueOf,
} from "../test/support/arithmetics.js";
import { adjoint, build, exactRows, identity, near, norm, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { matrixOf } from "./support/numbers.js";

describe.each(named(ROUNDED, EXACT, INTERVALS, COARSE_INTERVALS))("%s", (_, field) => {
  const isInterval = field.kind === "interval";
  const runs = isInterval ? 8 : 20;
  const square = matrixOf(isComplex(field), { most: isInterval ? 4 : 6 });
  const hermitian = square.map((a) => a.map((row, i) => row.map((entry, j) => entry.add(a[j][i].conj()))));
  const exact = (a) => a.map((row) => row.map((entry) => valueOf(field, entry)));
  const star = (a) => build(a[0]?.length ?? 0, a.length, (i, j) => field.conj(a[j][i]));

  /** The product of the factors holds A, equals it, or is within a few roundings of it. */
  function expectProduct(factors, a) {
    if (isInterval) {
      const multiply = (x, y) =>
        build(x.length, y[0]?.length ?? 0, (i, j) =>
          x[i].reduce((sum, entry, k) => field.add(sum, field.mul(entry, y[k][j])), field.zero),
        );
      const product = factors.reduce(multiply);
      return expect(a.every((row, i) => row.every((entry, j) => encloses(field, product[i][j], entry)))).toBe(true);
    }
    const sizes = factors.map((factor) => norm(exact(factor)));
    const size = factors.length === 3 ? norm(a).mul(q(8)) : sizes[0].mul(sizes[1]);
    expect(near(factors.map(exact).reduce(times), a, size.mul(q(field.real.epsilon)).mul(q(4)))).toBe(true);
  }

  const expectZeros = (a, where) =>
    expect(a.every((row, i) => row.every((x, j) => !where(i, j) || field.isZero(x)))).toBe(true);

  it("LU", () => {
    check(runs, [square], (a) => {
      const result = lu(field, a);
      const isSingular = lu(complex(rational), a).status === "singular";
      if (field.kind !== "rounded" && result.status !== "undecided")
        expect(result.status).toBe(isSingular ? "singular" : "ok");
      if (field.real.precision > 50 && !isSingular) expect(result.status).toBe("ok");
      if (result.status !== "ok") return;
      expectZeros(result.l, (i, j) => j > i);
      expectZeros(result.u, (i, j) => j < i);
      expectProduct(
        [result.l, result.u],
        result.rowOrder.map((i) => a[i]),
      );
    });
  });

  it("linear systems", () => {
    check(runs, [square], (a) => {
      const truth = solveLinear(complex(rational), a, identity(a.length));
      const result = solveLinear(field, a, identity(a.length));
      fc.pre(truth.status === "ok" && result.status === "ok");
      const inverse = exactRows(truth.x);
      expect(near(times(a, inverse), identity(a.length), q(0))).toBe(true);
      if (isInterval)
        expect(inverse.every((row, i) => row.every((x, j) => encloses(field, result.x[i][j], x)))).toBe(true);
      else expectProduct([a.map((row) => row.map((x) => field.from(x))), result.x], identity(a.length));
    });
  });

  it("Cholesky", () => {
    check(runs, [square], (b) => {
      // A planted factor keeps the roots rational.
      const l = b.map((row, i) => row.map((x, j) => (j < i ? x : z(j === i ? x.size().add(q(3)) : 0))));
      const a = times(l, adjoint(l));
      const result = cholesky(field, a);
      if (field.real.precision < 50 && result.status === "undecided") return;
      expect(result.status).toBe("ok");
      expectZeros(result.l, (i, j) => j > i);
      expectProduct([result.l, star(result.l)], a);
      if (a.length > 0)
        expect(
          cholesky(
            field,
            a.map((row) => row.map((x) => x.neg())),
          ).status,
        ).toBe("not-positive-definite");
    });
  });

  it("balancing", () => {
    check(runs, [square, fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 6, maxLength: 6 })], (b, scales) => {
      const a = b.map((row, i) => row.map((x, j) => x.scale(power(2, scales[i] - scales[j]))));
      const { balanced, order, exponents, blockSizes } = balance(field, a);
      const block = blockSizes.flatMap((size, k) => new Array(size).fill(k));
      expectZeros(balanced, (i, j) => block[i] > block[j]);
      const expected = order.map((r, i) => order.map((c, j) => a[r][c].scale(power(2, exponents[j] - exponents[i]))));
      expectProduct([balanced, build(a.length, a.length, (i, j) => field.from(+(i === j)))], expected);
      if (blockSizes.length === 1) expect(norm(expected).le(norm(b).mul(q(1000)))).toBe(true);
    });
  });

  // Reflections need square roots.
  if (field.kind === "exact") return;
  const expectUnitary = (u) => expectProduct([star(u), u], identity(u.length));

  it("QR", () => {
    check(runs, [matrixOf(isComplex(field), { most: 4, square: false })], (a) => {
      const { q: u, r } = qr(field, a);
      expectUnitary(u);
      expectZeros(r, (i, j) => j < i);
      expectProduct([u, r], a);
    });
  });

  it("Hessenberg form", () => {
    check(runs, [square], (a) => {
      const { q: u, h } = hessenberg(field, a);
      expectUnitary(u);
      expectZeros(h, (i, j) => j + 1 < i);
      expectProduct([u, h, star(u)], a);
    });
  });

  it("tridiagonal form", () => {
    check(runs, [hermitian], (a) => {
      const { q: u, diagonal, offDiagonal } = tridiagonalize(field, a);
      const entry = (i, j) =>
        i === j ? diagonal[i] : Math.abs(i - j) === 1 ? offDiagonal[Math.min(i, j)] : field.real.zero;
      expectUnitary(u);
      expectProduct([u, build(a.length, a.length, (i, j) => field.fromReal(entry(i, j))), star(u)], a);
    });
  });
});

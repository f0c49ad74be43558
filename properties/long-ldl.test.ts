// The long dot product and the factorization on it, against exact arithmetic.
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { LongLdl } from "../src/factor/long-ldl.js";
import { longSolver } from "../src/factor/long-solve.js";
import { bigFloat, cholesky, complex, lu } from "../src/index.js";
import { scoped, selectBuild } from "../src/kernel/heap.js";
import { addDots } from "../src/matrix/long/dot.js";
import { zerosLike } from "../src/matrix/long/long.js";
import { adjoint, build, exactRows, near, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { exactly, FULL, longNumber, longOf, mapped, minus, ofLimbs, WIDTH } from "./support/tracked.js";

const rowsOf = ({ re, im }) => build(re.rows, re.cols, (i, j) => z(re.get(i, j), im?.get(i, j) ?? 0));
const matrix = (rows, cols, entry) =>
  fc.array(fc.array(entry, { minLength: cols, maxLength: cols }), { minLength: rows, maxLength: rows });
const entry = (isComplex) => fc.tuple(longNumber(5), longNumber(5)).map(([re, im]) => z(re, isComplex ? im : 0));

describe.each(["simd", "plain"])("in the %s build, long dot products", (name) => {
  beforeEach(() => selectBuild(name));
  afterEach(() => selectBuild("simd"));

  function expectWithinBound(a, y, isComplex, first, bottom) {
    return scoped(() => {
      const [left, right] = [a, y].map((rows) => longOf(rows, !isComplex));
      const sum = zerosLike(left, a.length - first, 1, -2, bottom);
      const error = exactly(addDots(sum, -1, left, right, first));
      const exact = times(
        a.slice(first).map((row) => row.slice(0, y.length)),
        y,
      );
      rowsOf(sum).forEach(([x], i) => expect(x.add(exact[i][0]).size().le(error)).toBe(true));
      return error;
    });
  }

  it("are within their bound, and exact if no plane is left out", () => {
    const operands = fc
      .tuple(fc.boolean(), fc.integer({ min: 1, max: 6 }))
      .chain(([isComplex, k]) =>
        fc.tuple(matrix(7, 6, entry(isComplex)), matrix(k, 1, entry(isComplex)), fc.constant(isComplex)),
      );
    check(30, [operands, fc.nat(6), fc.nat(9)], ([a, y, isComplex], first, bottom) => {
      expectWithinBound(a, y, isComplex, first, bottom);
      expect(expectWithinBound(a, y, isComplex, first, 16).num).toBe(0n);
    });
  });

  it("carry in time when every limb is full", () => {
    const full = z(ofLimbs(1, ...new Array(7).fill(FULL)));
    const [a, y] = [build(5, 42, () => full), build(42, 1, () => full)];
    for (const bottom of [3, 7, 14]) expectWithinBound(a, y, false, 0, bottom);
  });
});

describe("the factorization in fixed point", () => {
  const hermitian = fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 6 })).chain(([isComplex, n]) =>
    fc.tuple(matrix(n, n, entry(isComplex)), fc.constantFrom(0, 0, 10, 40)).map(([x, places]) => {
      // A small diagonal makes the factors grow.
      const a = mapped(x, (value, i, j) =>
        i === j ? z(value.re.mul(power(2, -places))) : i > j ? value : x[j][i].conj(),
      );
      return { a, isComplex };
    }),
  );

  it("errs by no more than its bound, at any precision", () => {
    let complete = 0;
    check(120, [hermitian, fc.integer({ min: 1, max: 7 }), fc.boolean()], ({ a, isComplex }, bottom, pivots) =>
      scoped(() => {
        const factors = new LongLdl(longOf(a, !isComplex), {
          bottom,
          floor: -Infinity,
          weights: pivots ? undefined : "none",
        });
        if (factors.ending !== "complete") return;
        complete++;
        const { rows, signs } = factors;
        const g = rowsOf(factors.g);
        expect(g.every((row, i) => row.every((x, j) => (j > i ? x.square().num === 0n : j < i || x.re.num > 0n)))).toBe(
          true,
        );
        const product = times(
          mapped(g, (x, _, j) => x.scale(q(signs[j]))),
          adjoint(g),
        );
        const errors = minus(
          mapped(a, (_, i, j) => a[rows[i]][rows[j]]),
          product,
        );
        expect(errors.flat().every((error) => error.within(exactly(factors.error)))).toBe(true);
      }),
    );
    expect(complete).toBeGreaterThan(30);
  });

  it("is tight on Hilbert's matrix, whose pivots it finds in falling order, and solves with it", () => {
    const exact = build(12, 12, (i, j) => z(`1/${4 * (i + j + 1)}`));
    scoped(() => {
      const m = longOf(exact);
      const factors = new LongLdl(m, { bottom: 8, floor: -150 });
      expect(exactly(factors.error).le(power(2, 10 - 7 * WIDTH))).toBe(true);
      expect(factors.sizes.every((size, k) => k === 0 || size < factors.sizes[k - 1] + 1)).toBe(true);
      const x = longSolver(factors)({ re: m.re.columns(5, 1), im: null }, 0);
      expect(
        near(
          rowsOf(x),
          build(12, 1, (i) => z(+(i === 5))),
          power(2, -100),
        ),
      ).toBe(true);
    });
  });
});

describe.each([
  ["bigFloat", bigFloat(120), false],
  ["complex bigFloat", complex(bigFloat(120)), true],
])("in %s, on limbs", (_, arithmetic, isComplex) => {
  const ORDER = 34;
  const scales = Array.from({ length: ORDER }, (_, i) => power(2, ((i * 37) % 11) * 90 - 400));
  const wave = (i, j) => z(`${((i * j * 7 + i + j) % 19) - 9}/64`, isComplex ? `${(i - j) % 5}/32` : 0);
  const unscaled = build(ORDER, ORDER, (i, j) => (i === j ? z(7) : wave(i, j)));
  /** The products are compared on one vector, whose entries all differ. */
  const probe = build(ORDER, 1, (i) => z(i + 1));
  const text = (a) => mapped(a, ({ re, im }) => (isComplex ? { re: `${re}`, im: `${im}` } : `${re}`));

  it("Cholesky's factor errs by roundings of each entry's own scale", () => {
    const { l } = cholesky(arithmetic, text(mapped(unscaled, (x, i, j) => x.scale(scales[i].mul(scales[j])))));
    const plain = mapped(exactRows(l), (x, i) => x.scale(q(1).div(scales[i])));
    expect(near(times(plain, times(adjoint(plain), probe)), times(unscaled, probe), power(2, -105))).toBe(true);
  });

  it("a matrix that is not definite is still refused", () => {
    const a = mapped(unscaled, (x, i, j) => (i === j && i === ORDER - 1 ? z("1/1000") : x));
    expect(cholesky(arithmetic, text(a)).status).toBe("not-positive-definite");
  });

  it("the factors L and U multiply to the matrix, whatever the scales of its columns", () => {
    const { l, u, rowOrder } = lu(arithmetic, text(mapped(unscaled, (x, _, j) => x.scale(scales[j]))));
    const product = times(
      exactRows(l),
      times(
        mapped(exactRows(u), (x, _, j) => x.scale(q(1).div(scales[j]))),
        probe,
      ),
    );
    expect(
      near(
        product,
        times(
          rowOrder.map((i) => unscaled[i]),
          probe,
        ),
        power(2, -103),
      ),
    ).toBe(true);
  });
});

it("a tiny imaginary part keeps its own digits in the factors L and U", () => {
  const rows = (im) =>
    build(40, 40, (i, j) => ({ re: i === j ? 9 : 1 / (1 + ((i * 7 + j * j) % 11)), im: i + j === 0 ? im : 0 }));
  const [near, far] = ["1e-20", "1e-100"].map((im) => q(lu(complex(bigFloat(100)), rows(im)).u[39][39].im).div(q(im)));
  expect(
    near
      .sub(far)
      .abs()
      .le(far.abs().mul(power(10, -25))),
  ).toBe(true);
});

// The dense proof and exact products judge what eigenproof/sparse proves.
import fc from "fast-check";
import { expect, it } from "vitest";
import * as sparse from "../src/apps/sparse/index.js";
import { eig, float64 } from "../src/index.js";
import { COARSE_INTERVALS, encloses, EXACT, INTERVALS, isComplex } from "../test/support/arithmetics.js";
import { adjoint, build, identity, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";

const fields = fc.constantFrom(...EXACT, ...EXACT, ...EXACT, ...INTERVALS, ...COARSE_INTERVALS);
const numbers = fc.array(fc.constantFrom(0, 0, 0, 1, -1, 2, "1/3"), { minLength: 98, maxLength: 98 });
const scale = fc.constantFrom(0, 0, 0, 0, 0, 0, 200, -200, -320).map((k) => power(10, k));
const order = fc.integer({ min: 1, max: 7 });
const entries = (a) => a.map((row) => row.map(({ re, im }) => ({ re: `${re}`, im: `${im}` })));

/** Hermitian and centrosymmetric, with many zeros, so that zero pivots and multiple eigenvalues are common. */
function hermitian(n, parts, hasImaginary, size) {
  const plain = (i, j) => z(parts[7 * i + j], hasImaginary ? parts[49 + 7 * i + j] : 0);
  const mirrored = (i, j) => (i === j ? z(parts[8 * i]) : i < j ? plain(i, j) : plain(j, i).conj());
  return build(n, n, (i, j) =>
    mirrored(i, j)
      .add(mirrored(n - 1 - i, n - 1 - j))
      .scale(size),
  );
}

/** The ends of each eigenvalue's disc, in ascending order. */
const spectrumOf = (a) =>
  eig(entries(a), { digits: 60 }).eigenvalues.flatMap(({ re, radius, multiplicity }) =>
    new Array(multiplicity).fill([q(re).sub(q(radius)), q(re).add(q(radius))]),
  );

it("proved counts and brackets hold in every scheme, at any scale", () => {
  const scheme = fc.constantFrom("band", "reordered", "two-ended", "folded", "folded");
  check(60, [fields, order, numbers, scale, scheme, fc.boolean()], (field, n, parts, size, scheme, earlyExit) => {
    const a = hermitian(n, parts, isComplex(field), field.kind === "exact" && n > 3 ? q(1) : size);
    const values = spectrumOf(a);
    for (const shift of [-2, 0, 1, "7/5"].map((x) => q(x).mul(size))) {
      const { status, count, isProved } = sparse.countBelow(field, entries(a), `${shift}`, { scheme });
      if (status !== "ok") continue;
      expect(isProved).toBe(true);
      expect(values.every(([lower, upper], k) => (k < count ? !shift.le(lower) : shift.le(upper)))).toBe(true);
    }
    const { brackets = [] } = sparse.bisect(field, entries(a), { scheme, earlyExit, tolerance: "1/100" });
    for (const { index, lower, upper } of brackets) {
      expect(q(lower).le(values[index - 1][1]) && !q(upper).le(values[index - 1][0])).toBe(true);
    }
  });
});

it("an operator's eigenvalues match the enclosures one to one, however the guess is damaged", () => {
  const noise = fc.constantFrom(0, 1e-9, 0.01, 0.5);
  check(25, [order, numbers, scale, noise, order], (n, parts, size, error, wanted) => {
    const [unit, a] = [q(1), size].map((factor) => hermitian(n, parts, true, factor));
    const rows = entries(a);
    const apply = (f, x) =>
      rows.map((row) => row.reduce((sum, entry, j) => f.add(sum, f.mul(f.from(entry), x[j])), f.zero));
    const pairs = eig(entries(unit), { digits: 20, vectors: true })
      .eigenvalues.flatMap(({ re, basis }) => basis.columns.map((column) => ({ re, column })))
      .slice(0, wanted);
    const result = sparse.certifyOperator(
      { order: n, apply },
      {
        values: pairs.map(({ re }, k) => `${q(+re + error * Math.cos(k)).mul(size)}`),
        vectors: pairs.map(({ column }, k) =>
          column.map(({ re, im }, i) => ({ re: +re + error * Math.sin(i + 3 * k), im })),
        ),
      },
    );
    if (result.status === "undecided") return;
    // The intervals have one length, so a greedy matching from below finds one if there is any.
    const left = spectrumOf(a);
    for (const { value, radius } of result.eigenvalues.toSorted((x, y) => (q(x.value).le(q(y.value)) ? -1 : 1))) {
      const [from, to] = [q(value).sub(q(radius)), q(value).add(q(radius))];
      const k = left.findIndex(([lower, upper]) => from.le(upper) && lower.le(to));
      expect(k).toBeGreaterThanOrEqual(0);
      left.splice(k, 1);
    }
  });
});

it("intervals enclose the exact product of reflectors", () => {
  const intervals = fc.constantFrom(...INTERVALS, ...COARSE_INTERVALS);
  check(30, [intervals, numbers, scale, fc.constantFrom("A", "B", "C")], (field, parts, size, algorithm) => {
    const entry = (k) => z(parts[k], isComplex(field) ? parts[49 + k] : 0);
    const vectors = build(3, 4, (i, j) => entry(4 * i + j));
    const x = build(4, 2, (i, j) => (algorithm === "C" && i > 1 ? z(0) : entry(12 + 2 * i + j)));
    const exact = vectors.reduce((product, u) => {
      const square = u.reduce((sum, part) => sum.add(part.square()), q(0));
      if (square.num === 0n) return product;
      const outer = times(
        u.map((part) => [part]),
        adjoint(u.map((part) => [part])),
      );
      const reflector = identity(4).map((row, i) => row.map((one, j) => one.sub(outer[i][j].scale(q(2).div(square)))));
      return times(reflector, product);
    }, x);
    const given = entries(x).slice(0, algorithm === "C" ? 2 : 4);
    const scaled = vectors.map((u) => u.map((part) => part.scale(size)));
    const { product } = sparse.applyReflectors(field, entries(scaled), given, { algorithm });
    expect(product.flat().every((got, k) => encloses(field, got, exact.flat()[k]))).toBe(true);
  });
});

it.each(["newtonRoots", "mullerRoots", "laguerreRoots", "bairstowRoots"])("what %s accepts is the spectrum", (name) => {
  const band = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 21, maxLength: 21 });
  check(25, [order, band, fc.constantFrom(1, 1e5, 1e200, 1e-200)], (n, parts, size) => {
    const a = build(n, n, () => 0);
    a.forEach((row, i) => [n - 1, 0, 1].forEach((d, k) => (row[(i + d) % n] = size * parts[3 * i + k])));
    fc.pre(a.flat().some((entry) => entry !== 0));
    const { values } = sparse[name](float64, a);
    for (const value of values ? eig(a, { digits: 10 }).eigenvalues : []) {
      const reach = size * (value.multiplicity > 1 ? 0.2 : 1e-4);
      const near = values.filter(({ re, im }) => Math.hypot(re - value.re, im - value.im) < reach);
      expect(near.length).toBeGreaterThanOrEqual(value.multiplicity);
    }
  });
});

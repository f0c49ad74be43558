// Planted spectra on the routes for long entries and for a nearly singular B.
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { eig } from "../src/index.js";
import { CongruentProblem } from "../src/proof/dense/congruent.js";
import { QuotientProblem } from "../src/proof/dense/quotient.js";
import { TrackedEigensystem } from "../src/proof/dense/residual.js";
import { expectCertified } from "../test/support/claims.js";
import { adjoint, build, power, Q, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { integersFrom } from "./support/integers.js";

afterEach(() => vi.restoreAllMocks());

/** Sᴴ·diag(d)·S, for a unit triangular S of Gaussian integers. */
const congruent = (s, d) =>
  times(
    adjoint(s),
    s.map((row, i) => row.map((x) => x.mul(d[i]))),
  );

describe("a planted spectrum of long values is certified after the residual is deepened", () => {
  const n = 24;
  it.each([
    ["symmetric", false],
    ["symmetric", true],
    ["general", false],
    ["complex", false],
    ["pencil", false],
    ["uncertain", false],
  ])("%s, vectors: %s", (kind, vectors) => {
    const next = integersFrom(kind.length);
    const long = (k) => new Q(BigInt(k + 1) * (1n << 2001n) + next(1998), 1n << 2001n);
    const values = Array.from({ length: n }, (_, k) => z(long(k), kind === "complex" ? long(k % 3) : 0));
    // I − u·vᵀ is its own inverse if vᵀu = 2. Here vᵀu = 64 before the division.
    const u = Array.from({ length: n }, (_, k) => (k < 5 ? 3 : 1));
    const v = kind === "general" || kind === "complex" ? u.map((x, k) => x + (k === 7 ? 2 : k === 9 ? -2 : 0)) : u;
    const s = build(n, n, (i, j) => z(Number(i === j) - (u[i] * v[j]) / 32));
    const weights = values.map((_, k) => z(kind === "pencil" ? 1 + (k % 4) : 1));
    const similar = (d) =>
      times(
        s,
        s.map((row, i) => row.map((x) => x.mul(d[i]))),
      );
    let a = similar(values.map((value, k) => value.mul(weights[k])));
    const radius = power(2, -1900);
    if (kind === "uncertain") a = a.map((row) => row.map(({ re }) => ({ value: re.add(radius), radius })));
    const reach = vi.spyOn(TrackedEigensystem.prototype, "reach");
    const result = eig(a, { digits: 500, vectors, ...(kind === "pencil" && { b: similar(weights) }) });
    expect(reach.mock.results.some(({ value }) => value)).toBe(true);
    expectCertified(result, values, { left: s });
  });
});

it("a planted pencil whose B is nearly singular is certified without forming B⁻¹A", () => {
  const shape = fc.record({
    n: fc.integer({ min: 2, max: 9 }),
    bits: fc.integer({ min: 44, max: 100 }),
    isComplex: fc.boolean(),
    digits: fc.constantFrom(3, 40, 150),
  });
  check(25, [shape, fc.nat()], ({ n, bits, isComplex, digits }, seed) => {
    const next = integersFrom(seed);
    const s = build(n, n, (i, j) =>
      i > j ? z(0) : i === j || i === 0 ? z(1) : z(q(next(1)), isComplex ? q(next(1)) : 0),
    );
    const values = Array.from({ length: n }, (_, k) => z(new Q(BigInt(3 * k - 7), 3n)));
    const weights = values.map((_, k) => z(power(2, -Math.round((bits * k) / (n - 1)))));
    const [levelled, divided] = [CongruentProblem, QuotientProblem].map((kind) => vi.spyOn(kind, "of").mockClear());
    const a = congruent(
      s,
      values.map((value, k) => value.mul(weights[k])),
    );
    const result = eig(a, { b: congruent(s, weights), digits });
    expectCertified(result, values);
    expect(result.eigenvalues.every(({ isReal }) => isReal)).toBe(true);
    expect([levelled.mock.calls.length, divided.mock.calls.length]).toEqual([1, 0]);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hamiltonianSchur, riccati } from "../src/apps/control/index.js";
import {
  approximateDefective,
  approximateJordanPoint,
  certifyEigenpair,
  complexSymmetricEig,
  eberlein,
  gershgorinDiscs,
  inverseIteration,
  jacobi,
  jordanPoint,
  nearbyDefective,
  newtonDiagonalize,
  newtonDiagonalizeFamily,
  newtonDiagonalizePencil,
  newtonEigenpair,
  nonlinearEigenpair,
  orthogonalIteration,
  powerIteration,
  proveEigenpair,
  qrIteration,
  rayleighIteration,
  shroff,
  turan,
} from "../src/apps/methods/index.js";
import { complex, decimal, doubleDouble, eig, float64, refineEigenpair } from "../src/index.js";
import { named } from "../test/support/arithmetics.js";
import { expectCertified } from "../test/support/claims.js";
import { adjoint, build, identity, near, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { planted } from "./support/planted.js";

const small = fc.integer({ min: -9, max: 9 });
const entry = (isComplex) => fc.tuple(small, isComplex ? small : fc.constant(0)).map(([re, im]) => z(re, im));
const ofOrder = (n, isComplex) =>
  fc.array(fc.array(entry(isComplex), { minLength: n, maxLength: n }), { minLength: n, maxLength: n });
const orders = fc.integer({ min: 2, max: 4 });
const matrices = (isComplex) => orders.chain((n) => ofOrder(n, isComplex));
const anyMatrix = fc.boolean().chain(matrices);
const combined = (a, b, operation) => a.map((row, i) => row.map((x, j) => x[operation](b[i][j])));
const hermitianPart = (a) => combined(a, adjoint(a), "add");
/** A small matrix plus a diagonal, so that the eigenvalues are near 100, 300, 900, … and a real matrix's are real. */
const graded = (isComplex) =>
  matrices(isComplex).map((a) => a.map((row, i) => row.with(i, row[i].add(z(100 * 3 ** i)))));
const holds = (disc, exact) => z(disc).sub(exact).within(q(disc.radius));

/** Each disc of `eig` must have as many of the values near it as its multiplicity, which decides how near they can be. */
function expectSpectrum(matrix, values, precision) {
  const { eigenvalues } = eig(matrix, { digits: 40 });
  const counts = eigenvalues.map((disc) => {
    const reach = power(2, Math.ceil((22 - precision) / disc.multiplicity));
    return values.filter((value) => z(value).sub(z(disc)).within(reach)).length;
  });
  expect(counts).toEqual(eigenvalues.map(({ multiplicity }) => multiplicity));
}

/** An equation whose stabilizing solution is X: its closed loop F = S − Sᴴ − PᴴP − I is stable. */
const equations = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.boolean())
  .chain(([n, isComplex]) => fc.tuple(...Array.from({ length: 4 }, () => ofOrder(n, isComplex))))
  .map(([s, p, y, b]) => {
    const [x, g] = [hermitianPart(y).map((row) => row.map((value) => value.scale(q("1/7")))), times(b, adjoint(b))];
    const loop = [adjoint(s), times(adjoint(p), p), identity(s.length)].reduce((sum, m) => combined(sum, m, "sub"), s);
    const a = combined(loop, times(g, x), "add");
    return { x, equation: { a, g, q: combined(times(x, times(g, x)), hermitianPart(times(x, a)), "sub") } };
  });

const THIRD = q("1/3");
const JORDAN_GUESS = { value: 0.333, parameter: 0.3333 };
/** At γ = 1/3 the matrix is triangular, with a Jordan block for 1/3 that the slope's entry (2, 1) unfolds. */
const jordanFamilies = matrices(true).map((drawn) => {
  const slope = drawn.with(1, drawn[1].with(0, z(20)));
  const at = build(slope.length, slope.length, (i, j) => z(i === j ? (i < 2 ? THIRD : 40 * i) : Number(j === i + 1)));
  return [at.map((row, i) => row.map((x, j) => x.sub(slope[i][j].scale(THIRD)))), slope];
});

describe.each(named([float64, doubleDouble, decimal(28)]))("in %s", (_, real) => {
  const field = complex(real);
  const runs = real.name.startsWith("decimal") ? 2 : 6;
  const circulants = anyMatrix.map(([row]) => build(row.length, row.length, (i, j) => row.at(j - i)));
  const symmetric = matrices(true).map((a) => a.map((row, i) => row.map((_, j) => a[Math.min(i, j)][Math.max(i, j)])));

  it.each([
    ["jacobi on Hermitian matrices", anyMatrix.map(hermitianPart), (a) => jacobi(field, a)],
    ["jacobi on normal matrices", circulants, (a) => jacobi(field, a)],
    ["eberlein", anyMatrix, (a) => eberlein(field, a)],
    ["shroff in real arithmetic", matrices(false), (a) => shroff(real, a)],
    ["shroff in the modulus ordering", anyMatrix, (a) => shroff(field, a, { ordering: "modulus" })],
    ["shroff's unitary variant", graded(true), (a) => shroff(field, a, { unitary: true })],
    ["turan", graded(false), (a) => turan(real, a)],
    ["qrIteration", graded(true), (a) => qrIteration(field, a)],
    ["newtonDiagonalize", graded(true), (a) => newtonDiagonalize(field, a, { vectors: identity(a.length) })],
    [
      "newtonDiagonalizePencil",
      graded(true),
      (a) => {
        const { alpha, beta } = newtonDiagonalizePencil(field, a, identity(a.length), { vectors: identity(a.length) });
        return { values: alpha.map((x, k) => field.div(x, beta[k])) };
      },
    ],
    [
      "newtonDiagonalizeFamily",
      graded(true),
      (a) => ({ values: newtonDiagonalizeFamily(field, [a, times(a, a)], { vectors: identity(a.length) }).values[0] }),
    ],
  ])("%s agrees with eig", (_, inputs, solve) => {
    check(runs, [inputs], (matrix) => expectSpectrum(matrix, solve(matrix).values, real.precision));
  });

  it.each([
    ["turan", matrices(false), (a) => turan(real, a, { maxSweeps: 3 })],
    ["complexSymmetricEig", symmetric, (a) => complexSymmetricEig(field, a)],
  ])("%s agrees with eig, or says that it failed", (name, inputs, solve) => {
    check(runs, [inputs], (matrix) => {
      const result = solve(matrix);
      if (result.status === "ok") return expectSpectrum(matrix, result.values, real.precision);
      expect(Object.keys(result)).toEqual(["status"]);
      if (name !== "turan") expect(eig(matrix).eigenvalues.length).toBeLessThan(matrix.length);
    });
  });

  it("the methods for one pair agree with eig", () => {
    check(runs, [fc.boolean().chain(graded)], (a) => {
      const n = a.length;
      const guess = { value: a[n - 1][n - 1] };
      const family = [a, identity(n).map((row) => row.map((x) => x.neg()))];
      const found = [
        powerIteration(field, a),
        inverseIteration(field, a, guess.value),
        rayleighIteration(field, a, { start: identity(n)[n - 1] }),
        newtonEigenpair(field, a, guess),
        newtonEigenpair(field, a, guess, { method: "gauss-newton" }),
        nonlinearEigenpair(field, family, guess),
        nonlinearEigenpair(field, family, guess, { method: "implicit-determinant" }),
        refineEigenpair(a, guess, { low: float64, high: real, solver: "lu" }),
        { value: orthogonalIteration(field, a, 1).values[0] },
      ];
      const largest = z(eig(a, { digits: 40 }).eigenvalues[n - 1]);
      expect(
        found.map(({ value }) =>
          z(value)
            .sub(largest)
            .within(power(2, 22 - real.precision)),
        ),
      ).not.toContain(false);
    });
  });

  it("approximateJordanPoint finds a planted point", () => {
    check(runs, [jordanFamilies], (family) => {
      const { value, parameter } = approximateJordanPoint(field, family, JORDAN_GUESS);
      expect(near([z(value), z(parameter)], [z(THIRD), z(THIRD)], power(2, 22 - real.precision))).toBe(true);
    });
  });

  it("approximateDefective agrees with the proved distance", () => {
    check(runs / 3, [ofOrder(2, true)], (noise) => {
      const a = combined(
        [
          [z(-100), z(500)],
          [z(0), z(-200)],
        ],
        noise,
        "add",
      );
      const proved = nearbyDefective(a, { digits: 40 });
      const { distance } = approximateDefective(field, a, { value: z(proved.value).add(z(0.5)) });
      expect(
        z(distance)
          .sub(z(proved.distance.value))
          .within(power(2, 22 - real.precision)),
      ).toBe(true);
    });
  });

  it("hamiltonianSchur finds a planted solution", () => {
    check(runs / 3, [equations], ({ x, equation }) => {
      const { solution } = hamiltonianSchur(real, equation);
      expect(
        near(
          solution.map((row) => row.map((value) => z(value))),
          x,
          power(2, 36 - real.precision),
        ),
      ).toBe(true);
    });
  });
});

it.each([
  ["jacobi", "hermitian"],
  ["eberlein", "complex"],
  ["shroff", "real"],
  ["shroff-unitary", "complex"],
  ["turan", "real"],
  ["complex-symmetric", "symmetric"],
])("eig proves a planted spectrum from the guess of %s", (method, kind) => {
  check(6, [planted(kind, { crowded: true, most: 4 })], ({ matrix, values, left }) => {
    expectCertified(eig(matrix, { method, vectors: true, digits: 20 }), values, { left });
  });
});

it("a proved pair holds a planted one, however the guess is damaged", () => {
  const damage = fc
    .tuple(small, fc.integer({ min: 0, max: 14 }))
    .map(([k, places]) => z(1).add(z(k, 1).scale(power(10, -places))));
  const cases = fc.constantFrom("real", "complex").chain((kind) => planted(kind, { least: 1, most: 4 }));
  let proofs = 0;
  check(12, [cases, damage, damage], ({ matrix, values, vectors }, first, second) => {
    const guess = { value: values[0].mul(first), vector: vectors[0].with(0, vectors[0][0].mul(second)) };
    for (const prove of [certifyEigenpair, proveEigenpair]) {
      const pair = prove(matrix, guess, { digits: 12 });
      if (pair.status === "undecided") continue;
      proofs++;
      const pivot = pair.vector.findIndex(({ re, im, radius }) => re === "1" && im === "0" && radius === "0");
      const isHeld = (value, k) =>
        holds(pair.value, value) &&
        vectors[k][pivot].square().num !== 0n &&
        vectors[k].every((x, i) => holds(pair.vector[i], x.div(vectors[k][pivot])));
      expect(values.some(isHeld)).toBe(true);
    }
  });
  expect(proofs).toBeGreaterThan(11);
});

it("Gershgorin's groups count a planted spectrum", () => {
  const options = fc.record({ by: fc.constantFrom("rows", "columns"), digits: fc.integer({ min: 1, max: 5 }) });
  check(20, [planted("complex", { most: 4 }), options], ({ matrix, values }, chosen) => {
    const { discs, groups } = gershgorinDiscs(matrix, chosen);
    const held = (group) => values.filter((value) => group.some((k) => holds(discs[k], value))).length;
    expect(groups.map(held)).toEqual(groups.map(({ length }) => length));
  });
});

it("jordanPoint encloses a planted point", () => {
  check(5, [jordanFamilies], (family) => {
    const point = jordanPoint(family, JORDAN_GUESS);
    expect(point.status === "certified" && holds(point.value, z(THIRD)) && holds(point.parameter, z(THIRD))).toBe(true);
  });
});

it("riccati encloses a planted solution", () => {
  check(10, [equations, fc.integer({ min: 1, max: 80 })], ({ x, equation }, digits) => {
    const { status, solution } = riccati(equation, { digits });
    expect(status).toBe("certified");
    expect(solution.every((row, i) => row.every((disc, j) => holds(disc, x[i][j])))).toBe(true);
  });
});

// Polynomials of high degree, and matrices whose values come from their polynomial or need a symmetrizing scaling.
import { describe, expect, it } from "vitest";
import { frank, grcar, tridiagonal } from "../../src/apps/gallery/index.js";
import { eig, roots } from "../../src/index.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { factsOf, isPolynomialWithin } from "../../src/problems/dense/facts.js";
import { scaledFor } from "../../src/problems/dense/search.js";
import { Budget } from "../../src/run/budget.js";
import { nestedValuesSeconds, refinedValuesSeconds } from "../../src/run/exact-costs.js";
import { build, power, q, z } from "../support/exact.js";
import { byRefinement } from "../support/routes.js";

/** Whether a disc holds a value that is given to 44 digits. */
const holds = (disc, re, im = "0") =>
  z(q(re), q(im))
    .sub(z(disc))
    .within(q(disc.radius).add(power(10, -41)));

function chebyshev(degree) {
  let [before, last] = [[1n], [1n, 0n]];
  for (let k = 1; k < degree; k++) [before, last] = [last, [...last, 0n].map((x, i) => 2n * x - (before[i - 2] ?? 0n))];
  return last;
}

/** The monic polynomial with these whole roots. */
const expand = (values) => values.reduce((p, root) => [...p, 0n].map((x, i) => x - root * (p[i - 1] ?? 0n)), [1n]);

/** The roots, and the number of rounds that found them. */
function counted(coefficients, options = {}) {
  let rounds = 0;
  return { ...roots(coefficients, { ...options, onProgress: () => rounds++ }), rounds };
}

describe("roots", () => {
  it("of Chebyshev's polynomial of degree 300", () => {
    const { status, roots: discs, rounds } = counted(chebyshev(300));
    expect([status, discs.length, discs.every(({ isReal }) => isReal)]).toEqual(["certified", 300, true]);
    expect(holds(discs[0], "-0.999986292247426792691388480044080746386800659")).toBe(true);
    expect(holds(discs[150], "0.00523596383141958009376031816643235160405532490")).toBe(true);
    expect(holds(discs[299], "0.999986292247426792691388480044080746386800659")).toBe(true);
    expect(rounds).toBeLessThan(20);
  });

  it("take few rounds for many digits", () => {
    const { status, rounds } = counted([3, -1, 4, 1, -5, 9, 2, 6], { digits: 5000 });
    expect([status, rounds < 20]).toEqual(["certified", true]);
  });

  it("take few rounds in a tight cluster", () => {
    const values = build(1, 12, (_, k) => (k < 9 ? 10n ** 600n + BigInt(k) : BigInt(k)))[0];
    const { roots: discs, rounds } = counted(expand(values), { digits: 610 });
    expect(discs.map((disc, k) => disc.contains(values.at(k - 3)))).toEqual(values.map(() => true));
    expect(rounds).toBeLessThan(30);
  });

  it("come to rest where radii blur some of them", () => {
    const values = build(1, 24, (_, k) => BigInt(k < 3 ? k + 1 : 1000 + k))[0];
    const { reason, roots: discs, rounds } = counted(expand(values).map((x) => `${x}±${x < 0n ? -x : x}e-30`));
    expect([reason, rounds < 20, discs[0].multiplicity]).toEqual([
      expect.stringMatching(/^the input is uncertain; its entries need .*about \d+ more digits$/),
      true,
      1,
    ]);
    expect(discs.map((disc) => values.filter((x) => disc.contains(x)).length)).toEqual(
      discs.map((disc) => disc.multiplicity),
    );
  });

  it("keep the digits that they had at an abort", () => {
    const coefficients = build(1, 201, (_, k) => ((k * k * k + 7) % 101) - 49.5)[0];
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.2 && controller.abort();
    const { status, roots: discs } = roots(coefficients, { digits: 100, signal: controller.signal, onProgress });
    const truths = roots(coefficients, { digits: 100 }).roots;
    expect([status, discs.length]).toEqual(["limited", 200]);
    expect(discs.every((disc) => Number(disc.radius) < 1e-15 && truths.some((x) => disc.contains(x)))).toBe(true);
  });

  it("that are found stand alone while others are not", () => {
    const values = [1n, 2n, 3n, ...build(1, 30, (_, k) => 10n ** 9n + BigInt(k))[0]];
    const { status, roots: discs } = roots(expand(values), { budget: { bits: 300 } });
    expect([status, discs.map(({ multiplicity }) => multiplicity)]).toEqual(["limited", [1, 1, 1, 30]]);
    expect(values.every((value, k) => discs[Math.min(k, 3)].contains(value))).toBe(true);
  });
});

describe("the characteristic polynomial", () => {
  it("gives the values of Frank's matrix of order 100", () => {
    const { status, eigenvalues } = eig(frank(100));
    expect([status, eigenvalues.length, eigenvalues.every(({ isReal }) => isReal)]).toEqual(["certified", 100, true]);
    expect(holds(eigenvalues[0], "0.00276651928173140905626296013098861994613309976")).toBe(true);
    expect(holds(eigenvalues[99], "361.465038976397864826671611911917239184828584")).toBe(true);
  });

  it("and of Grcar's of order 150", () => {
    const { status, eigenvalues } = eig(grcar(150));
    const [re, im] = [
      "0.0714733636891455882869253497244604255635728419",
      "2.26270121447467928845226108825024552165846945",
    ];
    expect([status, eigenvalues.length, holds(eigenvalues[1], re, im)]).toEqual(["certified", 150, true]);
  });

  it("and of de Bruijn's graph, within bits that its Jordan blocks would not allow", () => {
    const matrix = build(256, 256, (i, j) => +(j >> 1 === i % 128));
    const { eigenvalues } = eig(matrix, { budget: { bits: 128 } });
    expect(eigenvalues.map((disc) => [disc.re, disc.radius, disc.multiplicity])).toEqual([
      ["0", "0", 255],
      ["2", "0", 1],
    ]);
  });

  const scrambled = (n) => build(n, n, (i, j) => ((7 * i * i + 13 * j * j * j + i * j) % 101) - 50);
  it.each([
    ["Frank's matrix", frank(100), 110, [false, true]],
    ["Grcar's matrix", grcar(150), 110, [false, true]],
    ["a small matrix", scrambled(4), 110, [false, true]],
    ["short entries at 3,000 digits", scrambled(100), 10_000, [true, true]],
    ["long entries", scrambled(100).map((row) => row.map((x) => `${x}.${"142857".repeat(20)}`)), 110, [false, false]],
    ["a Hermitian matrix", tridiagonal(200), 110, [false, false]],
  ])("is weighed against the refinement and the nested solver for %s", (_, matrix, bits, expected) => {
    const exact = readMatrix(matrix);
    const [facts, problem] = [factsOf(exact, new Budget()), scaledFor(exact, bits)];
    const rivals = [refinedValuesSeconds(problem, bits), nestedValuesSeconds(problem, bits + 168)];
    expect(rivals.map((seconds) => isPolynomialWithin(facts, bits, seconds))).toEqual(expected);
  });
});

it.each([false, true])("a drift is scaled away, so float64 guesses well, with vectors: %s", (vectors) => {
  const { status, eigenvalues } = byRefinement(tridiagonal(190, 9, 1, 5), { vectors });
  expect([status, eigenvalues.length]).toEqual(["certified", 190]);
  expect(holds(eigenvalues[0], "-12.4145930620487145699516848596438518344071879")).toBe(true);
  expect(holds(eigenvalues[95], "1.11033616037392195999712226149740340183152610")).toBe(true);
  expect(holds(eigenvalues[189], "14.4145930620487145699516848596438518344071879")).toBe(true);
});

it.each([
  ["under a large diagonal", tridiagonal(150, 9, 1e7, 5)],
  ["of opposite signs", tridiagonal(150, -3, 0, 2)],
  ["of complex entries whose greater parts are equal", tridiagonal(220, "1+1i", 0, "1")],
  ["with radii", tridiagonal(190, 9, 1, 5).map((row) => row.map((x) => (x === 9 ? "9±1e-90" : x)))],
])("so is a drift %s", (_, matrix) => expect(byRefinement(matrix, { digits: 10 })?.status).toBe("certified"));

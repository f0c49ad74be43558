// Spectra that float64 cannot resolve.
import { describe, expect, it } from "vitest";
import { forsythe, frank, grcar, hilbert, jordan, rosser, sensitive, wilkinson } from "../../src/apps/gallery/index.js";
import { eig, InputError } from "../../src/index.js";
import { expectCertified, expectTrue } from "../support/claims.js";
import { build, exactRows, identity, power, q, root, times, z } from "../support/exact.js";

/** S·A·S⁻¹ for a dense unimodular S, and S⁻¹. */
function hidden(a) {
  const n = a.length;
  const ones = (isInside) => build(n, n, (i, j) => z(+isInside(i, j)));
  const differences = (step) => build(n, n, (i, j) => z(i === j ? 1 : j - i === step ? -1 : 0));
  const s = times(
    ones((i, j) => i >= j),
    ones((i, j) => i <= j),
  );
  const left = times(differences(1), differences(-1));
  return { matrix: times(times(s, exactRows(a)), left), left };
}

/** Jordan blocks, each given as its value and its size. */
function jordanForm(...blocks) {
  const cells = blocks.flatMap(([value, size]) => build(1, size, (_, k) => ({ value, k }))[0]);
  const n = cells.length;
  const form = build(n, n, (i, j) => (i === j ? cells[i].value : +(j === i + 1 && cells[j].k > 0)));
  return { ...hidden(form), values: cells.map(({ value }) => z(value)) };
}

const summary = ({ eigenvalues }) => eigenvalues.map((disc) => [disc.multiplicity, disc.isMultiplicityExact]);

describe("Jordan blocks", () => {
  it.each([5, 30, 300])("of several sizes at one value, to %i digits", (digits) => {
    const { matrix, values, left } = jordanForm([2, 4], [2, 3], [2, 1], ["1/3", 2], [0, 3], [-7, 1]);
    const result = eig(matrix, { digits, vectors: true });
    expectCertified(result, values, { left });
    expect(summary(result)).toEqual([1, 3, 2, 8].map((count) => [count, true]));
    expect(result.eigenvalues.every(({ isReal }) => isReal)).toBe(true);
  });

  it("at irrational values", () => {
    const form = build(6, 6, (i, j) => (j === i + 2 ? 1 : j === (i ^ 1) ? 1 + (i & 1) : 0));
    const result = eig(hidden(form).matrix, { digits: 60, vectors: true });
    const r = z(root(2, 120));
    expectCertified(result, [r, r, r, r.neg(), r.neg(), r.neg()], { slack: power(10, -119) });
  });

  it("that are close together", () => {
    const { matrix, values, left } = jordanForm([1, 3], [q(1).add(power(10, -25)), 3], [q(1).add(power(10, -60)), 2]);
    const result = eig(matrix, { vectors: true });
    expectCertified(result, values, { left });
    expect(summary(result)).toEqual([
      [5, false],
      [3, true],
    ]);
  });

  it("in a triangular matrix", () => {
    const matrix = jordan(5, "1/3")
      .map((row, i) => [...row, i + 1])
      .concat([[0, 0, 0, 0, 0, 2]]);
    const result = eig(matrix, { vectors: true });
    expectCertified(result, [...Array(5).fill(z("1/3")), z(2)], {
      left: identity(6).map((row, i) => (i < 5 ? row.map(() => z(0)) : row)),
    });
    expect(summary(result)).toEqual([
      [5, true],
      [1, true],
    ]);
  });

  it("that a tiny corner splits", () => {
    const result = eig(hidden(forsythe(4, "1e-80", 1)).matrix, { vectors: true });
    const values = [z(1), z(-1), z(0, 1), z(0, -1)].map((unit) => unit.scale(power(10, -20)).add(z(1)));
    expectCertified(result, values);
  });
});

it("nested clusters are told apart as far as the digits go", () => {
  const values = [0, 10, 20, 40, 80].map((places) => q(1).add(power(10, -places))).concat(q(1), q(1));
  const { matrix, left } = hidden(build(7, 7, (i, j) => (i === j ? values[i] : 0)));
  for (const [digits, counts] of [
    [30, [4, 1, 1, 1]],
    [100, [2, 1, 1, 1, 1, 1]],
  ]) {
    const result = eig(matrix, { digits, vectors: true });
    expectCertified(
      result,
      values.map((value) => z(value)),
      { left },
    );
    expect(summary(result)).toEqual(counts.map((count) => [count, count < 4]));
  }
});

it.each([
  ["Hilbert", hilbert(30)],
  ["Frank", frank(36)],
  ["Grcar", grcar(90)],
  ["Wilkinson", wilkinson(45)],
])("%s's matrix is certified, and its eigenvalues add up to its trace", (_, matrix) => {
  const { status, eigenvalues } = eig(matrix, { vectors: true });
  expect(status).toBe("certified");
  const total = (part) => eigenvalues.reduce((sum, disc) => sum.add(q(disc[part]).mul(q(disc.multiplicity))), q(0));
  const trace = matrix.reduce((sum, row, i) => sum.add(q(row[i])), q(0));
  expect(total("re").sub(trace).abs().le(total("radius"))).toBe(true);
});

it("Frank's eigenvalues come in reciprocal pairs", () => {
  const { eigenvalues } = eig(frank(40));
  eigenvalues.forEach((disc, k) => {
    expect(
      q(disc.re)
        .mul(q(eigenvalues[39 - k].re))
        .sub(q(1))
        .abs()
        .le(power(10, -29)),
    ).toBe(true);
  });
});

describe("left vectors and condition numbers", () => {
  it("of the sensitive 3×3", () => {
    const { eigenvalues } = eig(sensitive(), { digits: 7, condition: true });
    expect(eigenvalues.map(({ condition }) => Number(condition.value).toFixed(2))).toEqual([
      "603.64",
      "395.24",
      "219.29",
    ]);
    expect(eigenvalues[0]).not.toHaveProperty("basis");
    expect(eigenvalues[0]).not.toHaveProperty("leftBasis");
  });

  it("of a symmetric matrix are its right vectors and one", () => {
    for (const disc of eig(rosser(), { vectors: true, leftVectors: true, condition: true }).eigenvalues) {
      expect(disc.leftBasis).toEqual(disc.basis);
      expect(disc.condition).toEqual({ value: "1", radius: "0" });
    }
  });
});

describe("the budget", () => {
  const { matrix, values, left } = jordanForm([2, 3], [1, 1], [5, 2]);

  it.each([
    [{ budget: { seconds: 0 } }, "the time budget ran out"],
    [{ budget: { bits: 60 } }, "the precision budget ran out"],
    [{ signal: AbortSignal.abort() }, "the computation was cancelled"],
  ])("%j gives true discs and its reason", (options, reason) => {
    const result = eig(matrix, { ...options, vectors: true, leftVectors: true, condition: true });
    expectTrue(result, values, { left });
    expect(result.reason).toBe(reason);
  });

  it("keeps the digits that were reached before an abort", () => {
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.5 && controller.abort();
    const result = eig(
      [
        [0, 2],
        [1, 0],
      ],
      { digits: 1000, signal: controller.signal, onProgress },
    );
    const r = z(root(2, 1100));
    expectTrue(result, [r, r.neg()], { slack: power(10, -1099) });
    expect(result.status).toBe("limited");
    expect(q(result.eigenvalues[0].radius).le(power(10, -100))).toBe(true);
  });

  it("reports progress that rises to one", () => {
    const fractions = [];
    eig(matrix, { condition: true, onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect(new Set(fractions).size).toBeGreaterThan(3);
  });

  it.each([
    [{ budget: { seconds: -1 } }, "the budget's seconds"],
    [{ budget: { bits: 1.5 } }, "the budget's bits"],
    [{ budget: { minutes: 1 } }, 'there is no option "minutes"'],
    [{ budget: 3 }, "budget must be an object"],
    [{ signal: true }, "signal must be an AbortSignal"],
    [{ onProgress: 1 }, "onProgress must be a function"],
  ])("refuses %j", (options, message) => {
    expect(() => eig([[1]], options)).toThrow(InputError);
    expect(() => eig([[1]], options)).toThrow(message);
  });
});

describe("a chosen method", () => {
  it("makes the first guess", () => {
    expect(eig(rosser(), { method: "jacobi" }).method).toEqual({ asked: "jacobi", used: "jacobi" });
    expect(eig(rosser())).not.toHaveProperty("method");
  });

  it("gives way to QR where it fails, and the result says so", () => {
    const { matrix, values } = jordanForm([2, 3], [1, 1]);
    const result = eig(matrix, { method: "eberlein" });
    expectCertified(result, values);
    expect(result.method).toEqual({ asked: "eberlein", used: "qr", failure: expect.any(String) });
  });
});

it.each([false, true])("takes an eigenvalue far below the others from the polynomial (vectors: %s)", (vectors) => {
  // The lesser one is 1 − 10^−20000 − …, and fixed point would need 66,000 bits for its first digit.
  const { status, eigenvalues } = eig(
    [
      ["1e20000", 1],
      [1, 1],
    ],
    { vectors, budget: { bits: 20_000 } },
  );
  expect(status).toBe("certified");
  expect(eigenvalues[0].contains(`0.${"9".repeat(20_000)}`)).toBe(true);
});

// Every entry point takes formulas, or refuses irrational ones by name. The values come from decimal.js.
import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { hamiltonianSchur, riccati } from "../src/apps/control/index.js";
import { circulant, companion, kahan, tridiagonal } from "../src/apps/gallery/index.js";
import * as inverse from "../src/apps/inverse/index.js";
import * as linear from "../src/apps/linear/index.js";
import { gauss, gaussIn, recurrenceIn } from "../src/apps/quadrature/index.js";
import * as sparse from "../src/apps/sparse/index.js";
import * as tensor from "../src/apps/tensor/index.js";
import { verifyCertificate } from "../src/checker/index.js";
import * as main from "../src/index.js";
import { assess } from "../src/testing/index.js";

const { bigFloat, certify, eig, float64, interval, rational, rayleighQuotient, residualBound } = main;
const D = Decimal.clone({ precision: 700 });

const times = (c, s) => `${c}*(${s})`;
/** Its eigenvalues are s and 3s, with the vectors of `pairs`. */
const matrix = (s) => [
  [times(2, s), s],
  [s, times(2, s)],
];
const pairs = (s) => ({
  values: [s, times(3, s)],
  vectors: [
    [1, -1],
    [1, 1],
  ],
});
const spectrum = (s) => [s, times(3, s)];
/** The solution of this equation is (1 + √2)·s. */
const equation = (s) => ({ a: [[s]], g: [[1]], q: [[`(${s})^2`]] });
const cube = (s) => [
  [
    [times(2, s), 0],
    [0, 0],
  ],
  [
    [0, 0],
    [0, s],
  ],
];
const greatest = (list) => list.reduce((a, b) => (Number(a.value) > Number(b.value) ? a : b));

/** Each row gives a result, one of its enclosures, and the value of that from the number x that s stands for. */
const PROVED = {
  certify: [(s, o) => certify(matrix(s), pairs(s), o), (r) => r.eigenvalues[1], (x) => x.times(3)],
  gauss: [(s, o) => gauss({ alpha: [s, s], beta: [1, 1] }, 2, o), (r) => r.nodes[1], (x) => x.plus(1)],
  jacobiFromWeights: [
    (s, o) => inverse.jacobiFromWeights([1, 2], [1, s], o),
    (r) => r.diagonal[0],
    (x) => x.times(2).plus(1).div(x.plus(1)),
  ],
  jacobiFromTwoSpectra: [
    (s, o) => inverse.jacobiFromTwoSpectra(spectrum(s), [times(2, s)], o),
    (r) => r.offDiagonal[0],
    (x) => x,
  ],
  jacobiFromThreeSpectra: [
    (s, o) => inverse.jacobiFromThreeSpectra(spectrum(s), { left: [times(2, s)] }, o),
    (r) => r.offDiagonal[0],
    (x) => x,
  ],
  jacobiFromRankOneChange: [
    (s, o) => inverse.jacobiFromRankOneChange([s], [times(3, s)], o),
    (r) => r.changedEntry,
    (x) => x.times(3),
  ],
  jacobiFromLeadingHalf: [
    (s, o) => inverse.jacobiFromLeadingHalf({ diagonal: [times(2, s)], offDiagonal: [] }, spectrum(s), o),
    (r) => r.offDiagonal[0],
    (x) => x,
  ],
  persymmetricFromSpectrum: [
    (s, o) => inverse.persymmetricFromSpectrum([`-${s}`, 0, s], o),
    (r) => r.offDiagonalSquares[0],
    (x) => x.pow(2).div(2),
  ],
  periodicFromSpectra: [
    (s, o) => inverse.periodicFromSpectra([1, 3, 5], [2, 4], times("1/10", s), o),
    (r) => r.diagonal[0],
    () => new D(3),
  ],
  arrowheadFromSpectra: [
    (s, o) => inverse.arrowheadFromSpectra(spectrum(s), [times(2, s)], o),
    (r) => r.border[0],
    (x) => x,
  ],
  bandFromSpectra: [
    (s, o) => inverse.bandFromSpectra([spectrum(s), [times(2, s)]], o),
    (r) => r.matrix[1][1],
    (x) => x.times(2),
  ],
  chainFromSpectra: [
    (s, o) => inverse.chainFromSpectra([s], {}, s, { ...o, frequencies: true }),
    (r) => r.stiffnesses[0],
    (x) => x.pow(3),
  ],
  tridiagonalFromBidiagonal: [
    (s, o) => inverse.tridiagonalFromBidiagonal(spectrum(s), [times(2, s)], o),
    (r) => r.offDiagonal[0],
    (x) => x,
  ],
  bidiagonalFromTridiagonal: [
    (s, o) => inverse.bidiagonalFromTridiagonal({ diagonal: [5, 5], offDiagonal: [s] }, o),
    (r) => r.coordinates[0],
    (x) => x.times(2),
  ],
  bidiagonalFromWeights: [
    (s, o) => inverse.bidiagonalFromWeights(spectrum(s), [s, s], o),
    (r) => r.coordinates[0],
    (x) => x.times(2),
  ],
  arrowheadSpectrum: [
    (s, o) => inverse.arrowheadSpectrum(times(2, s), [times(2, s)], [s], o),
    (r) => r.eigenvalues[0],
    (x) => x,
  ],
  rankOneSpectrum: [
    (s, o) => inverse.rankOneSpectrum([s, s], [1, 1], { ...o, factor: s }),
    (r) => r.eigenvalues[1],
    (x) => x.times(3),
  ],
  solve: [(s, o) => linear.solve(matrix(s), [1, 1], o), (r) => r.x[0], (x) => x.times(3).pow(-1)],
  "leastSquares, tall": [
    (s, o) => linear.leastSquares([[s], [s]], [1, 2], o),
    (r) => r.x[0],
    (x) => x.pow(-1).times(1.5),
  ],
  "leastSquares, wide": [(s, o) => linear.leastSquares([[s, s]], [1], o), (r) => r.x[1], (x) => x.pow(-1).div(2)],
  rankOne: [(s, o) => tensor.rankOne(matrix(s), o), (r) => r.value, (x) => x.times(3)],
  rankOneTerms: [(s, o) => tensor.rankOneTerms(cube(s), 2, o), (r) => r.terms[1].value, (x) => x],
  jointDiagonalize: [
    (s, o) => tensor.jointDiagonalize([matrix(s)], o),
    (r) => greatest(r.diagonals[0]),
    (x) => x.times(3),
  ],
};

/** Each row gives a scalar that was computed in the arithmetic f, and its value. */
const COMPUTED = {
  refineEigensystem: [(s, f) => main.refineEigensystem(matrix(s), { low: float64, high: f }).values[0].re, (x) => x],
  refineEigenpair: [
    (s, f) => main.refineEigenpair(matrix(s), { value: s, vector: [1, -1] }, { low: float64, high: f }).value.re,
    (x) => x,
  ],
  approximateEig: [(s, f) => main.approximateEig(f, matrix(s)).values[0].re, (x) => x],
  tridiagonalize: [(s, f) => main.tridiagonalize(f, matrix(s)).diagonal[0], (x) => x.times(2)],
  cholesky: [(s, f) => Object.values(main.cholesky(f, matrix(s))).find(Array.isArray)[0][0], (x) => x.times(2).sqrt()],
  solveLinear: [(s, f) => Object.values(main.solveLinear(f, [[s]], [[1]])).find(Array.isArray)[0][0], (x) => x.pow(-1)],
  multipliersByQr: [(s, f) => linear.multipliersByQr(f, [[s]], [1]).multipliers[0], (x) => x.pow(-1)],
  jacobiFromTwoSpectraIn: [
    (s, f) => inverse.jacobiFromTwoSpectraIn(f, spectrum(s), [times(2, s)]).diagonal[0],
    (x) => x.times(2),
  ],
  gaussIn: [(s, f) => gaussIn(f, "laguerre", 1, { alpha: s }).nodes[0], (x) => x.plus(1)],
  recurrenceIn: [(s, f) => recurrenceIn(f, { alpha: [s], beta: [1] }, 1).alpha[0], (x) => x],
  hamiltonianSchur: [(s, f) => hamiltonianSchur(f, equation(s)).solution[0][0].re, (x) => D.sqrt(2).plus(1).times(x)],
  rankOneIn: [(s, f) => tensor.rankOneIn(f, matrix(s)).value, (x) => x.times(3)],
  rankOneTermsIn: [(s, f) => tensor.rankOneTermsIn(f, cube(s), 2).terms[1].value, (x) => x],
  jointDiagonalizeIn: [
    (s, f) => tensor.jointDiagonalizeIn(f, [matrix(s)]).diagonals[0].reduce(f.mul),
    (x) => x.pow(2).times(3),
  ],
  bisect: [(s, f) => f.from(sparse.bisect(f, matrix(s), { interval: [0, times(2, s)] }).brackets[0].lower), (x) => x],
  secantRoots: [(s, f) => sparse.secantRoots(f, matrix(s)).values.reduce(f.mul), (x) => x.pow(2).times(3)],
  laguerreRoots: [
    (s, f) =>
      sparse
        .laguerreRoots(f, matrix(s))
        .values.map((z) => z.re)
        .reduce(f.mul),
    (x) => x.pow(2).times(3),
  ],
  bandInverseIteration: [(s, f) => sparse.bandInverseIteration(f, matrix(s), times("1001/1000", s)).value, (x) => x],
  simultaneousIteration: [(s, f) => sparse.simultaneousIteration(f, matrix(s)).values[0], (x) => x.times(3)],
};

function expectHolds({ value, re, radius }, x, digits) {
  expect(
    x
      .minus(value ?? re)
      .abs()
      .lte(x.abs().times("1e-690").plus(radius)),
  ).toBe(true);
  expect(x.abs().times(`1e-${digits}`).gte(radius)).toBe(true);
}

const NUMBERS = [
  ["2^-3", new D(0.125)],
  ["sqrt(2)", D.sqrt(2)],
];

describe.each(NUMBERS.flatMap(([s, x]) => [30, 300].map((digits) => [s, digits, x])))(
  "%s at %i digits",
  (s, digits, x) => {
    it.each(Object.entries(PROVED))("%s proves them", (_, [run, pick, value]) => {
      const result = run(s, { digits });
      expect([result.status, result.reason]).toEqual(["certified", undefined]);
      expectHolds(pick(result), value(x), digits);
    });

    it.each(Object.entries(COMPUTED))("%s computes them", (_, [run, value]) => {
      const f = bigFloat(Math.ceil(3.33 * digits) + 32);
      const { mantissa, exponent } = run(s, f);
      expectHolds(
        { value: D.pow(2, exponent).times(String(mantissa)), radius: value(x).times(`1e-${digits}`) },
        value(x),
        digits,
      );
    });

    it("bounds from a few vectors have them", () => {
      expectHolds(rayleighQuotient(matrix(s), [s, s], { digits }), x.times(3), digits);
      expect(new D(residualBound(matrix(s), pairs(s), { digits }).radius).lt(`1e-${digits}`)).toBe(true);
      const golden = { values: ["(1 + sqrt(5))/2"], vectors: [["1 + sqrt(5)", 2]] };
      const operator = { order: 2, apply: (f, [u, v]) => [f.add(u, v), u] };
      expectHolds(
        sparse.certifyOperator(operator, golden, { digits }).eigenvalues[0],
        D.sqrt(5).plus(1).div(2),
        digits,
      );
    });

    it("the gallery passes them on", () => {
      const largest = (rows) => eig(rows, { digits }).eigenvalues.at(-1);
      expectHolds(largest(tridiagonal(2, s, 5, s)), x.plus(5), digits);
      expectHolds(largest(circulant([5, s])), x.plus(5), digits);
      expectHolds(largest(companion([s, "-1/3"])), x.times(3).pow(-1), digits);
      expectHolds(largest(companion([{ re: 0, im: s }, "-2i"])), x.pow(-1).times(2), digits);
      expectHolds(linear.solve(kahan(3, s, s), [0, 0, 1], { digits }).x[1], x.pow(-1), digits);
    });
  },
);

it.each(Object.entries(PROVED).filter(([name]) => name !== "certify" && name !== "rankOneTerms"))(
  "%s stays true when formulas get few bits",
  (_, [run, pick, value]) => {
    const result = run("sqrt(2)", { budget: { bits: 24 } });
    const { value: real, re, radius } = pick(result);
    expect([
      result.status,
      value(D.sqrt(2))
        .minus(real ?? re)
        .abs()
        .lte(radius),
    ]).toEqual(["limited", true]);
  },
);

describe("exact data", () => {
  const EXACT = {
    riccati: (s) => riccati(equation(s)).status === "certified",
    lagrangeMultipliers: (s) => linear.lagrangeMultipliers([[s]], [1]).multipliers[0].contains(8),
    constrainedQuadratic: (s) =>
      linear.constrainedQuadratic({ hessian: [[1]], linear: [0], constraints: [[s]], rightSide: [1] }).x[0].contains(8),
    createCertificate(s) {
      const certificate = main.createCertificate(matrix(s), eig(matrix(s)));
      return (
        certificate.matrix[0][1] === "0.125" && verifyCertificate(JSON.stringify(certificate)).status === "verified"
      );
    },
    assess: (s) => assess(matrix(s), [0.125, 0.375]).verdict === "pass",
    "an inverse problem in rationals": (s) => inverse.jacobiFromWeightsIn(rational, [s], [1]).diagonal[0].den === 8n,
    "a recurrence in rationals": (s) => recurrenceIn(rational, { alpha: [s], beta: [1] }, 1).alpha[0].den === 8n,
    "countBelow in rationals": (s) => sparse.countBelow(rational, matrix(s), "0.3").count === 1,
    "countBelow in intervals": (s) => sparse.countBelow(interval(float64), matrix(s), "0.3").count === 1,
  };

  it.each(Object.entries(EXACT))("%s takes a rational formula, and names an irrational one", (_, run) => {
    expect(run("2^-3")).toBe(true);
    expect(() => run("sqrt(2)")).toThrow(/sqrt\(2\)\)?" is not known to be rational, but/);
  });
});

describe("what the first precision does not settle", () => {
  const tiny = D.exp(-300);

  it("close data are told apart", () => {
    const result = inverse.jacobiFromTwoSpectra(["pi - exp(-300)", "pi + exp(-300)"], ["pi"]);
    expectHolds(result.offDiagonal[0], tiny, 30);
    expect(() => inverse.jacobiFromTwoSpectra([0, "pi"], ["pi + exp(-300)"])).toThrow("do not interlace");
    expectHolds(
      linear.solve(
        [
          ["pi", "pi"],
          ["pi", "pi + exp(-300)"],
        ],
        [0, 1],
      ).x[1],
      tiny.pow(-1),
      30,
    );
    expectHolds(rayleighQuotient([["exp(300) + sqrt(2) - exp(300)"]], [1]), D.sqrt(2), 30);
    expectHolds(
      certify(
        [
          ["1 + exp(-300)", 1],
          [1, "1 + exp(-300)"],
        ],
        { ...pairs(1), values: ["exp(-300)", "2 + exp(-300)"] },
      ).eigenvalues[0],
      tiny,
      30,
    );
  });

  it("a tiny entry is not taken for zero, and opposite formulas give an exact one", () => {
    expectHolds(inverse.persymmetricFromSpectrum(["exp(-300) - pi", "exp(-300) + pi"]).diagonal[0], tiny, 30);
    expect(inverse.persymmetricFromSpectrum(["-pi/2", "pi / 2"]).diagonal[0]).toMatchObject({
      value: "0",
      radius: "0",
    });
  });

  it("formulas are equal only if they are written alike", () => {
    expect(inverse.jacobiFromWeights(["sqrt(2)", "2^(1/2)"], [1, 1]).offDiagonal[0]).toMatchObject({
      value: "0",
      radius: "0",
    });
    expect(() => inverse.jacobiFromWeights(["sqrt(8)", "2*sqrt(2)"], [1, 1])).toThrow(
      /overlap \(the input was evaluated to \d+ digits/,
    );
    const unlike = [
      [5, "sqrt(8)"],
      ["2*sqrt(2)", 5],
    ];
    expect(() => rayleighQuotient(unlike, [1, 1])).toThrow("not proved Hermitian");
    expect(() => tensor.jointDiagonalize([unlike])).toThrow("not proved symmetric");
    expect(tensor.jointDiagonalizeIn(float64, [unlike]).status).toBe("ok");
    expect(sparse.countBelow(float64, unlike, 5).count).toBe(1);
  });

  it("a singular matrix of formulas claims nothing", () => {
    const { status, reason, x } = linear.solve(
      [
        ["sqrt(2)", 1],
        [2, "sqrt(2)"],
      ],
      [1, 1],
    );
    expect([status, x[0].radius]).toEqual(["limited", "Infinity"]);
    expect(reason).toContain("singular");
  });

  it("a residual bound is about a formula's value, and for the matrix of formulas", () => {
    const { radius } = residualBound(
      [[1]],
      { values: ["1 + sin(pi)*exp(2000) + exp(-300)"], vectors: [[1]] },
      { digits: 1 },
    );
    expect(tiny.lte(radius)).toBe(true);
    expect(tiny.lte(residualBound([["1 + exp(-300)"]], { values: [1], vectors: [[1]] }, { digits: 1 }).radius)).toBe(
      true,
    );
  });

  it("intervals enclose a formula", () => {
    const f = interval(bigFloat(1000));
    const { lower, upper } = inverse.jacobiFromWeightsIn(f, ["sqrt(2)"], [1]).diagonal[0];
    const [low, high] = [lower, upper].map(({ mantissa, exponent }) => D.pow(2, exponent).times(String(mantissa)));
    expect([low.lt(D.sqrt(2)), high.gt(D.sqrt(2)), high.minus(low).lt("1e-299")]).toEqual([true, true, true]);
  });
});

describe("the reason", () => {
  const ball = "1.5±1e-10";

  it.each([
    [
      "certify",
      () =>
        certify(
          [
            [3, ball],
            [ball, 3],
          ],
          { ...pairs(1), values: [1.5, 4.5] },
        ),
    ],
    ["gauss", () => gauss({ alpha: [ball, ball], beta: [1, 1] }, 2)],
    ["an inverse problem", () => inverse.jacobiFromTwoSpectra([1, 3], [ball])],
    ["balls beside formulas", () => inverse.jacobiFromTwoSpectra([1, "pi"], [ball])],
  ])("of %s says how many digits the balls lack", (_, run) => {
    expect(run().reason).toMatch(/^the input is uncertain; its entries need about 2[012] more digits$/);
  });

  it("of certify blames a poor guess, and not the formulas", () => {
    const guess = {
      values: [1.41, 4.24],
      vectors: [
        [1, -1.01],
        [1.01, 1],
      ],
    };
    expect(certify(matrix("sqrt(2)"), guess).reason).toBe("the guess is not accurate enough");
  });

  it("of certify says that an eigenvalue may be zero", () => {
    const rows = [
      ["pi", "pi"],
      ["pi", "pi"],
    ];
    expect(certify(rows, { ...pairs(1), values: [0, "2*pi"] }).reason).toContain("an eigenvalue may be zero");
  });

  it("of a tensor without a strict optimum stays its own", () => {
    expect(
      tensor.rankOne([
        ["pi", 0],
        [0, "pi"],
      ]).reason,
    ).toContain("no strict local optimum");
  });
});

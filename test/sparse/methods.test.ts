import { describe, expect, it } from "vitest";
import { band, grid, laplacian, PENTADIAGONAL, UNSYMMETRIC } from "../../examples/parts/bands.js";
import { hilbert } from "../../src/apps/gallery/index.js";
import * as sparse from "../../src/apps/sparse/index.js";
import { bigFloat, complex, doubleDouble, eig, float64, interval, LimitError, rational } from "../../src/index.js";
import { EXACT, INTERVALS, named, ROUNDED, ROUNDED_REALS } from "../support/arithmetics.js";

const SCHEMES = ["band", "reordered", "two-ended", "folded"];
const chain = (n) =>
  band(n, 1, (d, i) => [i * (n - i), 2 * i * i - (n - 1) * (2 * i + 1), (i + 1) * (n - 1 - i)][d + 1]);
const numbers = (real, values) => values.map(({ re, im }) => ({ re: real.toNumber(re), im: real.toNumber(im) }));
const SMALL = [
  [4, 1, 3, 2],
  [2, 1, 2, 5],
  [1, 3, 3, 4],
  [4, 1, 2, 1],
];

/** Each proved eigenvalue must have as many roots near it as its multiplicity. */
function expectRoots(roots, matrix, tolerance) {
  for (const value of eig(matrix).eigenvalues) {
    const near = roots.filter(
      ({ re, im }) => Math.hypot(re - value.toNumber("re"), im - value.toNumber("im")) < tolerance,
    );
    expect(near, `${value}`).toHaveLength(value.multiplicity);
  }
}

describe("pivot counts", () => {
  it.each(named(ROUNDED, EXACT, INTERVALS))("place the eigenvalues −k(k − 1) in %s", (_, field) => {
    for (const scheme of SCHEMES) {
      for (const n of [1, 2, 7, 8]) {
        for (const k of [1, 2, n].filter((k) => k <= n)) {
          expect(sparse.countBelow(field, chain(n), -k * (k - 1) + 0.37, { scheme }).count).toBe(n - k + 1);
        }
      }
    }
  });

  it("are strict, and report a zero divisor", () => {
    expect(
      sparse.countBelow(
        rational,
        [
          [0, 1],
          [1, 0],
        ],
        1,
      ).count,
    ).toBe(1);
    expect(
      sparse.countBelow(
        rational,
        [
          [0, 1],
          [1, 0],
        ],
        0,
      ).status,
    ).toBe("breakdown");
    expect(
      sparse.countBelow(
        interval(float64),
        [
          ["0.1", 1],
          [1, 0],
        ],
        "0.1",
      ).status,
    ).toBe("undecided");
    expect(() => sparse.countBelow(float64, PENTADIAGONAL, 0, { scheme: "spiral" })).toThrow(/scheme/);
    expect(() =>
      sparse.countBelow(
        float64,
        [
          [1, 0],
          [0, 2],
        ],
        0,
        { scheme: "folded" },
      ),
    ).toThrow(/centrosymmetric/);
  });

  it.each(SCHEMES)("bracket exactly by the scheme %s", (scheme) => {
    for (const n of [6, 7]) {
      const { brackets } = sparse.bisect(rational, chain(n), { scheme, tolerance: "1e-4" });
      expect(brackets).toHaveLength(n);
      brackets.forEach(({ lower, upper }, j) => {
        const value = rational.from(-(n - j) * (n - j - 1));
        expect([rational.compare(lower, value) <= 0, rational.compare(value, upper)]).toEqual([true, -1]);
      });
    }
  });

  it("give Rick's figures, sooner with the early exit, and the same on workers", async () => {
    const figures = [-1.9899325554569, -1.9885665223905, -1.9725694100573, -1.9557574402269, -1.9139550078616];
    const [early, full] = [true, false].map((earlyExit) =>
      sparse.bisect(float64, PENTADIAGONAL, { interval: [-3, "-1.91"], earlyExit }),
    );
    expect(early.brackets).toEqual(full.brackets);
    expect(early.pivots).toBeLessThan(full.pivots);
    figures.forEach((figure, k) => expect(rational.toNumber(early.brackets[k].lower)).toBeCloseTo(figure, 11));
    expect(await sparse.bisectAsync(float64, PENTADIAGONAL, { index: [1, 5], threads: 2 })).toEqual(early);
    const strip = sparse.bisect(float64, grid(2, 40, 1, "-1/4"), { index: [11, 11], scheme: "reordered" });
    expect(rational.toNumber(strip.brackets[0].lower)).toBeCloseTo(0.4173371499, 9);
    expect(sparse.bisect(float64, PENTADIAGONAL, { maxIterations: 3 }).status).toBe("no-convergence");
  });

  it.each(named(ROUNDED, EXACT, INTERVALS))(
    "bracket on workers in %s, and say whether that is a proof",
    async (_, field) => {
      const options = { tolerance: "1e-3" };
      const result = await sparse.bisectAsync(field, chain(3), options);
      expect(result).toEqual(sparse.bisect(field, chain(3), options));
      expect([result.isProved, sparse.countBelow(field, chain(3), 1).isProved]).toEqual(
        [0, 0].map(() => field.kind !== "rounded"),
      );
      expect(result.brackets.map(({ lower }) => Math.round(rational.toNumber(lower)) + 0)).toEqual([-6, -2, 0]);
    },
  );
});

it.each(named(ROUNDED))("inverse iteration finds an odd vector in %s", (_, field) => {
  for (const scheme of SCHEMES) {
    const { value, vector } = sparse.bandInverseIteration(field, chain(10), -2.001, { scheme });
    expect(field.real.toNumber(field.re(value))).toBeCloseTo(-2, 10);
    vector.forEach((x, i) =>
      expect(field.real.toNumber(field.re(field.div(x, vector[0])))).toBeCloseTo(1 - (2 * i) / 9, 10),
    );
  }
});

describe.each(["newtonRoots", "mullerRoots", "bairstowRoots", "laguerreRoots"])("%s", (name) => {
  it.each(named(ROUNDED_REALS))("tells unequal corners apart in %s", (_, real) => {
    const ring = band(5, 1, (d, i) => [1 + i, i * i, 7 - 3 * i][d + 1], true);
    expectRoots(numbers(real, sparse[name](real, ring).values), ring, 1e-9);
  });

  it("solves Rick's periodic problems", () => {
    const open = band(
      20,
      1,
      (d, i) => (d === 0 ? (-1) ** (i + 1) : d > 0 && i === 19 ? 0 : 10 * (-1) ** (d > 0 ? i : i + 1)),
      true,
    );
    expect(eig(open, { select: { largest: 1 } }).eigenvalues[0].toNumber()).toBeCloseTo(19.8216698268, 9);
    for (const [matrix, tolerance] of [
      [UNSYMMETRIC, 1e-7],
      [open, 1e-7],
      [laplacian(14, true), 1e-4],
    ]) {
      expectRoots(sparse[name](float64, matrix).values, matrix, tolerance);
    }
    expect(sparse[name](float64, UNSYMMETRIC, { maxIterations: 1 }).status).toBe("no-convergence");
  });
});

it.each(named(ROUNDED_REALS))("the truncated secant finds the lowest roots in order in %s", (_, real) => {
  const { values } = sparse.secantRoots(real, grid(2, 7, 1, "-1/4"), { count: 3 });
  values.forEach((value, j) =>
    expect(real.toNumber(value)).toBeCloseTo(0.75 - Math.cos(((j + 1) * Math.PI) / 8) / 2, 11),
  );
});

const difference = {
  order: 12,
  apply: (f, x) => x.map((v, i) => f.sub(f.add(v, v), f.add(x[i - 1] ?? f.zero, x[i + 1] ?? f.zero))),
};

describe("simultaneous iteration", () => {
  it.each(named(ROUNDED))("gives Hilbert's dominant values in %s, at once from a warm start", (_, field) => {
    const cold = sparse.simultaneousIteration(field, hilbert(10), { count: 3 });
    [1.7519196702651776, 0.3429295484835091, 0.03574181627163924].forEach((x, k) =>
      expect(field.real.toNumber(cold.values[k])).toBeCloseTo(x, 13),
    );
    expect(sparse.simultaneousIteration(field, hilbert(10), { count: 3, start: cold.vectors }).iterations).toBeLessThan(
      3,
    );
  });

  it.each(named(ROUNDED_REALS))("gives biorthonormal vectors in %s", (_, real) => {
    const matrix = [
      ["5+9i", "5+5i", "-6-6i", "-7-7i"],
      ["3+3i", "6+10i", "-5-5i", "-6-6i"],
      ["2+2i", "3+3i", "-1+3i", "-5-5i"],
      ["1+i", "2+2i", "-3-3i", "4i"],
    ];
    const { values, vectors, leftVectors } = sparse.twoSidedIteration(real, matrix, {
      count: 2,
      blockSize: 3,
      tolerance: "1e-11",
    });
    numbers(real, values).forEach(({ re, im }, k) => expect(Math.hypot(re - 4 + k, im - 8 + k)).toBeLessThan(1e-8));
    const f = complex(real);
    leftVectors.forEach((y, i) =>
      vectors.forEach((x, j) =>
        expect(f.log2(y.reduce((s, v, k) => f.add(s, f.mul(f.conj(v), x[k])), f.from(-(i === j))))).toBeLessThan(-30),
      ),
    );
  });

  it("copes with low rank, and stops at its limit", () => {
    expect(
      sparse
        .simultaneousIteration(
          float64,
          band(6, 5, () => 1),
          { count: 2 },
        )
        .values.map((x) => Math.round(Math.abs(x) * 1e9)),
    ).toEqual([6e9, 0]);
    expect(sparse.simultaneousIteration(float64, laplacian(50), { maxIterations: 5 }).status).toBe("no-convergence");
  });
});

describe("an operator", () => {
  const top = eig(laplacian(12), { digits: 60, select: { largest: 2 } }).eigenvalues.toReversed();

  it("is certified from a guess, however poor", () => {
    const guess = sparse.simultaneousIteration(doubleDouble, difference, { count: 2 });
    const holds = ({ value, radius }, k) =>
      rational.compare(
        rational.abs(rational.sub(rational.from(value), rational.from(top[k].re))),
        rational.from(radius),
      ) < 0;
    const { eigenvalues } = sparse.certifyOperator(difference, guess);
    expect(eigenvalues.map(holds)).toEqual([true, true]);
    expect(Number(eigenvalues[0].radius)).toBeLessThan(1e-20);
    expect(sparse.certifyOperator(difference, { ...guess, values: [3.9, 3.8] }).eigenvalues.map(holds)).toEqual([
      true,
      true,
    ]);
    expect(
      sparse.certifyOperator(difference, { values: [1, 1], vectors: [guess.vectors[0], guess.vectors[0]] }).status,
    ).toBe("undecided");
  });

  it("says whether the guess had the digits", () => {
    const guess = sparse.simultaneousIteration(doubleDouble, difference);
    expect(sparse.certifyOperator(difference, guess, { digits: 15 })).toMatchObject({
      status: "certified",
      digits: 15,
    });
    expect(sparse.certifyOperator(difference, guess)).toMatchObject({ status: "limited", reason: expect.any(String) });
  });

  it("is refused if it is not Hermitian, even where the guess cannot show that", () => {
    // Its eigenvalues are zero, but the residual of this pair is a thousandth.
    const guess = { values: [1], vectors: [[1, "1/1000"]] };
    const shear = { order: 2, apply: (f, x) => [f.mul(f.from(1000), x[1]), f.zero] };
    for (const operator of [shear, { order: 2, entries: [[0, 1, 1000]] }]) {
      expect(() => sparse.certifyOperator(operator, guess)).toThrow(/not Hermitian/);
    }
  });

  it("gives its matrix, unless it is wider than claimed", () => {
    expect(`${eig(sparse.matrixOfOperator(difference, { bandwidth: 1 }), { digits: 60 }).eigenvalues[11]}`).toBe(
      `${top[0]}`,
    );
    expect(() => sparse.matrixOfOperator(difference, { bandwidth: 0 })).toThrow(/wider than the bandwidth/);
  });
});

describe("Lanczos", () => {
  it.each(named(ROUNDED))("gives Wright's tridiagonal in %s", (_, field) => {
    for (const reorthogonalize of [false, true]) {
      const form = sparse.twoSidedLanczos(field, SMALL, {
        start: [1, 2, 0, 0],
        leftStart: [2, 1, 0, 0],
        reorthogonalize,
      });
      const got = [...form.diagonal, ...form.above].map((x) => field.real.toNumber(field.re(x)));
      [4, 4.457627, -0.3632025, 0.9055754, 5.43139, 0.8747306, -1.782236].forEach((x, k) =>
        expect(got[k]).toBeCloseTo(x, 5),
      );
      expectRoots(sparse.laguerreRoots(float64, form.matrix).values, SMALL, 1e-10);
    }
  });

  it("keeps a complex spectrum, ends in an invariant subspace, and reports breakdown", () => {
    const matrix = SMALL.map((row, i) => row.map((re, j) => ({ re, im: (i * j) % 3 })));
    expectRoots(
      sparse.laguerreRoots(float64, sparse.twoSidedLanczos(complex(float64), matrix).matrix).values,
      matrix,
      1e-8,
    );
    expect(sparse.twoSidedLanczos(bigFloat(200), laplacian(6), { start: [1, 1, 1, 1, 1, 1] }).diagonal).toHaveLength(3);
    expect(sparse.twoSidedLanczos(float64, SMALL, { start: [1, 0, 0, 0], leftStart: [0, 1, 0, 0] }).status).toBe(
      "breakdown",
    );
  });

  it.each(named(ROUNDED))("against a fixed vector keeps the spectrum in %s", (_, field) => {
    const { matrix } = sparse.borderedLanczos(field, chain(6), { reorthogonalize: true });
    const { brackets } = sparse.bisect(float64, matrix);
    [-30, -20, -12, -6, -2, 0].forEach((x, k) => expect(rational.toNumber(brackets[k].lower)).toBeCloseTo(x, 8));
  });
});

describe("Kaufman's products", () => {
  const vectors = [
    [0, 0, 1, 2, 2],
    [0, 1, 1, 1, 1],
    [1, 1, 0, -1, 1],
  ];
  const q = [
    [18, -9, -1, 7, -29],
    [-18, 9, 1, 29, -7],
    [0, -18, 30, 6, 6],
    [18, -9, -13, 19, 19],
    [-18, -27, -15, -3, -3],
  ];

  it.each(named(ROUNDED, EXACT, INTERVALS))("agree in %s", (_, field) => {
    for (const algorithm of ["A", "B", "C"]) {
      const k = algorithm === "C" ? 3 : 5;
      const x = Array.from({ length: k }, (_, i) => Array.from({ length: k }, (_, j) => 36 * +(i === j)));
      const { product } = sparse.applyReflectors(field, [[0, 0, 0, 0, 0], ...vectors], x, { algorithm });
      q.forEach((row, i) =>
        row
          .slice(0, k)
          .forEach((v, j) => expect(field.log2(field.sub(product[i][j], field.from(v)))).toBeLessThan(-40)),
      );
    }
  });

  it.each(named(ROUNDED, INTERVALS))("give a Q whose last column is orthogonal to the matrix in %s", (_, field) => {
    const a = [
      [1, 2],
      [2, 0],
      [2, 1],
    ];
    const { product } = sparse.explicitQ(field, a, { part: "complement" });
    const ratios = product.map(([x]) => field.div(x, product[0][0]));
    [1, 1.5, -2].forEach((x, i) => expect(field.log2(field.sub(ratios[i], field.from(x)))).toBeLessThan(-40));
    if (field.kind === "interval") return;
    const { values } = sparse.approximateSvd(field, a);
    [1, -1].forEach((sign, k) => expect(field.real.toNumber(values[k]) ** 2).toBeCloseTo(7 + sign * Math.sqrt(20), 12));
  });

  it("take the paper's operations", () => {
    const a = Array.from({ length: 30 }, (_, i) =>
      Array.from({ length: 15 }, (_, j) => Math.sin(i * i + 3 * j * j * i + j + 1)),
    );
    expect(["range", "complement", "all"].map((part) => sparse.explicitQ(float64, a, { part }).operations)).toEqual([
      5855, 9110, 12830,
    ]);
    const { product } = sparse.explicitQ(float64, a, { part: "complement" });
    expect(Math.abs(a.reduce((sum, row, i) => sum + row[3] * product[i][7], 0))).toBeLessThan(1e-14);
  });
});

it.each([1e200, 1e-200])("the methods work at the scale %s", (size) => {
  const matrix = band(3, 1, (d) => (d === 0 ? 2 : -1) * size);
  const expectSpectrum = (values) => {
    const sorted = values.map((value) => (value.re ?? value) / size).sort((a, b) => a - b);
    [2 - Math.SQRT2, 2, 2 + Math.SQRT2].forEach((x, k) => expect(sorted[k]).toBeCloseTo(x, 10));
  };
  for (const name of ["newtonRoots", "mullerRoots", "secantRoots", "laguerreRoots", "bairstowRoots"]) {
    expectSpectrum(sparse[name](float64, matrix).values);
  }
  for (const name of ["twoSidedLanczos", "borderedLanczos"]) {
    expectSpectrum(sparse.newtonRoots(float64, sparse[name](float64, matrix).matrix).values);
  }
});

it("refuses what is beyond the range, or would not fit", () => {
  expect(() =>
    sparse.bisect(
      float64,
      band(2, 1, () => 1e308),
    ),
  ).toThrow(/norm is beyond the range/);
  expect(() => sparse.newtonRoots(float64, [["1e400"]])).toThrow(/eigenvalue is beyond the range/);
  const order = 10_000;
  const arrow = {
    order,
    entries: Array.from({ length: order }, (_, i) => [
      [0, i, 1],
      [i, 0, 1],
    ]).flat(),
  };
  for (const call of [
    () => sparse.countBelow(rational, arrow, 1),
    () => sparse.newtonRoots(float64, arrow),
    () => sparse.bandInverseIteration(bigFloat(64), arrow, 1),
    () => sparse.twoSidedLanczos(bigFloat(64), arrow, { steps: order, reorthogonalize: true }),
  ]) {
    expect(call).toThrow(LimitError);
  }
});

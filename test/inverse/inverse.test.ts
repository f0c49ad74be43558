import { describe, expect, it } from "vitest";
import { tridiagonal } from "../../src/apps/gallery/index.js";
import { chainOf } from "../../src/apps/inverse/chain.js";
import { firstRow, inverseBidiagonal } from "../../src/apps/inverse/chart.js";
import { extensionWeights } from "../../src/apps/inverse/double-dimension.js";
import * as inverse from "../../src/apps/inverse/index.js";
import { residues } from "../../src/apps/inverse/interlacing.js";
import { negatedBorderSquares } from "../../src/apps/inverse/periodic.js";
import { gauss } from "../../src/apps/quadrature/index.js";
import { bigFloat, complex, eig, float64, InputError, interval, rational } from "../../src/index.js";
import { COARSE_REALS, named, ROUNDED_REALS } from "../support/arithmetics.js";
import { expectHolds, expectNarrow } from "../support/enclosures.js";
import { power, q } from "../support/exact.js";

const range = (n) => [...Array(n).keys()];
const exact = (list) => list.map((x) => rational.from(x));
const text = (list) => list.map(rational.format).join(" ");
const numbers = (list) => list.map(({ value }) => Number(value));
const expectClose = (found, wanted, places) => {
  expect(found).toHaveLength(wanted.length);
  found.forEach((x, k) => expect(x).toBeCloseTo(wanted[k], places));
};
const spectrumOf = (matrix, digits = 30) =>
  eig(matrix, { digits }).eigenvalues.flatMap((disc) => Array(disc.multiplicity).fill(disc));
const trailing = (matrix, k) => matrix.slice(k).map((row) => row.slice(k));

const ODD = [1, 3, 5, 7];
const METHODS = ["rkpw", "rotations", "householder", "lanczos", "full-lanczos", "de-boor-golub", "bidiagonal"];
const BOXES = [...ROUNDED_REALS, ...COARSE_REALS].map((base) => interval(base));

const JACOBI = [
  ["jacobiFromWeights", [range(5), [1, 1, 1, 1, 1]], "2 2 2 2 2", "2 7/5 36/35 4/7"],
  [
    "jacobiFromWeights",
    [
      [4, 1, 2],
      [1, 4, 4],
    ],
    "16/9 457/153 38/17",
    "68/81 324/289",
  ],
  [
    "jacobiFromWeights",
    [
      [5, 1, 3, 1],
      [0, 1, 2, 1],
    ],
    "2 2 1 5",
    "1 0 0",
  ],
  ["jacobiFromTwoSpectra", [ODD, [2, 4, 6]], "4 4 4 4", "6 5/2 3/2"],
  [
    "jacobiFromTwoSpectra",
    [
      [1, 2, 2, 3],
      [2, 2, 2],
    ],
    "2 2 2 2",
    "1 0 0",
  ],
  ["jacobiFromTwoSpectra", [[7], []], "7", ""],
  ["jacobiFromThreeSpectra", [ODD, { right: [2, 4, 6] }], "4 4 4 4", "6 5/2 3/2"],
  ["jacobiFromThreeSpectra", [ODD, { left: [2, 4], right: [6] }], "32/11 34/11 4 6", "120/121 33/8 15/8"],
  ["jacobiFromThreeSpectra", [ODD, { left: [2, 6], right: [4] }], "4 4 4 4", "4 15/4 9/4"],
  ["jacobiFromRankOneChange", [ODD, [2, 4, 6, 8]], "5/2 9/2 9/2 9/2", "15/4 3 7/4"],
  ["jacobiFromRankOneChange", [[2, 4, 6, 8], ODD], "13/2 9/2 9/2 9/2", "15/4 3 7/4"],
  ["persymmetricFromSpectrum", [ODD], "4 4 4 4", "3 4 3"],
  ["persymmetricFromSpectrum", [range(5)], "2 2 2 2 2", "1 3/2 3/2 1"],
  ["persymmetricFromSpectrum", [[1, 1, 3, 3]], "3 1 1 3", "0 0 0"],
  ["jacobiFromLeadingHalf", [{ diagonal: [0, 0], offDiagonal: [1] }, ["-1/2", "1/2", -2, 2]], "0 0 0 0", "1 9/4 1"],
  [
    "tridiagonalFromBidiagonal",
    [
      [1, 2, 4],
      [1, 1],
    ],
    "112/73 7433/3577 166/49",
    "1764/5329 2628/2401",
  ],
  [
    "tridiagonalFromBidiagonal",
    [
      [1, 2, 4],
      [0, 1],
    ],
    "1 12/5 18/5",
    "0 16/25",
  ],
  [
    "tridiagonalFromBidiagonal",
    [
      [1, 2, 4],
      [0, 2],
    ],
    "1 3 3",
    "0 1",
  ],
  [
    "tridiagonalFromBidiagonal",
    [
      [1, 2, 4],
      [1, 0],
    ],
    "3/2 3/2 4",
    "1/4 0",
  ],
  [
    "tridiagonalFromBidiagonal",
    [
      [1, 2, 4],
      [0, 0],
    ],
    "1 2 4",
    "0 0",
  ],
];

describe.each(JACOBI)("%s of %j", (name, data, diagonal, squares) => {
  const wanted = `${diagonal} ${squares}`.trim().split(" ");
  const hasMethods = name !== "tridiagonalFromBidiagonal";
  const choices = hasMethods ? METHODS.flatMap((method) => [{ method }, { method, twoSided: true }]) : [{}];
  const entriesOf = (matrix) => [...matrix.diagonal, ...matrix.offDiagonalSquares];

  it("is exact in rationals", () => {
    for (const method of ["rkpw", "de-boor-golub", "bidiagonal"]) {
      expect(text(entriesOf(inverse[`${name}In`](rational, ...data, { method })))).toBe(wanted.join(" "));
    }
  });

  it("is proved by every method", () => {
    for (const options of choices) expectHolds(entriesOf(expectNarrow(inverse[name](...data, options))), wanted);
  });

  it("is near in every rounded arithmetic, and enclosed in every interval", () => {
    for (const options of choices.filter((_, k) => name === "jacobiFromTwoSpectra" || k === 0)) {
      for (const field of ROUNDED_REALS) {
        const found = entriesOf(inverse[`${name}In`](field, ...data, options));
        const slack = q(field.epsilon).mul(q(1000));
        expect(found.every((x, k) => q(x).sub(q(wanted[k])).abs().le(slack))).toBe(true);
      }
      for (const field of BOXES) {
        const result = inverse[`${name}In`](field, ...data, options);
        if (field.precision < 20 && result.status === "breakdown") continue;
        expect(entriesOf(result).every((box, k) => field.contains(box, wanted[k]))).toBe(true);
      }
    }
  });
});

describe("Gragg and Harrod's experiments", () => {
  const errorOf = (nodes, weights) => {
    const proved = expectNarrow(inverse.jacobiFromWeights(nodes, weights, { digits: 17 }));
    const wanted = numbers([...proved.diagonal, ...proved.offDiagonal]);
    return (method) => {
      const found = inverse.jacobiFromWeightsIn(float64, nodes, weights, { method });
      const entries = [...found.diagonal, ...found.offDiagonalSquares.map(Math.sqrt)];
      return Math.max(...entries.map((x, k) => Math.abs(x - wanted[k]))) / Math.max(...nodes);
    };
  };

  it("alternating weights defeat Lanczos, and not the rotations", () => {
    const error = errorOf(
      range(50),
      range(50).map((k) => (k % 2 ? 1e-6 : 1)),
    );
    for (const method of ["lanczos", "de-boor-golub"]) expect(error(method)).toBeGreaterThan(1e-3);
    for (const method of ["rkpw", "rotations", "full-lanczos"]) expect(error(method)).toBeLessThan(1e-14);
  });

  it("Laguerre's weights do not underflow in RKPW", () => {
    const { nodes, weights } = gauss("laguerre", 150, { digits: 17 });
    const { diagonal, offDiagonalSquares } = inverse.jacobiFromWeightsIn(float64, numbers(nodes), numbers(weights));
    expectClose(
      diagonal,
      range(150).map((k) => 2 * k + 1),
      10,
    );
    expectClose(
      offDiagonalSquares.map(Math.sqrt),
      range(149).map((k) => k + 1),
      10,
    );
  });

  it.each([6, 31, 32])("the persymmetric matrix of 0 to %i − 1 is Kac's", (n) => {
    const { diagonal, offDiagonalSquares } = expectNarrow(inverse.persymmetricFromSpectrum(range(n)));
    expectHolds(
      [diagonal, offDiagonalSquares],
      [range(n).map(() => (n - 1) / 2), range(n - 1).map((k) => ((k + 1) * (n - k - 1)) / 4)],
    );
  });

  it("finds arrowhead and rank-one spectra, with repeated values and zeros", () => {
    const [d, v] = [
      [3, 1, "1/3", 1, -2],
      [1, -2, 0, "1/7", 1],
    ];
    const arrow = [[5, ...v], ...d.map((x, i) => [v[i], ...d.map((_, j) => (i === j ? x : 0))])];
    const changed = d.map((x, i) => d.map((_, j) => q(i === j ? x : 0).sub(q(v[i]).mul(q(v[j])).mul(q(2)))));
    const cases = [
      ["arrowheadSpectrum", [5, d, v, {}], arrow],
      ["rankOneSpectrum", [d, v, { factor: -2 }], changed],
    ];
    for (const [name, data, matrix] of cases) {
      const wanted = spectrumOf(matrix, 70).map(({ re }) => re);
      expectHolds(expectNarrow(inverse[name](...data)).eigenvalues, wanted, power(10, -65));
      expectClose(inverse[`${name}In`](float64, ...data).eigenvalues, wanted.map(Number), 13);
    }
    const zero = { value: "0", radius: "0" };
    expect(inverse.arrowheadSpectrum("8/15", [3, 5], [1, 1]).eigenvalues[0]).toEqual(zero);
    expect(inverse.rankOneSpectrum([3, 5], [1, 1], { factor: "-15/8" }).eigenvalues[0]).toEqual(zero);
    expectHolds(expectNarrow(inverse.rankOneSpectrum([2, "1/3"], [0, 0])).eigenvalues, ["1/3", 2]);
  });
});

describe("zeros", () => {
  const zero = { value: "0", radius: "0" };

  it("are proved by symmetry at any size, and by rationals at a small one", () => {
    const nodes = range(40).map((k) => (k < 20 ? -Math.sqrt(k + 1) : Math.sqrt(k - 19)));
    expect(inverse.jacobiFromWeights(nodes, nodes.map(Math.abs)).diagonal).toEqual(nodes.map(() => zero));
    expect(inverse.jacobiFromWeights([-1, 2], [2, 1]).diagonal[0]).toEqual(zero);
  });

  it("are told from tiny entries", () => {
    const { diagonal } = expectNarrow(inverse.jacobiFromWeights([-1, 2], [2, `1.${"0".repeat(299)}3`]));
    expectHolds([diagonal[0]], ["2e-300"], q("1e-590"));
    expect(diagonal[0].value).toBe("2e-300");
  });
});

describe("bidiagonal coordinates", () => {
  const [nodes, weights] = [
    [1, 2, 4],
    [4, 4, 1],
  ];

  it("need no branch for a reducible matrix", () => {
    expect(text(firstRow(rational, exact(nodes), exact([1, 1])))).toBe("73/36 13/12 1/6");
    expect(text(inverseBidiagonal(rational, exact(nodes), exact([0, 1])).diagonal)).toBe("1 12/5 18/5");
  });

  it("give one matrix in all six orders, of which three are tight", () => {
    expectHolds(inverse.bidiagonalFromWeights(nodes, weights, { order: "ascending" }).coordinates, [1, 3]);
    for (const order of ["012", "021", "102", "120", "201", "210"]) {
      const chart = inverse.bidiagonalFromWeights(nodes, weights, { order: [...order].map(Number), digits: 40 });
      const { diagonal } = expectNarrow(inverse.tridiagonalFromBidiagonal(chart.eigenvalues, chart.coordinates));
      expectHolds(diagonal, ["16/9", "457/153", "38/17"]);
    }
    expect(["021", "102", "120"]).toContain(inverse.bidiagonalFromWeightsIn(rational, nodes, weights).order.join(""));
  });

  it("are tight, keep signs, and survive a split with repeated eigenvalues", () => {
    const matrix = { diagonal: [3, -1, 0, 2, 7, 1, 1], offDiagonal: [-2, "1/100", 5, 1, 0, 0] };
    const chart = expectNarrow(inverse.bidiagonalFromTridiagonal(matrix, { digits: 50 }));
    const [lambda, beta] = [numbers(chart.eigenvalues), numbers(chart.coordinates)];
    expect(beta.every((x, k) => Math.abs(x) <= Math.abs(lambda[k + 1] - lambda[k]))).toBe(true);
    const back = expectNarrow(inverse.tridiagonalFromBidiagonal(chart.eigenvalues, chart.coordinates));
    expectHolds([back.diagonal, back.offDiagonal], [matrix.diagonal, matrix.offDiagonal]);
    expectClose(
      inverse.bidiagonalFromTridiagonalIn(float64, matrix).coordinateSquares,
      beta.map((x) => x * x),
      11,
    );
  });

  it("beat de Boor–Golub in 12 digits on an irregular matrix, and lose to it on the Laplacian", () => {
    const errors = (entry, beside) => {
      const alpha = range(40).map(entry);
      const { nodes, weights } = gauss({ alpha, beta: [1, ...range(39).map((k) => beside(k) ** 2)] }, 40, {
        digits: 13,
      });
      return ["bidiagonal", "de-boor-golub"].map((method) => {
        const { diagonal } = inverse.jacobiFromWeightsIn(bigFloat(40), nodes, weights, { method, twoSided: true });
        return diagonal.reduce((sum, x, k) => sum + Math.abs(bigFloat(40).toNumber(x) - alpha[k]), 0);
      });
    };
    const irregular = errors(
      (k) => 2 * Math.sin(2 * k * k),
      (k) => Math.cos(k ** 3),
    );
    expect([irregular[0] < 1e-3, irregular[1] > 0.1]).toEqual([true, true]);
    const uniform = errors(
      () => 1,
      () => 1,
    );
    expect(uniform[0]).toBeGreaterThan(1000 * uniform[1]);
  });
});

describe("Boley and Golub's problems", () => {
  it("the first row and the arrowhead", () => {
    expect(text(residues(rational, exact(ODD), exact([2, 4, 6])))).toBe("5/16 3/16 3/16 5/16");
    expect(text(inverse.arrowheadFromSpectraIn(rational, ODD, [2, 4, 6]).borderSquares)).toBe("15/8 9/4 15/8");
    const { corner, border } = expectNarrow(inverse.arrowheadFromSpectra([1, 3, 3], [2, 3], { signs: [-1, 1] }));
    expectHolds([corner, ...border], [2, -1, 0]);
    expectHolds([inverse.jacobiFromRankOneChange(ODD, [2, 4, 6, 8]).changedEntry], ["13/2"]);
  });

  describe.each(["householder", "lanczos"])("the band matrix by %s", (method) => {
    const expectSpectra = (spectra, options = {}) => {
      const { matrix } = expectNarrow(inverse.bandFromSpectra(spectra, { method, ...options }));
      const rows = matrix.map((row) => row.map(({ value }) => value));
      spectra.forEach((values, k) =>
        expectClose(
          spectrumOf(trailing(rows, k)).map(({ re }) => +re),
          values,
          14,
        ),
      );
      const found = inverse.bandFromSpectraIn(float64, spectra, { method, ...options }).matrix;
      expectClose(found.flat(), numbers(matrix.flat()), 12);
      return matrix;
    };

    it("has the entries for positive roots, one of them zero", () => {
      const matrix = expectSpectra([ODD, [2, 4, 6], [3, 5]]);
      expectClose(
        numbers([...matrix[0], ...matrix[1], matrix[2][3]]),
        [4, 2.427050983125, 0.330792269125, 0, 2.427050983125, 4, 0, 1.732050807569, -1],
        11,
      );
      expect(matrix[1][2].value).toBe("0");
    });

    it("follows the signs, for a width that does not divide the order", () => {
      const spectra = [
        [0, 4, 8, 12, 17],
        [1, 6, 9, 15],
        [2, 7, 11],
        [5, 10],
      ];
      const other = expectSpectra(spectra, {
        signs: [
          [1, -1, 1, 1],
          [-1, 1, 1],
        ],
      });
      expect(other[0][1]).not.toEqual(expectSpectra(spectra)[0][1]);
    });

    it("takes weak interlacing", () => {
      expectSpectra([
        [1, 3, 3, 3, 7, 9],
        [2, 3, 3, 4, 8],
        [3, 3, 3.5, 5],
      ]);
      expectSpectra([ODD, [2, 5, 6], [3, 5.5]]);
    });

    it("leaves open what a continuum of solutions leaves open", () => {
      // These are a Jacobi matrix's, so any rotation of the last two coordinates keeps the band.
      const result = inverse.bandFromSpectra(
        [
          [-8, -1, 1, 8],
          [-7, 0, 7],
          [-2, 2],
        ],
        { method, digits: 5 },
      );
      expect(result).toMatchObject({ status: "limited", reason: "the data may allow a continuum of band matrices" });
      expectHolds(result.matrix[0], [0, 4, 0, 0]);
      expect(result.matrix[0].map(({ radius }) => radius < 1e-5)).toEqual([true, true, true, true]);
    });
  });

  it("the paper's band matrix has its three spectra for every angle", () => {
    const [s, c] = [Math.sin(0.3), Math.cos(0.3)];
    const matrix = [
      [1, 1, 0, 0],
      [1, 2, -s, c],
      [0, -s, 1 - 2 * s * c, c * c - s * s],
      [0, c, c * c - s * s, 1 + 2 * s * c],
    ];
    const spectra = range(3).map((k) => spectrumOf(trailing(matrix, k)).map(({ re }) => +re));
    expectClose(
      spectra.flat(),
      [
        -0.355674293978, 0.522740003526, 1.737640305228, 3.095293985224, -0.246979603717, 1.445041867913,
        2.801937735805, 0, 2,
      ],
      11,
    );
    const found = inverse.bandFromSpectraIn(float64, spectra, { method: "lanczos" }).matrix;
    range(3).forEach((k) =>
      expectClose(
        spectrumOf(trailing(found, k)).map(({ re }) => +re),
        spectra[k],
        12,
      ),
    );
  });

  describe("the periodic matrix", () => {
    const data = [
      [0, 2, 4, 6],
      [1, 3, 5],
    ];
    const denseOf = ({ diagonal, offDiagonal }, corner = 1) => {
      const rows = diagonal.map((x, i) => diagonal.map((_, j) => (i === j ? q(x.value) : q(0))));
      offDiagonal.forEach(
        ({ value }, i) => (rows[i][(i + 1) % 4] = rows[(i + 1) % 4][i] = q(value).mul(q(i === 3 ? corner : 1))),
      );
      return rows;
    };

    it("has the entries for positive roots", () => {
      const { diagonal, offDiagonal } = expectNarrow(inverse.periodicFromSpectra(...data, 3));
      expectHolds(diagonal, [3, 3, 3, 3]);
      expectClose(numbers(offDiagonal), [2.357327168038, 1.188853679237, 1.608299390463, 0.665588929317], 11);
    });

    it.each([
      [3, [1, -1, -1]],
      ["15/4", [1, 1, 1]],
      ["-9/4", [-1, 1, 1]],
    ])("has its spectra for β = %s", (beta, signs) => {
      const result = expectNarrow(inverse.periodicFromSpectra(...data, beta, { signs }));
      data.forEach((values, k) =>
        expectClose(
          spectrumOf(trailing(denseOf(result), k)).map(({ re }) => +re),
          values,
          14,
        ),
      );
      expect(numbers(result.offDiagonal).reduce((a, b) => a * b)).toBeCloseTo(
        rational.toNumber(rational.from(beta)),
        13,
      );
      expectClose(
        inverse.periodicFromSpectraIn(float64, ...data, beta, { signs }).offDiagonalSquares,
        numbers(result.offDiagonalSquares),
        12,
      );
    });

    it("takes the spectrum with the corner negated, and double eigenvalues", () => {
      const result = inverse.periodicFromSpectra(...data, 3, { digits: 50 });
      const again = inverse.periodicFromSpectra(...data, spectrumOf(denseOf(result, -1), 40));
      expectClose(numbers(again.offDiagonal), numbers(result.offDiagonal), 14);
      const cycle = expectNarrow(inverse.periodicFromSpectra([-1, -1, 2], [-1, 1], [-2, 1, 1]));
      expectHolds([cycle.diagonal, cycle.offDiagonal], [0, 0, 0, 1, 1, 1]);
    });

    it("has the squares that refute its infeasible twin", () => {
      expect(text(negatedBorderSquares(rational, ...data.map(exact), rational.from(4)))).toBe("-1/8 25/4 -1/8");
    });
  });

  it("the weights of the double dimension", () => {
    const half = { diagonal: exact([0, 0]), offDiagonalSquares: exact([1]) };
    expect(text(extensionWeights(rational, half, exact([-2, -0.5, 0.5, 2])))).toBe("1/10 2/5 2/5 1/10");
    expect(text(extensionWeights(rational, half, exact([-3, -2, 2, 3])))).toBe("-3/10 4/5 4/5 -3/10");
  });
});

describe("spring–mass chains", () => {
  const uniform = (n) => spectrumOf(tridiagonal(n), 60);
  const [masses, stiffnesses] = [
    [36, 25, 16, 9, 4, 1],
    [42, 30, 20, 12, 6, 2],
  ];

  it("come from a Jacobi matrix exactly", () => {
    const matrix = { diagonal: exact([2, 2, 2, 2, 2, 2]), offDiagonalSquares: exact([1, 1, 1, 1, 1]) };
    expect(Object.values(chainOf(rational, matrix, rational.from(91))).map(text)).toEqual([
      masses.join(" "),
      stiffnesses.join(" "),
    ]);
  });

  it.each([2, 3, 4, 5])("come from enclosed spectra with mass %i + 1 clamped", (r) => {
    const chain = expectNarrow(
      inverse.chainFromSpectra(uniform(6), { left: uniform(r), right: r < 5 ? uniform(5 - r) : [] }, 91),
    );
    expectHolds([chain.masses, chain.stiffnesses], [masses, stiffnesses]);
  });

  it.each([16, 12, 10])("have the paper's matrix at order 20 and r = %i", (r) => {
    const data = [uniform(20), { left: uniform(r), right: uniform(19 - r) }];
    expectHolds(expectNarrow(inverse.jacobiFromThreeSpectra(...data)).diagonal, Array(20).fill(2));
    expectClose(inverse.jacobiFromThreeSpectraIn(float64, ...data).offDiagonalSquares, Array(19).fill(1), 13);
  });

  it("take frequencies, and a share of a value on both sides", () => {
    const squared = inverse.chainFromSpectraIn(rational, [1, 9, 25], { left: [4], right: [16] }, 1);
    expect(
      inverse.chainFromSpectraIn(rational, [1, 3, 5], { left: [2], right: [4] }, 1, { frequencies: true }),
    ).toEqual(squared);
    const shared = inverse.jacobiFromThreeSpectraIn(rational, [1, 2, 4], { left: [2], right: [2] }, { share: "1/4" });
    expect([shared.diagonal, shared.offDiagonalSquares].map(text)).toEqual(["2 3 2", "1/2 3/2"]);
  });
});

it.each([{ seconds: 0 }, { bits: 2 }, { bits: 16 }, { bits: 60 }])("stays true within the budget %j", (budget) => {
  const result = inverse.jacobiFromThreeSpectra(ODD, { left: [2, 4], right: [6] }, { budget });
  expect(result.status).toBe("limited");
  expectHolds(result.diagonal, ["32/11", "34/11", 4, 6]);
});

it("says when the data are too uncertain", () => {
  const result = inverse.jacobiFromTwoSpectra(ODD, [2, { lower: "3.999999", upper: 4 }, 6]);
  expect(result).toMatchObject({
    status: "limited",
    reason: expect.stringMatching(/^the input is uncertain; its entries need .* more digits$/),
  });
  expectHolds(result.offDiagonalSquares, [6, "5/2", "3/2"]);
  expect(Math.max(...result.diagonal.map(({ radius }) => +radius))).toBeLessThan(1e-3);
});

it.each(named([float64, bigFloat(20)]))("reports a breakdown when %s merges two nodes", (_, field) => {
  expect(inverse.jacobiFromTwoSpectraIn(field, [1, `1.${"0".repeat(30)}2`], [`1.${"0".repeat(30)}1`]).status).toBe(
    "breakdown",
  );
});

it.each([
  [
    "jacobiFromWeights",
    [
      [1, 2],
      [1, -1],
    ],
    "entry 2 of weights (-1) must not be negative",
  ],
  [
    "jacobiFromWeights",
    [
      [1, 2],
      [0, 0],
    ],
    "all weights are zero",
  ],
  ["jacobiFromWeights", [[1, 2], [1]], "weights has 1 entry, but must have 2"],
  ["jacobiFromWeights", [[], []], "must have at least 1"],
  [
    "jacobiFromWeights",
    [
      [1, NaN],
      [1, 1],
    ],
    "entry 2 of nodes: NaN is not a finite number",
  ],
  [
    "jacobiFromWeights",
    [
      [1, { value: 1, radius: 0.1 }],
      [1, 1],
    ],
    "overlap",
  ],
  ["jacobiFromWeights", [[1], [1], { method: "qr" }], "method must be one of"],
  ["jacobiFromWeightsIn", [complex(float64), [1], [1]], "the arithmetic must be real"],
  [
    "jacobiFromTwoSpectra",
    [ODD, [2, 6, 5.5]],
    "do not interlace: entry 3 of trailing (5.5) must not exceed entry 3 of eigenvalues (5)",
  ],
  [
    "jacobiFromRankOneChange",
    [
      [1, 2],
      [3, 4],
    ],
    "entry 1 of changed (3) must not exceed entry 2 of eigenvalues (2)",
  ],
  [
    "jacobiFromLeadingHalf",
    [{ diagonal: [0, 0], offDiagonal: [1] }, [2, -2, 3, -3]],
    "weight of entry 4 of eigenvalues (-3) is not positive",
  ],
  ["jacobiFromLeadingHalf", [{ diagonal: [0, 0], offDiagonal: [1] }, [-1, 1, 3, -3]], "is not positive"],
  ["periodicFromSpectra", [[0, 2, 4, 6], [1, 3, 5], 4], "coupling of entry 1 of trailing (1) is negative"],
  [
    "periodicFromSpectra",
    [[0, 2, 4, 6], [1, 3, 5], "-2.2500000000000000000000000000000000000000001"],
    "entry 2 of trailing",
  ],
  ["periodicFromSpectra", [[0, 2, 4, 6], [1, 3, 5], 0], "must not be zero"],
  [
    "periodicFromSpectra",
    [
      [0, 2, 4, 6],
      [1, 3, 5],
      [0, 2, 4.5, 5.5],
    ],
    "must differ by a constant",
  ],
  ["periodicFromSpectra", [[0, 2, 4, 6], [1, 3, 5], 3, { signs: [1, 0, 1] }], "entry 2 of signs must be 1 or -1"],
  ["bandFromSpectra", [[ODD]], "at least 2"],
  [
    "bandFromSpectra",
    [[ODD, [2, 4, 6], [1, 5]]],
    "entry 1 of spectrum 2 (2) must not exceed entry 1 of spectrum 3 (1)",
  ],
  ["chainFromSpectra", [[0, 3], { left: [1] }, 1], "entry 1 of eigenvalues (0) must be positive"],
  ["chainFromSpectra", [[1, 3], { left: [2] }, -1], "the total mass must be positive"],
  ["chainFromSpectra", [[1, 3], { left: [3] }, 1], "must interlace strictly"],
  ["chainFromSpectra", [[1, 2, 4], { left: [2], right: [2] }, 1], "choose with the option share"],
  ["chainFromSpectra", [ODD, { left: [2] }, 1], "must have 3"],
  ["tridiagonalFromBidiagonal", [[1, 1], [1]], "must be distinct"],
  [
    "bidiagonalFromTridiagonal",
    [{ diagonal: [1, 2], offDiagonal: [0] }, { order: [1, 0] }],
    "entry 1 of order must be an unused rank from 0 to 0",
  ],
  ["rankOneSpectrumIn", [rational, [1], [1]], "the arithmetic must be float64"],
])("%s refuses case %#", (name, data, message) => {
  expect(() => inverse[name](...data)).toThrow(InputError);
  expect(() => inverse[name](...data)).toThrow(message);
});

it("does not count a multiple eigenvalue from eig once", () => {
  const matrix = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 2],
  ];
  expect(() => inverse.persymmetricFromSpectrum(eig(matrix).eigenvalues)).toThrow("has the multiplicity 2");
  expect(numbers(inverse.persymmetricFromSpectrum(spectrumOf(matrix)).diagonal)).toEqual([1, 2, 1]);
});

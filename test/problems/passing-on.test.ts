// Every kind of result, as it is and as JSON, goes back into every reader of numbers.
import Big from "big.js";
import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { riccati } from "../../src/apps/control/index.js";
import { circulant } from "../../src/apps/gallery/index.js";
import { jacobiFromWeights, rankOneSpectrum } from "../../src/apps/inverse/index.js";
import { lagrangeMultipliers, leastSquares, solve } from "../../src/apps/linear/index.js";
import * as methods from "../../src/apps/methods/index.js";
import { gauss } from "../../src/apps/quadrature/index.js";
import { bisect, bisectAsync, certifyOperator, countBelow } from "../../src/apps/sparse/index.js";
import { rankOne } from "../../src/apps/tensor/index.js";
import * as lib from "../../src/index.js";
import { parseMatrix } from "../../src/io/index.js";
import { realEnclosure } from "../../src/proof/result/real-enclosure.js";
import { assess } from "../../src/testing/index.js";
import { power, q, root, z } from "../support/exact.js";

const { bigFloat, complex, eig, float64, InputError, interval, rational } = lib;
const A = [
  [2, 1],
  [1, 1],
];
const few = { digits: 5 };
const doubling = { order: 1, apply: (field, [x]) => [field.add(x, x)] };
const guess = { value: 2.6, vector: [1, 0.6] };
const viaWorker = await lib.eigAsync(
  [
    [1, 2],
    [3, 4],
  ],
  { ...few, condition: true, threads: 1 },
);

/** Enclosures of positive numbers, with radii that are not zero. */
const REAL = {
  "an eigenvalue": eig(A, few).eigenvalues[1],
  "an eigenvalue of an uncertain matrix": eig([["[1, 3]"]]).eigenvalues[0],
  "an eigenvalue with its bases": eig(A, { ...few, vectors: true, leftVectors: true, condition: true }).eigenvalues[1],
  "an eigenvalue from a worker": viaWorker.eigenvalues[1],
  "a selected eigenvalue": eig(A, { ...few, select: { largest: 1 } }).eigenvalues[0],
  "an eigenvalue of a pencil": eig(A, { ...few, b: A.toReversed().map((row) => row.toReversed()) }).eigenvalues[1],
  "a condition number": viaWorker.eigenvalues[1].condition,
  "a root": lib.roots([1, 0, -2], few).roots[1],
  "a singular value": lib.svd([[1, 1]], { ...few, vectors: true }).singularValues[0],
  "a Rayleigh quotient": lib.rayleighQuotient(A, guess.vector),
  "a node": gauss("legendre", 2, few).nodes[1],
  "a solution": solve([[3]], [1], few).x[0],
  "a residual": leastSquares([[1], [1], [1]], [1, 0, 0], few).residual[0],
  "a multiplier": lagrangeMultipliers([[3]], [1], few).multipliers[0],
  "an entry of a Jacobi matrix": jacobiFromWeights([1, 2], [1, 2], few).offDiagonal[0],
  "a tensor's value": rankOne(A, few).value,
  "an operator's eigenvalue": certifyOperator(doubling, { values: [2.01], vectors: [[1]] }).eigenvalues[0],
  "a proved pair's value": methods.proveEigenpair(A, guess, few).value,
  "a certified pair's value": methods.certifyEigenpair(A, guess, few).value,
  "a distance": methods.nearbyDefective(A, few).distance,
  "an entry of a Riccati solution": riccati({ a: [[1]], g: [[1]], q: [[1]] }, few).solution[0][0],
  "a bracket": bisect(rational, A, { tolerance: "1e-3" }).brackets[1],
  "a bracket from a worker": (await bisectAsync(rational, A, { tolerance: "1e-3", threads: 1 })).brackets[1],
  "bounds of an assessment": assess(A, [0.3, 2.7]).forwardError.error,
};

/** Discs whose numbers need not be real. */
const COMPLEX = {
  "a complex eigenvalue": eig(
    [
      [3, -2],
      [1, 3],
    ],
    few,
  ).eigenvalues[1],
  "a cluster": eig([
    [3, 1],
    ["0±0.01", 3],
  ]).eigenvalues[0],
  "a Gershgorin disc": methods.gershgorinDiscs([
    [3, -1],
    [1, 3],
  ]).discs[0],
  "a Bauer–Fike disc": methods.bauerFike(A, "0.01", few).discs[1],
};

const asJson = (x) => JSON.parse(JSON.stringify(x, (_, part) => (part?.num === undefined ? part : `${q(part)}`)));
const entry = ({ re, im }) => ({ re: `${re}`, im: `${im}` });

/** The centre of an enclosure, and points on its edge. */
function pointsOf(x, isReal) {
  const radius = x.lower ? q(x.upper).sub(q(x.lower)).div(q(2)) : q(x.radius);
  const centre = x.lower ? z(q(x.lower).add(radius)) : z(x.value ?? x.re, x.im ?? 0);
  const directions = isReal ? [z(1), z(-1)] : [z(1), z(-1), z(0, 1), z("-3/5", "-4/5")];
  return { centre, radius, edge: directions.map((unit) => centre.add(unit.scale(radius))) };
}

const inDisc = ({ re, value, im = 0, radius }, point) =>
  z(value ?? re, im)
    .sub(point)
    .within(q(radius));
const inEnds = ({ lower, upper }, x) => q(lower).le(x) && x.le(q(upper));
const inBox = ({ re, im }, point) => inEnds(re, point.re) && inEnds(im, point.im);
const only = ({ eigenvalues }) => eigenvalues[0];
const long = interval(bigFloat(200));

/** Each gives an enclosure of its argument. */
const WHOLE = {
  eig: [(x) => only(eig([[x]])), inDisc],
  "eig of a pencil": [(x) => only(eig([[x]], { b: [[1]] })), inDisc],
  "eig with a selection": [(x) => only(eig([[x]], { select: { smallest: 1 } })), inDisc],
  eigAsync: [async (x) => only(await lib.eigAsync([[x]], { threads: 1 })), inDisc],
  "a sparse matrix": [(x) => only(eig({ order: 1, entries: [[0, 0, x]] })), inDisc],
  certify: [(x) => only(lib.certify([[x]], { values: [1], vectors: [[1]] })), inDisc],
  roots: [(x) => lib.roots([-1, x]).roots[0], inDisc],
  proveEigenpair: [(x) => methods.proveEigenpair([[x]], { value: x, vector: [1] }).value, inDisc],
  "a family": [(x) => methods.proveNonlinearEigenpair([[[x]], [[-1]]], { value: x, vector: [1] }).value, inDisc],
  "complex intervals": [(x) => complex(long).from(x), inBox],
  "a factorization": [(x) => lib.lu(complex(long), [[x]]).u[0][0], inBox],
  "a JSON file": [(x) => only(eig(parseMatrix(JSON.stringify([[asJson({ ...x, index: undefined })]])))), inDisc],
};

const WHOLE_IF_REAL = {
  intervals: [(x) => long.from(x), (ends, { re }) => inEnds(ends, re)],
  "short intervals": [(x) => interval(float64).from(x), (ends, { re }) => inEnds(ends, re)],
  "a real part": [(x) => only(eig([[{ re: x, im: 0 }]])), inDisc],
  "an imaginary part": [(x) => complex(long).from({ re: 0, im: x }), (box, { re }) => inEnds(box.im, re)],
};

/** These take the caller's word that the data are real. */
const REAL_DATA = {
  svd: (x) => lib.svd([[x]]).singularValues[0],
  "a recurrence": (x) => gauss({ alpha: [x], beta: [1] }, 1).nodes[0],
  "an inverse problem": (x) => jacobiFromWeights([x], [1]).diagonal[0],
  "a rank-one change": (x) => rankOneSpectrum([x], [0]).eigenvalues[0],
};

const CENTRE = {
  "complex doubles": (x) => complex(float64).from(x),
  "complex decimals": complex(lib.decimal(40)).from,
  "a rounded factorization": (x) => lib.qr(complex(lib.doubleDouble), [[x]]),
  "a guess at a spectrum": (x) =>
    lib.certify(A, {
      values: [x, 1],
      vectors: [
        [x, 1],
        [1, -1],
      ],
    }),
  "a guess at a pair": (x) => lib.refineEigenpair(A, { value: x }, { low: float64, high: bigFloat(99) }),
  "a vector": (x) => lib.rayleighQuotient(A, [x, 1]),
  "a shift": (x) => methods.inverseIteration(complex(float64), A, x),
  near: (x) => eig(A, { select: { near: x } }),
  "an operator's vector": (x) => certifyOperator(doubling, { values: [3], vectors: [[x]] }),
  "an answer": (x) => assess([[1]], [x]).backwardError,
};

const CENTRE_IF_REAL = {
  ...Object.fromEntries([float64, lib.doubleDouble, lib.decimal(40), bigFloat(99)].map((f) => [f.name, f.from])),
  "an operator's value": (x) => certifyOperator(doubling, { values: [x], vectors: [[1]] }),
  "a tensor's start": (x) =>
    rankOne(A, {
      start: [
        [x, 1],
        [1, 1],
      ],
    }).status,
};

const EXACT = {
  rational: rational.from,
  "complex rationals": complex(rational).from,
  "a sparse method": (x) => countBelow(rational, [[x]], 0),
  "an exact shift": (x) => countBelow(rational, A, x),
  "a selection's interval": (x) => eig(A, { select: { interval: [0, x] } }),
  "a region's end": (x) => lib.countEigenvalues(A, { lower: x }),
  "a region's centre": (x) => lib.countEigenvalues(A, { centre: x, radius: 1 }),
  "a bound": (x) => lib.decideSpectralRadiusBelow(A, x),
  "a certificate": (x) => lib.createCertificate([[x]], eig([[1]])),
  "a residual bound": (x) => lib.residualBound([[x]], { values: [1], vectors: [[1]] }),
  "a linear system": (x) => solve([[x]], [1]),
  "a right side": (x) => solve([[1]], [x]),
  "a Riccati equation": (x) => riccati({ a: [[x]], g: [[1]], q: [[1]] }),
  "Gershgorin's discs": (x) => methods.gershgorinDiscs([[x]]),
  "a perturbation": (x) => methods.bauerFike(A, x),
  "a tensor": (x) => rankOne([[x]]),
  "a weight's exponent": (x) => gauss("laguerre", 1, { alpha: x }),
  "the gallery": (x) => circulant([x]),
  "an assessed matrix": (x) => assess([[x]], [1]),
};

describe.each([...Object.entries(REAL), ...Object.entries(COMPLEX)])("%s", (name, given) => {
  const isReal = name in REAL;
  const { centre, radius, edge } = pointsOf(given, isReal);
  const forms = [given, asJson(given)];

  it("tells what it contains, and prints its digits", () => {
    expect(radius.num).toBeGreaterThan(0n);
    expect([...edge.map(entry), ...forms].map((x) => given.contains(x))).not.toContain(false);
    const beyond = edge.map((point) => entry(point.add(point.sub(centre).scale(power(10, -50)))));
    const wider = { ...entry(centre), radius: `${radius.mul(q("1.0001"))}`, isReal };
    const across = { ...entry(centre), radius: `${radius.div(q(2))}` };
    expect([...beyond, wider].map((x) => given.contains(x))).not.toContain(true);
    expect(given.contains(across)).toBe("re" in given);
    expect(`${given}`).toMatch(/^\[?\d[\d.e/+\-i±, ]*\]?$/);
  });

  it("means all of itself where uncertain input is taken", async () => {
    for (const [reader, [read, holds]] of Object.entries({ ...WHOLE, ...(isReal && WHOLE_IF_REAL) })) {
      for (const form of forms) {
        const result = await read(form);
        expect(
          edge.map((point) => holds(result, point)),
          reader,
        ).not.toContain(false);
      }
    }
    for (const [reader, read] of Object.entries(isReal ? REAL_DATA : {})) {
      expect(
        forms.flatMap((form) => edge.map((point) => inDisc(read(form), point))),
        reader,
      ).not.toContain(false);
    }
    for (const [read] of Object.values(isReal ? {} : WHOLE_IF_REAL)) {
      for (const form of forms) expect(() => read(form)).toThrow("not proved real");
    }
  });

  it("is not decided by its centre", () => {
    // Only the inner half of the enclosure is in this disc.
    const region = { centre: entry(centre), radius: `${radius.div(q(2))}` };
    for (const form of forms) {
      expect(lib.decideCount([[form]], region, 1).answer).toBe("cannot-tell");
      expect(lib.decideSpectralRadiusBelow([[form]], `${root(centre.square(), 60).add(radius.div(q(2)))}`).answer).toBe(
        "cannot-tell",
      );
    }
  });

  it("means its centre as a guess or a rounded scalar", () => {
    for (const [reader, read] of Object.entries({ ...CENTRE, ...(isReal && CENTRE_IF_REAL) })) {
      const expected = read(isReal ? `${centre.re}` : entry(centre));
      for (const form of forms) expect(read(form), reader).toEqual(expected);
    }
  });

  it("is refused where exact data are needed", () => {
    for (const [reader, read] of Object.entries(EXACT)) {
      for (const form of forms) {
        expect(() => read(form), reader).toThrow(InputError);
        expect(() => read(form), reader).toThrow(/exact|must be real/);
      }
    }
  });
});

it("an eigenvalue that may be negative does not make a positive matrix", () => {
  const [e] = eig([["[-1, 3]"]]).eigenvalues;
  expect(lib.decidePositiveDefinite([[e]]).answer).toBe("cannot-tell");
  expect(eig([[e]]).status).toBe("limited");
  const { solution } = riccati({ a: A, g: A, q: A });
  expect(lib.decidePositiveDefinite(solution).answer).toBe("yes");
});

it("an enclosure without a radius is exact", () => {
  for (const x of [only(eig([["1/4"]])), solve([[1]], [0]).x[0]]) {
    expect(q(rational.from(x)).eq(q(x.re ?? x.value))).toBe(true);
    expect(only(eig({ order: 1, entries: [[0, 0, x]] })).radius).toBe("0");
  }
});

it("an unbounded enclosure is the whole line, and has no centre", () => {
  const [x] = solve(A, [1, 1], { signal: AbortSignal.abort() }).x;
  expect([`${x}`, x.contains("1e999"), x.contains("i")]).toEqual(["0 ± Infinity", true, false]);
  expect(long.from(x)).toEqual({ lower: null, upper: null });
  expect(only(eig([["0±1e999"]])).contains(x)).toBe(false);
  for (const read of [float64.from, (x) => eig([[x]])]) expect(() => read(x)).toThrow("unbounded");
});

it("a radius may lie below the limit on exponents, as far as digits may be asked for", () => {
  const limits = { exponent: 50, digits: 100 };
  const third = only(eig([["1/3e40"]], { digits: 100, limits }));
  expect(only(eig([[third]], { limits })).contains("1/3e40")).toBe(true);
  expect(() => eig([[{ value: 1, radius: "1e-999" }]], { limits })).toThrow("beyond the limit");
});

it("a basis tells what it contains, also from a worker", async () => {
  for (const solver of [eig, lib.eigAsync]) {
    const { basis } = only(
      await solver(
        [
          [0, 1],
          [1, 0],
        ],
        { ...few, vectors: true },
      ),
    );
    const x = root("1/2", 20).mul(q(Math.sign(Number(basis.columns[0][0].re))));
    expect([basis.contains([[`${x}`, `${x.neg()}`]]), basis.contains([[`${x}`, `${x}`]])]).toEqual([true, false]);
    expect(`${basis}`).toMatch(/^\[-?0\.7071\d+, -?0\.7071\d+\] ± \d/);
    expect(() => basis.contains([[1]])).toThrow("column 1 has 1 entry");
  }
});

it("arithmetic on a centre keeps the digits that were asked for", () => {
  const [two] = eig([[2]], { digits: 80 }).eigenvalues;
  const [tiny] = eig([["2e-60"]], { digits: 80 }).eigenvalues;
  const isRoot = (x, scale) => q(x).mul(power(10, scale)).sub(root(2, 100)).abs().le(power(10, -80));
  expect([isRoot(two.toDecimal().sqrt(), 0), isRoot(tiny.toDecimal().sqrt(), 30)]).toEqual([true, true]);
  expect([isRoot(two.toBig().sqrt(), 0), isRoot(tiny.toBig().sqrt(), 30)]).toEqual([true, true]);
  expect([two.toDecimal() instanceof Decimal, two.toBig() instanceof Big]).toEqual([true, true]);
  expect([Decimal.precision, Big.DP]).toEqual([20, 20]);
});

it.each([
  [-2, 10, "0.000000000+1.414213562i"],
  [-2e6, 4, "0+1414i"],
  ["-2e-40", 4, "0.000e-20+1.414e-20i"],
  ["-2e40", 4, "0.000e20+1.414e20i"],
])("a zero part of the root of %s is laid out like the other part", (square, digits, text) => {
  expect(
    `${
      eig(
        [
          [0, square],
          [1, 0],
        ],
        { digits },
      ).eigenvalues[1]
    }`,
  ).toBe(text);
});

it("an end of an interval that is itself an enclosure counts on its outer side", () => {
  const [lower, upper] = [
    { value: "1", radius: "0.25" },
    { value: "2", radius: "0.5" },
  ];
  expect(interval(float64).from({ lower, upper })).toEqual({ lower: 0.75, upper: 2.5 });
});

it("a printed digit leaves half a unit for the radius", () => {
  // 1.2 would be 0.109 from the upper end.
  const texts = ["0.05", "0.06"].map((radius) => String(realEnclosure("1.249", radius, 5)));
  expect(texts).toEqual(["1.2", "1"]);
});

it("for complex data, only the diagonal of a Riccati solution is proved real", () => {
  const identity = [
    [1, 0],
    [0, 1],
  ];
  // The imaginary parts of the solution are far below its radius, so every centre is real.
  const { solution } = riccati(
    {
      a: [
        [-1, "1+1e-60i"],
        [0, -2],
      ],
      g: identity,
      q: identity,
    },
    few,
  );
  expect(solution.flat().map(({ im, isReal }) => [im, isReal])).toEqual([
    ["0", true],
    ["0", undefined],
    ["0", undefined],
    ["0", true],
  ]);
});

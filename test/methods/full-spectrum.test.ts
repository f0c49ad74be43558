import { describe, expect, it } from "vitest";
import {
  B1_SS,
  cubicInTridiagonal,
  cubicOscillator,
  GREGORY_KARNEY,
  risingFrank,
  square,
} from "../../examples/parts/dense-problems.js";
import { cyclicShift } from "../../src/apps/gallery/index.js";
import {
  complexSymmetricEig,
  complexSymmetricTridiagonal,
  eberlein,
  jacobi,
  shroff,
  turan,
} from "../../src/apps/methods/index.js";
import { compose, schurRotation, transformed } from "../../src/guess/solve/jacobi/rotations.js";
import { pairSets } from "../../src/guess/solve/jacobi/shroff.js";
import { checkMethod, readMethod } from "../../src/guess/solve/methods.js";
import {
  certify,
  complex,
  decimal,
  doubleDouble,
  float64,
  InputError,
  interval,
  qr,
  rational,
} from "../../src/index.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { isComplex, named, ROUNDED } from "../support/arithmetics.js";
import { adjoint, apply, exactRows, identity, near, power, q, times, z } from "../support/exact.js";

const plane = complex(float64);

/** Requires a value within `tolerance` of each expected one. */
function expectValues(result, expected, tolerance) {
  expect(result.status).toBe("ok");
  for (const value of expected) {
    const exact = Array.isArray(value) ? z(...value) : z(value);
    expect(
      result.values.some((found) => z(found).sub(exact).within(q(tolerance))),
      `${value}`,
    ).toBe(true);
  }
}

describe.each(named(ROUNDED))("in %s", (_, field) => {
  const symmetric = isComplex(field)
    ? [
        [1, "2i", 0],
        ["2i", "1+1i", 3],
        [0, 3, -2],
      ]
    : GREGORY_KARNEY["4.2"];
  const general = isComplex(field)
    ? GREGORY_KARNEY["6.5"]
    : [
        [1, 2, 0],
        [-3, 1, 1],
        [1, 0, 4],
      ];
  const cases = [
    ["jacobi, Hermitian", jacobi, GREGORY_KARNEY[isComplex(field) ? "6.7" : "4.2"]],
    ["jacobi, normal", jacobi, cyclicShift(4)],
    ["eberlein", eberlein, general],
    ["shroff", shroff, general],
    ["complexSymmetricEig", complexSymmetricEig, symmetric],
    ...(isComplex(field)
      ? []
      : [
          [
            "turan",
            turan,
            [
              [4, 1, 1],
              [2, 3, 1],
              [1, -1, -2],
            ],
          ],
        ]),
  ];

  it.each(cases)("%s gives right and left pairs at the rounding level", (_, solve, matrix) => {
    const result = solve(field, matrix, { leftVectors: true });
    const a = exactRows(matrix.map((row) => row.map(complex(rational).from)));
    const tolerance = power(2, 14 - field.real.precision);
    expect(result.values).toHaveLength(matrix.length);
    result.values.forEach((value, j) => {
      const [x, y] = exactRows([result.vectors[j], result.leftVectors[j]]);
      expect(
        near(
          apply(a, x),
          x.map((entry) => entry.mul(z(value))),
          tolerance,
        ),
      ).toBe(true);
      expect(
        near(
          apply(adjoint(a), y),
          y.map((entry) => entry.mul(z(value).conj())),
          tolerance,
        ),
      ).toBe(true);
    });
    expect(certify(matrix, result, { digits: 1 }).eigenvalues.length).toBeGreaterThan(2);
  });
});

describe("Gudgin's cases", () => {
  it("solves the Gregory–Karney matrices, with orthonormal vectors for a double value", () => {
    const symmetric = jacobi(float64, GREGORY_KARNEY["4.2"]);
    expectValues(symmetric, [15, 5, -1], 1e-13);
    expect(symmetric.rotations).toBeLessThan(25);
    const hermitian = jacobi(plane, GREGORY_KARNEY["6.7"]);
    expectValues(hermitian, [12, 8, 0], 1e-13);
    const x = exactRows(hermitian.vectors);
    expect(near(times(x, adjoint(x)), identity(4), q(1e-14))).toBe(true);
    expectValues(
      eberlein(plane, GREGORY_KARNEY["6.5"]),
      [
        [4, 8],
        [3, 7],
        [2, 6],
        [1, 5],
      ],
      1e-12,
    );
  });

  it("solves 8J − 5J² + J³ in about 6280 rotations", () => {
    const result = jacobi(float64, cubicInTridiagonal(44));
    expectValues(result, ["15.92221564050970", "15.69122271961126"], 1e-12);
    expect(Math.abs(result.rotations - 6280)).toBeLessThan(600);
  });

  it("takes 5 sweeps for the cyclic shift", () => {
    const result = jacobi(float64, cyclicShift(6));
    expectValues(result, [1, -1, [0.5, Math.sqrt(0.75)], [-0.5, -Math.sqrt(0.75)]], 1e-14);
    expect(result.sweeps).toBe(5);
  });
});

describe("Shroff's cases", () => {
  it.each([
    [1, 8],
    [2, 9],
    [4, 12],
    [8, 17],
  ])("Stewart's matrix with α = %i takes about %i sweeps", (alpha, sweeps) => {
    const noise = (i, j) => Math.sin(1 + 37 * i * i + 101 * j * j + i * j);
    const u = qr(
      float64,
      square(24, (i, j) => noise(j + 24, i)),
    ).q;
    const t = square(24, (i, j) => (i === j ? i + 1 : i < j ? alpha * noise(i, j) : 0));
    const product = (a, b) => square(24, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0));
    const result = shroff(
      float64,
      product(
        product(u, t),
        square(24, (i, j) => u[j][i]),
      ),
    );
    expectValues(
      result,
      t.map((_, k) => k + 1),
      1e-7,
    );
    expect(Math.abs(result.sweeps - sweeps)).toBeLessThanOrEqual(4);
  });

  it.each([
    [8, "brent-luk", 12, "19.124983751902528948"],
    [8, "modulus", 13, "19.124983751902528948"],
    [12, "brent-luk", 22, "32.228891501572160750"],
    [12, "modulus", 23, "32.228891501572160750"],
  ])("Frank %i in the %s ordering takes about %i sweeps", (n, ordering, sweeps, largest) => {
    const result = shroff(float64, risingFrank(n), { ordering });
    expectValues(result, [largest], 1e-11);
    expectValues(result, [q(1).div(q(largest))], 1e-7);
    expect(Math.abs(result.sweeps - sweeps)).toBeLessThanOrEqual(1);
    expect(shroff(float64, risingFrank(n), { ordering, unitary: true }).sweeps).toBeGreaterThan(sweeps + 3);
  });

  it.each(["brent-luk", "modulus"])("the %s ordering has every pair once, in disjoint sets", (ordering) => {
    for (let n = 1; n <= 9; n++) {
      const sets = pairSets(n, ordering);
      expect(sets.flat()).toHaveLength((n * (n - 1)) / 2);
      expect(new Set(sets.flat().map(String)).size).toBe((n * (n - 1)) / 2);
      for (const set of sets) expect(new Set(set.flat()).size).toBe(2 * set.length);
    }
  });

  it("the rotation annihilates the lower entry", () => {
    const [pp, pq, qp, qq] = ["1+2i", "3-1i", "0.5+0.25i", "-2"].map(plane.from);
    const m = schurRotation(plane, { pp, pq, qp, qq });
    expect(plane.abs(transformed(plane, { pp, pq, qp, qq }, m).qp)).toBeLessThan(1e-15);
    expect(plane.abs(compose(plane, { ...m, pq: plane.conj(m.qp), qp: plane.conj(m.pq) }, m).pq)).toBeLessThan(1e-15);
  });

  it("finds the vectors of a triangular matrix, which needs no sweep", () => {
    const result = shroff(float64, [
      [1, 1],
      [0, 2],
    ]);
    expect(result.sweeps).toBe(0);
    expect(result.vectors[1].map(({ re }) => re.toFixed(6))).toEqual(["0.707107", "0.707107"]);
  });

  it("comes near a Jordan block's eigenvalue, and stops at a limit", () => {
    const block = [
      [2, 0, 0],
      [1, 2, 0],
      [0, 1, 2],
    ];
    expectValues(shroff(doubleDouble, block), [2], 1e-9);
    expect(shroff(float64, block, { maxSweeps: 3 })).toEqual({ status: "no-convergence" });
    expect(shroff(float64, block, { tolerance: "1e-3" }).sweeps).toBeLessThan(15);
  });
});

describe("Turan's cases", () => {
  it("triangularizes b1_ss with both stages", () => {
    const result = turan(float64, B1_SS);
    expectValues(result, ["-1.010551535059814", -1, "0.02144811614855909", "0.9891034189112544", 1], 1e-13);
    expect(Math.min(...result.stages)).toBeGreaterThan(0);
    const [u, t] = [exactRows(result.q), exactRows(result.t)];
    expect(near(times(exactRows(B1_SS), u), times(u, t), q(1e-13))).toBe(true);
  });

  it("keeps all the digits of cage4, where the paper's parameter stalls at 1e-8", () => {
    const [a, b, c, d] = [0.0375138335572935, 0.0458194997760398, 0.075027667114587, 0.0833333333333333];
    const [e, f, g, h] = [0.0916389995520797, 0.112541500671881, 0.137458499328119, 0.13745849932812];
    const result = turan(float64, [
      [0.75, g, 0, f, g, 0, 0, f, 0],
      [c, 0.687569167786467, f, 0, c, f, 0, 0, 0],
      [0, e, 0.666666666666667, c, 0, e, c, 0, 0],
      [e, 0, h, 0.729097498880199, 0, 0, h, e, 0],
      [a, a, 0, 0, 0.537513833557293, h, f, 0, 0.25],
      [0, b, b, 0, c, 0.445874834005214, 0, c, 0.150055334229174],
      [0, 0, a, a, e, 0, 0.470791832661453, e, 0.183277999104159],
      [b, 0, 0, b, 0, h, f, 0.54581949977604, 0.25],
      [0, 0, 0, 0, d, c, e, d, 0.166666666666667],
    ]);
    const lower = ["0.05641335484215267", "0.2720475721338661", "0.4365651443500352", "0.4999999999999997"];
    const upper = ["0.5283985677639937", "0.7278597635814805", "0.7349912939867382", "0.7437243033417336", 1];
    expectValues(result, [...lower, ...upper], 1e-13);
    expect(result.stages[0]).toBe(0);
  });

  it.each([
    [
      [
        [1, 2],
        [1, 0],
      ],
      [
        [-1, 1],
        [0, 2],
      ],
      [1, 0],
    ],
    [
      [
        [1, 2],
        [-1, 4],
      ],
      [
        [2, 3],
        [0, 3],
      ],
      [0, 1],
    ],
  ])("rotates %j once", (matrix, t, stages) => {
    const result = turan(decimal(30), matrix);
    expect(near(exactRows(result.t), exactRows(t), q("1e-27"))).toBe(true);
    expect(result.stages).toEqual(stages);
  });

  it("reports what it cannot do", () => {
    expect(
      turan(float64, [
        [1, 0],
        [2, 2],
      ]),
    ).toEqual({ status: "breakdown" });
    expect(
      turan(float64, [
        [0, 1],
        [-1, 0],
      ]),
    ).toEqual({ status: "breakdown" });
    expect(turan(float64, cyclicShift(5)).status).not.toBe("ok");
  });
});

describe("Noble, Lubasch and Jentschura's cases", () => {
  const isotropic = [
    [1, 0, 1],
    [0, 2, "1i"],
    [1, "1i", 0],
  ];

  it("recovers when the first column has yᵀy = 0", () => {
    const result = complexSymmetricEig(plane, isotropic);
    expect(result.restarts).toBe(1);
    expect(certify(isotropic, result, { digits: 11 }).status).toBe("certified");
  });

  it("gives a complex orthogonal Z", () => {
    const form = complexSymmetricTridiagonal(plane, isotropic);
    const [u, transposed] = [exactRows(form.z), exactRows(square(3, (i, j) => form.z[j][i]))];
    const t = square(3, (i, j) =>
      i === j ? form.diagonal[i] : Math.abs(i - j) === 1 ? form.offDiagonal[Math.min(i, j)] : 0,
    );
    expect(near(times(transposed, u), identity(3), q(1e-13))).toBe(true);
    const a = exactRows(isotropic.map((row) => row.map(plane.from)));
    expect(near(times(a, u), times(u, exactRows(t)), q(1e-13))).toBe(true);
  });

  it("takes another shift when a rotation has a² + b² = 0", () => {
    // The top block's nearer eigenvalue is 0, so the first rotation is for (1, i).
    const matrix = [
      [1, 2, 0],
      [2, 4, "1i"],
      [0, "1i", 1],
    ];
    expect(certify(matrix, complexSymmetricEig(plane, matrix), { digits: 11 }).status).toBe("certified");
  });

  it("breaks down on a defective matrix", () => {
    expect(
      complexSymmetricEig(plane, [
        [1, "1i"],
        ["1i", -1],
      ]),
    ).toEqual({ status: "breakdown" });
  });

  it("finds the cubic oscillator's ground state", () => {
    const field = complex(doubleDouble);
    expectValues(complexSymmetricEig(field, cubicOscillator(field, 20, "1i")), ["0.79735952570632497656223677"], 1e-25);
    const large = complexSymmetricEig(plane, cubicOscillator(plane, 100, "1i"));
    expectValues(large, ["0.797342607508906189"], 1e-9);
    expect(Math.abs(large.sweeps - 170)).toBeLessThan(20);
  });
});

it.each([jacobi, eberlein, shroff, turan, complexSymmetricEig])(
  "%o takes tiny orders, zeros and extreme scales",
  (solve) => {
    expect(solve(float64, []).values).toEqual([]);
    expectValues(solve(float64, [[3]]), [3], 0);
    expectValues(
      solve(float64, [
        [0, 0],
        [0, 0],
      ]),
      [0],
      0,
    );
    for (const s of [1e300, 1e-300])
      expectValues(
        solve(float64, [
          [2 * s, s],
          [s, 2 * s],
        ]),
        [s, 3 * s],
        s * 1e-14,
      );
  },
);

it.each([
  [
    () =>
      jacobi(float64, [
        [1, 2],
        [0, 3],
      ]),
    "jacobi needs a normal matrix",
  ],
  [
    () =>
      complexSymmetricEig(plane, [
        [1, "1i"],
        ["-1i", 3],
      ]),
    "row 2, column 1: complexSymmetricEig needs",
  ],
  [() => turan(plane, [[1]]), "needs a real arithmetic"],
  [() => eberlein(interval(float64), [[1]]), "needs a rounded arithmetic"],
  [() => shroff(float64, [[1]], { ordering: "rows" }), 'ordering must be one of brent-luk, modulus, not "rows"'],
  [() => shroff(float64, [[1]], { sweeps: 3 }), 'there is no option "sweeps"'],
  [() => shroff(float64, [[1]], { tolerance: 0 }), "tolerance must be positive"],
  [() => readMethod("constructor"), "method must be one of qr, jacobi"],
  [
    () =>
      checkMethod(
        "turan",
        readMatrix([
          [1, "2i"],
          [3, 4],
        ]),
      ),
    "row 1, column 2: the method turan needs a real matrix",
  ],
])("refuses bad input: %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

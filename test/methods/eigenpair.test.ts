import { describe, expect, it } from "vitest";
import { brusselator, HESSENBERG } from "../../examples/parts/dense-problems.js";
import { frank, jordan, magic, wilkinson } from "../../src/apps/gallery/index.js";
import {
  certifyEigenpair,
  newtonEigenpair,
  nonlinearEigenpair,
  proveEigenpair,
  proveNonlinearEigenpair,
} from "../../src/apps/methods/index.js";
import { bigFloat, complex, doubleDouble, float64, InputError, rational, refineEigenpair } from "../../src/index.js";
import { isComplex, named, ROUNDED, ROUNDED_REALS } from "../support/arithmetics.js";
import { power, q, root, z } from "../support/exact.js";

const plane = complex(float64);
const ROOT_TWO = root(2, 120);
const holds = (disc, exact, slack = power(10, -110)) => z(disc).sub(exact).within(q(disc.radius).add(slack));
const isNear = (found, exact, tolerance) => z(found).sub(exact).within(q(tolerance));
/** With B = diag(1, 2) its eigenvalues are 1 ± √2·i, for the vectors (1, ±i/√2). */
const PENCIL = {
  a: [
    [1, 2],
    [-2, 2],
  ],
  b: [
    [1, 0],
    [0, 2],
  ],
};
const PENCIL_VALUE = z(1).add(z(0, 1).scale(ROOT_TWO));

describe.each(named(ROUNDED_REALS))("refineEigenpair into %s", (_, high) => {
  const tolerance = power(2, 12 - high.precision);

  it.each(["schur", "lu"])("finds real and complex pairs from their values alone, by %s", (solver) => {
    const options = { low: float64, high, solver };
    expect(isNear(refineEigenpair(magic(4), { value: 8.944 }, options).value, z(root(80, 60)), tolerance)).toBe(true);
    expect(
      isNear(
        refineEigenpair(
          [
            [1, 2],
            [-1, 1],
          ],
          { value: "1+1.414i" },
          options,
        ).value,
        PENCIL_VALUE,
        tolerance,
      ),
    ).toBe(true);
  });

  it.each(["schur", "lu"])("finds the vector of an exact eigenvalue, by %s", (solver) => {
    const { vector } = refineEigenpair(
      [
        [100, 0],
        [1, 300],
      ],
      { value: 300 },
      { low: float64, high, solver },
    );
    expect(isNear(vector[0], z(0), tolerance) && isNear(vector[1], z(1), 0)).toBe(true);
  });

  it("refines a pencil's pair, also with a singular B", () => {
    const { value, vector } = refineEigenpair(PENCIL.a, { value: "1+1.414i" }, { low: float64, high, b: PENCIL.b });
    expect(isNear(value, PENCIL_VALUE, tolerance) && isNear(vector[1], z(0, 0.5).scale(ROOT_TWO), tolerance)).toBe(
      true,
    );
    const finite = refineEigenpair(
      [
        [1, 2],
        [3, 4],
      ],
      { value: "-4e199" },
      {
        low: float64,
        high,
        b: [
          ["1e-200", 0],
          [0, 0],
        ],
      },
    );
    expect(isNear(z(finite.value).scale(power(10, -200)), z(-0.5), tolerance)).toBe(true);
  });
});

describe("Dongarra's test", () => {
  /** The true pair, rounded to float64. */
  function rounded(matrix, value) {
    const pair = refineEigenpair(matrix, { value }, { low: doubleDouble, high: bigFloat(160) });
    const { toNumber } = bigFloat(160);
    return { value: toNumber(pair.value.re), vector: pair.vector.map(({ re }) => toNumber(re)) };
  }

  it.each([
    [wilkinson(21), "10.74619418290339343185746125732234", 0.021],
    [wilkinson(21), "10.74619418290332183228990923160040", 7e-4],
    [frank(16), "0.045164092592824291956219433461126", 5.4e-5],
  ])("has the expected εκ for a rounded pair: %#", (matrix, value, product) => {
    const proved = certifyEigenpair(matrix, rounded(matrix, value), { digits: 14 });
    expect(proved.status).toBe("certified");
    expect(holds(proved.value, z(value), q("1e-32"))).toBe(true);
    expect(Number(proved.product) / product).toBeCloseTo(1, 1);
  });

  it.each(["1", "1e40", "1e-40"])(
    "is true of damaged complex guesses at the scale %s, and tight for good ones",
    (scale) => {
      const a = PENCIL.a.map((row) => row.map((x) => q(x).mul(q(scale))));
      const statuses = [1, 0.3, 0.1, 0.03, 1e-3, 1e-12].map((error) => {
        const value = z(1 + error, Math.SQRT2 - error).scale(q(scale));
        const proved = certifyEigenpair(
          a,
          { value, vector: [1, z(error / 2, Math.SQRT1_2)] },
          { b: PENCIL.b, digits: 10 },
        );
        if (proved.status === "undecided") return proved.status;
        expect(holds(proved.value, PENCIL_VALUE.scale(q(scale)), power(10, -110).mul(q(scale)))).toBe(true);
        expect(holds(proved.vector[1], z(0, 0.5).scale(ROOT_TWO))).toBe(true);
        return proved.status;
      });
      expect([statuses[0], statuses[4], statuses[5]]).toEqual(["undecided", "limited", "certified"]);
    },
  );

  it("proves nothing of a multiple eigenvalue, even from an exact pair", () => {
    expect(
      certifyEigenpair(
        [
          [1, 0],
          [0, 1],
        ],
        { value: 1, vector: [1, 0] },
      ).status,
    ).toBe("undecided");
  });
});

describe("proveEigenpair", () => {
  it("proves a real pair to the digits asked", () => {
    const proved = proveEigenpair(magic(4), { value: 9 }, { digits: 100 });
    expect(proved).toMatchObject({ status: "certified", isReal: true });
    expect(holds(proved.value, z(root(80, 120))) && q(proved.value.radius).le(power(10, -100))).toBe(true);
    expect(holds(proved.vector[1], z("-0.514331351935456735020538537901"), q("1e-30"))).toBe(true);
  });

  it("tells a tiny eigenvalue from zero, and encloses zero", () => {
    const tiny = proveEigenpair(
      [
        [1, 1],
        [1, q(1).add(q("2e-100"))],
      ],
      { value: 0 },
    );
    expect(tiny.status).toBe("certified");
    expect(holds(tiny.value, z("1e-100"), q("1e-190")) && q(tiny.value.radius).le(q("1e-130"))).toBe(true);
    expect(proveEigenpair(magic(4), { value: 0.1 })).toMatchObject({ status: "certified", value: { re: "0" } });
  });

  it("holds for every member of an interval matrix", () => {
    const proved = proveEigenpair(
      [
        [0, { lower: "1.9999", upper: "2.0001" }],
        [1, 0],
      ],
      { value: 1.4 },
    );
    expect(proved.status).toBe("limited");
    for (const end of ["1.9999", "2.0001"]) expect(holds(proved.value, z(root(end, 120)))).toBe(true);
    expect(Number(proved.value.radius)).toBeLessThan(1e-3);
    expect(
      proveEigenpair(
        [
          [0, "2±0.0001"],
          [1, 0],
        ],
        { value: 1.4 },
      ),
    ).toEqual(proved);
  });

  it("takes entries beyond the range of doubles", () => {
    const proved = proveEigenpair(
      [
        [0, "2e1000"],
        ["1e1000", 0],
      ],
      { value: "1e1000" },
    );
    expect(proved.status === "certified" && holds(proved.value, z(ROOT_TWO.mul(q("1e1000"))), q("1e890"))).toBe(true);
  });

  it("says why it proves nothing", () => {
    expect(proveEigenpair(jordan(2, 1), { value: 1.1 }).reason).toContain("no simple eigenpair");
    expect(proveEigenpair(HESSENBERG, { value: 14 }, { budget: { seconds: 0 } })).toEqual({
      status: "undecided",
      reason: "the time budget ran out",
    });
  });
});

describe("nonlinear eigenpairs", () => {
  /** diag(λ² − 2, λ + 5), coupled above the diagonal. */
  const quadratic = [
    [
      [-2, 1],
      [0, 5],
    ],
    [
      [0, 3],
      [0, 1],
    ],
    [
      [1, 0],
      [0, 0],
    ],
  ];
  /** [λ − 2/λ, 1; 0, 1], which is no polynomial. */
  const rationalFamily = ({ from, add, sub, mul, div, one, zero }, x) => ({
    matrix: [
      [sub(x, div(from(2), x)), one],
      [zero, one],
    ],
    derivative: [
      [add(one, div(from(2), mul(x, x))), zero],
      [zero, zero],
    ],
  });

  describe.each(named(ROUNDED))("in %s", (_, field) => {
    const tolerance = power(2, 8 - field.real.precision);

    it.each(["inverse-iteration", "implicit-determinant"])("%s converges", (method) => {
      for (const family of [quadratic, rationalFamily]) {
        expect(
          isNear(nonlinearEigenpair(field, family, { value: 1.3 }, { method }).value, z(ROOT_TWO), tolerance),
        ).toBe(true);
      }
    });

    it.each(["newton", "gauss-newton"])("%s converges to a pair with xᴴBx = 1", (method) => {
      const [matrix, value, exact] = isComplex(field)
        ? [PENCIL.a, "1+1.3i", PENCIL_VALUE]
        : [
            [
              [0, 2],
              [2, 0],
            ],
            1.3,
            z(ROOT_TWO),
          ];
      const pair = newtonEigenpair(field, matrix, { value }, { b: PENCIL.b, method });
      expect(isNear(pair.value, exact, tolerance)).toBe(true);
      expect(
        isNear(
          z(pair.vector[0])
            .square()
            .add(z(pair.vector[1]).square().mul(q(2))),
          z(1),
          tolerance,
        ),
      ).toBe(true);
    });
  });

  it.each([[quadratic], [rationalFamily]])("are proved: %#", (family) => {
    const proved = proveNonlinearEigenpair(family, { value: 1.3 }, { digits: 60 });
    expect(proved.status === "certified" && holds(proved.value, z(ROOT_TWO))).toBe(true);
  });

  it("the implicit determinant only halves the error at a Jordan block", () => {
    const family = [
      jordan(2, 1),
      [
        [-1, 0],
        [0, -1],
      ],
    ];
    const { history } = nonlinearEigenpair(
      float64,
      family,
      { value: 1.1 },
      { method: "implicit-determinant", tolerance: 1e-6 },
    );
    expect((history[9] - 1) / (history[8] - 1)).toBeCloseTo(0.5, 2);
  });

  it("bwm200 gives the thesis's iterates, by both methods", () => {
    const matrix = brusselator(rational, 100).map((row) => row.map(rational.toNumber));
    const guess = {
      value: "2.5i",
      vector: matrix.map(() => ({ re: Math.sqrt(0.25 / 200), im: Math.sqrt(0.75 / 200) })),
    };
    for (const method of ["newton", "gauss-newton"]) {
      const { history } = newtonEigenpair(plane, matrix, guess, { method, tolerance: 1e-5 });
      expect(isNear(history[0], z("-0.234253", "1.753706"), 1e-6)).toBe(true);
      expect(isNear(history[6], z("1.81998768e-5", "2.139497522076"), 1e-12)).toBe(true);
    }
  });
});

it.each([
  [() => proveEigenpair(HESSENBERG, { value: 1, vector: [1, 2] }), "the vector has 2 entries, but must have 4"],
  [() => proveEigenpair(HESSENBERG, {}), "the value: undefined is not a number"],
  [() => proveEigenpair([], { value: 1 }), "the matrix is empty"],
  [() => certifyEigenpair(HESSENBERG, { value: 1 }, { b: [[1]] }), "b has order 1, but must have order 4"],
  [() => newtonEigenpair(float64, [[1]], { value: 1 }, { b: [[-1]] }), "b is not positive definite"],
  [() => newtonEigenpair(float64, [["1i"]], { value: 1 }), "float64 cannot hold a complex matrix"],
  [() => proveNonlinearEigenpair([[[1]], [["x"]]], { value: 1 }), "coefficient 2: row 1, column 1"],
  [
    () => proveNonlinearEigenpair(() => ({ matrix: [[1]], derivative: [[1]] }), { value: 1 }),
    "1 is not a scalar of complex",
  ],
  [
    () => refineEigenpair([[1]], { value: 1 }, { low: float64, high: float64, b: [[1]], solver: "schur" }),
    "cannot be used with b",
  ],
  [() => refineEigenpair([[1]], { value: 1 }, { low: float64, high: float64, B: [[1]] }), 'there is no option "B"'],
])("refuses bad input: %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

// The values of the matrices here are known in closed form, or were computed by PARI.
import { describe, expect, it } from "vitest";
import {
  complex,
  countEigenvalues,
  decideCount,
  decideHurwitzStable,
  decidePositiveDefinite,
  decideSpectralRadiusBelow,
  eig,
  evaluate,
  InputError,
  multiply,
  roots,
  rows,
  svd,
} from "../../src/index.js";

const S = "sqrt(2)";
const SINGULAR = [
  [1, S],
  [S, 2],
];
const gaussian = (n, width) => (f) => rows(n, (i, j) => f.exp(f.from(`-${(i - j) ** 2}/${width}`)));

/** The function, with the precision of each of its calls in `calls`. */
function counted(make) {
  const calls = [];
  return Object.assign((f) => (calls.push(f.digits), make(f)), { calls });
}

function expectValues({ status, eigenvalues }, values) {
  expect(status).toBe("certified");
  expect(eigenvalues.map((disc, k) => disc.contains(values[k]))).toEqual(values.map(() => true));
}

describe("the solver chooses the precision of the input", () => {
  it("for a thousand digits", () => {
    const values = ["-", "+"].map((sign) => `(1 + pi ${sign} sqrt((pi - 1)^2 + 8))/2`);
    expectValues(
      eig(
        [
          [1, S],
          [S, "pi"],
        ],
        { digits: 1000 },
      ),
      values,
    );
  });

  it("evaluates a well-conditioned matrix once", () => {
    const matrix = counted(gaussian(20, 3));
    expect(eig(matrix, { digits: 60, vectors: true }).status).toBe("certified");
    expect(matrix.calls).toHaveLength(1);
  });

  it.each([
    ["whole", {}],
    ["least", { select: { smallest: 1 } }],
  ])("finds a graded spectrum in two evaluations: %s", (_, options) => {
    const matrix = counted(gaussian(60, 3481));
    const { status, eigenvalues } = eig(matrix, options);
    expect([status, matrix.calls.length]).toEqual(["certified", 2]);
    expect(eigenvalues[0].toString()).toMatch(/^3.577328068539326442094779\d*e-146$/);
  });

  it("for cancellation, a Jordan block, and a mass matrix that is nearly singular", () => {
    expectValues(
      eig([
        [1, 1],
        [1, "1 + exp(-2000)"],
      ]),
      ["1 + exp(-2000)/2 - sqrt(1 + exp(-4000)/4)", "2 + exp(-2000)/2"],
    );
    const jordan = [
      ["pi", 1, 0],
      [0, "pi + 1", 1],
      [0, -1, "pi - 1"],
    ];
    expectValues(eig(jordan, { digits: 50 }), ["pi"]);
    const a = (f) => gaussian(12, 1e5)(f).map((row) => row.map((x) => f.mul(x, f.pi)));
    expectValues(eig(a, { b: gaussian(12, 1e5), select: { index: [1, 1] } }), ["pi"]);
  });

  it("for a function whose first value is unbounded", () =>
    expectValues(
      eig((f) => [[f.div(f.one, f.sub(f.exp(f.from("1e-100")), f.one))]]),
      ["1e100"],
    ));

  it("for sparse entries that can be read only once", () => {
    function* entries() {
      for (let i = 0; i < 300; i++) yield [i, i, "2*pi - 2*pi*cos(pi/301) + 10^-70"];
      for (let i = 1; i < 300; i++)
        yield* [
          [i, i - 1, "pi"],
          [i - 1, i, "pi"],
        ];
      for (let i = 0; i < 300; i++) yield [i, i, "4*pi*cos(pi/301) - 2*pi"];
    }
    expectValues(eig({ order: 300, entries: entries() }, { select: { smallest: 1 } }), ["1e-70"]);
  });

  it("for singular values and roots", () => {
    const [large, small] = svd(
      (f) => [
        [f.pi, 0],
        [0, f.from("exp(pi*sqrt(163)) - 262537412640768744")],
        [0, 0],
      ],
      { digits: 50 },
    ).singularValues;
    expect([large.contains("pi"), small.contains("262537412640768744 - exp(pi*sqrt(163))")]).toEqual([true, true]);
    expect(roots(`x - ${"cot(".repeat(30)}1${")".repeat(30)}`).status).toBe("certified");
    const double = roots([1, "-2*sqrt(2)", 2], { digits: 100 });
    expectValues({ ...double, eigenvalues: double.roots }, [S]);
  });

  it("for the sine of a huge number, and beside the caller's own radius", () => {
    expectValues(eig([["10 + sin(1e200 + 1/3)"]]), ["10 + sin(1e200)*cos(1/3) + cos(1e200)*sin(1/3)"]);
    expectValues(
      eig(
        [
          ["1±1e-40", 0],
          [0, "exp(1e-200) - 1"],
        ],
        { digits: 20 },
      ),
      ["1e-200", 1],
    );
  });

  it("for a function whose inner list is short at first", () => {
    const b = (f) => [
      [1, 0],
      [0, f.sub(f.add(f.exp(f.one), f.from("1e-100")), f.exp(f.one))],
    ];
    const last = (f) =>
      eig(
        [
          [1, 0],
          [0, 1],
        ],
        { digits: f.digits, b: b(f) },
      ).eigenvalues.at(-1);
    expectValues(
      eig((f) => [[last(f)]]),
      ["1e100"],
    );
    expect(evaluate(last).value.contains("1e100")).toBe(true);
    const graded = [
      [S, "1e-80", 0],
      ["1e-80", S, 0],
      [0, 0, "1e1100"],
    ];
    expectValues(
      eig((f) => [[eig(graded, { digits: f.digits }).eigenvalues[1]]]),
      [S],
    );
  });

  it("for a function that counts on distinct eigenvalues", () => {
    const inner = [
      [1, "1e-150", 0],
      ["1e-150", 1, 0],
      [0, 0, 5],
    ];
    const gap = (f) => {
      const [a, b] = eig(inner, { digits: f.digits }).eigenvalues;
      return [[f.sub(f.from(b), f.from(a))]];
    };
    expectValues(eig(gap), ["2e-150"]);
  });
});

describe("Hermitian without being declared", () => {
  /** The eigenvalue −x is double. */
  const ring = (x, y = x) => [
    [0, x, x],
    [y, 0, x],
    [y, y, 0],
  ];

  it.each([
    ["formulas", ring(S)],
    ["commuted formulas", ring("pi*sqrt(2)", "sqrt(2)*pi")],
    ["odd and even functions", ring("sin(1)*cos(7)", "-sin(-1)*cos(-7)")],
    [
      "a function",
      (f) => rows(3, (i, j) => (i === j ? 0 : f.exp(f.pow(f.div(f.from(Math.sign(i - j)), f.from(3)), 2)))),
    ],
    ["sparse entries", { order: 3, entries: ring(S).flatMap((row, i) => row.map((x, j) => [i, j, x])) }],
  ])("%s", (_, matrix) => {
    expect(eig(matrix).eigenvalues.map(({ isReal, multiplicity }) => [isReal, multiplicity])).toEqual([
      [true, 2],
      [true, 1],
    ]);
  });

  it("conjugate formulas", () => {
    const phases = (entry) => rows(3, (i, j) => (i === j ? 0 : entry(`exp(${i - j}*I*sqrt(2))`)));
    for (const matrix of [phases(String), (f) => phases(complex(f).from)]) {
      const result = eig(matrix);
      expectValues(result, [-1, 2]);
      expect(result.eigenvalues.map(({ isReal }) => isReal)).toEqual([true, true]);
    }
  });

  // The double eigenvalue of each becomes a complex pair.
  it.each([
    ["formulas", ring(S, `${S} + 10^-500`)],
    ["a function", (f) => ring(f.add(f.pi, f.from("1e-500")), f.add(f.pi, f.from("2e-500")))],
    ["one interval used twice", (f) => ring(f.add(f.pi, f.from("±1e-500")))],
    ["copies of the ends", (f) => ring({ ...f.pi })],
    ["an imaginary diagonal", ring(S).with(0, ["I*exp(-1000)", S, S])],
  ])("but equal intervals are not enough: %s", (_, matrix) => expect(eig(matrix).eigenvalues[0].isReal).toBe(false));

  it("a declaration accepts midpoints that were rounded apart", () => {
    const matrix = (f) => ring(f.sqrt(f.from(6)), multiply(f, [[S]], [["sqrt(3)"]])[0][0]);
    const result = eig(matrix, { hermitian: true });
    expectValues(result, ["-sqrt(6)", "2*sqrt(6)"]);
    expect(result.eigenvalues.map(({ index }) => index)).toEqual([1, 3]);
    expect(() => eig(ring(S, "sqrt(3)"), { hermitian: true })).toThrow("not symmetric");
  });
});

describe("what no precision settles", () => {
  it("a zero eigenvalue stops at the bound, with a true disc", () => {
    const { status, reason, eigenvalues } = eig(SINGULAR);
    expect([status, eigenvalues[0].contains(0), eigenvalues[0].contains("1e-1020")]).toEqual(["limited", true, false]);
    expect(reason).toMatch(/^an eigenvalue may be zero, .* 103\d digits$/);
  });

  it("the budget's bits move the bound", () => {
    expect(eig(SINGULAR, { budget: { bits: 500 } }).status).toBe("limited");
    const tiny = [
      [1, S],
      [S, "2 + 10^-1500"],
    ];
    expect([eig(tiny).status, eig(tiny, { budget: { bits: 6000 } }).status]).toEqual(["limited", "certified"]);
  });

  it("a zero that is not selected costs nothing", () => {
    const matrix = counted(() => SINGULAR);
    expectValues(eig(matrix, { select: { largest: 1 } }), [3]);
    expect(matrix.calls).toHaveLength(1);
  });

  it("a selection that is too large is not tried up to the bound", () => {
    const order = 30_000;
    const matrix = counted((f) => ({
      order,
      entries: Array.from({ length: order }, (_, i) => [i, i, f.mul(f.pi, f.from(i + 1))]),
    }));
    expect(eig(matrix, { select: { smallest: order } }).reason).toContain("more than the limits allow");
    expect(matrix.calls.length).toBeLessThanOrEqual(2);
  });

  it("a singular B leaves an eigenvalue unplaced", () => {
    const { reason, unplaced, eigenvalues } = eig(
      [
        [1, S],
        [S, 3],
      ],
      { b: SINGULAR },
    );
    expect([unplaced, eigenvalues[0].contains(1)]).toEqual([1, true]);
    expect(reason).toContain("zero or infinite");
  });

  it("an entry on a branch cut is not blamed on the caller", () =>
    expect(eig([["log(-1 + I*(sqrt(2)^2 - 2))"]]).reason).toContain("branch cut"));

  it("a pole in a function is an error with its place", () =>
    expect(() =>
      eig((f) => [
        [1, f.tan(f.div(f.pi, f.from(2)))],
        [0, 1],
      ]),
    ).toThrow(/^row 1, column 2: the interval is unbounded/));

  it.each([["1±1e-20"], ["sqrt(2)±1e-20"]])("the caller's radius in %s says how many digits it lacks", (x) => {
    const matrix = (radius) => [
      [x.replace("1e-20", radius), "1"],
      ["1", "3"],
    ];
    const needed = Number(
      /^the input is uncertain; its entries need about (\d+) more digits$/.exec(eig(matrix("1e-20")).reason)[1],
    );
    expect([needed - 2, needed + 1].map((more) => eig(matrix(`1e-${20 + more}`)).status)).toEqual([
      "limited",
      "certified",
    ]);
  });
});

describe("decisions", () => {
  const plusMinus = [
    [1, 1],
    [1, -1],
  ];

  it("raise the precision of the matrix", () => {
    expect(decidePositiveDefinite(gaussian(20, 1e5))).toEqual({ answer: "yes" });
    expect(
      decidePositiveDefinite([
        [1, S],
        [S, "2 - 10^-200"],
      ]),
    ).toEqual({ answer: "no" });
    expect(
      decideHurwitzStable([
        ["-10^-200*pi", S],
        [`-${S}`, 0],
      ]),
    ).toEqual({ answer: "yes" });
    expect(decidePositiveDefinite(SINGULAR).reason).toContain("on the boundary");
  });

  it("take irrational boundaries, and never round them", () => {
    const below = (bound) => decideSpectralRadiusBelow(plusMinus, bound).answer;
    expect([`${S} + 10^-100`, `${S} - 10^-100`, S].map(below)).toEqual(["yes", "no", "cannot-tell"]);
    expect(countEigenvalues(plusMinus, { lower: `-${S} + 10^-100`, upper: "pi" }).count).toBe(1);
    expect(countEigenvalues(plusMinus, { lower: S, upper: S })).toMatchObject({ status: "limited", least: 0, most: 1 });
    expect(decideCount(plusMinus, { centre: `${S} + 10^-90*I`, radius: "2e-90" }, 1).answer).toBe("yes");
    expect(decideCount(plusMinus, { centre: `${S} + 10^-90*I`, radius: "1e-91" }, 0).answer).toBe("yes");
  });

  it.each([2, 300])("a point that is nearly a tie lists both sides, at order %i", (order) => {
    const entries = Array.from({ length: order }, (_, i) => [i, i, 2 * i]);
    for (const near of ["sqrt(2)^2/2 + 1e-200", "sqrt(3)^2/3 - 1e-200"]) {
      const { eigenvalues, selection } = eig({ order, entries }, { select: { near } });
      expect(selection.isComplete).toBe(true);
      expectValues({ status: "certified", eigenvalues }, [0, 2]);
      expect(eigenvalues).toHaveLength(2);
    }
  });

  it("a selection's irrational end keeps the eigenvalue on it", () => {
    expectValues(eig(plusMinus, { select: { interval: [S, "pi"] } }), [S]);
    expectValues(eig(plusMinus, { select: { near: "-pi/2" } }), [`-${S}`]);
  });
});

describe("budgets", () => {
  it("progress never falls, and ends at one", () => {
    const seen = [];
    eig(gaussian(20, 1e5), { onProgress: ({ fraction }) => seen.push(fraction) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.indexOf(1)).toBe(seen.length - 1);
  });

  it("an abort in any evaluation leaves true discs", () => {
    const exact = eig(gaussian(12, 1e5)).eigenvalues;
    for (const stop of [1, 2]) {
      const controller = new AbortController();
      const matrix = counted((f) => (matrix.calls.length === stop && controller.abort(), gaussian(12, 1e5)(f)));
      const { reason, eigenvalues } = eig(matrix, { signal: controller.signal });
      expect(reason).toBe("the computation was cancelled");
      expect(exact.every(({ re }) => eigenvalues.some((disc) => disc.contains(re)))).toBe(true);
    }
  });

  it("a long evaluation that is cancelled leaves the digits of a short one", () => {
    const controller = new AbortController();
    const matrix = (f) => (
      f.digits > 100 && controller.abort(),
      [
        [1, S],
        [S, "gamma(1/4)"],
      ]
    );
    const { digits, status, reason, eigenvalues } = eig(matrix, { digits: 50_000, signal: controller.signal });
    expect([digits, status, reason]).toEqual([50_000, "limited", "the computation was cancelled"]);
    expect(eigenvalues[0].contains("(1 + gamma(1/4) - sqrt((gamma(1/4) - 1)^2 + 8))/2")).toBe(true);
    expect(Number(eigenvalues[0].radius)).toBeLessThan(1e-30);
    expect(eig([[S]], { digits: 5000, budget: { seconds: 600 } }).status).toBe("certified");
  });

  it("one bit gives a true disc", () =>
    expect(eig([["pi"]], { budget: { bits: 1 } }).eigenvalues[0].contains("pi")).toBe(true));

  it("a spent budget does not wait for a long evaluation", () => {
    const { status, eigenvalues } = eig([["gamma(1/4)"]], { digits: 100_000, budget: { seconds: 0 } });
    expect([status, eigenvalues[0].contains("3.625609908221908311930685155867672")]).toEqual(["limited", true]);
  });
});

it.each([
  [async () => [[1]], "must not return a promise"],
  [() => 7, "the matrix must be an array"],
  [(f) => [[f.one, f.one]], "not square"],
])("a function that gives no matrix is refused", (matrix, message) => {
  expect(() => eig(matrix)).toThrow(InputError);
  expect(() => eig(matrix)).toThrow(message);
});

it("rows builds any shape", () => {
  expect(rows(2, 3, (i, j) => 10 * i + j)).toEqual([
    [0, 1, 2],
    [10, 11, 12],
  ]);
  expect(() => rows(1e6, () => 0)).toThrow("beyond the limit");
});

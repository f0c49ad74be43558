import { describe, expect, it } from "vitest";
import { square, VEHICLES } from "../../examples/parts/dense-problems.js";
import { cubicCorrection } from "../../src/apps/control/corrector.js";
import { readEquation } from "../../src/apps/control/equation.js";
import { hamiltonianSchur, riccati } from "../../src/apps/control/index.js";
import { complex, doubleDouble, float64, InputError } from "../../src/index.js";
import { scoped } from "../../src/kernel/heap.js";
import { interruptible } from "../../src/kernel/interrupt.js";
import { Ball } from "../../src/matrix/long/ball.js";
import { loadMatrix } from "../../src/matrix/rows.js";
import { proveStabilizing } from "../../src/proof/control/riccati.js";
import { toNumberUp } from "../../src/scalar/magnitude.js";
import { named, ROUNDED } from "../support/arithmetics.js";
import { adjoint, build, exactRows, identity, inverse, near, power, q, root, times, z } from "../support/exact.js";

const holds = (disc, exact, slack = q(0)) => z(disc).sub(exact).within(q(disc.radius).add(slack));
/** The double integrator, with X = [√3 1; 1 √3]. */
const INTEGRATOR = {
  a: [
    [0, 1],
    [0, 0],
  ],
  b: [[0], [1]],
  q: [
    [1, 0],
    [0, 1],
  ],
};
const integratorSolution = (digits) => exactRows(square(2, (i, j) => (i === j ? root(3, digits) : 1)));

describe("hamiltonianSchur", () => {
  it.each(named(ROUNDED))("gives a unitary symplectic U and the solution in %s", (_, field) => {
    const { u, t, solution } = hamiltonianSchur(field, INTEGRATOR);
    const tolerance = power(2, 10 - field.real.precision);
    const exactU = exactRows(u);
    const j = exactRows(square(4, (r, c) => (Math.abs(r - c) === 2 ? Math.sign(c - r) : 0)));
    expect(near(times(adjoint(exactU), exactU), identity(4), tolerance)).toBe(true);
    expect(near(times(j, exactU), times(exactU, j), tolerance)).toBe(true);
    const leading = exactU.map((row) => row.slice(0, 2));
    const m = exactRows([
      [0, 1, 0, 0],
      [0, 0, 0, 1],
      [1, 0, 0, 0],
      [0, 1, -1, 0],
    ]);
    expect(near(times(m, leading), times(leading, exactRows(t)), tolerance)).toBe(true);
    expect(near(exactRows(solution), integratorSolution(60), tolerance)).toBe(true);
  });

  it.each([true, false])("puts Example 5.2's stable eigenvalues first, with the corrector %s", (corrector) => {
    const { t, steps } = hamiltonianSchur(float64, VEHICLES, { corrector });
    const parts = t.map((row, k) => row[k].re.toFixed(11)).sort();
    expect([...new Set(parts)]).toEqual([
      "-1.00000000000",
      "-1.10778948267",
      "-1.45215018931",
      "-1.67580916814",
      "-1.80485588761",
    ]);
    expect(steps.length).toBeLessThan(12);
    expect(steps.some(({ kind }) => kind === "correction")).toBe(corrector);
  });

  it.each([0.01, 0.1, 1, 10])("finds the eigenvalues −1 to −5 of Example 5.1 with α = %f", (alpha) => {
    const noise = (i, j) => z(alpha * Math.sin(1 + 37 * i * i + 101 * j * j + i * j));
    const t = square(5, (i, j) => (i === j ? z(-1 - i) : i < j ? noise(i, j) : z(0)));
    const n = square(5, (i, j) => noise(5 + Math.min(i, j), Math.max(i, j)));
    const form = [
      ...t.map((row, i) => [...row, ...n[i]]),
      ...adjoint(t).map((row) => [...row.map(() => z(0)), ...row.map((x) => x.neg())]),
    ];
    // diag(W, W) for a reflection W, and then a rotation of each plane (k, k + 5).
    const w = (i, j) => q(Number(i === j)).sub(q("2/5"));
    const turn = (i, j) => q(i < 5 === j < 5 ? "3/5" : i < 5 ? "4/5" : "-4/5");
    const u = square(10, (i, j) => z(turn(i, j).mul(w(i % 5, j % 5))));
    const m = times(times(u, form), adjoint(u));
    const block = (row, column) => square(5, (i, j) => m[row + i][column + j]);
    const found = hamiltonianSchur(float64, { a: block(0, 0), g: block(0, 5), q: block(5, 0) });
    expect(found.t.map((row, k) => row[k].re.toFixed(6)).sort()).toEqual([1, 2, 3, 4, 5].map((k) => `-${k}.000000`));
  });

  it("the corrector is of third order: a tenth of the error leaves a thousandth", () => {
    const field = complex(doubleDouble);
    const entry = (i, j, k) => z(Math.sin(1 + 3 * i + 7 * j + k), Math.cos(2 + 5 * i + j * j + k));
    const hermitian = (k) => square(4, (i, j) => entry(i, j, k).add(entry(j, i, k).conj()));
    const left = (epsilon) => {
      const a = square(4, (i, j) => (i === j ? z(-1 - i, i) : entry(i, j, 0).scale(q(i > j ? epsilon : 1))));
      const [n, k] = [hermitian(1), hermitian(2).map((row) => row.map((x) => x.scale(q(epsilon))))];
      const rows = [
        ...a.map((row, i) => [...row, ...n[i]]),
        ...k.map((row, i) => [...row, ...adjoint(a)[i].map((x) => x.neg())]),
      ];
      return scoped(() => {
        const m = loadMatrix(field, rows);
        const u = cubicCorrection(m);
        const lower = u
          .adjoint()
          .times(m.times(u))
          .toRows()
          .flatMap((row, i) => row.slice(0, Math.min(i, 4)));
        return Math.hypot(...lower.map((x) => field.abs(x).hi));
      });
    };
    expect(left(1e-4) / left(1e-5) / 1000).toBeCloseTo(1, 1);
  });

  it("sweeps on where equal eigenvalues defeat the corrector", () => {
    const equation = {
      a: [
        [0, 0],
        [0, 0],
      ],
      g: [
        [2, 1],
        [1, 1],
      ],
      q: [
        [1, -1],
        [-1, 2],
      ],
    };
    expect(near(exactRows(hamiltonianSchur(float64, equation).solution), exactRows(equation.q), q(1e-13))).toBe(true);
  });

  it("reports imaginary eigenvalues and a singular S₁", () => {
    expect(hamiltonianSchur(float64, { a: [[0]], g: [[1]], q: [[-1]] }).status).not.toBe("ok");
    expect(hamiltonianSchur(float64, { a: [["1i"]], g: [[0]], q: [[0]] })).toEqual({ status: "breakdown" });
    expect(hamiltonianSchur(float64, { a: [[1]], g: [[0]], q: [[1]] })).toEqual({ status: "breakdown" });
  });
});

describe("riccati", () => {
  it("proves Example 5.2", () => {
    const { status, solution: x } = riccati(VEHICLES);
    expect(status).toBe("certified");
    const figures = [
      [0, 0, "1.3630206938089674980"],
      [0, 1, "2.6172154723881863961"],
      [0, 2, "-0.70542734123296820722"],
      [3, 3, "8.2576995026608720251"],
    ];
    for (const [i, j, figure] of figures) expect(holds(x[i][j], z(figure), q("1e-19"))).toBe(true);
    expect(x.reduce((sum, row, k) => sum.add(z(row[k])), z("-39.781712851702282090")).within(q("1e-18"))).toBe(true);
  });

  it.each([1, 30, 1500])("encloses a closed form to %i digits", (digits) => {
    const { status, solution } = riccati(INTEGRATOR, { digits });
    const exact = integratorSolution(1600).flat();
    expect(status).toBe("certified");
    expect(
      solution
        .flat()
        .every((disc, k) => holds(disc, exact[k], power(10, -1599)) && q(disc.radius).le(power(10, -digits))),
    ).toBe(true);
  });

  it.each([
    ["the stabilizing root, not zero", { a: [[1]], g: [[1]], q: [[0]] }, "2"],
    ["zero", { a: [[-1]], g: [[1]], q: [[0]] }, "0"],
    ["a Lyapunov equation", { a: [["-1+5i"]], g: [[0]], q: [["1/3"]] }, "1/6"],
    [
      "a weight R",
      {
        a: [[0]],
        b: [[1, "1i"]],
        r: [
          [2, 0],
          [0, 2],
        ],
        q: [[9]],
      },
      "3",
    ],
    ["a negative G", { a: [[-5]], g: [[-1]], q: [[9]] }, "1"],
    ["extreme scales", { a: [[0]], g: [["1e-700"]], q: [["4e900"]] }, "2e800"],
    ["a nearly singular equation", { a: [[-1]], g: [[-1]], q: [[q(1).sub(q("1e-60"))]] }, q(1).sub(q("1e-30"))],
  ])("finds %s", (_, equation, exact) => {
    const result = riccati(equation);
    expect(result.status === "certified" && holds(result.solution[0][0], z(exact))).toBe(true);
  });

  it.each([
    [{ a: [[1]], g: [[0]], q: [[1]] }],
    [{ a: [[0]], g: [[1]], q: [[0]] }],
    [{ a: [[-1]], g: [[-1]], q: [[1]] }],
    [
      {
        a: [
          [0, 1],
          [-1, 0],
        ],
        g: [
          [0, 0],
          [0, 0],
        ],
        q: [
          [1, 0],
          [0, 1],
        ],
      },
    ],
  ])("claims nothing where there is no stabilizing solution: %j", (equation) => {
    expect(riccati(equation).status).toBe("undecided");
  });

  it("takes states whose units differ by 1e200", () => {
    const result = riccati({
      a: [
        [0, "1e200"],
        [0, 0],
      ],
      b: [[0], ["1e-200"]],
      q: [
        [1, 0],
        [0, "1e400"],
      ],
    });
    expect(result.status).toBe("certified");
    const units = [0, 200, 200, 400].map((k) => power(10, k));
    const exact = integratorSolution(200).flat();
    const isHeld = (disc, k) => holds(disc, exact[k].scale(units[k]), units[k].mul(power(10, -199)));
    expect(result.solution.flat().every(isHeld)).toBe(true);
  });

  it.each([2, 8])("forms B·R⁻¹·Bᴴ exactly for %i complex inputs, and within the budget", (m) => {
    const b = build(2, m, (i, j) => z(q(i + 1).div(q(j + 2)), i - j));
    const r = build(m, m, (i, j) => z(q(i === j ? 9 : 1).div(q(i + j + 1)), (i - j) / 64));
    const equation = { a: INTEGRATOR.a, q: INTEGRATOR.q, b, r };
    const { g } = readEquation(equation);
    expect(near(exactRows(g), times(b, times(inverse(r), adjoint(b))), q(0))).toBe(true);
    expect(
      interruptible(
        () => true,
        () => readEquation(equation),
      ),
    ).toBeUndefined();
    expect(riccati(equation, { budget: { seconds: 0 } }).reason).toBe("the time budget ran out");
  });

  it("returns a true, wider result when the precision budget ends", () => {
    const result = riccati(INTEGRATOR, { digits: 500, budget: { bits: 200 } });
    expect(result).toMatchObject({ status: "limited", reason: "the precision budget ran out" });
    expect(holds(result.solution[0][0], z(root(3, 600)))).toBe(true);
  });

  it("the proof is true of any guess, and never accepts the other root of 3 + 2x − x²", () => {
    const ball = (x) => Ball.of(1, 1, 60, () => ({ re: x, im: 0 }));
    let proved = 0;
    for (const x of [-1.1, -1, 0, 1, 2, 2.5, 2.9, 3.001, 3.5, 6]) {
      for (const c of [0, 0.1, 0.4, 0.5, 0.6, 2]) {
        const radius = scoped(() =>
          proveStabilizing({ a: ball(1), g: ball(1), q: ball(3), bits: 60 }, ball(x / 2), ball(c)),
        );
        if (!radius) continue;
        proved++;
        expect(Math.abs(x - 3)).toBeLessThanOrEqual(toNumberUp(radius));
        if (x === 3.001 && c === 0.5) expect(toNumberUp(radius)).toBeLessThan(0.00101);
      }
    }
    expect(proved).toBeGreaterThan(5);
  });

  it.each([
    [{ a: [[1]], q: [[1]] }, "either g, or b"],
    [
      {
        ...INTEGRATOR,
        q: [
          [1, 2],
          [3, 1],
        ],
      },
      "q: row 2, column 1: the matrix is not symmetric",
    ],
    [{ ...INTEGRATOR, b: [[1]] }, "b has 1 rows, but a has 2"],
    [{ ...INTEGRATOR, r: [[0]] }, "r is singular"],
    [{ ...INTEGRATOR, n: [[0]] }, 'there is no option "n"'],
  ])("refuses bad input: %#", (equation, message) => {
    expect(() => riccati(equation)).toThrow(InputError);
    expect(() => riccati(equation)).toThrow(message);
  });
});

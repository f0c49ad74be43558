import fc from "fast-check";
import { expect, it } from "vitest";
import { Evaluation } from "../src/problems/input/evaluation.js";
import { Labelled } from "../src/problems/input/labels.js";
import { readOptions } from "../src/run/options.js";
import { bigFloat, eig, interval } from "../src/index.js";
import { check } from "./support/check.js";

const CONSTANTS = ["sqrt(2)", "pi", "exp(-1/3)", "gamma(1/4)", "log(3)*I", "cos(1) - I*sin(2)"];

it("a planted irrational spectrum is found, with clusters, Jordan blocks and tiny values", () => {
  const value = fc
    .tuple(fc.constantFrom(...CONSTANTS), fc.constantFrom("1", "1 + 10^-45", "10^-70", "-3"))
    .map(([x, scale]) => `(${x})*(${scale})`);
  const small = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 4, maxLength: 4 });
  const values = fc.array(value, { minLength: 1, maxLength: 4 });
  check(
    40,
    [values, small, small, fc.boolean(), fc.integer({ min: 1, max: 60 })],
    (diagonal, u, v, isCoupled, digits) => {
      const n = diagonal.length;
      // For v·u = 0, the inverse of I + uvᵀ is I − uvᵀ.
      const dot = (x, y) => diagonal.reduce((sum, _, k) => sum + x[k] * y[k], 0);
      const w = v.map((x, k) => x * dot(u, u) - u[k] * dot(u, v));
      const similarity = (sign, i, j) => Number(i === j) + sign * u[i] * w[j];
      const terms = (i, j) =>
        diagonal.flatMap((x, k) => [
          `(${similarity(1, i, k) * similarity(-1, k, j)})*${x}`,
          isCoupled && k + 1 < n ? `(0 + ${similarity(1, i, k) * similarity(-1, k + 1, j)})` : "0",
        ]);
      const { status, eigenvalues } = eig(
        diagonal.map((_, i) => diagonal.map((_, j) => terms(i, j).join(" + "))),
        { digits },
      );
      expect(status).toBe("certified");
      for (const disc of eigenvalues) expect(diagonal.filter((x) => disc.contains(x)).length).toBe(disc.multiplicity);
    },
  );
});

it("values with equal labels are equal, and with opposite labels opposite", () => {
  const leaves = [0, 1, -1, 2, -2, "1/3", "-1/3", "2/6", "1e-30", "0.5"];
  const unary = ["neg", "abs", "sin", "cos", "atan", "tanh", "cosh", "exp", "acos", "erf", "sqrt"];
  const step = fc.tuple(
    fc.constantFrom("add", "sub", "mul", "div", "pow", "ldexp", "neg", ...unary),
    fc.nat(),
    fc.nat(),
  );
  const fine = interval(bigFloat(400));
  let pairs = 0;
  check(60, [fc.array(step, { minLength: 40, maxLength: 40 }), fc.constantFrom(3, 20)], (steps, bits) => {
    const run = (f) => {
      const values = [f.pi, ...leaves.map(f.from)];
      for (const [name, i, j] of steps) {
        const [a, b] = [values[i % values.length], values[j % values.length]];
        // Each step is also made on the other order and the other signs.
        for (const [x, y] of [
          [a, b],
          [b, a],
          [f.neg(a), b],
          [f.neg(a), f.neg(b)],
        ]) {
          values.push(name === "ldexp" ? f.ldexp(x, (j % 5) - 2) : f[name](x, y));
        }
      }
      return values;
    };
    const evaluation = new Evaluation(bits, readOptions({}));
    const [coarse, exact] = [evaluation.resolved(run), run(fine)];
    const first = new Map();
    coarse.forEach((x, k) => {
      const label = Labelled.labelIn(evaluation.labels, x);
      if (!fine.isFinite(exact[k])) return;
      const value = label < 0 ? fine.neg(exact[k]) : exact[k];
      if (fine.isZero(x)) expect(fine.compare(value, fine.zero) ?? 0).toBe(0);
      if (label === 0) return;
      if (!first.has(Math.abs(label))) return void first.set(Math.abs(label), value);
      expect(fine.compare(value, first.get(Math.abs(label))) ?? 0).toBe(0);
      pairs++;
    });
  });
  expect(pairs).toBeGreaterThan(500);
});

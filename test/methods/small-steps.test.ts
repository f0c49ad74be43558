import { describe, expect, it } from "vitest";
import { laplacian } from "../../examples/parts/bands.js";
import { nonlinearEigenpair } from "../../src/apps/methods/index.js";
import { bairstowRoots, laguerreRoots, mullerRoots, newtonRoots, secantRoots } from "../../src/apps/sparse/index.js";
import { iterateNewton } from "../../src/guess/iterate.js";
import { doubleDouble, float64 } from "../../src/index.js";

describe("a small step is no root", () => {
  const n = 500;
  const truths = Array.from({ length: n }, (_, k) => 4 * Math.sin(((k + 1) * Math.PI) / (2 * n + 2)) ** 2);

  describe.each([float64, doubleDouble].map((real) => [real.name, real]))("in %s", (_, real) => {
    it.each(Object.entries({ mullerRoots, newtonRoots, secantRoots, laguerreRoots, bairstowRoots }))(
      "for %s",
      (name, find) => {
        const found = find(real, laplacian(n), { count: 2 });
        expect(found.status).toBe("ok");
        const places = found.values.map((value) => {
          const [re, im] = name === "secantRoots" ? [real.toNumber(value), 0] : [value.re, value.im].map(real.toNumber);
          return truths.findIndex((truth) => Math.hypot(re - truth, im) < 1e-9);
        });
        expect(new Set([-1, ...places]).size).toBe(3);
      },
    );
  });

  it.each(["inverse-iteration", "implicit-determinant"])("for %s on a steep function that has none", (method) => {
    const steep = (_, z) => ({ matrix: [[Math.exp(1e6 * (z - 1))]], derivative: [[1e6 * Math.exp(1e6 * (z - 1))]] });
    expect(nonlinearEigenpair(float64, steep, { value: 1 }, { method }).status).toBe("no-convergence");
  });

  it("for any Newton-like iteration, which goes on until its residual is small too", () => {
    const residuals = [0, -10, -50];
    expect(
      iterateNewton(
        float64,
        {},
        () => -60,
        () => residuals.shift(),
      ),
    ).toEqual({ status: "ok", iterations: 3 });
  });
});

// Planted answers and exact inverses judge the proofs of eigenproof/linear.
import fc from "fast-check";
import { expect, it } from "vitest";
import * as linear from "../src/apps/linear/index.js";
import { complex, InputError, rational, solveLinear } from "../src/index.js";
import { COARSE_INTERVALS, encloses, INTERVALS, isComplex } from "../test/support/arithmetics.js";
import { adjoint, apply, build, exactRows, identity, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";

/** By LU in fractions, which the proofs do not use. It reduces long fractions, as the tests' own inverse does not. */
function inverse(a) {
  const { x } = solveLinear(complex(rational), a, identity(a.length));
  return x && exactRows(x);
}

const small = fc.integer({ min: -3, max: 3 });
const fraction = fc.tuple(small, fc.constantFrom(1, 1, 1, 2, 3, 7)).map(([num, den]) => q(num).div(q(den)));
const scale = fc.constantFrom(0, 0, 0, 0, 1, 25, -25, 60, -60).map((k) => power(10, k));
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const options = fc.record({
  digits: fc.constantFrom(1, 30, 90),
  budget: fc.constantFrom({}, {}, { bits: 3 }, { bits: 60 }, { bits: 150 }),
});

/** Rows and columns have their own scales. Half the right sides are planted, so that exact zeros are common. */
const problem = (shapes) =>
  shapes.chain(([m, n]) =>
    fc
      .tuple(list(list(fraction, n), m), list(scale, m), list(scale, n), list(fraction, m + n), fc.boolean())
      .map(([entries, rows, columns, free, isPlanted]) => {
        const isScaled = m + n < 12;
        const a = exactRows(
          build(m, n, (i, j) => (isScaled ? entries[i][j].mul(rows[i]).mul(columns[j]) : entries[i][j])),
        );
        return { a, b: isPlanted ? apply(a, exactRows([free])[0].slice(m)) : exactRows([free])[0].slice(0, m) };
      }),
  );
const texts = (vector) => vector.map(({ re }) => `${re}`);

function expectTrue(result, enclosures, exact, { digits, budget }) {
  expect(enclosures).toHaveLength(exact.length);
  if (budget.bits === undefined) expect(result.status).toBe("certified");
  enclosures.forEach(({ value, radius }, k) => {
    if (radius !== "Infinity") expect(z(value).sub(exact[k]).within(q(radius))).toBe(true);
    if (result.status === "certified") expect(q(radius).le(q(value).abs().mul(power(10, -digits)))).toBe(true);
  });
}

/** Without one solution, a call must throw or say nothing. */
function expectRefusal(call) {
  let result;
  try {
    result = call();
  } catch (error) {
    return expect(error).toBeInstanceOf(InputError);
  }
  for (const { radius } of [...result.x, ...(result.residual ?? [])]) expect(radius).toBe("Infinity");
}

it("solve encloses the exact solution at any scale and budget", () => {
  const shapes = fc.constantFrom(1, 2, 2, 3, 4, 9, 10).map((n) => [n, n]);
  check(80, [problem(shapes), options, fc.integer({ min: 0, max: 4 })], ({ a, b }, given, damage) => {
    if (damage === 0 && a.length > 1) a[0] = a[1];
    const [exact, call] = [inverse(a), () => linear.solve(a.map(texts), texts(b), given)];
    if (!exact) return expectRefusal(call);
    const result = call();
    expectTrue(result, result.x, apply(exact, b), given);
  });
});

it("leastSquares encloses the solution and its residual, tall or wide", () => {
  const side = fc.integer({ min: 1, max: 4 });
  const shapes = fc.oneof({ weight: 9, arbitrary: fc.tuple(side, side) }, fc.constantFrom([11, 9], [9, 11]));
  check(80, [problem(shapes), options], ({ a, b }, given) => {
    const isTall = a.length >= a[0].length;
    const gram = inverse(isTall ? times(adjoint(a), a) : times(a, adjoint(a)));
    const call = () => linear.leastSquares(a.map(texts), texts(b), given);
    if (!gram) return expectRefusal(call);
    const x = isTall ? apply(gram, apply(adjoint(a), b)) : apply(adjoint(a), apply(gram, b));
    const result = call();
    const residual = apply(a, x).map((entry, i) => b[i].sub(entry));
    expectTrue(result, [...result.x, ...result.residual], [...x, ...residual], given);
  });
});

it("lagrangeMultipliers finds the first independent constraints, and their multipliers", () => {
  const side = fc.integer({ min: 1, max: 4 });
  check(60, [problem(fc.tuple(side, side)), options], ({ a: columns, b: g }, given) => {
    const a = adjoint(columns);
    const gramOf = (kept) => inverse(build(kept.length, kept.length, (i, j) => apply([a[kept[i]]], a[kept[j]])[0]));
    const kept = a.reduce((sofar, _, i) => (gramOf([...sofar, i]) ? [...sofar, i] : sofar), []);
    const solved = apply(
      gramOf(kept),
      kept.map((i) => apply(a, g)[i]),
    );
    const lambda = a.map((_, i) => solved[kept.indexOf(i)] ?? z(0));
    const residual = apply(columns, lambda).map((entry, i) => g[i].sub(entry));
    const result = linear.lagrangeMultipliers(a.map(texts), texts(g), given);
    expectTrue(result, [...result.multipliers, ...result.residual], [...lambda, ...residual], given);
    expect(result.rank).toBe(kept.length);
    expect([undefined, residual.every((entry) => entry.within(q(0)))]).toContain(result.isStationary);
  });
});

it("the curvature is that of a planted reduced Hessian", () => {
  const signs = fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 1, maxLength: 4 });
  check(60, [signs, list(list(small, 5), 5), small], (planted, entries, other) => {
    // In the variables S·x, the constraint fixes the last one, and the Hessian is diagonal in the others.
    const n = planted.length + 1;
    const s = exactRows(build(n, n, (i, j) => entries[i][j]));
    fc.pre(inverse(s) !== undefined);
    const d = exactRows(build(n, n, (i, j) => (Math.max(i, j) === n - 1 ? other : i === j ? planted[i] : 0)));
    const hessian = times(adjoint(s), times(d, s)).map(texts);
    const has = (sign) => planted.includes(sign);
    const definite = has(1) ? "positive-definite" : "negative-definite";
    expect(linear.lagrangeMultipliers([texts(s[n - 1])], new Array(n).fill(0), { hessian }).curvature).toBe(
      has(1) && has(-1) ? "indefinite" : has(0) ? "semidefinite" : definite,
    );
  });
});

it("intervals enclose the projector, the right inverse and the multipliers of a member", () => {
  const fields = fc.constantFrom(...INTERVALS, ...COARSE_INTERVALS);
  const shape = fc.constantFrom([1, 1], [1, 3], [2, 3], [3, 3]);
  const width = fc.constantFrom(q(0), q(0), q("1/64"), q(1));
  check(
    150,
    [fields, shape, list(fraction, 21), width, fc.constantFrom(0, 0, 160, -160)],
    (field, [m, n], parts, radius, exponent) => {
      const size = power(10, exponent);
      const a = build(m, n, (i, j) =>
        z({ re: parts[3 * i + j], im: isComplex(field) ? parts[9 + 3 * i + j] : 0 }).scale(size),
      );
      const g = parts.slice(18, 18 + n).map((x) => z(x));
      const real = (x) => ({ lower: `${x}`, upper: `${x.add(radius.mul(size))}` });
      const rows = a.map((row) =>
        row.map(({ re, im }) => (isComplex(field) ? { re: real(re), im: `${im}` } : real(re))),
      );
      fc.pre(rows.flat().every((entry) => field.isFinite(field.from(entry))));
      const gram = inverse(times(a, adjoint(a)));
      const expectHeld = (got, exact) =>
        expect(got.flat().every((x, k) => encloses(field, x, exact.flat()[k]))).toBe(true);
      for (const method of ["qr", "projection", "reduction"]) {
        const result = linear.nullSpace(field, rows, { method });
        if (result.status !== "ok") continue;
        expect(gram).toBeDefined();
        const right = times(adjoint(a), gram);
        if (method !== "reduction") expectHeld(result.rightInverse, right);
        if (method === "projection")
          expectHeld(
            result.z,
            build(n, n, (i, j) => z(+(i === j)).sub(times(right, a)[i][j])),
          );
      }
      const result = linear.multipliersByQr(field, rows, texts(g));
      if (result.status === "ok") expectHeld(result.multipliers, apply(gram, apply(a, g)));
    },
  );
});

// Products by residues, the residual that they deepen, and congruences, against exact arithmetic.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { scoped, selectBuild } from "../src/kernel/heap.js";
import { columnCount } from "../src/matrix/frame.js";
import { BALL_WIDTH } from "../src/matrix/long/ball.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { setByResidues } from "../src/matrix/long/modular-product.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { ScaledPencil } from "../src/matrix/scaled-pencil.js";
import { CongruentProblem } from "../src/proof/dense/congruent.js";
import { TrackedEigensystem } from "../src/proof/dense/residual.js";
import { Tracker } from "../src/proof/dense/tracker.js";
import { dyadicOf, sizeUp, ZERO } from "../src/scalar/magnitude.js";
import { adjoint, build, identity, power, Q, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { integersFrom } from "./support/integers.js";

const abs = (x) => (x < 0n ? -x : x);
const largest = (a) => a.flat().reduce((most, x) => (abs(x) > most ? abs(x) : most), 0n);
const inUnits = ({ mantissa, exponent }, bits) => mantissa << BigInt(exponent + bits);
const entriesOf = (x, planes) => build(x.rows, x.cols, (i, j) => inUnits(x.get(i, j), x.width * planes));

/** The frame A·X for parts of integers, and G·diag(Λ). */
function frameProduct({ re, im }, x) {
  const half = x[0].length / 2;
  const sum = (a, i, j) => x.reduce((total, row, k) => total + a[i][k] * row[j], 0n);
  return build(
    re.length,
    2 * half,
    (i, j) => sum(re, i, j) + (!im ? 0n : j < half ? -sum(im, i, j + half) : sum(im, i, j - half)),
  );
}
const scaledFrame = (g, [v], { reals, pairs }) =>
  g.map((row) =>
    row.map((x, j) =>
      j < reals
        ? x * v[j]
        : j < reals + pairs
          ? x * v[j] - row[j + pairs] * v[j + pairs]
          : x * v[j - pairs] + row[j - pairs] * v[j],
    ),
  );
const minus = (a, b) => a.map((row, i) => row.map((x, j) => x - b[i][j]));

describe.each(["simd", "plain"])("the %s build", (kernels) => {
  beforeAll(() => selectBuild(kernels));
  afterAll(() => selectBuild("simd"));

  it("a product by residues is within its bound, and exact if there is room", () => {
    const length = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 150 }));
    const shape = fc.record({
      width: fc.integer({ min: 21, max: 24 }),
      n: fc.integer({ min: 1, max: 5 }),
      lengths: fc.tuple(length, length, length, length),
      last: fc.oneof(length, fc.constant(300)),
      isComplex: fc.boolean(),
      less: fc.constantFrom("none", "vectors", "images", "cancelling"),
      isExtreme: fc.boolean(),
    });
    check(60, [shape, fc.nat()], ({ width, n, lengths, last, isComplex, less, isExtreme }, seed) => {
      const next = integersFrom(seed);
      const layout = isComplex ? { reals: 0, pairs: 2, conjugates: false } : { reals: 2, pairs: 1, conjugates: true };
      scoped(() => {
        const drawn = (rows, cols, planes) => {
          const greatest =
            ((1n << BigInt(width * planes)) / ((1n << BigInt(width)) - 1n)) * ((1n << BigInt(width - 1)) - 1n);
          return Fixed.zeros(rows, cols, 0, planes, width)
            .fill(() => (isExtreme ? greatest : next(width * planes)))
            .trimmed();
        };
        const a = { re: drawn(n, n, lengths[0]), im: isComplex ? drawn(n, n, lengths[2]) : null };
        const x = drawn(n, 4, lengths[1]);
        const whole = (fixed) => fixed && entriesOf(fixed, 150);
        let exact = frameProduct({ re: whole(a.re), im: whole(a.im) }, whole(x));
        let [g, values] = [less === "images" ? drawn(n, 4, lengths[2]) : x, drawn(1, 4, lengths[3])];
        if (less === "cancelling") {
          g = Fixed.zeros(n, 4, -1, lengths[3], width)
            .fill((i, j) => exact[i][j] >> BigInt(width * (300 - lengths[3])))
            .trimmed();
          values = Fixed.zeros(1, 4, 0, 0, width).fill((_, j) => (j < layout.reals + layout.pairs ? 1n : 0n));
        }
        if (less !== "none") exact = minus(exact, scaledFrame(whole(g), whole(values), layout));
        const most = sizeUp({ mantissa: largest(exact), exponent: -300 * width });
        const c = Fixed.zeros(n, 4, -1, last, width).fill(() => 77n);
        const error = setByResidues(c, most, a, x, less === "none" ? undefined : { g, values, layout });
        expect(largest(minus(entriesOf(c, 300), exact)) <= inUnits(dyadicOf(error), 300 * width)).toBe(true);
        if (last === 300) expect(error).toEqual(ZERO);
      });
    });
  });

  it("G and R are within their bounds at every depth, for any corrections", () => {
    const [n, bottom, width] = [24, 60, 24];
    check(4, [fc.nat(), fc.boolean(), fc.boolean()], (seed, isReal, hasMass) => {
      const next = integersFrom(seed);
      const layout = isReal ? { reals: 1, pairs: 1, conjugates: true } : { reals: 0, pairs: 1, conjugates: false };
      const cols = columnCount(layout);
      const drawn = () => build(n, n, () => next(width * bottom - 2));
      const [w, b] = [0, 1].map(() => ({ re: drawn(), im: isReal ? null : drawn() }));
      const fixedOf = (part) => part && Fixed.zeros(n, n, 0, bottom, width).fill((i, j) => part[i][j]);
      const problemOf = ({ re, im }) => ({
        order: n,
        width,
        isReal,
        toFixed: () => ({ re: fixedOf(re), im: fixedOf(im), radius: ZERO }),
      });
      scoped(() => {
        const system = new TrackedEigensystem(
          { ...problemOf(w), mass: hasMass ? problemOf(b) : undefined },
          layout,
          bottom,
          true,
        );
        const depths = new Set();
        for (const plane of [2, 5, 20, 22, 40, 60]) {
          const change = (rows) => Fixed.zeros(rows, cols, plane - 2, plane, width).fill(() => next(2 * width));
          system.correct(change(n), change(1));
          depths.add(system.depth);
          const x = entriesOf(system.vectors, bottom);
          const unit = BigInt(width * bottom);
          const g = hasMass ? frameProduct(b, x) : x.map((row) => row.map((entry) => entry << unit));
          const wx = frameProduct(w, x).map((row) => row.map((entry) => entry << unit));
          const r = minus(wx, scaledFrame(g, entriesOf(system.values, bottom), layout));
          for (const [stored, exact, error, planes] of [
            [system.images, g, system.imageError(), 2 * bottom],
            [system.residual, r, system.residualError(), 3 * bottom],
          ]) {
            expect(largest(minus(entriesOf(stored, planes), exact)) <= inUnits(dyadicOf(error), width * planes)).toBe(
              true,
            );
            expect(error.e).toBeLessThan(width * (2 - system.depth));
          }
        }
        expect(depths.size).toBeGreaterThan(1);
      });
    });
  });
});

describe("G and R are within their bounds once they are computed afresh", () => {
  const [n, bottom] = [24, 110];
  const layout = { reals: 1, pairs: 0, conjugates: true };
  /** A matrix of equal entries, with the greatest limbs from one plane to another. */
  function problemOf(first, last) {
    const entry = ((1n << BigInt(24 * (last - first + 1))) / ((1n << 24n) - 1n)) * ((1n << 23n) - 1n);
    const toFixed = () => ({ re: Fixed.zeros(n, n, 0, last, 24).fill(() => entry), im: null, radius: ZERO });
    return { order: n, width: 24, isReal: true, toFixed, entry };
  }
  const cases = [
    ["the matrix is cut", 1, bottom, 9n << 120n],
    ["only the product is cut", 1, 61, 9n],
    ["only the new product is not zero", 58, bottom, 9n << 120n],
  ];
  it.each(cases.flatMap((row) => ["W", "B"].map((name) => [name, ...row])))(
    "for %s, if %s",
    (name, _, first, last, x) => {
      const own = problemOf(first, last);
      scoped(() => {
        const problem = name === "W" ? own : { ...problemOf(bottom + 1, bottom), mass: own };
        const system = new TrackedEigensystem(problem, layout, bottom, true);
        system.correct(
          Fixed.zeros(n, 1, 0, 5, 24).fill(() => x),
          Fixed.zeros(1, 1, 0, 0, 24),
        );
        expect([system.depth < 57, system.reach(52), system.depth < bottom]).toEqual([true, true, true]);
        const [stored, error] =
          name === "B" ? [system.images, system.imageError()] : [system.residual, system.residualError()];
        const exact = q({ mantissa: BigInt(n) * x * own.entry, exponent: -24 * (last + 5) });
        expect(
          exact
            .sub(q(stored.get(0, 0)))
            .abs()
            .le(q(dyadicOf(error))),
        ).toBe(true);
      });
    },
  );
});

describe("a congruence", () => {
  it("gives balls that hold TᴴAT and TᴴBT for any T, also at the corners of the radii", () => {
    const shape = fc.record({
      isComplex: fc.boolean(),
      bits: fc.integer({ min: 1, max: 90 }),
      last: fc.integer({ min: 1, max: 9 }),
      places: fc.constantFrom(0, 30, 140),
    });
    check(40, [shape, fc.nat()], ({ isComplex, bits, last, places }, seed) => {
      const next = integersFrom(seed);
      const part = () => new Q(next(60), 3n + abs(next(50)));
      const [a, b] = [0, 1].map((k) => build(3, 3, () => z(part(), isComplex && k === 0 ? part() : 0)));
      const radius = places ? power(2, -places) : q(0);
      const given = (m) =>
        readMatrix(m.map((row) => row.map(({ re, im }) => ({ re: { lower: re, upper: re.add(radius) }, im }))));
      const pencil = new ScaledPencil(
        { a: given(a), b: given(b) },
        { order: [0, 1, 2], exponents: [0, 0, 0] },
        0,
        BALL_WIDTH,
      );
      scoped(() => {
        const drawn = () => Fixed.zeros(3, 3, -3, 1, BALL_WIDTH).fill(() => next(bits));
        const guess = { re: drawn(), im: isComplex ? drawn() : null };
        const exactOf = ({ re, im }) => build(3, 3, (i, j) => z(q(re.get(i, j)), im ? q(im.get(i, j)) : 0));
        const t = exactOf(guess);
        const problem = CongruentProblem.of(pencil, guess);
        guess.re.fill(() => 1n);
        const massFactor = q(problem.mass.factor);
        for (const [own, member, factor] of [
          [problem, a, q(problem.factor).mul(massFactor)],
          [problem.mass, b, massFactor],
        ]) {
          const ball = own.toFixed(last);
          const [middle, reach] = [exactOf(ball), q(dyadicOf(ball.radius))];
          times(adjoint(t), times(member, t)).forEach((row, i) =>
            row.forEach((x, j) => {
              const { re, im } = x.scale(factor).sub(middle[i][j]);
              expect(re.abs().le(reach) && im.abs().le(reach)).toBe(true);
            }),
          );
        }
      });
    });
  });

  it("proves nothing if T is singular, and never gives vectors", () => {
    const [a, b] = [
      [
        [1, 0],
        [0, 2],
      ],
      identity(2),
    ].map((m) => readMatrix(m));
    const pencil = new ScaledPencil({ a, b }, { order: [0, 1], exponents: [0, 0] }, 64, BALL_WIDTH);
    const diagonal = (second) =>
      Fixed.zeros(2, 2, 0, 0, BALL_WIDTH).fill((i, j) => (i !== j ? 0n : i === 0 ? 1n : second));
    const claims = [1n, 0n].map((second) =>
      scoped(() => {
        const problem = CongruentProblem.of(pencil, { re: diagonal(second), im: null });
        const tracker = new Tracker(problem, { reals: 2, pairs: 0, conjugates: true }, 5);
        tracker.forGuesser().correct(diagonal(1n), Fixed.zeros(1, 2, 0, 0, BALL_WIDTH));
        const four = Fixed.zeros(2, 2, 0, 0, BALL_WIDTH).fill((i, j) => (i === j ? 4n : 0n));
        return [tracker.claimByHermitianBounds(true), tracker.claimByGershgorin({ re: four, im: null })];
      }),
    );
    expect(claims[0].map(({ proveBases, evidence }) => proveBases ?? evidence)).toEqual([undefined, undefined]);
    expect(claims[1]).toEqual([undefined, undefined]);
  });
});

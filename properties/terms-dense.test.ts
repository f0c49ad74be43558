// The tracker and the two dense proofs, with and without B, on inputs where one term alone makes a bound true.
// `npm run test:mutants` checks that each term is noticed.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scoped } from "../src/kernel/heap.js";
import { uniformLayout } from "../src/matrix/frame.js";
import { BALL_WIDTH } from "../src/matrix/long/ball.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { ScaledPencil } from "../src/matrix/scaled-pencil.js";
import { identitySimilarity } from "../src/matrix/scaled-problem.js";
import { residualLengths } from "../src/proof/dense/eigensystem.js";
import { proveByGershgorin } from "../src/proof/dense/gershgorin.js";
import { HermitianResiduals, proveHermitian } from "../src/proof/dense/hermitian.js";
import { QuotientProblem } from "../src/proof/dense/quotient.js";
import { TrackedEigensystem } from "../src/proof/dense/residual.js";
import { subspaceError } from "../src/proof/vectors/subspace.js";
import { isLess } from "../src/scalar/magnitude.js";
import { adjoint, build, identity, inverse, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { complexOf, fraction } from "./support/numbers.js";
import {
  areCounting,
  column,
  cornersOf,
  corrected,
  diagonal,
  entriesOf,
  exactly,
  exactState,
  filled,
  FULL,
  holds,
  isAtLeast,
  longNumber,
  longOf,
  mapped,
  minus,
  ofLimbs,
  scaledBy,
  squaredLength,
  sumOfModuli,
  trackerOf,
  WIDTH,
} from "./support/tracked.js";

const LONG = ofLimbs(1, FULL, FULL);
const squareOf = (n, entry) =>
  fc.array(entry, { minLength: n * n, maxLength: n * n }).map((list) => build(n, n, (i, j) => list[i * n + j]));
const partsWithin = (a, bound) => a.flat().every(({ re, im }) => re.abs().le(bound) && im.abs().le(bound));

/** Y with so many planes of zeros that it is not multiplied in float64. */
function padded({ re, im }) {
  const pad = (part) => {
    const copy = Fixed.zeros(part.rows, part.cols, part.top, part.bottom + 5, WIDTH);
    copy.add(part);
    return copy;
  };
  return { re: pad(re), im: im && pad(im) };
}

describe("the tracked R and G are within their bounds for every corner", () => {
  const expectTracked = (problem, steps) =>
    scoped(() => {
      const system = steps.reduce((sum, [x, values]) => corrected(sum, x, values), trackerOf(problem));
      const stored = (frame) => entriesOf(frame, system.layout);
      const lengths = residualLengths(system).lengths.map(exactly);
      for (const member of cornersOf(problem)) {
        const { g, r } = exactState(system, member);
        expect(partsWithin(minus(g, stored(system.images)), exactly(system.imageError()))).toBe(true);
        expect(partsWithin(minus(r, stored(system.residual)), exactly(system.residualError()))).toBe(true);
        expect(lengths.every((length, j) => squaredLength(column(r, j)).le(length.mul(length)))).toBe(true);
      }
    });

  const [zero, one, long] = [0, 1, LONG].map((x) => filled(2, x));
  const [vectors, values] = [[long], [zero, [LONG, LONG]]];
  it.each([
    ["W·δX is cut", { w: long }, [vectors]],
    ["W·δX is cut, with B", { w: long, b: one }, [vectors]],
    ["B·δX is cut", { w: zero, b: long }, [vectors]],
    ["δG·Λ is cut", { w: zero, b: one }, [values, vectors]],
    ["G·δΛ is cut", { w: zero, b: one }, [vectors, values]],
    ["large values magnify the error of G", { w: zero, b: long }, [[long, [2 ** 30, 1]]]],
    ["long vectors magnify the radius of W", { w: zero, radii: [0.25, 0] }, [[filled(2, 9)]]],
    ["long vectors magnify the radius of B", { w: zero, b: one, radii: [0, 0.25] }, [[filled(2, 9), [5, 5]]]],
  ])("when %s, also after a later step that is exact", (_, problem, steps) => {
    expectTracked({ ...problem, bottom: 2 }, [...steps, [zero]]);
  });

  it("when both parts of every entry of a residual are at the end of their bound", () => {
    const problem = { w: filled(3, 0), radii: [0.25, 0], isReal: false };
    scoped(() => {
      const system = corrected(trackerOf(problem), identity(3));
      const { r } = exactState(system, { w: filled(3, z(0.25, 0.25)) });
      const length = exactly(residualLengths(system).lengths[0]);
      expect(squaredLength(column(r, 0)).le(length.mul(length))).toBe(true);
    });
  });

  it.each([true, false])("after any steps (real: %s)", (isReal) => {
    const entry = complexOf(fc.oneof(longNumber(3), fc.integer({ min: -9, max: 9 })), !isReal);
    const step = fc.tuple(squareOf(2, entry), fc.tuple(entry, entry));
    const radius = fc.constantFrom(0, 2 ** -40, 0.125);
    const problem = fc.record({
      w: squareOf(2, entry),
      b: squareOf(2, entry),
      radii: fc.tuple(radius, radius),
      bottom: fc.integer({ min: 1, max: 4 }),
    });
    check(25, [problem, fc.array(step, { maxLength: 3 })], (drawn, steps) => {
      expectTracked({ ...drawn, isReal }, steps);
    });
  });
});

describe("Gershgorin's radii are at least ‖G⁻¹(R − XN)‖₁ + ‖N‖₁ for every corner", () => {
  /** Row i of Y is that of the midpoint's G⁻¹ times `weights[i]`. N is diagonal. */
  function expectRadii(problem, x, { weights = x.map(() => 1), couplings = [] } = {}) {
    const { isReal = true } = problem;
    scoped(() => {
      const system = corrected(trackerOf(problem), x);
      const weighted = mapped(inverse(exactState(system, problem).g), (entry, i) => entry.scale(q(weights[i])));
      const y = longOf(weighted, isReal, 3);
      const blocks = couplings.map((entry, first) => ({ first, block: longOf([[z(entry)]], isReal) }));
      const n = diagonal(x.map((_, j) => couplings[j] ?? 0));
      const proofs = [y, padded(y)].map((guess) => proveByGershgorin(system, guess, blocks));
      for (const member of cornersOf(problem)) {
        const state = exactState(system, member);
        const leaks = times(inverse(state.g), minus(state.r, times(state.x, n)));
        for (const { radius, j } of proofs.flatMap(({ discs }) => discs.map((disc, j) => ({ ...disc, j })))) {
          expect(sumOfModuli([...column(leaks, j), n[j][j]]).le(exactly(radius))).toBe(true);
        }
      }
    });
  }

  const [zero, unit] = [filled(3, 0), identity(3)];
  it.each([
    ["W is uncertain and X is short", { w: zero, radii: [0.125, 0] }, scaledBy(unit, 2 ** -10)],
    ["Y is complex", { w: zero, radii: [0.125, 0], isReal: false }, unit],
    ["B is uncertain", { w: filled(3, 0.25), b: unit, radii: [0, 0.125] }, unit],
    ["B is uncertain and Y is poor", { w: unit, b: unit, radii: [0, 2 ** -20] }, unit, { weights: [1, 0.25, 1] }],
    ["one residual is tiny beside another", { w: diagonal([0.25, 2 ** -150, 0]) }, unit],
    ["W is uncertain and coupled", { w: zero, radii: [0.125, 0] }, unit, { couplings: [0] }],
    ["one X·N is cut", { w: zero, bottom: 1 }, unit, { couplings: [0, 2 ** -30] }],
    ["N is complex", { w: diagonal([z(3, 4), 0, 0]), isReal: false }, unit, { couplings: [z(3, 4)] }],
  ])("when %s", (_, problem, x, options) => expectRadii(problem, x, options));

  // A Hadamard matrix whose rows all sum to 4, so that what a product with it leaves out adds up down a column.
  const sign = (i, j) => (i === j ? -1 : 1);
  const hadamard = build(16, 16, (i, j) => z(sign(i % 4, j % 4) * sign(i >> 2, j >> 2)));
  const small = scaledBy(hadamard, 2 ** -28);
  const discsOf = (w, x) =>
    scoped(() => proveByGershgorin(corrected(trackerOf({ w }), x), padded(longOf(scaledBy(hadamard, 7 * 2 ** 20)))))
      .discs;

  it("when every entry of Y·X is cut", () => {
    const x = minus(small, filled(16, ofLimbs(3, FULL)));
    expect(discsOf(filled(16, 0.25), x).every((disc) => holds(disc, 4))).toBe(true);
  });

  it("when every entry of Y·r is cut", () => {
    const tiny = ofLimbs(6, FULL);
    const r = build(16, 16, (_, j) => z(j === 0 ? 2 ** -40 : tiny));
    // X⁻¹ = 2^24·H.
    const { radius } = discsOf(times(r, scaledBy(hadamard, 2 ** 24)), small)[1];
    expect(tiny.mul(q(16 * 4 * 2 ** 24)).le(exactly(radius))).toBe(true);
  });
});

describe("a Hermitian problem", () => {
  const trackedOf = (problem, x, values) => corrected(trackerOf({ ...problem, isHermitian: true }), x, values);
  const single = (x) => [[z(x)]];

  it.each([
    ["W is uncertain and x is long", { w: single(0), radii: [0.25, 0] }, 1024],
    ["B is small and uncertain, and x is long", { w: single(1), b: single(2 ** -10), radii: [0, 2 ** -14] }, 1024],
    ["xᴴr is cut", { w: single(ofLimbs(1, FULL)), bottom: 3 }, ofLimbs(1, 1, FULL)],
    ["xᴴx is cut", { w: single(1000), bottom: 5 }, ofLimbs(2, 1, FULL)],
  ])("has its Rayleigh quotient within the bound when %s", (_, problem, x) => {
    const { value, error } = scoped(() => new HermitianResiduals(trackedOf(problem, single(x))).rayleigh(0));
    for (const { w, b = single(1) } of cornersOf(problem)) {
      expect(w[0][0].div(b[0][0]).sub(z(value)).within(exactly(error))).toBe(true);
    }
  });

  it.each([true, false])("has XᴴBX ⪰ γ and B ⪰ β for every corner (real: %s)", (isReal) => {
    const near = squareOf(2, complexOf(longNumber(2), !isReal)).map((a) => minus(identity(2), scaledBy(a, 0.125)));
    const draws = [near, near, fc.constantFrom(2 ** -12, 1, 512), fc.constantFrom(0, 2 ** -5), fc.constantFrom(1, 4)];
    let proved = 0;
    check(25, draws, (s, x, length, radius, bottom) => {
      const problem = { w: filled(2, 0), b: times(adjoint(s), s), radii: [0, radius], isReal, bottom };
      scoped(() => {
        const system = trackedOf(problem, scaledBy(x, length));
        const { gamma, beta } = new HermitianResiduals(system).mass;
        for (const member of cornersOf(problem)) {
          const state = exactState(system, member);
          expect(isAtLeast(times(adjoint(state.x), state.g), gamma) && isAtLeast(member.b, beta)).toBe(true);
        }
        if (beta.m > 0) proved++;
      });
    });
    expect(proved).toBeGreaterThan(8);
  });

  it.each([
    ["indefinite", diagonal([1, -1]), 0],
    ["singular at a corner", identity(2), 0.5],
  ])("proves nothing if B is %s", (_, b, radius) => {
    scoped(() => expect(proveHermitian(trackedOf({ w: b, b, radii: [0, radius] }, identity(2)))).toBeUndefined());
  });

  it.each([undefined, 2 ** -10, 4])("has block bounds that reach a poor value, with B = %s", (mass) => {
    const problem = { w: filled(2, 0), b: mass && diagonal([mass, mass]) };
    for (const length of [2 ** -10, 1, 64]) {
      for (const values of [0.25, 100].flatMap((value) => [0, 1].map((j) => [0, 0].with(j, value)))) {
        scoped(() => {
          const residuals = new HermitianResiduals(trackedOf(problem, diagonal([length, length]), values));
          for (const indices of [[0], [1], [0, 1]]) {
            expect(indices.every((j) => q(values[j]).le(exactly(residuals.blockBound(indices))))).toBe(true);
          }
        });
      }
    }
  });

  it("has counting discs when two vectors lean to one eigenvector", () => {
    const x = build(2, 2, (i, j) => z(i === 0 ? 1 : [0.125, -0.125][j]));
    const { discs } = scoped(() => proveHermitian(trackedOf({ w: diagonal([0, 1]) }, x)));
    expect(areCounting(discs, [0, 1])).toBe(true);
  });

  it("keeps a disc that is narrower than the rounding of its quotient", () => {
    const { sharpened } = scoped(() => proveHermitian(trackedOf({ w: diagonal([0, 1]) }, identity(2), [0, 1])));
    expect(sharpened.map(({ radius }) => radius.m)).toEqual([0, 0]);
  });

  it.each([2 ** -4, 1, 64])("measures Kato and Temple's gap of %d from the quotient, not from the value", (gap) => {
    // The quotient is gap/17. Half way there, the value is further from the other eigenvalue and has a short residual.
    const x = build(2, 2, (i, j) => z(i === j ? 1 : i / 4));
    const proof = scoped(() => proveHermitian(trackedOf({ w: diagonal([0, gap]) }, x, [gap / 32, gap])));
    expect(isLess(proof.sharpened[0].radius, proof.discs[0].radius)).toBe(true);
    expect(areCounting(proof.sharpened, [0, gap])).toBe(true);
  });
});

describe.each([true, false])("a planted pencil (real: %s)", (isReal) => {
  const near = (size) =>
    squareOf(3, complexOf(fraction, !isReal)).map((a) => minus(identity(3), scaledBy(a, size / 40)));
  const spectrum = fc.tuple(fraction, fraction, fc.integer({ min: 0, max: 1 })).map((list) => list.map((x) => z(x)));
  const draws = [near(0.25), spectrum, fc.constantFrom(0, 0, 2 ** -12, 2 ** -5), fc.constantFrom(1, 2, 2, 2, 3)];

  /** A = T·Λ·S and B = T·S, with S⁻¹ as the guess, damaged and rounded to `bottom`. */
  function track(t, s, values, damage, bottom) {
    const [a, b] = [times(t, times(diagonal(values), s)), times(t, s)];
    const pencil = new ScaledPencil({ a: readMatrix(a), b: readMatrix(b) }, identitySimilarity(3), 0);
    const scaled = values.map((value) => value.scale(q(pencil.factor)));
    const x = minus(inverse(s), filled(3, damage));
    const guessed = scaled.map((value, j) => value.add(z(j * damage)));
    const system = corrected(new TrackedEigensystem(pencil, uniformLayout(3, pencil.isReal), bottom), x, guessed);
    return { system, scaled };
  }

  it("has counting discs by Gershgorin's theorem", () => {
    let proved = 0;
    check(20, [near(0.25), ...draws], (t, s, values, damage, bottom) => {
      scoped(() => {
        const { system, scaled } = track(t, s, values, damage, bottom);
        const y = longOf(inverse(entriesOf(system.images, system.layout)), system.matrix.isReal, 1);
        for (const proof of [y, padded(y)].flatMap((guess) => proveByGershgorin(system, guess) ?? [])) {
          expect(areCounting(proof.discs, scaled)).toBe(true);
          proved++;
        }
      });
    });
    expect(proved).toBeGreaterThan(15);
  });

  it("has counting discs by the Hermitian bounds, which sharpening never widens", () => {
    let proved = 0;
    check(30, draws, (s, values, damage, bottom) => {
      scoped(() => {
        const { system, scaled } = track(adjoint(s), s, values, damage, bottom);
        const { discs, sharpened } = proveHermitian(system) ?? {};
        if (!discs) return;
        expect(areCounting(discs, scaled) && areCounting(sharpened, scaled)).toBe(true);
        expect(discs.some((disc, j) => isLess(disc.radius, sharpened[j].radius))).toBe(false);
        proved++;
      });
    });
    expect(proved).toBeGreaterThan(10);
  });
});

it.each([
  [1, 512],
  [2 ** -10, 1],
])("with B = %d, a tilted vector of length %d is within the bound of its eigenvector", (mass, length) => {
  const problem = { w: diagonal([0, mass / 4]), b: diagonal([mass, mass]), isHermitian: true };
  const tilt = length / 256;
  const x = build(2, 2, (i, j) => z(i === j ? length : i * tilt));
  scoped(() => {
    const system = corrected(trackerOf(problem), x, [0, 0.25]);
    const y = longOf(inverse(exactState(system, problem).g));
    for (const proof of [proveByGershgorin(system, y), proveHermitian(system)]) {
      expect(q(tilt).le(exactly(subspaceError(proof, [0])))).toBe(true);
    }
  });
});

describe.each([true, false])("the ball of a quotient (real: %s)", (isReal) => {
  const square = squareOf(2, complexOf(fraction, !isReal));
  const radius = fc.constantFrom(q(0), power(2, -20));
  const boxOf = (a, r) => mapped(a, ({ re, im }) => ({ re: { lower: re.sub(r), upper: re.add(r) }, im }));
  const cornerOf = (a, r, mask) => mapped(a, (x, i, j) => x.add(z((mask >> (2 * i + j)) & 1 ? r : r.neg())));

  it("holds B⁻¹A for corners of A and B, also when it is cut from a longer one", () => {
    let proved = 0;
    check(25, [square, square, radius, radius, fc.nat(255), fc.nat(60)], (a, drawn, ra, rb, mask, shrink) => {
      const b = times(drawn, diagonal([1, rb.num === 0n ? 2 ** -shrink : 1]));
      const exact = { a: readMatrix(boxOf(a, ra)), b: readMatrix(boxOf(b, rb)) };
      scoped(() => {
        const problem = QuotientProblem.of(new ScaledPencil(exact, identitySimilarity(2), 0, BALL_WIDTH), 200);
        if (!problem) return;
        const c = scaledBy(times(inverse(cornerOf(b, rb, mask >> 4)), cornerOf(a, ra, mask)), problem.factor);
        for (const bottom of [1, 5, 2]) {
          const { re, im, radius } = problem.toFixed(bottom);
          const middle = build(2, 2, (i, j) => z(re.get(i, j), im?.get(i, j)));
          expect(partsWithin(minus(c, middle), exactly(radius))).toBe(true);
        }
        proved++;
      });
    });
    expect(proved).toBeGreaterThan(15);
  });
});

// The steps of the proofs with no spare bits, where what the products drop is as large as the residual itself.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exactBalancing } from "../src/factor/balance.js";
import { scoped } from "../src/kernel/heap.js";
import { matrixOfFrame, uniformLayout } from "../src/matrix/frame.js";
import { fixedOfFractions } from "../src/matrix/long/convert.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { identitySimilarity } from "../src/matrix/scaled-problem.js";
import { ScaledMatrix } from "../src/matrix/scaled.js";
import { residualLengths } from "../src/proof/dense/eigensystem.js";
import { proveByGershgorin } from "../src/proof/dense/gershgorin.js";
import { HermitianResiduals } from "../src/proof/dense/hermitian.js";
import { TrackedEigensystem } from "../src/proof/dense/residual.js";
import { leastSingularValue } from "../src/proof/vectors/independence.js";
import { combineVectors, unbalancedVectors } from "../src/proof/vectors/subspace.js";
import { dyadicOf, ZERO } from "../src/scalar/magnitude.js";
import { adjoint, build, inverse, near, norm, power, q, root, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { complexOf, fraction } from "./support/numbers.js";
import { KINDS, planted } from "./support/planted.js";

const WIDTH = 24;
const planes = fc.integer({ min: 1, max: 3 });
const exactly = (bound) => q(dyadicOf(bound));
const column = (a, j) => a.map((row) => row[j]);
const squaredLength = (x) => x.reduce((sum, entry) => sum.add(entry.square()), q(0));
const minus = (a, b) => a.map((row, i) => row.map((entry, j) => entry.sub(b[i][j])));

/** A matrix rounded to a frame of real or of complex columns. */
function frameOf(a, isReal, bottom, size = 1) {
  const k = a[0].length;
  const shape = { rows: a.length, cols: isReal ? k : 2 * k, size, bottom, width: WIDTH };
  return fixedOfFractions(shape, (i, j) => (j < k ? a[i][j].re : a[i][j - k].im));
}

const entriesOf = (frame, { reals, pairs }) =>
  build(frame.rows, reals + pairs, (i, j) => z(frame.get(i, j), j < reals ? 0 : frame.get(i, j + pairs)));

/** Tracks the planted eigensystem, rounded to `bottom` planes, and gives X and the true residual exactly. */
function track({ matrix, values, vectors }, bottom, { input = matrix, similarity = undefined } = {}) {
  const n = matrix.length;
  const exact = readMatrix(input);
  const scaled = new ScaledMatrix(exact, similarity ?? exactBalancing(exact), 64);
  const { order, exponents } = scaled.similarity;
  const factor = q(scaled.factor);
  const w = build(n, n, (i, j) => matrix[order[i]][order[j]].scale(factor.mul(power(2, exponents[j] - exponents[i]))));
  const columns = vectors.map((x) => order.map((row, i) => x[row].scale(power(2, -exponents[i]))));
  const unit = build(n, n, (i, j) => columns[j][i].div(z(norm(columns[j]))));
  const isReal = scaled.isReal && [values, unit].flat(2).every(({ im }) => im.num === 0n);
  const layout = uniformLayout(n, isReal);
  const system = new TrackedEigensystem(scaled, layout, bottom).correct(
    frameOf(unit, isReal, bottom),
    frameOf([values.map((value) => value.scale(factor))], isReal, bottom, 4),
  );
  const x = entriesOf(system.vectors, layout);
  const r = times(w, x).map((row, i) => row.map((entry, j) => entry.sub(x[i][j].mul(z(system.value(j))))));
  return { system, isReal, w, x, r };
}

function expectResidual({ system, r }) {
  const error = exactly(system.residualError());
  const differences = minus(r, entriesOf(system.residual, system.layout)).flat();
  expect(differences.every(({ re, im }) => re.abs().le(error) && im.abs().le(error))).toBe(true);
  residualLengths(system).lengths.forEach((length, j) => {
    expect(squaredLength(column(r, j)).le(exactly(length).mul(exactly(length)))).toBe(true);
  });
}

describe.each(KINDS)("a %s matrix", (kind) => {
  const cases = planted(kind, { least: 1, most: 4 });

  it("has its residual within the bound, also as a corner of an interval matrix", () => {
    check(20, [cases, planes, fc.integer({ min: 1, max: 30 })], (plant, bottom, bits) => {
      const width = norm(plant.matrix).mul(power(2, -bits));
      const from = (lower) => ({ lower, upper: lower.add(width) });
      const input = plant.matrix.map((row) => row.map(({ re, im }) => ({ re: from(re), im: from(im) })));
      scoped(() => [track(plant, bottom), track(plant, bottom, { input })].forEach(expectResidual));
    });
  });

  it("has Gershgorin radii of at least ‖X⁻¹r‖₁, however poor Y and the values are", () => {
    const weights = fc.constantFrom(1, 0.25, 2 ** -10, 1.75);
    let proved = 0;
    check(30, [cases, planes, weights, fc.boolean()], (plant, bottom, weight, damaged) => {
      scoped(() => {
        const values = damaged ? plant.values.toReversed() : plant.values;
        const { system, isReal, x, r } = track({ ...plant, values }, bottom);
        const y = inverse(x);
        if (!y) return;
        const weighted = y.map((row) => row.map((entry) => entry.scale(q(weight))));
        const proof = proveByGershgorin(system, matrixOfFrame(frameOf(weighted, isReal, 2, 300), system.layout));
        const image = times(y, r);
        proof?.discs.forEach(({ radius }, j) => {
          const sum = column(image, j).reduce((total, entry) => total.add(root(entry.square(), 40)), q(0));
          expect(sum.le(exactly(radius))).toBe(true);
          proved++;
        });
      });
    });
    expect(proved).toBeGreaterThan(20);
  });

  it("has its vectors unbalanced within the bound", () => {
    const exponents = fc.array(fc.integer({ min: 0, max: 150 }), { minLength: 4, maxLength: 4 });
    check(20, [cases, planes, exponents], (plant, bottom, drawn) => {
      scoped(() => {
        const n = plant.matrix.length;
        const similarity = { order: identitySimilarity(n).order.toReversed(), exponents: drawn.slice(0, n) };
        const { system, x } = track(plant, bottom, { similarity });
        const most = Math.max(...similarity.exponents);
        const expected = x.map((row, i) => row.map((entry) => entry.scale(power(2, drawn[i] - most)))).toReversed();
        const { frame, layout, error } = unbalancedVectors(system);
        expect(near(entriesOf(frame, layout), expected, exactly(error))).toBe(true);
      });
    });
  });
});

it.each(["symmetric", "hermitian"])("the Rayleigh quotients of a %s matrix are within their bounds", (kind) => {
  check(30, [planted(kind, { least: 1, most: 4 }), planes], (plant, bottom) => {
    scoped(() => {
      const { system, w, x } = track(plant, bottom);
      const [above, below] = [times(adjoint(x), times(w, x)), times(adjoint(x), x)];
      const residuals = new HermitianResiduals(system);
      x.forEach((_, j) => {
        const { value, error } = residuals.rayleigh(j);
        expect(above[j][j].div(below[j][j]).sub(z(value)).within(exactly(error))).toBe(true);
      });
    });
  });
});

it("a Rayleigh quotient from an exact residual still counts its own rounding", () => {
  const entry = fc.integer({ min: 1, max: 9 });
  check(20, [entry, entry, entry], (a, b, slope) => {
    scoped(() => {
      const exact = readMatrix(build(2, 2, (i, j) => (i === j ? [a, b][i] : 0)));
      const scaled = new ScaledMatrix(exact, identitySimilarity(2), 64);
      const system = new TrackedEigensystem(scaled, uniformLayout(1, true), 1);
      system.correct(frameOf([[z(1)], [z(slope)]], true, 0, 4), frameOf([[z(0)]], true, 0));
      const { value, error } = new HermitianResiduals(system).rayleigh(0);
      const quotient = q(a + b * slope * slope).div(q(1 + slope * slope));
      expect(system.residualError()).toEqual(ZERO);
      expect(quotient.mul(q(scaled.factor)).sub(q(value)).abs().le(exactly(error))).toBe(true);
    });
  });
});

describe.each([true, false])("vectors that are real: %s", (isReal) => {
  const layout = uniformLayout(2, isReal);
  const pairsOf = (rows) =>
    fc.array(fc.tuple(complexOf(fraction, !isReal), complexOf(fraction, !isReal)), {
      minLength: rows,
      maxLength: rows,
    });

  it("two unit vectors have σ_min² = 1 − |cos θ|, which the bound does not pass", () => {
    check(60, [pairsOf(3), planes], (a, bottom) => {
      scoped(() => {
        const frame = frameOf(a, isReal, bottom, 7);
        const x = entriesOf(frame, layout);
        const [[first, mixed], [, second]] = times(adjoint(x), x);
        const least = exactly(leastSingularValue({ frame, layout }));
        const cosine = q(1).sub(least.mul(least));
        expect(least.le(q(1)) && mixed.square().le(cosine.mul(cosine).mul(first.re).mul(second.re))).toBe(true);
      });
    });
  });

  it("a combination carries their error, and adds its own", () => {
    check(40, [pairsOf(3), pairsOf(2), planes, fc.boolean()], (a, b, bottom, isMoved) => {
      scoped(() => {
        const [frame, t] = [frameOf(a, isReal, 3, 7), frameOf(b, isReal, 3, 7)];
        const error = isMoved ? { m: 1, e: -2 } : ZERO;
        const meant = entriesOf(frame, layout).map((row) => row.map((entry) => entry.add(z(exactly(error)))));
        const result = combineVectors({ frame, layout, error }, t, bottom);
        const expected = times(meant, entriesOf(t, layout));
        expect(near(entriesOf(result.frame, layout), expected, exactly(result.error))).toBe(true);
      });
    });
  });
});

describe("with no planes to spare", () => {
  const limb = fc.oneof(fc.constant(2 ** 23 - 1), fc.integer({ min: 1 - 2 ** 23, max: 2 ** 23 - 1 }));
  const long = fc
    .array(limb, { minLength: 5, maxLength: 5 })
    .map((limbs) => z(limbs.reduceRight((rest, x) => rest.add(q(x)).mul(power(2, -WIDTH)), q(0))));

  it("a Rayleigh quotient counts the errors of the residual and of both inner products", () => {
    const rows = fc
      .tuple(fraction, fraction, fraction)
      .map(([a, b, d]) => build(2, 2, (i, j) => z(i === j ? [a, d][i] : b)));
    // A short vector magnifies every error, and a poor value makes the quotient's correction large.
    const draws = [
      rows,
      fc.tuple(long, long),
      fc.constantFrom(0, 10, 20),
      fc.constantFrom(0, 3e6),
      planes,
      fc.constantFrom(0, 64),
    ];
    check(150, draws, (a, entries, shrink, value, bottom, denominatorBits) => {
      scoped(() => {
        const scaled = new ScaledMatrix(readMatrix(a), identitySimilarity(2), denominatorBits);
        const system = new TrackedEigensystem(scaled, uniformLayout(1, true), bottom);
        const vector = entries.map((entry) => [entry.scale(power(2, -shrink))]);
        system.correct(frameOf(vector, true, bottom), frameOf([[z(value)]], true, 0, 22));
        const x = entriesOf(system.vectors, system.layout);
        const rho = new HermitianResiduals(system).rayleigh(0);
        if (!rho) return expect(norm(x).le(power(2, -WIDTH))).toBe(true);
        const quotient = times(adjoint(x), times(a, x))[0][0].div(times(adjoint(x), x)[0][0]);
        expect(quotient.scale(q(scaled.factor)).sub(z(rho.value)).within(exactly(rho.error))).toBe(true);
      });
    });
  });

  it("a vector that is tiny beside another is not proved independent of it if it is parallel", () => {
    check(60, [fc.tuple(long, long), fc.integer({ min: 0, max: 90 })], (entries, shrink) => {
      scoped(() => {
        const frame = frameOf(
          entries.map((entry) => [entry, entry.scale(power(2, -shrink))]),
          true,
          9,
        );
        expect(leastSingularValue({ frame, layout: uniformLayout(2, true) })).toEqual(ZERO);
      });
    });
  });

  it("a conjugate pair in two real columns has its residual and its discs within the bounds", () => {
    const layout = { reals: 1, pairs: 1, conjugates: true };
    const square = fc
      .array(fraction, { minLength: 9, maxLength: 9 })
      .map((list) => build(3, 3, (i, j) => z(list[3 * i + j])));
    let proved = 0;
    check(40, [square, fc.array(long, { minLength: 12, maxLength: 12 }), planes], (a, list, bottom) => {
      scoped(() => {
        const scaled = new ScaledMatrix(readMatrix(a), identitySimilarity(3), 0);
        const guess = build(3, 3, (i, j) => list[3 * i + j].add(z(i === j ? 2 : 0)));
        const system = new TrackedEigensystem(scaled, layout, bottom);
        system.correct(frameOf(guess, true, bottom, 2), frameOf([list.slice(9)], true, bottom));
        const x = entriesOf(system.vectors, layout);
        const w = a.map((row) => row.map((entry) => entry.scale(q(scaled.factor))));
        const r = times(w, x).map((row, i) => row.map((entry, j) => entry.sub(x[i][j].mul(z(system.value(j))))));
        expectResidual({ system, r });
        const y = frameOf(inverse(entriesOf(system.vectors, uniformLayout(3, true))), true, 1, 2);
        const image = times(inverse(x.map(([real, pair]) => [real, pair, pair.conj()])), r);
        proveByGershgorin(system, { re: y, im: null })?.discs.forEach(({ radius }, k) => {
          const sum = column(image, Math.min(k, 1)).reduce((total, entry) => total.add(root(entry.square(), 40)), q(0));
          expect(sum.le(exactly(radius))).toBe(true);
          proved++;
        });
      });
    });
    expect(proved).toBeGreaterThan(100);
  });
});

// The root finder, its proof, and the routes of `eig` that rest on them or on a symmetrizing scaling.
import fc from "fast-check";
import { expect, it } from "vitest";
import { characteristicPolynomial } from "../src/exact/characteristic.js";
import { hasSimpleSpectrum } from "../src/exact/simple-spectrum.js";
import { roots } from "../src/index.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { spectrumOf } from "../src/proof/result/spectrum.js";
import { claimOfRoots } from "../src/proof/roots/claim.js";
import { FactorRoots } from "../src/proof/roots/discs.js";
import { readOptions } from "../src/run/options.js";
import { isRoot } from "../src/scalar/exact/polynomial.js";
import { dyadicOf } from "../src/scalar/magnitude.js";
import { expectCertified, expectTrue } from "../test/support/claims.js";
import { build, power, q, z } from "../test/support/exact.js";
import { byPolynomial, byRefinement } from "../test/support/routes.js";
import { check } from "./support/check.js";
import { complexOf, fraction } from "./support/numbers.js";
import { KINDS, planted } from "./support/planted.js";
import { asSpectrum, coefficientsOf, expand, valueAt, readPolynomial } from "./support/polynomials.js";

const isZero = (x) => x.within(q(0));
const keyOf = ({ re, im }) => `${re} ${im}`;
const distinct = (values) => [...new Map(values.map((value) => [keyOf(value), value])).values()];
const valueOf = ({ re, im, exponent }) => z(re, im).scale(power(2, exponent));
const nonzero = fc.oneof(complexOf(fraction, false), complexOf(fraction, true)).filter((value) => !isZero(value));

/** Adds the conjugates of some values, their negatives, both or neither. */
const symmetric = (values) =>
  fc.tuple(values, fc.boolean(), fc.boolean()).map(([drawn, isReal, isEven]) => {
    const closed = drawn.flatMap((value) => (isReal ? [value, value.conj()] : [value]));
    return distinct(closed.flatMap((value) => (isEven ? [value, value.neg()] : [value])));
  });

const part = fc.bigInt({ min: -300n, max: 300n });
const pointAt = (exponent) =>
  fc.record({ re: part.map((x) => 2n * x + 1n), im: fc.oneof(part, fc.constant(0n)), exponent });

it("a value is within its error, at any point and precision", () => {
  const coefficient = fc.tuple(fc.oneof(complexOf(part, false), fc.constant(z(0))), fc.nat({ max: 90 }));
  const coefficients = fc.array(
    coefficient.map(([x, bits]) => x.scale(power(3, bits))),
    { maxLength: 9 },
  );
  const point = pointAt(fc.integer({ min: -60, max: 40 }));
  check(
    200,
    [nonzero, coefficients, nonzero, point, fc.integer({ min: 1, max: 90 })],
    (first, rest, last, at, bits) => {
      const { horner } = readPolynomial([first, ...rest, last]);
      const { value, error } = horner.valueAt(at, bits);
      const exact = valueAt(coefficientsOf(horner.polynomial), valueOf(at));
      expect(exact.sub(valueOf(value)).within(q(dyadicOf(error)))).toBe(true);
    },
  );
});

it("the discs count the roots for any guesses and mirrors, at any precision", () => {
  const values = symmetric(fc.array(nonzero, { minLength: 1, maxLength: 2 })).filter(({ length }) => length > 1);
  const guess = fc.record({
    offset: pointAt(fc.constant(0)),
    depth: fc.integer({ min: 3, max: 30 }),
    mirror: fc.option(fc.nat({ max: 8 }), { nil: undefined, freq: 2 }),
  });
  const guesses = fc.array(guess, { minLength: 8, maxLength: 8 });
  check(150, [values, guesses, fc.integer({ min: 1, max: 60 })], (planted, drawn, precision) => {
    const polynomial = readPolynomial(expand(planted));
    const prover = new FactorRoots({ factor: polynomial.horner.polynomial, multiplicity: 1 });
    const count = prover.evaluated.re.length - 1;
    drawn.slice(0, count).forEach(({ offset, depth, mirror }, i) => {
      const near = planted[(i * planted.length) / count];
      const [re, im] = (["re", "im"] as const).map(
        (key) => (near[key].num << BigInt(depth)) / near[key].den + offset[key],
      );
      prover.place(i, { re: re || 1n, im, exponent: -depth }, precision, mirror);
    });
    prover.keep();
    prover.prove();
    const contents = { ...readOptions({}), vectors: false };
    expectTrue(spectrumOf(claimOfRoots(polynomial, prover.roots), contents, { reason: "" }), planted);
  });
});

it("a point is a root just if it was planted", () => {
  check(60, [fc.array(nonzero, { minLength: 1, maxLength: 4 }), nonzero], (values, other) => {
    const { polynomial } = readPolynomial(expand(values)).horner;
    const points = [...values, other, values[0].conj()];
    expect(points.map(({ re, im }) => isRoot(polynomial, re, im))).toEqual(
      points.map((point) => values.some((value) => isZero(value.sub(point)))),
    );
  });
});

/** Rows of evenly spaced roots, as ill-conditioned as Wilkinson's, at many scales and of many widths. */
const rowsOfRoots = symmetric(
  fc
    .array(
      fc.record({
        start: nonzero,
        step: fc.constantFrom(z(1), z(0, 1), z(1, 1)),
        count: fc.integer({ min: 1, max: 6 }),
        width: fc.constantFrom(0, -3, -40, -200),
        size: fc.constantFrom(0, 0, 0, -1200, 1200),
      }),
      { minLength: 1, maxLength: 2 },
    )
    .map((rows) =>
      rows.flatMap(
        ({ start, step, count, width, size }) =>
          build(1, count, (_, k) => start.add(step.scale(q(k).mul(power(2, width)))).scale(power(2, size)))[0],
      ),
    ),
).filter(({ length }) => length <= 14);

it("rows of roots are certified, and a budget of bits leaves true discs", () => {
  check(12, [rowsOfRoots, fc.constantFrom(5, 30, 150), fc.integer({ min: 1, max: 500 })], (values, digits, bits) => {
    const coefficients = expand(values);
    expectCertified(asSpectrum(roots(coefficients, { digits })), values);
    expectTrue(asSpectrum(roots(coefficients, { digits, budget: { bits } })), values);
  });
});

it.each(KINDS)("the polynomial route proves a planted %s spectrum, and is true when cut short", (kind) => {
  const plants = planted(kind, { crowded: true, jordan: kind === "real" || kind === "complex", least: 1, most: 5 });
  check(10, [plants, fc.integer({ min: 1, max: 80 }), fc.integer({ min: 1, max: 200 })], (plant, digits, bits) => {
    const { matrix, values } = plant;
    expectCertified(byPolynomial(matrix, { digits }), values);
    expectTrue(byPolynomial(matrix, { digits, budget: { bits } }), values);
    expect(hasSimpleSpectrum(readMatrix(matrix))).toBe(distinct(values).length === values.length);
  });
});

it("a companion matrix has its own polynomial, whichever way it is turned", () => {
  check(25, [fc.array(nonzero, { minLength: 1, maxLength: 6 }), fc.boolean()], (values, isTurned) => {
    const p = expand(values);
    const entry = (i, j) => (i === 0 ? p[j + 1].neg() : z(+(i === j + 1)));
    const matrix = build(values.length, values.length, (i, j) => (isTurned ? entry(j, i) : entry(i, j)));
    const found = coefficientsOf(characteristicPolynomial(readMatrix(matrix)));
    expect(found.map((x, k) => isZero(x.sub(p[k].mul(found[0]))))).toEqual(p.map(() => true));
  });
});

it("a drift that is added to Clement's matrix leaves it to the fast route", () => {
  // Its eigenvalues are n − 1, n − 3, …, 1 − n, and a diagonal similarity adds the drift.
  const drifts = fc.constantFrom(z("4/3"), z("5/7"), z(-3), z(1, 1), z("3/4", "5/4"));
  check(4, [fc.integer({ min: 30, max: 35 }), drifts, fc.constantFrom(0, 1000)], (half, drift, shift) => {
    const n = 2 * half;
    const entry = (i, j) =>
      j === i + 1 ? drift.scale(q(j)) : i === j + 1 ? z(n - i).div(drift) : z(i === j ? shift : 0);
    const result = byRefinement(build(n, n, entry), { digits: 10 });
    expectCertified(result, build(1, n, (_, k) => z(shift + n - 1 - 2 * k))[0]);
  });
});

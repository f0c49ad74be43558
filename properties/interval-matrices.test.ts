import fc from "fast-check";
import { expect, it } from "vitest";
import { bigFloat, complex, interval, multiply, solveMatrix } from "../src/index.js";
import { build, inverse, power, q, times, z, Z } from "../test/support/exact.js";
import { check } from "./support/check.js";

const holdsPart = ({ lower, upper }, x) => lower === null || (q(lower).le(x) && x.le(q(upper)));
const holds = (boxes, exact) =>
  exact.every((row, i) =>
    row.every((x, j) => {
      const box = boxes[i][j];
      return "re" in box ? holdsPart(box.re, x.re) && holdsPart(box.im, x.im) : holdsPart(box, x.re);
    }),
  );

/** One number, and an interval that has it at an end or is that point. */
const part = fc
  .tuple(
    fc.oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }), fc.integer()),
    fc.constantFrom(1, 1, 3, 7),
    fc.constantFrom(0, 0, 0, 0, 20, -30, -200),
    fc.constantFrom(0, 0, 0, 0, 1, -1),
    fc.constantFrom(-3, -12, -60, -220),
  )
  .map(([num, den, exponent, side, width]) => ({
    value: q(num).div(q(den)).mul(power(2, exponent)),
    reach: q(side).mul(power(2, width)),
  }));
const pool = fc.array(part, { minLength: 1, maxLength: 40, size: "max" });
const grades = fc.array(fc.constantFrom(0, 0, 0, 5, -90, 250), { minLength: 4, maxLength: 4 });
const shapes = fc.constantFrom(
  () => true,
  () => true,
  (i, j) => i <= j,
  (i, j) => Math.abs(i - j) < 2,
  (i, j) => (i + j) % 2 === 1,
);
const source = fc.tuple(pool, grades, shapes, fc.boolean());
const order = fc.integer({ min: 1, max: 7 });
const precision = fc.constantFrom(2, 5, 24, 70, 200);

/** A matrix of intervals, and one member. */
function matrixOf([parts, grade, isSet, isComplex], rows, cols) {
  const partAt = (i, j, k) => {
    const { value, reach } = parts[(7 * i + 3 * j + i * j + 5 * k) % parts.length];
    const scale = isSet(i, j) && (k === 0 || isComplex) ? power(2, grade[i % 4] - grade[(j + 1) % 4]) : q(0);
    const [x, y] = [value.mul(scale), value.add(reach).mul(scale)];
    return { x, box: x.le(y) ? { lower: x, upper: y } : { lower: y, upper: x } };
  };
  const entries = build(rows, cols, (i, j) => [partAt(i, j, 0), partAt(i, j, 1)]);
  return {
    member: entries.map((row) => row.map(([re, im]) => new Z(re.x, im.x))),
    boxes: entries.map((row) => row.map(([re, im]) => (isComplex ? { re: re.box, im: im.box } : re.box))),
  };
}

const fieldFor = (bits, ...sources) =>
  sources.some((given) => given[3]) ? complex(interval(bigFloat(bits))) : interval(bigFloat(bits));

it("a product of interval matrices holds the product of any members", () => {
  check(200, [source, source, order, order, order, precision], (left, right, m, k, n, bits) => {
    const [a, b] = [matrixOf(left, m, k), matrixOf(right, k, n)];
    expect(holds(multiply(fieldFor(bits, left, right), a.boxes, b.boxes), times(a.member, b.member))).toBe(true);
  });
});

it("each entry of a product is nearly as narrow as its sum term by term", () => {
  check(100, [source, source, order, precision], (left, right, n, bits) => {
    const f = interval(bigFloat(bits + 20));
    const [a, b] = [left, right].map((given) =>
      matrixOf(given.with(3, false), n, n).boxes.map((row) => row.map(f.from)),
    );
    multiply(f, a, b).forEach((row, i) =>
      row.forEach(({ lower, upper }, j) => {
        const terms = a[i].map((x, k) => f.mul(x, b[k][j]));
        const [sum, size] = [terms.reduce(f.add), terms.map(f.abs).reduce(f.add)];
        const allowed = q(sum.upper)
          .sub(q(sum.lower))
          .add(q(size.upper).mul(q(f.base.epsilon)));
        expect(
          q(upper)
            .sub(q(lower))
            .le(allowed.mul(q(4))),
        ).toBe(true);
      }),
    );
  });
});

it("a solve holds the solution of any members, and bounds nothing if one is singular", () => {
  let bounded = 0;
  check(200, [source, source, fc.integer({ min: 1, max: 3 }), order, precision], (left, right, n, cols, bits) => {
    const [a, b] = [matrixOf(left, n, n), matrixOf(right, n, cols)];
    const field = fieldFor(bits, left, right);
    const [x, exact] = [solveMatrix(field, a.boxes, b.boxes), inverse(a.member)];
    if (field.isFinite(x[0][0])) bounded++;
    expect(exact ? holds(x, times(exact, b.member)) : !x.flat().some(field.isFinite)).toBe(true);
  });
  expect(bounded).toBeGreaterThan(40);
});

it("a solve holds the solution at the corner of a wide matrix that moves it most", () => {
  check(40, [fc.integer({ min: 13, max: 15 }), fc.integer({ min: 6, max: 40 }), precision], (n, width, bits) => {
    const reach = power(2, -width);
    const middle = (i, j) => q(i === j ? 1 : j === i + 1 ? "-1/3" : 0);
    const around = (x) => ({ lower: x.sub(reach), upper: x.add(reach) });
    const x = solveMatrix(
      interval(bigFloat(bits + 8)),
      build(n, n, (i, j) => (i <= j ? around(middle(i, j)) : 0)),
      build(n, 1, () => around(q(1))),
    );
    const corner = build(n, n, (i, j) => z(i <= j ? middle(i, j).sub(reach) : 0));
    expect(
      holds(
        x,
        times(
          inverse(corner),
          build(n, 1, () => z(q(1).add(reach))),
        ),
      ),
    ).toBe(true);
    expect(x[0][0].lower).not.toBeNull();
  });
});

// The elementary functions of every arithmetic, against MPFR.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ArithmeticError, bigFloat, complex, interval } from "../src/index.js";
import { working } from "../src/scalar/elementary/box.js";
import { encloserOf } from "../src/scalar/elementary/enclose.js";
import { FUNCTION_NAMES } from "../src/scalar/elementary/names.js";
import { COARSE_REALS, named, ROUNDED_REALS } from "../test/support/arithmetics.js";
import { complexOracle, distance, dyadic, dyadicOf, holds, log2 } from "../test/support/elementary.js";
import { mpfr, mpfrBounds, mpfrCompare } from "../test/support/mpfr.js";
import { check } from "./support/check.js";

const sum = (a, b) => mpfr("add", [a, b], 2000);
const sized = (least, most) =>
  fc
    .tuple(
      fc.bigInt(1n << 159n, 1n << 160n),
      fc.constantFrom(0n, 0n, 130n, 156n),
      fc.integer({ min: least, max: most }),
      fc.boolean(),
    )
    .map(([m, cut, top, isNegative]) => dyadic((isNegative ? -1n : 1n) * (m >> cut), top - 160 + Number(cut)));
const halfTurns = (k) => mpfr("mul", [mpfr("pi", [], 300), dyadic(k, -1)], 300);
const landmark = fc.oneof(
  fc.integer({ min: -9, max: 9 }).map((k) => dyadic(k, -1)),
  fc.constantFrom(dyadic(1), dyadic(-1), dyadic(0)),
  fc.integer({ min: -40, max: 40 }).map(halfTurns),
);
const nearLandmark = fc.tuple(landmark, sized(-170, -3)).map(([a, b]) => sum(a, b));
const moderate = fc.oneof(sized(-3, 1), sized(-12, 6), landmark, nearLandmark);
const anySize = fc.oneof({ arbitrary: moderate, weight: 5 }, sized(-900, 900), sized(5, 12));
const anyName = fc.constantFrom(...FUNCTION_NAMES);

/** Whether MPFR has the value quickly, and it has a fraction of a fair length. */
const isFair = (name, x) => log2(x) <= ({ exp: 14, sinh: 14, cosh: 14, gamma: 11, zeta: 9 }[name] ?? Infinity);
const isInRange = (base, y) => y.mantissa === 0n || Math.abs(log2(y)) < base.range;

it("encloses each function at the working precision, before guard bits hide a miscounted error", () => {
  const known = fc.option(fc.integer({ min: 10, max: 60 }), { freq: 2 });
  check(500, [anyName, anySize, fc.constantFrom(48, 64, 112, 400), known], (name, x, bits, length) => {
    fc.pre(isFair(name, x) && (name !== "zeta" || bits < 400));
    const ends = length && x.mantissa !== 0n ? [x, sum(x, dyadic(1, log2(x) - length))] : [x];
    const box = encloserOf(name)(working(bits), { lower: x, upper: ends.at(-1) });
    if (!box.lower) return;
    for (const exact of ends.map((end) => mpfrBounds(name, [end], bits + 200))) {
      // An exact factorial may be longer than the oracle's bounds.
      const [inner, outer] = mpfrCompare(box.lower, box.upper) === 0 ? [box, exact] : [exact, box];
      expect(mpfrCompare(outer.lower, inner.lower) <= 0 && mpfrCompare(inner.upper, outer.upper) <= 0).toBe(true);
    }
  });
});

it("counts the curvature on a narrow interval, near zero and around a peak", () => {
  const middle = fc.oneof(sized(-12, -8), fc.integer({ min: 1, max: 9 }).map(halfTurns));
  check(60, [fc.constantFrom("sinh", "atanh", "sin", "cos"), middle], (name, x) => {
    const ends = [-1, 1].map((sign) => sum(x, dyadic(sign, log2(x) - 50)));
    const box = encloserOf(name)(working(128), { lower: ends[0], upper: ends[1] });
    for (const end of ends) expect(!box.lower || holds(box, mpfr(name, [end], 300), 290)).toBe(true);
  });
});

describe.each(named(ROUNDED_REALS, COARSE_REALS))("%s", (_, base) => {
  const boxes = interval(base);
  const { precision } = base;
  const bits = precision + 80;
  const exact = (x) => dyadicOf(x, 2 * bits + 100);
  const at = (name, ...operands) => mpfr(name, operands.map(exact), bits + 10);

  function expectValue(y, rounded, enclosed) {
    if (!y) {
      expect(enclosed.lower).toBe(null);
      if (base.name.startsWith("bigFloat")) expect(rounded).toThrow(ArithmeticError);
      else expect(base.isFinite(rounded())).toBe(false);
      return;
    }
    expect(holds(enclosed, y, bits)).toBe(true);
    if (!isInRange(base, y)) return;
    expect(distance(enclosed.lower, enclosed.upper, bits)).toBeLessThanOrEqual(log2(y) - precision + 3);
    expect(distance(rounded(), y, bits)).toBeLessThanOrEqual(log2(y) - precision + (base.name === "float64" ? 2 : 1));
  }

  it("is within a unit at a point, and its intervals within a few", () => {
    check(170, [anyName, anySize], (name, value) => {
      fc.pre(isFair(name, value));
      const x = base.from(value);
      expectValue(at(name, x), () => base[name](x), boxes[name]({ lower: x, upper: x }));
    });
  });

  it("takes powers", () => {
    const exponent = fc.oneof(
      moderate,
      fc.integer({ min: -40, max: 40 }).map((n) => dyadic(n)),
    );
    check(50, [moderate, exponent], (...values) => {
      const [x, y] = values.map((value) => base.from(value));
      expectValue(at("pow", x, y), () => base.pow(x, y), boxes.pow({ lower: x, upper: x }, { lower: y, upper: y }));
    });
  });

  const span = fc
    .tuple(moderate, fc.oneof(sized(-precision - 4, 0), sized(-4, 3)))
    .map(([a, step]) => [a, sum(a, step)].sort(mpfrCompare))
    .map(([lower, upper]) => boxes.from({ lower, upper }));
  /** Its ends, zero, and a number between them. */
  function members({ lower, upper }, share) {
    const [a, b] = [lower, upper].map(exact);
    const inner = sum(a, mpfr("mul", [mpfr("sub", [b, a], 2000), dyadic(share, -6)], 2000));
    return [a, b, inner, ...(a.mantissa < 0n && b.mantissa > 0n ? [dyadic(0)] : [])];
  }
  const share = fc.integer({ min: 1, max: 63 });

  it("holds the value at every member of an interval", () => {
    check(50, [anyName, span, share], (name, x, k) => {
      const range = boxes[name](x);
      for (const y of members(x, k).map((member) => at(name, member))) {
        expect(y ? holds(range, y, bits) : range.lower === null).toBe(true);
      }
    });
    check(
      30,
      [
        span,
        fc.oneof(
          span,
          fc.integer({ min: -5, max: 5 }).map((n) => boxes.from(n)),
        ),
        share,
      ],
      (x, y, k) => {
        const range = boxes.pow(x, y);
        for (const value of members(x, k).flatMap((a) => members(y, k).map((b) => at("pow", a, b)))) {
          expect(value ? holds(range, value, bits) : range.lower === null).toBe(true);
        }
      },
    );
  });

  const oracle = complexOracle(bits + 600);
  const complexName = fc.constantFrom(...Object.keys(oracle));
  const part = fc.oneof({ arbitrary: moderate, weight: 3 }, fc.constant(dyadic(0)));
  const pair = fc.record({ re: part, im: part });
  const each = (z, f) => ({ re: f(z.re), im: f(z.im) });
  const longer = (x) => dyadicOf(x, bits + 600);

  /** Whether a rectangle holds a value whose error is far below its modulus, or below any argument. */
  function holdsBoth(box, y) {
    const floor = Math.max(log2(y.re), log2(y.im), 0) - bits - 300;
    return ["re", "im"].every((p) => holds(box[p], log2(y[p]) < floor ? dyadic(0) : y[p], bits));
  }

  it("is within a few units of the modulus at a complex point", () => {
    check(
      70,
      [complexName, pair, fc.record({ re: sized(-3, 2), im: fc.oneof(sized(-3, 2), fc.constant(dyadic(0))) })],
      (name, ...values) => {
        const operands = values.map((value) => each(value, base.from));
        const y = oracle[name](...operands.map((z) => each(z, longer)));
        fc.pre(y.re !== undefined && y.im !== undefined);
        const box = complex(boxes)[name](...operands.map((z) => each(z, (x) => ({ lower: x, upper: x }))));
        expect(holdsBoth(box, y)).toBe(true);
        const unit = Math.max(log2(y.re), log2(y.im), -400) - precision;
        const rounded = complex(base)[name](...operands);
        for (const p of ["re", "im"]) {
          expect(distance(rounded[p], y[p], bits)).toBeLessThanOrEqual(unit + 3);
          if (precision > 50)
            expect(distance(box[p].lower, box[p].upper, bits)).toBeLessThanOrEqual(unit + (name === "pow" ? 13 : 7));
        }
      },
    );
  });

  it("holds the value at every member of a rectangle, on both sides of a cut", () => {
    const side = fc.oneof(
      span,
      span,
      fc.constantFrom(
        ...[
          [-1, 1],
          [0, 1],
          [-1, 0],
          [0, 0],
        ].map(([a, b]) => boxes.from({ lower: a / 8, upper: b / 8 })),
      ),
    );
    check(25, [complexName, side, side, share], (name, re, im, k) => {
      const box = complex(boxes)[name]({ re, im }, complex(boxes).from("0.75-0.5i"));
      for (const z of members(re, k)
        .slice(1)
        .flatMap((x) => members(im, k).map((y) => ({ re: x, im: y })))) {
        const y = oracle[name](z, { re: dyadic(3, -2), im: dyadic(-1, -1) });
        if (y.re && y.im) expect(holdsBoth(box, y)).toBe(true);
        else if (name !== "pow") expect(complex(boxes).isFinite(box)).toBe(false);
      }
    });
  });
});

it("loses at most a few bits of a narrow interval, beyond what the slope takes", () => {
  const boxes = interval(bigFloat(200));
  check(150, [anyName, moderate, fc.integer({ min: 70, max: 199 })], (name, x, known) => {
    fc.pre(x.mantissa !== 0n);
    const ends = boxes.from({ lower: x, upper: sum(x, dyadic(1, log2(x) - known)) });
    const [a, b] = [ends.lower, ends.upper].map((end) => mpfr(name, [end], 300));
    const range = boxes[name](ends);
    fc.pre(a !== undefined && b !== undefined);
    const mayHoldPole = ["tan", "gamma", "zeta"].includes(name) && a.mantissa * b.mantissa < 0n;
    fc.pre(range.lower !== null || !mayHoldPole);
    // Gamma and zeta lose about as much as a unit of the argument.
    const floor = log2(a) - (["gamma", "zeta"].includes(name) ? known - 6 : 200);
    const bend = ["sin", "cos"].includes(name) ? 2 * (log2(x) - known) : -Infinity;
    expect(distance(range.lower, range.upper)).toBeLessThanOrEqual(Math.max(distance(a, b), floor, bend) + 3);
  });
});

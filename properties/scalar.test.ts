// One contract for every arithmetic, against exact fractions.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ArithmeticError, InputError } from "../src/index.js";
import {
  COARSE,
  COARSE_INTERVALS,
  encloses,
  EXACT,
  INTERVALS,
  isComplex,
  named,
  ROUNDED,
  valueOf,
} from "../test/support/arithmetics.js";
import { power, q, root, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { anyFraction, complexOf, fraction } from "./support/numbers.js";

describe.each(named(ROUNDED, COARSE, EXACT, INTERVALS, COARSE_INTERVALS))("%s", (_, field) => {
  const { real } = field;
  const isInterval = field.kind === "interval";
  const isLimited = /float64|doubleDouble/.test(field.name);
  const epsilon = valueOf(real, real.epsilon).re;
  const underflow = isLimited ? power(2, -1070) : q(0);
  const number = complexOf(anyFraction, isComplex(field));

  /** A scalar, and an exact number that it stands for: of a wide interval, any member. */
  const operand = fc
    .tuple(number, fc.option(anyFraction), fc.nat({ max: 4 }))
    .map(([x, width, k]) => {
      if (!isInterval || !width) return { scalar: field.from(x), exact: x };
      const around = (part) => ({ lower: part.sub(width.abs().mul(q(k))), upper: part.add(width.abs().mul(q(4 - k))) });
      return { scalar: field.from(isComplex(field) ? { re: around(x.re), im: around(x.im) } : around(x.re)), exact: x };
    })
    .filter(({ scalar }) => isInterval || field.isFinite(scalar))
    .map(({ scalar, exact }) => ({ scalar, exact: isInterval ? exact : valueOf(field, scalar) }));

  /** Enclosed, exact, or within a few units; and only an overflow may give what is not finite. */
  function expectResult(scalar, exact, units) {
    if (isInterval) return expect(encloses(field, scalar, exact)).toBe(true);
    if (!field.isFinite(scalar)) return expect(isLimited && !exact.within(power(2, 1022))).toBe(true);
    const allowed = exact.size().mul(epsilon).mul(q(units)).add(underflow);
    expect(valueOf(field, scalar).sub(exact).within(allowed)).toBe(true);
  }

  it("converts", () => {
    check(60, [number], (x) => expectResult(field.from(x), x, 0.5));
  });

  it.each(["add", "sub", "mul", "div"])("computes %s", (operation) => {
    check(100, [operand, operand], (a, b) => {
      fc.pre(operation !== "div" || !b.exact.within(q(0)));
      const units = isComplex(field) && (operation === "mul" || operation === "div") ? 4 : 1;
      expectResult(field[operation](a.scalar, b.scalar), a.exact[operation](b.exact), units);
    });
  });

  it("negates and conjugates exactly", () => {
    check(30, [operand], ({ scalar, exact }) => {
      expectResult(field.neg(scalar), exact.neg(), 0);
      expectResult(field.conj(scalar), exact.conj(), 0);
    });
  });

  it("takes the principal root and the modulus", () => {
    check(60, [number, fraction], (x, t) => {
      const w = x.re.num > 0n || (x.re.num === 0n && x.im.num > 0n) ? x : x.neg();
      const square = w.mul(w);
      // Rounding the operand must be a relative error, and must not cross the branch cut.
      fc.pre(
        isInterval ||
          !isLimited ||
          [square.re, square.im].every((part) => part.num === 0n || power(2, -900).le(part.abs())),
      );
      fc.pre(isInterval || field.isFinite(field.from(square)));
      expectResult(field.sqrt(field.from(square)), w, 4);
      const turn = isComplex(field) ? z(1, t).div(z(1, t.neg())) : z(-1);
      expectResult(field.fromReal(field.abs(field.from(turn.scale(x.re)))), z(x.re.abs()), 4);
    });
  });

  it("prints what it holds", () => {
    check(30, [operand], ({ scalar, exact }) => {
      const text = real.format(field.re(scalar));
      if (!isInterval)
        return expect(q(text).sub(exact.re).abs().le(exact.re.abs().mul(epsilon).add(underflow))).toBe(true);
      const [lower, upper] = text.slice(1, -1).split(", ");
      expect(lower === "-inf" || (q(lower).le(exact.re) && exact.re.le(q(upper)))).toBe(true);
    });
  });

  it("orders only what it can tell apart", () => {
    check(60, [operand, operand], (a, b) => {
      const order = real.compare(field.re(a.scalar), field.re(b.scalar));
      const truth = a.exact.re.eq(b.exact.re) ? 0 : a.exact.re.le(b.exact.re) ? -1 : 1;
      expect(isInterval ? (order ?? truth) : order).toBe(truth);
    });
  });

  it("refuses what is not a finite number", () => {
    for (const bad of [NaN, Infinity, "1/0", "x", "", null, {}]) expect(() => field.from(bad)).toThrow(InputError);
  });

  it("gives no finite quotient by zero", () => {
    let isFinite = false;
    try {
      isFinite = field.isFinite(field.div(field.one, field.zero));
    } catch (error) {
      expect(error).toBeInstanceOf(ArithmeticError);
    }
    expect(isFinite).toBe(false);
  });
});

describe.each(named(INTERVALS, COARSE_INTERVALS).filter(([, field]) => !isComplex(field)))(
  "%s is tight",
  (_, field) => {
    const epsilon = q(field.base.epsilon);
    const expectTight = ({ lower, upper }, exact, units) =>
      expect(
        q(upper)
          .sub(q(lower))
          .le(exact.abs().mul(epsilon).mul(q(units))),
      ).toBe(true);
    const point = fraction.map((x) => q(field.base.from(x)));

    it("in each operation on points", () => {
      check(60, [point, point, fc.constantFrom("add", "sub", "mul", "div")], (a, b, operation) => {
        fc.pre(b.num !== 0n);
        expectTight(field[operation](field.from(a), field.from(b)), a[operation](b), 1);
      });
    });

    it("in the square root", () => {
      check(60, [point], (a) => expectTight(field.sqrt(field.from(a.abs())), root(a.abs(), 10), 8));
    });
  },
);

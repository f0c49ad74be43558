// The quick readers and conversions of long entries, against plain BigInt arithmetic.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { scoped, selectBuild } from "../src/kernel/heap.js";
import { DEFAULT_LIMITS, withLimits } from "../src/limits.js";
import { denseForm, sparseForm } from "../src/matrix/forms.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { readArray, readMatrix } from "../src/matrix/read-exact.js";
import { ScaledMatrix } from "../src/matrix/scaled.js";
import { bitLength } from "../src/scalar/exact/integer.js";
import { parseNumber } from "../src/scalar/exact/parse.js";
import { dyadicOf } from "../src/scalar/magnitude.js";
import { build, power, Q, q } from "../test/support/exact.js";
import { check } from "./support/check.js";

const isSame = (a, b) => a.le(b) && b.le(a);
const valueOf = (digits) => Array.from(digits).reduce((sum, digit) => 10n * sum + BigInt(digit), 0n);

const zeros = fc.oneof(fc.constant(0), fc.nat(3), fc.nat(70)).map((count) => "0".repeat(count));
const run = fc.oneof(
  ...[3, 24, 130].map((most) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: most, size: "max" }),
  ),
);
const digits = fc.tuple(zeros, run, zeros).map((parts) => parts.join(""));
const exponent = fc.tuple(fc.constantFrom("e", "E+", "e-", "e-0"), fc.nat(90));

const decimal = fc
  .tuple(digits, fc.option(digits, { freq: 2 }), fc.option(exponent, { freq: 2 }))
  .map(([whole, places, e]) => ({
    text: whole + (places ? `.${places}` : "") + (e?.join("") ?? ""),
    value: q(valueOf(whole + (places ?? ""))).mul(
      power(10, (e ? (e[0].includes("-") ? -e[1] : e[1]) : 0) - (places?.length ?? 0)),
    ),
  }));
const quotient = fc
  .tuple(
    digits,
    digits.filter((text) => /[1-9]/.test(text)),
  )
  .map(([above, below]) => ({ text: `${above}/${below}`, value: new Q(valueOf(above), valueOf(below)) }));
const unsigned = fc.oneof(decimal, quotient);
const number = fc
  .tuple(fc.constantFrom("", "-", "+"), unsigned)
  .map(([sign, { text, value }]) => ({ text: sign + text, value: sign === "-" ? value.neg() : value }));
const ball = fc.tuple(number, fc.option(unsigned, { freq: 2 })).map(([{ text, value }, radius]) => ({
  text: radius ? `${text}±${radius.text}` : text,
  value,
  radius: radius?.value ?? q(0),
}));

/** Which of a few values is at (i, j): in a symmetric, Toeplitz, Hankel or other pattern. */
const pattern = fc.constantFrom(
  (i, j) => i * j,
  (i, j) => 9 + i - j,
  (i, j) => i + j,
  (i, j) => 3 * i + j * j,
);

it("a decimal or a quotient is read exactly, and zero is the number 0", () => {
  check(1500, [number], ({ text, value }) => {
    const { re, im } = parseNumber(text);
    expect([isSame(q(re), value), im, Object.is(re, 0)]).toEqual([true, 0, value.num === 0n]);
  });
});

it("a damaged number is read as it is after a space, which the quick reader leaves alone", () => {
  const outcome = (text) => {
    try {
      const { re, im } = parseNumber(text);
      return [q(re), q(im)];
    } catch (error) {
      return error.message.replace(/".*"/, "");
    }
  };
  check(1500, [number, fc.nat(), fc.nat(1), fc.constantFrom("", ..."/.-+e0x:i ٣")], ({ text }, at, cut, mark) => {
    const damaged = Array.from(text)
      .toSpliced(at % (text.length + 1), cut, mark)
      .join("");
    if (!/e[+-]?\d{4}/i.test(damaged)) expect(outcome(damaged)).toEqual(outcome(` ${damaged}`));
  });
});

it("a quotient keeps its refusals", () => {
  for (const length of [1, 16, 40]) expect(() => parseNumber(`1/${"0".repeat(length)}`)).toThrow("divides by zero");
  const short = { ...DEFAULT_LIMITS, numberLength: 5 };
  expect(() => withLimits(short, () => parseNumber("12/345"))).toThrow("the length of the number, 6,");
});

it("repeated entries keep their own midpoints and radii, in a matrix of any shape", () => {
  const size = fc.integer({ min: 1, max: 5 });
  const pool = fc.array(fc.tuple(ball, fc.option(ball, { freq: 2 }), fc.boolean()), { minLength: 1, maxLength: 6 });
  check(200, [pool, pattern, size, size], (entries, choose, rows, cols) => {
    const at = (i, j) => entries[choose(i, j) % entries.length];
    const spelled = ([re, im, isText]) => {
      if (!im) return re.text;
      const isPlain = !(re.text + im.text).includes("±") && /^[+-]/.test(im.text);
      return isText && isPlain ? `${re.text}${im.text}i` : { re: re.text, im: im.text };
    };
    const a = readArray(build(rows, cols, (i, j) => spelled(at(i, j))));
    let widest = q(0);
    build(rows, cols, (i, j) => {
      const [[re, im], k] = [at(i, j), i + j * rows];
      const [x, y] = [re.radius, im?.radius ?? q(0)];
      const [square, radius] = [x.mul(x).add(y.mul(y)), a.radii ? q(dyadicOf(a.radii[k])) : q(0)];
      expect(isSame(q(a.re[k]), re.value) && isSame(q(a.im?.[k] ?? 0), im?.value ?? q(0))).toBe(true);
      expect(square.le(radius.mul(radius)) && radius.mul(radius).le(square.mul(q(1.001)))).toBe(true);
      for (const half of [x, y]) if (widest.le(half)) widest = half;
    });
    expect(isSame(q(a.uncertainty ?? 0), widest)).toBe(true);
    if (rows !== cols) return;
    const back = denseForm(sparseForm({ ...a, order: rows }));
    expect([back.re, back.im, back.radii]).toEqual([a.re, a.im, a.radii]);
  });
});

it("the length in bits is exact beside every power of two", () => {
  for (const step of [0, 1000, 1024, 2000, 7000, 14_000, 15_000, 16_000]) {
    for (let bits = Math.max(1, step - 2); bits <= step + 2; bits++) {
      const x = 1n << BigInt(bits);
      expect([x - 1n, x, 1n - x, -x].map(bitLength)).toEqual([bits, bits + 1, bits, bits + 1]);
    }
  }
});

describe.each(["simd", "plain"])("the %s build", (kernels) => {
  beforeAll(() => selectBuild(kernels));
  afterAll(() => selectBuild("simd"));

  it("integers of any length come back from their limbs, and those too long are refused", () => {
    const shape = fc.tuple(
      fc.integer({ min: 12, max: 26 }),
      fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 300 })),
    );
    const seed = fc.oneof(
      fc.bigInt({ min: -(1n << 8000n), max: 1n << 8000n }),
      fc.constantFrom(1n << 8000n, -(1n << 8000n), (1n << 8000n) - 1n),
    );
    check(300, [shape, seed, fc.nat(200)], ([width, limbs], long, drop) => {
      const bits = width * limbs;
      const x = long >> BigInt(8002 - bits);
      const values = [x, 0n, -x >> BigInt(drop), x & -(1n << BigInt(drop % (bits - 2))), -1n, 1n];
      scoped(() => {
        const fixed = Fixed.zeros(3, 2, -1, limbs - 2, width).fill(() => 5n);
        fixed.fill((i, j) => values[i + 3 * j]);
        const byPlanes = (i, j) => {
          let sum = 0n;
          for (let k = fixed.top; k <= fixed.bottom; k++)
            sum = (sum << BigInt(width)) + fixed.planes(k, k).get(i, j).mantissa;
          return sum;
        };
        build(3, 2, (i, j) =>
          expect([fixed.get(i, j).mantissa, byPlanes(i, j)]).toEqual([values[i + 3 * j], values[i + 3 * j]]),
        );
        for (const big of [3n << BigInt(bits - 2), 1n << BigInt(bits), 1n << BigInt(bits + drop + 1)]) {
          for (const sign of [1n, -1n]) expect(() => fixed.fill(() => sign * big)).toThrow("fixed-point overflow");
        }
      });
    });
  });

  it("W is within its radius where entries repeat, under any scaling", () => {
    const exponents = fc.array(fc.constantFrom(0, 0, 0, 1, -40), { minLength: 4, maxLength: 4 });
    const pool = fc.array(number, { minLength: 1, maxLength: 7 });
    check(
      100,
      [pool, pattern, exponents, fc.constantFrom(0, 5000), fc.constantFrom(1, 7, 90)],
      (entries, choose, e, cleared, last) => {
        const at = (i, j) => entries[choose(i, j) % entries.length];
        const scaled = new ScaledMatrix(
          readMatrix(build(4, 4, (i, j) => at(i, j).text)),
          { order: [0, 1, 2, 3], exponents: e },
          cleared,
        );
        scoped(() => {
          const { re, radius } = scaled.toFixed(last);
          expect(q(dyadicOf(radius)).le(power(2, 2 - 24 * last))).toBe(true);
          build(4, 4, (i, j) => {
            const exact = at(i, j)
              .value.mul(q(scaled.factor))
              .mul(power(2, e[j] - e[i]));
            expect(
              exact
                .sub(q(re.get(i, j)))
                .abs()
                .le(q(dyadicOf(radius))),
            ).toBe(true);
          });
        });
      },
    );
  });
});

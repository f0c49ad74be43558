// Expands the tree of a polynomial. It is held as an exact part plus an enclosed part, so that a coefficient which no
// irrational number reaches stays exact.
import { quoted } from "../../errors.js";
import { countWork } from "../../kernel/interrupt.js";
import { beyondLimit, currentLimits } from "../../limits.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex, type ComplexArithmetic } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { bitLength } from "../../scalar/exact/integer.js";
import { clearDenominators } from "../../scalar/exact/polynomial.js";
import { type Box, encloseFormula } from "../../scalar/formula/enclose.js";
import { integerOf, ratio } from "../../scalar/formula/gaussian.js";
import { exact, type Formula, fraction } from "../../scalar/formula/tree.js";
import { interval, type Interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { convolved, INTEGERS, integerProduct, longestOf, spanOf, summed, type Terms } from "./terms.js";

/** The polynomial (re + im·i) / den + rest. */
interface Expansion {
  readonly re: Terms<bigint>;
  readonly im: Terms<bigint>;
  readonly den: bigint;
  readonly rest: Terms<Box>;
}

const NONE: Terms<never> = new Map<number, never>();
const ZERO: Expansion = { re: NONE, im: NONE, den: 1n, rest: NONE };

/** All the exact products of one expansion may be so many times as long as the longest number that is allowed. */
const MOST_NUMBERS = 50;

/** The formulas that a formula is made of. */
export function partsOf(formula: Formula): readonly Formula[] {
  if (formula.kind === "sum") return formula.terms;
  if (formula.kind === "product") return [...formula.factors, ...formula.divisors];
  if (formula.kind === "power") return [formula.base, formula.exponent];
  return formula.kind === "call" ? [formula.argument] : [];
}

/** Whether a formula has a variable in it. */
export const hasVariable = (formula: Formula): boolean =>
  formula.kind === "variable" || partsOf(formula).some(hasVariable);

const constantTerm = (x: bigint): Terms<bigint> => (x === 0n ? NONE : new Map([[0, x]]));
const scaled = (terms: Terms<bigint>, by: bigint): Terms<bigint> =>
  by === 1n ? terms : convolved(INTEGERS, terms, constantTerm(by));
const bitsOf = ({ re, im, den }: Expansion): number => Math.max(longestOf(re), longestOf(im), bitLength(den));
const widthOf = ({ re, im }: Expansion): number => Math.max(spanOf(re), spanOf(im));

/** Expands one text, at the precision of `real`. A rational text needs none. */
export class Expander {
  private readonly field: ComplexArithmetic<Interval<BigFloat>>;
  private spent = 0;

  constructor(
    private readonly text: string,
    private readonly real: IntervalArithmetic<BigFloat> = interval(bigFloat(53)),
  ) {
    this.field = complex(real);
  }

  /** The coefficients, from the highest degree down, of a formula that is known to be a polynomial. */
  coefficientsOf(formula: Formula): ScalarEntry[] {
    const p = this.expanded(formula);
    const degree = [...p.re.keys(), ...p.im.keys(), ...p.rest.keys()].reduce((a, b) => Math.max(a, b), 0);
    const boxes = p.rest.size > 0 ? this.enclosed(p) : NONE;
    return Array.from({ length: degree + 1 }, (_, place) => {
      const box = p.rest.has(degree - place) && boxes.get(degree - place);
      if (box) return this.real.isZero(box.im) ? box.re : box;
      const [re, im] = [p.re, p.im].map((terms) => ({ num: terms.get(degree - place) ?? 0n, den: p.den }));
      return im.num === 0n ? re : { re, im };
    });
  }

  /** Refuses so many integers of this length, if they are too long with those before them. */
  private admit(count: number, bits: number): void {
    const [digits, { numberLength }] = [bits * DIGITS_PER_BIT, currentLimits()];
    if (digits <= numberLength && this.spent + count * digits <= MOST_NUMBERS * numberLength) return;
    throw beyondLimit("numberLength", `the length of the coefficients of ${quoted(this.text)}`);
  }

  /** All of a polynomial in rectangles. */
  private enclosed({ re, im, den, rest }: Expansion): Terms<Box> {
    const part = (num = 0n): Interval<BigFloat> => this.real.from({ num, den });
    const boxes = [...re.keys(), ...im.keys()].map((k) => [k, { re: part(re.get(k)), im: part(im.get(k)) }] as const);
    return summed(this.field, [new Map(boxes), rest]);
  }

  private sum(parts: readonly Expansion[]): Expansion {
    const { numerators, denominator } = clearDenominators(parts.map(({ den }) => ({ num: 1n, den })));
    const total = (side: "re" | "im"): Terms<bigint> =>
      summed(
        INTEGERS,
        parts.map((part, k) => scaled(part[side], numerators[k])),
      );
    const rest = summed(
      this.field,
      parts.map((part) => part.rest),
    );
    return { re: total("re"), im: total("im"), den: denominator, rest };
  }

  private times(a: Expansion, b: Expansion): Expansion {
    const [count, bits] = [widthOf(a) + widthOf(b) + 1, bitsOf(a) + bitsOf(b)];
    this.admit(count, bits);
    this.spent += count * bits * DIGITS_PER_BIT;
    const re = summed(INTEGERS, [integerProduct(a.re, b.re), scaled(integerProduct(a.im, b.im), -1n)]);
    const im = summed(INTEGERS, [integerProduct(a.re, b.im), integerProduct(a.im, b.re)]);
    // With a = A + α and b = B + β, the part that is not exact is α·b + A·β.
    const rest = summed(this.field, [
      a.rest.size > 0 ? convolved(this.field, a.rest, this.enclosed(b)) : NONE,
      b.rest.size > 0 ? convolved(this.field, this.enclosed({ ...a, rest: NONE }), b.rest) : NONE,
    ]);
    return { re, im, den: a.den * b.den, rest };
  }

  /** The halves are multiplied last, so that few products are long. */
  private product(parts: readonly Expansion[]): Expansion {
    const half = parts.length >> 1;
    return half === 0 ? parts[0] : this.times(this.product(parts.slice(0, half)), this.product(parts.slice(half)));
  }

  private power(base: Expansion, n: number): Expansion {
    if (n < 2) return n === 1 ? base : this.expanded(fraction(1n));
    this.admit(n * widthOf(base) + 1, n * (bitsOf(base) - 1));
    const root = this.power(base, n >> 1);
    const square = this.times(root, root);
    return n % 2 === 1 ? this.times(square, base) : square;
  }

  private expanded(formula: Formula): Expansion {
    countWork(1000);
    if (formula.kind === "exact") {
      const { numerators, denominator } = clearDenominators([formula.value.re, formula.value.im]);
      return { re: constantTerm(numerators[0]), im: constantTerm(numerators[1]), den: denominator, rest: NONE };
    }
    if (!hasVariable(formula)) {
      return { ...ZERO, rest: new Map([[0, encloseFormula(this.text, formula, this.real.precision)]]) };
    }
    switch (formula.kind) {
      case "sum":
        return this.sum(formula.terms.map((term) => this.expanded(term)));
      case "product": {
        const { coefficient, factors, divisors } = formula;
        const inverse = divisors.length > 0 ? [{ ...formula, coefficient: ratio(1n), factors: [] }] : [];
        return this.product([exact(coefficient), ...inverse, ...factors].map((factor) => this.expanded(factor)));
      }
      case "power": {
        const n = formula.exponent.kind === "exact" ? integerOf(formula.exponent.value) : undefined;
        return this.power(this.expanded(formula.base), Number(n));
      }
      default:
        return { ...ZERO, re: new Map([[1, 1n]]) };
    }
  }
}

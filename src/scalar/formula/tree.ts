// A formula as a tree, and the ways to build one. Each computes exactly what it can, by identities that hold for every
// value of the other parts. So a rational formula becomes one exact number.
import { InputError, quoted } from "../../errors.js";
import { negateFraction, type Rational } from "../exact/fraction.js";
import { absolute } from "../exact/integer.js";
import {
  equals,
  gaussian,
  type Gaussian,
  integerOf,
  inverse,
  plus,
  ratio,
  SizeGuard,
  times,
  wholeRoot,
} from "./gaussian.js";
import type { Operation } from "./names.js";

/** A formula. `at` is the character of its text at which a part that may have no value starts. */
export type Formula =
  | { readonly kind: "exact"; readonly value: Gaussian }
  | { readonly kind: "pi" }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "sum"; readonly terms: readonly Formula[] }
  | Product
  | { readonly kind: "power"; readonly base: Formula; readonly exponent: Formula; readonly at: number }
  | { readonly kind: "call"; readonly name: Operation; readonly argument: Formula; readonly at: number };

/** The coefficient times the factors, over the divisors. No factor or divisor is exact. */
export interface Product {
  readonly kind: "product";
  readonly coefficient: Gaussian;
  readonly factors: readonly Formula[];
  readonly divisors: readonly Formula[];
  readonly at: number;
}

const [ZERO, ONE] = [0n, 1n].map((num): Gaussian => ({ re: { num, den: 1n }, im: { num: 0n, den: 1n } }));

/** The formula of an exact number. */
export const exact = (value: Gaussian): Formula => ({ kind: "exact", value });

/** The formula of num / den. */
export const fraction = (num: bigint, den = 1n): Formula => exact(ratio(num, den));

/** The formula π. */
export const PI: Formula = { kind: "pi" };

/** The formula of the imaginary unit. */
export const UNIT: Formula = { kind: "exact", value: { re: { num: 0n, den: 1n }, im: { num: 1n, den: 1n } } };

/** Builds the sums, products and powers of one text. */
export class TreeBuilder {
  /** The character at which the part that is being built starts. */
  at = 1;
  readonly guard = new SizeGuard(() => `${quoted(this.text)} at character ${this.at}`);

  constructor(readonly text: string) {}

  /** The error for a formula that is well written and has no value. `fault` is a verb and what follows it. */
  error(fault: string): InputError {
    return new InputError(`${quoted(this.text)} ${fault} at character ${this.at}`);
  }

  sum(parts: readonly Formula[]): Formula {
    let constant = ZERO;
    const terms: Formula[] = [];
    for (const part of parts) {
      if (part.kind === "exact")
        constant = constant === ZERO ? part.value : this.guard.checked(plus(constant, part.value));
      else terms.push(part);
    }
    if (terms.length === 0 || !equals(constant, 0n)) terms.push(exact(constant));
    return terms.length === 1 ? terms[0] : { kind: "sum", terms };
  }

  /** x, unless it is zero. */
  divisor(x: Formula): Formula {
    const value = x.kind === "exact" ? x.value : x.kind === "product" ? x.coefficient : undefined;
    if (value && equals(value, 0n)) throw this.error("divides by zero");
    return x;
  }

  product(above: readonly Formula[], below: readonly Formula[] = []): Formula {
    let coefficient = ONE;
    const [factors, divisors]: Formula[][] = [[], []];
    const take = (part: Formula, isDivisor: boolean): void => {
      // 1 / (a / b) is not b / a where b = 0.
      const isOpened = part.kind === "product" && !(isDivisor && part.divisors.length > 0);
      const value = part.kind === "exact" ? part.value : isOpened ? part.coefficient : undefined;
      if (value) {
        const next = isDivisor ? inverse(value) : value;
        coefficient = coefficient === ONE ? next : this.guard.checked(times(coefficient, next));
      }
      const own = isDivisor ? divisors : factors;
      if (!value) own.push(part);
      if (!isOpened) return;
      for (const factor of part.factors) own.push(factor);
      for (const divisor of part.divisors) divisors.push(divisor);
    };
    for (const part of above) take(part, false);
    for (const part of below) take(this.divisor(part), true);
    if (divisors.length === 0) {
      // Any other factor might have no value, and must be evaluated to see that.
      if (factors.every((factor) => factor === PI && equals(coefficient, 0n))) return exact(coefficient);
      if (factors.length === 1 && equals(coefficient, 1n)) return factors[0];
    }
    return { kind: "product", coefficient, factors, divisors, at: this.at };
  }

  negated(x: Formula): Formula {
    if (x.kind !== "exact") return this.product([fraction(-1n), x]);
    return exact({ re: negateFraction(x.value.re), im: negateFraction(x.value.im) });
  }

  /** The principal value of base^exponent. */
  power(base: Formula, exponent: Formula): Formula {
    const general: Formula = { kind: "power", base, exponent, at: this.at };
    if (exponent.kind !== "exact" || exponent.value.im.num !== 0n) return general;
    const { num, den } = exponent.value.re;
    const whole = integerOf(exponent.value);
    if (base.kind === "exact") {
      if (num < 0n && equals(base.value, 0n)) throw this.error("divides by zero");
      const root = whole === undefined ? exactRoot(base.value, den) : base.value;
      if (root) return exact(this.guard.power(root, whole ?? num));
    }
    if (whole === 1n) return base;
    return num === 1n && den === 2n ? { kind: "call", name: "sqrt", argument: base, at: this.at } : general;
  }
}

/** The principal k-th root of a real number, if it is rational, or is i times a rational and k = 2. */
function exactRoot({ re, im }: Gaussian, k: bigint): Gaussian | undefined {
  if (im.num !== 0n || (re.num < 0n && k !== 2n)) return undefined;
  const num = wholeRoot(absolute(re.num), k);
  const den = num === undefined ? undefined : wholeRoot(re.den, k);
  if (num === undefined || den === undefined) return undefined;
  const root: Rational = { num, den };
  return re.num < 0n ? gaussian(im, root) : gaussian(root);
}

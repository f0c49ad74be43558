import { checkpoint } from "../../kernel/interrupt.js";
import type { Rational } from "./fraction.js";
import { gcd } from "./integer.js";

/**
 * A polynomial with Gaussian integer coefficients, the constant first and the last not zero. It has imaginary parts
 * only if one is not zero. Only its roots matter, so it stands for its constant multiples too.
 */
export interface Polynomial {
  readonly re: readonly bigint[];
  readonly im: readonly bigint[] | null;
}

/** The polynomial with these parts. */
export function polynomialOf(re: readonly bigint[], im?: readonly bigint[] | null): Polynomial {
  return { re, im: im?.some((x) => x !== 0n) ? im : null };
}

/** The degree. */
export function degreeOf(p: Polynomial): number {
  return p.re.length - 1;
}

/** The fractions as integers over their least common denominator. */
export function clearDenominators(fractions: readonly Rational[]): { numerators: bigint[]; denominator: bigint } {
  let denominator = 1n;
  for (const { den } of fractions) {
    if (den === 1n || denominator % den === 0n) continue;
    checkpoint();
    denominator *= den / gcd(denominator, den);
  }
  return {
    numerators: fractions.map(({ num, den }) => (den === denominator ? num : num * (denominator / den))),
    denominator,
  };
}

/** How often zero is a root. */
export function zeroRoots({ re, im }: Polynomial): number {
  return re.findIndex((x, k) => x !== 0n || (im !== null && im[k] !== 0n));
}

/** a·b. */
export function multiplyPolynomials(a: Polynomial, b: Polynomial): Polynomial {
  const re = new Array<bigint>(a.re.length + b.re.length - 1).fill(0n);
  const im = [...re];
  const add = (sum: bigint[], x?: readonly bigint[] | null, y?: readonly bigint[] | null): void =>
    x?.forEach((factor, i) => factor !== 0n && y?.forEach((other, j) => (sum[i + j] += factor * other)));
  const negated = a.im?.map((x) => -x);
  add(re, a.re, b.re);
  add(re, negated, b.im);
  add(im, a.re, b.im);
  add(im, a.im, b.re);
  return polynomialOf(re, im);
}

/** P without its roots at zero, for `count` of them. */
export function withoutZeros({ re, im }: Polynomial, count: number): Polynomial {
  return polynomialOf(re.slice(count), im?.slice(count));
}

/** The polynomial q with p(x) = q(x²), if there is one. */
export function inSquares({ re, im }: Polynomial): Polynomial | undefined {
  if (re.some((x, k) => k % 2 === 1 && (x !== 0n || (im !== null && im[k] !== 0n)))) return undefined;
  const isEven = (_: bigint, k: number): boolean => k % 2 === 0;
  return polynomialOf(re.filter(isEven), im?.filter(isEven));
}

/** Whether re + im·i is a root, decided exactly. */
export function isRoot(p: Polynomial, re: Rational, im: Rational): boolean {
  const { numerators, denominator } = clearDenominators([re, im]);
  const [x, y] = numerators;
  // Horner's sums are the coefficients of the quotient. For a root they are Gaussian integers, by Gauss's lemma.
  let [u, v] = [0n, 0n];
  for (let k = degreeOf(p); k >= 0; k--) {
    [u, v] = [u * x - v * y, u * y + v * x];
    if (u % denominator !== 0n || v % denominator !== 0n) return false;
    [u, v] = [u / denominator + p.re[k], v / denominator + (p.im?.[k] ?? 0n)];
  }
  return u === 0n && v === 0n;
}

// Sums and products of polynomials that are given by their terms.
import { countWork } from "../../kernel/interrupt.js";
import { bitLength } from "../../scalar/exact/integer.js";

/** The coefficient of each degree, where it is not known to be zero. */
export type Terms<T> = ReadonlyMap<number, T>;

/** What the coefficients need. */
export interface Ring<T> {
  add(a: T, b: T): T;
  mul(a: T, b: T): T;
  isZero(a: T): boolean;
}

/** The ring of the integers. */
export const INTEGERS: Ring<bigint> = { add: (a, b) => a + b, mul: (a, b) => a * b, isZero: (a) => a === 0n };

/** The rough cost of one operation on coefficients, in processor cycles. */
const CYCLES = 5000;
/** With so few terms in one factor, a product is formed term by term. */
const FEW_TERMS = 16;
/** Half of the longest BigInt. */
const MOST_PACKED_BITS = 2 ** 29;

function addTerm<T>(ring: Ring<T>, terms: Map<number, T>, degree: number, x: T): void {
  countWork(CYCLES);
  const sum = terms.has(degree) ? ring.add(terms.get(degree)!, x) : x;
  if (ring.isZero(sum)) terms.delete(degree);
  else terms.set(degree, sum);
}

/** The sum of the polynomials. */
export function summed<T>(ring: Ring<T>, parts: readonly Terms<T>[]): Terms<T> {
  const terms = new Map<number, T>();
  for (const part of parts) for (const [degree, x] of part) addTerm(ring, terms, degree, x);
  return terms;
}

/** a·b, term by term. */
export function convolved<T>(ring: Ring<T>, a: Terms<T>, b: Terms<T>): Terms<T> {
  const terms = new Map<number, T>();
  for (const [i, x] of a) for (const [j, y] of b) addTerm(ring, terms, i + j, ring.mul(x, y));
  return terms;
}

const mostOf = (list: readonly number[]): number => list.reduce((a, b) => Math.max(a, b), list[0] ?? 0);
const lowestOf = (terms: Terms<unknown>): number => -mostOf(Array.from(terms.keys(), (degree) => -degree));

/** The highest degree less the lowest. */
export const spanOf = (terms: Terms<unknown>): number => mostOf([...terms.keys()]) - lowestOf(terms);

/** The bits of the longest coefficient. */
export const longestOf = (terms: Terms<bigint>): number => mostOf(Array.from(terms.values(), bitLength));

/**
 * a·b. Long factors are evaluated at 2^width and multiplied as integers (Kronecker's substitution). Every coefficient of
 * the product is below 2^(width − 2) in modulus, so the signed digits of that integer are the coefficients.
 */
export function integerProduct(a: Terms<bigint>, b: Terms<bigint>): Terms<bigint> {
  const fewest = Math.min(a.size, b.size);
  if (fewest <= FEW_TERMS) return convolved(INTEGERS, a, b);
  const width = longestOf(a) + longestOf(b) + bitLength(BigInt(fewest)) + 2;
  const count = spanOf(a) + spanOf(b) + 1;
  if (count * width > MOST_PACKED_BITS) return convolved(INTEGERS, a, b);

  function packed(terms: Terms<bigint>, from: number, length: number): bigint {
    const half = length >> 1;
    if (half === 0) return terms.get(from) ?? 0n;
    return packed(terms, from, half) + (packed(terms, from + half, length - half) << BigInt(half * width));
  }

  const product = new Map<number, bigint>();
  function unpack(x: bigint, from: number, length: number): void {
    const half = length >> 1;
    if (half === 0) return addTerm(INTEGERS, product, from, x);
    const low = BigInt.asIntN(half * width, x);
    unpack(low, from, half);
    unpack((x - low) >> BigInt(half * width), from + half, length - half);
  }

  const [x, y] = [a, b].map((terms) => packed(terms, lowestOf(terms), spanOf(terms) + 1));
  unpack(x * y, lowestOf(a) + lowestOf(b), count);
  return product;
}

// Arithmetic modulo primes below 2^26, in doubles. A residue is kept near zero, within p/2 + 4, so that many products
// can be summed exactly by the float64 kernels before one reduction.
import { LimitError } from "../errors.js";
import { allocate, heap, loops, scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { powerOfTwo } from "../scalar/exact/double.js";

/** A prime p ≡ 1 (mod 4), with a square root of −1. */
export interface Prime {
  readonly p: number;
  readonly root: number;
}

/** All primes are above this. So they exceed every polynomial's degree, and every divisor that the sieve tries. */
const LEAST_PRIME = 1 << 15;
const SIEVE_LENGTH = 4096;

/** A residue of an integer |x| ≤ 2^53 − p. It is zero if p divides x. */
export function reduce(x: number, p: number): number {
  return x - Math.floor(x / p + 0.5) * p;
}

/** Reduces so many integers in the kernels' memory. */
export function reduceAt(at: number, length: number, p: number): void {
  const memory = heap;
  for (let i = at; i < at + length; i++) memory[i] = reduce(memory[i], p);
}

/** How many products of residues may be added to a residue before it must be reduced. */
function capacity(p: number): number {
  return Math.floor(powerOfTwo(55) / ((p + 8) * (p + 8))) - 1;
}

/** base^exponent mod p, from 0 to p − 1. */
function powerModulo(base: number, exponent: number, p: number): number {
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1, square = reduce(square * square, p)) {
    if (rest & 1) result = reduce(result * square, p);
  }
  return result < 0 ? result + p : result;
}

/** The residue 1/x, or zero if p divides x. */
export function inverseModulo(x: number, p: number): number {
  return reduce(powerModulo(x, p - 2, p), p);
}

/** A bound on the primes for which a sum of `terms` products of residues is exact in a double. */
export function primeLimit(terms: number): number {
  return Math.min(1 << 26, Math.floor(Math.sqrt(powerOfTwo(55) / (terms + 2))) - 16);
}

/** The primes p ≡ 1 (mod 4) below `primeLimit(terms)`, descending. Throws LimitError when they run out. */
export function* splitPrimes(terms = 1): Generator<Prime, never> {
  for (let end = primeLimit(terms); end - SIEVE_LENGTH > LEAST_PRIME; end -= SIEVE_LENGTH) {
    const start = end - SIEVE_LENGTH;
    const isComposite = new Uint8Array(SIEVE_LENGTH);
    for (let divisor = 3; divisor * divisor < end; divisor += 2) {
      for (let k = (divisor - (start % divisor)) % divisor; k < SIEVE_LENGTH; k += divisor) isComposite[k] = 1;
    }
    for (let p = end - 1; p >= start; p--) {
      if (p % 4 !== 1 || isComposite[p - start]) continue;
      // Half of all residues are not squares, and any of those gives the root.
      let base = 2;
      while (powerModulo(base, (p - 1) / 2, p) === 1) base++;
      yield { p, root: powerModulo(base, (p - 1) / 4, p) };
    }
  }
  throw new LimitError("the exact numbers of this problem are too long");
}

/** A vector in the kernels' memory to which multiples of residue vectors are added, and which is reduced when full. */
class Sum {
  readonly at: number;
  private readonly most: number;
  private terms = 0;

  constructor(
    private readonly length: number,
    private readonly p: number,
  ) {
    this.at = allocate(length);
    this.most = capacity(p);
  }

  clear(): void {
    heap.fill(0, this.at, this.at + this.length);
    this.terms = 0;
  }

  /** Adds the residue `factor` times so many entries at `from`, starting at entry `first`. */
  add(factor: number, from: number, first: number, count: number): void {
    if (factor === 0) return;
    if (this.terms === this.most) this.reduceAll();
    loops.axpy(count, factor, from, 1, this.at + first, 1);
    this.terms++;
  }

  reduceAll(): void {
    reduceAt(this.at, this.length, this.p);
    this.terms = 0;
  }
}

/**
 * An upper Hessenberg H that is similar to A, from A·L = L·H with L unit lower triangular, one column at a time.
 * Pivoting permutes A in place. Both are column-major, in the kernels' memory.
 */
function hessenbergModulo(a: number, n: number, p: number): number {
  const [l, h] = [allocate(n * n), allocate(n * n)];
  const v = new Sum(n, p);
  for (let k = 0; k < n; k++) {
    if (n > 64) checkpoint();
    heap[l + k * n + k] = 1;
    v.clear();
    for (let j = k; j < n; j++) v.add(heap[l + k * n + j], a + j * n, 0, n);
    for (let j = 0; j <= k; j++) {
      const entry = (heap[h + k * n + j] = reduce(heap[v.at + j], p));
      v.add(-entry, l + j * n + j, j, n - j);
    }
    v.reduceAll();
    const next = k + 1;
    let pivot = next;
    while (pivot < n && heap[v.at + pivot] === 0) pivot++;
    if (pivot === n) continue;
    if (pivot > next) {
      loops.swap(n, a + next * n, 1, a + pivot * n, 1);
      loops.swap(n, a + next, n, a + pivot, n);
      loops.swap(next, l + next, n, l + pivot, n);
      loops.swap(1, v.at + next, 1, v.at + pivot, 1);
    }
    const inverse = inverseModulo((heap[h + k * n + next] = heap[v.at + next]), p);
    for (let i = next; i < n; i++) heap[l + next * n + i] = reduce(heap[v.at + i] * inverse, p);
  }
  return h;
}

/** The lowest `count` coefficients of det(λI − A) modulo p, from 0 to p − 1, for a matrix of integers below 2^52. */
export function characteristicModulo(a: Float64Array, n: number, p: number, count = n + 1): Float64Array {
  return scoped(() => {
    const at = allocate(n * n);
    heap.set(a, at);
    reduceAt(at, n * n, p);
    let isHessenberg = true;
    for (let j = 0; j < n; j++) for (let i = j + 2; i < n && isHessenberg; i++) isHessenberg = a[i + j * n] === 0;
    const h = isHessenberg ? at : hessenbergModulo(at, n, p);
    // Expanding each leading block along its last column gives its polynomial from those of the smaller blocks.
    const leading = allocate((n + 1) * count);
    const next = new Sum(count, p);
    if (count > 0) heap[leading] = 1;
    for (let k = 0; k < n && count > 0; k++) {
      next.clear();
      next.add(1, leading + k * count, 1, count - 1);
      for (let i = k, chain = 1; i >= 0 && chain !== 0; i--) {
        next.add(-reduce(chain * heap[h + k * n + i], p), leading + i * count, 0, Math.min(count, i + 1));
        if (i > 0) chain = reduce(chain * heap[h + (i - 1) * n + i], p);
      }
      next.reduceAll();
      heap.copyWithin(leading + (k + 1) * count, next.at, next.at + count);
    }
    return heap.slice(leading + n * count, leading + (n + 1) * count).map((x) => (x < 0 ? x + p : x));
  });
}

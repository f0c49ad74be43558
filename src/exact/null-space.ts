// Null spaces of integer matrices by p-adic lifting (Dixon 1982). Modulo p, let N₁₁ be a largest regular submatrix of
// N. Each step solves for one more base-p digit of X in N₁₁·X = N₁₂, and leaves R = (R − N[:, pivots]·digit) / p.
// If that division is exact in all rows for m steps, p^m divides the Schur complement, and so every minor that borders
// N₁₁. Once p^m exceeds Hadamard's bound those minors are zero, and the rank is that of N₁₁.
import { LimitError } from "../errors.js";
import { allocate, heap, loops, scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { log2Integer } from "../scalar/exact/integer.js";
import { greater, isLess, magnitude, type Magnitude, mulDown, mulUp, ONE } from "../scalar/magnitude.js";
import { lengthUp } from "./characteristic.js";
import { inverseModulo, primeLimit, reduce, reduceAt, splitPrimes } from "./modular.js";
import { reconstructFractions } from "./reconstruct.js";
import { leastResidue } from "./residues.js";

/** A square matrix of integers, as its rows. */
export type IntegerMatrix = readonly (readonly bigint[])[];

/** Every prime that is used has at least this many bits. */
const LEAST_BITS = 16;
/** The most doubles in the planes of N. */
const MOST_DIGITS = 1e8;

/** The products that one entry of R may gather, which bounds the prime. Undefined if the entries are too long. */
function termsOf(rows: IntegerMatrix): number | undefined {
  const largest = rows.flat().reduce((most, x) => (x > most ? x : -x > most ? -x : most), 1n);
  const terms = rows.length * (Math.ceil(log2Integer(largest) / LEAST_BITS) + 2);
  return primeLimit(terms) > 2 << LEAST_BITS && terms * rows.length <= MOST_DIGITS ? terms : undefined;
}

/** Column-major planes of base-p digits, the least significant first. */
function digitPlanes(rows: IntegerMatrix, p: number): number[] {
  const n = rows.length;
  const base = BigInt(p);
  const planes = [allocate(n * n)];
  rows.forEach((row, i) => {
    checkpoint();
    row.forEach((entry, j) => {
      for (let rest = entry, t = 0; rest !== 0n; t++) {
        const digit = leastResidue(rest, base);
        if (t === planes.length) planes.push(allocate(n * n));
        heap[planes[t] + i + j * n] = Number(digit);
        rest = (rest - digit) / base;
      }
    });
  });
  return planes;
}

/** The rows and columns of N₁₁, and its inverse modulo p, by Gauss–Jordan elimination on the columns of [N; I]. */
function eliminate(residues: number, n: number, p: number): { rows: number[]; columns: number[]; inverse: number } {
  const work = allocate(2 * n * n);
  const column = (j: number): number => work + 2 * n * j;
  for (let j = 0; j < n; j++) {
    heap.copyWithin(column(j), residues + j * n, residues + (j + 1) * n);
    heap[column(j) + n + j] = 1;
  }
  const [rows, columns]: number[][] = [[], []];
  for (let k = 0; k < n; k++) {
    checkpoint();
    const length = n + k + 1;
    reduceAt(column(k), length, p);
    const pivot = heap.subarray(column(k), column(k) + n).findIndex((x) => x !== 0);
    if (pivot < 0) continue;
    loops.scale(length, inverseModulo(heap[column(k) + pivot], p), column(k), 1);
    reduceAt(column(k), length, p);
    for (let j = 0; j < n; j++) {
      const factor = j === k ? 0 : reduce(heap[column(j) + pivot], p);
      if (factor !== 0) loops.axpy(length, -factor, column(k), 1, column(j), 1);
    }
    rows.push(pivot);
    columns.push(k);
  }
  const rank = rows.length;
  const inverse = allocate(rank * rank);
  columns.forEach((j, b) =>
    columns.forEach((i, a) => (heap[inverse + a + b * rank] = reduce(heap[column(j) + n + i], p))),
  );
  return { rows, columns, inverse };
}

/** C += sign·A·B for column-major matrices without gaps. A few columns are not worth the packing that gemm does. */
function addProduct(rows: number, cols: number, inner: number, sign: number, a: number, b: number, c: number): void {
  if (cols > 2) return void loops.gemm(rows, cols, inner, sign, a, 1, rows, b, inner, c, rows);
  for (let j = 0; j < cols; j++) {
    for (let k = 0; k < inner; k++) loops.axpy(rows, sign * heap[b + k + j * inner], a + k * rows, 1, c + j * rows, 1);
  }
}

/** The lifting for one prime and the first `count` columns that have no pivot. It lives in the enclosing scope. */
class Lifting {
  readonly pivots: { rows: number[]; columns: number[]; inverse: number };
  readonly free: number[];
  /** The last digit of X. */
  readonly digit: number;
  private readonly planes: number[];
  /** R in planes too. Each gathers one product for each plane of N before it is the lowest, so none needs a carry. */
  private readonly residual: number[];
  private readonly top: number;

  constructor(
    private readonly matrix: IntegerMatrix,
    readonly p: number,
    count: number,
  ) {
    const n = matrix.length;
    this.planes = digitPlanes(matrix, p);
    const { columns } = (this.pivots = eliminate(this.planes[0], n, p));
    this.free = matrix.flatMap((_, j) => (columns.includes(j) ? [] : [j])).slice(0, count);
    const gather = (from: number, chosen: number[], to: number): number => {
      chosen.forEach((j, k) => heap.copyWithin(to + k * n, from + j * n, from + (j + 1) * n));
      return to;
    };
    const room = (): number => allocate(n * this.free.length);
    this.residual = [...this.planes.map((plane) => gather(plane, this.free, room())), room()];
    for (const plane of this.planes) gather(plane, columns, plane);
    [this.digit, this.top] = [room(), room()];
  }

  /** Whether R = 0, so that X is exact. */
  isExact(): boolean {
    return this.residual.every((plane) => loops.isZero(this.matrix.length * this.free.length, plane) === 1);
  }

  /** Finds one more digit. False if the division is not exact: the rank is greater than it is modulo p. */
  step(): boolean {
    checkpoint();
    const { p, digit, top, residual, pivots } = this;
    const [n, rank, count] = [this.matrix.length, pivots.rows.length, this.free.length];
    const [lowest, next] = residual;
    const memory = heap;
    for (let j = 0; j < count; j++) {
      for (let k = 0; k < rank; k++) memory[top + k + j * rank] = reduce(memory[lowest + pivots.rows[k] + j * n], p);
    }
    memory.fill(0, digit, digit + rank * count);
    addProduct(rank, count, rank, 1, pivots.inverse, top, digit);
    reduceAt(digit, rank * count, p);
    this.planes.forEach((plane, t) => addProduct(n, count, rank, -1, plane, digit, residual[t]));
    for (let k = 0; k < n * count; k++) {
      const quotient = Math.floor(memory[lowest + k] / p + 0.5);
      if (quotient * p !== memory[lowest + k]) return false;
      memory[next + k] += quotient;
      memory[lowest + k] = 0;
    }
    residual.push(...residual.splice(0, 1));
    return true;
  }

  /** Hadamard's bound for N₁₁ with any one more row and column. */
  minorBound(): Magnitude {
    const lengths = this.matrix.map((row) => greater(ONE, lengthUp(row)));
    return this.pivots.rows.reduce((product, i) => mulUp(product, lengths[i]), lengths.reduce(greater, ONE));
  }
}

/** True only if the matrix is proved to have `count` independent null vectors. False proves nothing. */
export function hasNullity(matrix: IntegerMatrix, count: number): boolean {
  const terms = termsOf(matrix);
  return (
    terms !== undefined &&
    scoped(() => {
      const lifting = new Lifting(matrix, splitPrimes(terms).next().value.p, count);
      if (lifting.free.length < count) return false;
      const bound = lifting.minorBound();
      for (let power = ONE; !isLess(bound, power) && !lifting.isExact(); power = mulDown(power, magnitude(lifting.p))) {
        if (!lifting.step()) return false;
      }
      return true;
    })
  );
}

/** Σ digits[t][k]·p^t for each k, and p to the number of digits. */
function joinDigits(digits: readonly Float64Array[], p: number): { integers: bigint[]; modulus: bigint } {
  if (digits.length === 1) return { integers: Array.from(digits[0], BigInt), modulus: BigInt(p) };
  checkpoint();
  const [low, high] = [digits.slice(0, digits.length >> 1), digits.slice(digits.length >> 1)].map((half) =>
    joinDigits(half, p),
  );
  return {
    integers: low.integers.map((x, k) => x + low.modulus * high.integers[k]),
    modulus: low.modulus * high.modulus,
  };
}

/** An integer null vector that is nonzero at index `own`. The other vectors of its list are zero there. */
export interface NullVector {
  readonly own: number;
  readonly vector: bigint[];
}

function isNullVector(matrix: IntegerMatrix, vector: readonly bigint[]): boolean {
  checkpoint();
  const support = vector.flatMap((x, j) => (x === 0n ? [] : [j]));
  return matrix.every((row) => support.reduce((sum, j) => sum + row[j] * vector[j], 0n) === 0n);
}

/** A checked null vector for each free column. Undefined if the prime is poor, or they take over about `mostBits`. */
function liftNullVectors(matrix: IntegerMatrix, lifting: Lifting, mostBits: number): NullVector[] | undefined {
  const { p, free, pivots, digit } = lifting;
  const rank = pivots.columns.length;
  // Twice the bits of a minor determine the fractions. Reconstruction is tried each time the digits have doubled.
  const enough = 4 * Math.min(lifting.minorBound().e + 64, mostBits / (rank * free.length + 1));
  const digits: Float64Array[] = [];
  while (digits.length * LEAST_BITS < enough && lifting.step()) {
    digits.push(heap.slice(digit, digit + rank * free.length));
    if ((digits.length & (digits.length - 1)) !== 0) continue;
    const { integers, modulus } = joinDigits(digits, p);
    const guess = reconstructFractions(integers, modulus);
    if (!guess) continue;
    const found = free.map((own, j) => {
      const vector = matrix.map((_, i) => (i === own ? guess.denominator : 0n));
      pivots.columns.forEach((i, k) => (vector[i] = -guess.numerators[k + j * rank]));
      return { own, vector };
    });
    if (found.every(({ vector }) => isNullVector(matrix, vector))) return found;
  }
  return undefined;
}

/** `count` exact null vectors, if one prime finds that many and they take at most about `mostBits` in all. */
export function someNullVectors(matrix: IntegerMatrix, count: number, mostBits: number): NullVector[] | undefined {
  const terms = termsOf(matrix);
  if (terms === undefined) return undefined;
  return scoped(() => {
    const lifting = new Lifting(matrix, splitPrimes(terms).next().value.p, count);
    return lifting.free.length === count ? liftNullVectors(matrix, lifting, mostBits) : undefined;
  });
}

/** An exact basis of the whole null space, which is no larger than it is modulo a prime. Short vectors come quickly. */
export function nullBasis(matrix: IntegerMatrix): NullVector[] {
  const terms = termsOf(matrix);
  if (terms === undefined) throw new LimitError("the entries are too long for an exact null space");
  // A prime fails only if it divides a certain nonzero minor, so few do.
  for (const supply = splitPrimes(terms); ;) {
    const { p } = supply.next().value;
    const basis = scoped(() => liftNullVectors(matrix, new Lifting(matrix, p, matrix.length), Infinity));
    if (basis) return basis;
  }
}

// A sparse matrix scaled for fixed point, and its exact products with long vectors.
import { allocate, heap, scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { exponentOf, powerOfTwo, timesPowerOfTwo } from "../../scalar/exact/double.js";
import { dyadicOfFraction } from "../../scalar/exact/dyadic.js";
import { fractionOf, log2Exact } from "../../scalar/exact/entry.js";
import { doubleOfFraction, multiplyFractions, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { absolute, log2Integer } from "../../scalar/exact/integer.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import {
  addUp,
  fractionUp,
  greater,
  log2Of,
  magnitude,
  type Magnitude,
  mulUp,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { uniformLayout } from "../frame.js";
import { capacity, type Fixed } from "../long/fixed.js";
import { addByParts } from "../long/long-product.js";
import { type Long, topOf } from "../long/long.js";
import { largestEntry } from "../long/norms.js";
import { writeLimbs } from "../long/words.js";
import { listParts, mapParts, type Parts } from "../parts.js";
import { commonDenominator } from "../scaled.js";
import { type ExactSparse, forEachStored } from "../sparse.js";

/** Beyond this length, clearing a common denominator costs more than expanding each fraction in binary. */
const MOST_DENOMINATOR_BITS = 128;

/** The stored entries in limbs, as in `Fixed`. Planes of zeros are left out. */
interface Limbs {
  readonly planes: ReadonlyMap<number, Float32Array>;
  /** A bound on what the limbs miss of each entry. */
  readonly tail: Magnitude;
}

/** x·cleared·2^shift exactly, as a double where that is quick to see. */
function scaledEntry(x: ExactReal, cleared: bigint, shift: number): ExactReal {
  if (x === 0) return 0;
  if (typeof x === "number" && cleared === 1n && exponentOf(x) + shift > -900) return timesPowerOfTwo(x, shift);
  const q = multiplyFractions(fractionOf(x), { num: cleared, den: 1n });
  const whole = q.num % q.den === 0n ? Number(q.num / q.den) : NaN;
  return Number.isSafeInteger(whole) && shift > -900 ? timesPowerOfTwo(whole, shift) : shiftFraction(q, shift);
}

/** Cuts entries of at most ¼ into planes 1 to `bottom`. A limb has at most 24 bits, so single precision holds it. */
function limbsOf(part: readonly ExactReal[], bottom: number, width: number): Limbs {
  const planes = new Map<number, Float32Array>();
  const radix = powerOfTwo(width);
  const most = 1n << BigInt(width * bottom - 1);
  const cells = allocate(bottom + 1);
  let isExact = true;
  const store = (plane: number, k: number, limb: number): void => {
    if (limb === 0) return;
    if (plane < 1 || Math.abs(limb) > radix / 2) throw new Error("fixed-point overflow");
    if (!planes.has(plane)) planes.set(plane, new Float32Array(part.length));
    planes.get(plane)![k] = limb;
  };
  part.forEach((x, k) => {
    if (typeof x === "number") {
      let rest = x;
      for (let plane = 1; plane <= bottom && rest !== 0; plane++) {
        const limb = Math.round(rest * radix);
        store(plane, k, limb);
        rest = rest * radix - limb;
      }
      isExact &&= rest === 0;
      return;
    }
    if (k % 1024 === 0) checkpoint();
    isExact = false;
    const whole = dyadicOfFraction(x, -width * bottom, "nearest").mantissa;
    if (absolute(whole) >= most) throw new Error("fixed-point overflow");
    writeLimbs(whole, cells + bottom, 1, bottom, width);
    for (let plane = bottom, carry = 0; plane >= 1; plane--) {
      const limb = heap[cells + plane] + carry;
      carry = Number(plane > 1 && limb >= radix / 2);
      store(plane, k, limb - carry * radix);
    }
  });
  return { planes, tail: isExact ? ZERO : magnitude(1, -width * bottom) };
}

/** The greatest sum of the radii in a row or a column, which bounds the 2-norm of any change within them. */
function radiusNorm(a: ExactSparse): Magnitude {
  const { order, radii } = a;
  if (!radii) return ZERO;
  const sums = new Array<Magnitude>(2 * order).fill(ZERO);
  forEachStored(a, (i, j, k) => {
    sums[i] = addUp(sums[i], radii[k]);
    sums[order + j] = addUp(sums[order + j], radii[k]);
  });
  return sums.reduce(greater);
}

/** W = factor·A. The positive factor clears short denominators and brings every part to ¼ or less. */
export class ScaledSparse {
  readonly matrix: ExactSparse;
  readonly factor: Rational;
  /** At least every row sum and column sum of |re| + |im|, and so at least the 2-norm. */
  readonly norm: number;
  /** At least the 2-norm of any member's distance from W, which is the midpoint. */
  readonly radius: Magnitude;
  /** The most entries in a row. */
  private readonly terms: number;
  private cut: { bottom: number; width: number; limbs: Parts<Limbs> } | undefined;

  constructor(a: ExactSparse) {
    const entries = listParts(a).flat();
    const cleared = commonDenominator(entries, MOST_DENOMINATOR_BITS) ?? 1n;
    const radius = radiusNorm(a);
    const size = entries.reduce<number>((most, x) => Math.max(most, log2Exact(x)), log2Of(radius));
    const shift = size === -Infinity ? 0 : -2 - Math.ceil(size + log2Integer(cleared) + 0.01);
    this.factor = shiftFraction({ num: cleared, den: 1n }, shift);
    const { order, starts, rows } = a;
    this.matrix = { order, starts, rows, ...mapParts(a, (part) => part.map((x) => scaledEntry(x, cleared, shift))) };
    this.radius = mulUp(radius, fractionUp(this.factor));
    const sums = new Float64Array(2 * a.order);
    for (const part of listParts(this.matrix)) {
      forEachStored(a, (i, j, k) => {
        const x = part[k];
        const modulus = Math.abs(typeof x === "number" ? x : doubleOfFraction(x, "nearest"));
        sums[i] += modulus;
        sums[a.order + j] += modulus;
      });
    }
    // The margin covers underflow if the largest entry is near ¼. With radii it may be far smaller, hence the floor.
    const floor = radius.m > 0 ? powerOfTwo(-900) : 0;
    this.norm = sums.reduce((most, sum) => Math.max(most, sum), floor) * (1 + powerOfTwo(-20));
    const counts = new Int32Array(a.order);
    for (const i of a.rows) counts[i]++;
    this.terms = counts.reduce((most, count) => Math.max(most, count), 0);
  }

  /** A copy that shares nothing which can change. */
  copy(): ScaledSparse {
    const { order, starts, rows } = this.matrix;
    const entries = mapParts(this.matrix, (part) => part.map((x) => (typeof x === "number" ? x : { ...x })));
    const matrix = { order, starts: starts.slice(), rows: rows.slice(), ...entries };
    const own = { matrix, factor: { ...this.factor }, radius: { ...this.radius }, cut: undefined };
    return Object.assign(Object.create(ScaledSparse.prototype) as ScaledSparse, this, own);
  }

  /** C += sign·W·X, and a bound on |re| + |im| of the error in every entry. */
  addProduct(c: Long, sign: 1 | -1, x: Long): Magnitude {
    const { width } = c.re;
    const bottom = Math.max(1, c.re.bottom - topOf(x) + 1);
    if (!this.cut || this.cut.bottom < bottom || this.cut.width !== width) {
      this.cut = { bottom, width, limbs: mapParts(this.matrix, (part) => scoped(() => limbsOf(part, bottom, width))) };
    }
    return addByParts(c, sign, this.cut.limbs, x, (...term) => this.addRealProduct(...term));
  }

  private addRealProduct(c: Fixed, sign: 1 | -1, { planes, tail }: Limbs, right: Fixed): Magnitude {
    const { order } = this.matrix;
    const x = right.trimmed();
    if (c.rows !== order || x.rows !== order || c.cols !== x.cols || this.terms > capacity(c.width)) {
      throw new Error("fixed-point shapes differ");
    }
    if (x.limbs === 0) return ZERO;
    let dropped = ZERO;
    for (const [s, limbs] of planes) {
      const last = Math.min(s + x.bottom, c.bottom);
      // Each omitted product is at most 2^(2·width − 2); over all planes they sum to less than twice the first bound.
      const firstLeftOut = Math.max(last + 1, s + x.top);
      if (last < s + x.bottom) dropped = addUp(dropped, magnitude(1, c.width * (2 - firstLeftOut) - 1));
      if (last < s + x.top) continue;
      checkpoint();
      c.checkRoom(s + x.top, last, x);
      for (let plane = s + x.top; plane <= last; plane++) {
        for (let j = 0; j < x.cols; j++)
          this.scatter(c.plane(plane) + j * order, sign, limbs, x.plane(plane - s) + j * order);
      }
      c.carry(s + x.top, last);
    }
    const missed = tail.m === 0 ? ZERO : mulUp(tail, largestEntry(x, uniformLayout(x.cols, true)));
    return timesUp(addUp(dropped, missed), this.terms);
  }

  /** One plane of W times one column of limbs, which is exact. */
  private scatter(to: number, sign: number, limbs: Float32Array, from: number): void {
    const { order, starts, rows } = this.matrix;
    const cells = heap;
    for (let j = 0; j < order; j++) {
      const factor = sign * cells[from + j];
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) cells[to + rows[k]] += limbs[k] * factor;
    }
  }
}

import { allocate, heap, loops } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { addMultiple, spread } from "../../kernel/split-loops.js";
import type { Shape } from "../../kernel/team.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { readLimbs, writeLimbs } from "./words.js";

const CARRY: Shape = { along: 0, steps: [0, 1] };

/** How many products of two limbs may be added to a limb, and a carry taken, without passing 2^53. */
export function capacity(width: number): number {
  // Room is left for the limb and a carry of up to 2^(53 − width): that of one product, or more if width < 19.
  return powerOfTwo(55 - 2 * width) - (width >= 19 ? 1 : powerOfTwo(56 - 3 * width));
}

/** The limb width, in bits, for matrices of order n: three matrix products fit between carries. */
export function limbWidth(n: number): number {
  let width = 24;
  while (capacity(width) < 3 * n) width--;
  return width;
}

/**
 * A real fixed-point matrix Σ P_k·2^(−width·k), for k from `top` to `bottom`, in the kernels' memory.
 * Each plane P_k is a column-major matrix of integers. Between operations, |P_k| ≤ 2^(width − 1).
 */
export class Fixed {
  constructor(
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    readonly top: number,
    readonly bottom: number,
    readonly stride: number,
    readonly width: number,
  ) {}

  static zeros(rows: number, cols: number, top: number, bottom: number, width: number): Fixed {
    const last = Math.max(bottom, top - 1);
    return new Fixed(allocate(rows * cols * (last - top + 1)), rows, cols, top, last, rows * cols, width);
  }

  /** The number of planes; none means zero. */
  get limbs(): number {
    return this.bottom - this.top + 1;
  }

  get radix(): number {
    return powerOfTwo(this.width);
  }

  /** The address of plane k. */
  plane(k: number): number {
    return this.at + (k - this.top) * this.stride;
  }

  columns(first: number, count: number): Fixed {
    return new Fixed(this.at + first * this.rows, this.rows, count, this.top, this.bottom, this.stride, this.width);
  }

  /** A view of the planes from `first` to `last`, as far as they exist. */
  planes(first: number, last: number): Fixed {
    const top = Math.max(first, this.top);
    const bottom = Math.max(Math.min(last, this.bottom), top - 1);
    return new Fixed(this.plane(top), this.rows, this.cols, top, bottom, this.stride, this.width);
  }

  /** A view of this matrix times 2^(−width·k). */
  shifted(k: number): Fixed {
    // A shift by −0 would make V8 store the planes' numbers as doubles from then on, which slows every view.
    if (k === 0) return this;
    return new Fixed(this.at, this.rows, this.cols, this.top + k, this.bottom + k, this.stride, this.width);
  }

  /** A view without leading and trailing planes of zeros. */
  trimmed(): Fixed {
    const size = this.rows * this.cols;
    let { top, bottom } = this;
    while (top <= bottom && loops.isZero(size, this.plane(top))) top++;
    while (bottom > top && loops.isZero(size, this.plane(bottom))) bottom--;
    return this.planes(top, bottom);
  }

  /** A view of the first `count` planes from the first that is not zero. */
  leading(count: number): Fixed {
    let { top } = this;
    while (top <= this.bottom && loops.isZero(this.rows * this.cols, this.plane(top))) top++;
    return this.planes(top, top + count - 1);
  }

  /** Restores the limbs' bound after planes `first` to `last` have grown. The value is unchanged. */
  carry(first: number, last: number): void {
    const size = this.rows * this.cols;
    if (size === 0 || last < first) return;
    const args = [size, this.at, this.stride, first - this.top, last - this.top, this.radix];
    if (!spread("carry", args, CARRY, 2 * (last - first + 1))) return;
    const peak = heap[this.at + loops.largest(size, this.at, 1)];
    if (!(Math.abs(peak) <= this.radix / 2)) throw new Error("fixed-point overflow");
  }

  /** Refuses an update that would touch planes which do not exist, or that comes in other limbs. */
  checkRoom(first: number, last: number, ...operands: Fixed[]): void {
    if (first < this.top || last > this.bottom || operands.some((operand) => operand.width !== this.width)) {
      throw new Error("fixed-point operands do not fit");
    }
  }

  /** Adds sign·other, of the same shape, exactly. */
  add(other: Fixed, sign: 1 | -1 = 1): void {
    const term = other.trimmed();
    if (term.limbs === 0) return;
    if (term.rows !== this.rows || term.cols !== this.cols) throw new Error("fixed-point shapes differ");
    this.checkRoom(term.top, term.bottom, term);
    for (let k = term.top; k <= term.bottom; k++)
      addMultiple(this.rows * this.cols, sign, term.plane(k), this.plane(k));
    this.carry(term.top, term.bottom);
  }

  /** Subtracts one from each entry (i, i). */
  subtractIdentity(): void {
    this.checkRoom(0, 0);
    for (let i = 0; i < this.rows; i++) heap[this.plane(0) + i * (this.rows + 1)] -= 1;
    this.carry(0, 0);
  }

  /** Entry (i, j), exactly. */
  get(i: number, j: number): BigFloat {
    if (this.limbs === 0) return DYADIC_ZERO;
    countWork(50 * this.limbs);
    const mantissa = readLimbs(this.plane(this.bottom) + i + j * this.rows, this.stride, this.limbs, this.width);
    return { mantissa, exponent: -this.width * this.bottom };
  }

  /** Sets every entry to an integer times 2^(−width·bottom). */
  fill(integer: (i: number, j: number) => bigint): this {
    const { rows, cols, limbs, stride, width } = this;
    if (limbs === 0) throw new Error("fixed-point overflow");
    const most = 1n << BigInt(limbs * width);
    const least = -most;
    for (let j = 0, at = this.plane(this.bottom); j < cols; j++) {
      for (let i = 0; i < rows; i++, at++) {
        countWork(50 * limbs);
        const value = integer(i, j);
        if (value === 0n) for (let k = 0; k < limbs; k++) heap[at - k * stride] = 0;
        else if (value > least && value < most) writeLimbs(value, at, stride, limbs, width);
        else throw new Error("fixed-point overflow");
      }
    }
    this.carry(this.top, this.bottom);
    return this;
  }
}

/** The plane at which numbers of about 2^size start, leaving two spare bits. */
export function topPlane(size: number, width: number): number {
  return Math.floor(-(size + 2) / width) + 1;
}

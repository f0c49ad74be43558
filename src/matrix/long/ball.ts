// Midpoint–radius matrices in fixed point. Midpoints live in the kernels' memory, so use them inside `scoped`.
// One radius serves all entries: equilibrate a badly scaled matrix first, or spend more bits.
import { heap, loops } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import type { Complex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { fractionOf, log2Exact } from "../../scalar/exact/entry.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import { bitLength, divide } from "../../scalar/exact/integer.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { addUp, log2Of, magnitude, type Magnitude, mulUp, timesUp, ZERO } from "../../scalar/magnitude.js";
import type { Dense } from "../dense.js";
import { entryAt, type ExactArray } from "../exact.js";
import { uniformLayout } from "../frame.js";
import { listParts } from "../parts.js";
import { log2Largest } from "../vector.js";
import { longOfDense } from "./convert.js";
import { capacity, Fixed, topPlane } from "./fixed.js";
import { addLongProduct } from "./long-product.js";
import { log2PeakOf, type Long } from "./long.js";
import { largestEntry, oneNorm } from "./norms.js";

/** The limb width of every ball. */
export const BALL_WIDTH = 21;

/** An exact real number in any of the internal forms. */
export type BallEntry = ExactReal | BigFloat;

const isDyadic = (x: BallEntry): x is BigFloat => typeof x !== "number" && "mantissa" in x;

/** The first plane whose unit is at most 2^size. */
export const planeAt = (size: number): number => Math.ceil(-size / BALL_WIDTH);

/** x·2^shift as an integer less than one away, and whether that is exact. */
function scaledInteger(x: BallEntry, shift: number): [bigint, boolean] {
  if (x === 0) return [0n, true];
  if (isDyadic(x)) {
    const k = BigInt(x.exponent + shift);
    const whole = x.mantissa << k;
    // A negative number far below one becomes −1, which could not be shifted back.
    const isBelowOne = whole === -1n && -k > bitLength(x.mantissa);
    return [whole, k >= 0n || (!isBelowOne && whole << -k === x.mantissa)];
  }
  const { num, den } = shiftFraction(fractionOf(x), shift);
  const whole = divide(num, den, "nearest");
  return [whole, whole * den === num];
}

/** All matrices with entries within `radius`, in modulus, of re + im·i. Operations enclose every exact result. */
export class Ball implements Long {
  constructor(
    readonly re: Fixed,
    readonly im: Fixed | null,
    readonly radius: Magnitude = ZERO,
  ) {}

  /** Zeros, with room for the planes from `top` to `bottom`. */
  static zeros(rows: number, cols: number, top: number, bottom: number, isComplex: boolean): Ball {
    const part = (): Fixed => Fixed.zeros(rows, cols, Math.min(top, bottom), bottom, BALL_WIDTH);
    return new Ball(part(), isComplex ? part() : null);
  }

  static identity(n: number): Ball {
    const ball = Ball.zeros(n, n, 0, 0, false);
    for (let i = 0; i < n; i++) heap[ball.re.at + i * (n + 1)] = 1;
    return ball;
  }

  /** A ball around exact entries, with a radius of at most about 2^−bits of the largest; zero if they fit. */
  static of(rows: number, cols: number, bits: number, entry: (i: number, j: number) => Complex<BallEntry>): Ball {
    const entries = Array.from(
      { length: rows * cols },
      (_, k) => (countWork(1000), entry(k % rows, Math.floor(k / rows))),
    );
    const sizeOf = (part: "re" | "im"): number =>
      entries.reduce((most, { [part]: x }) => Math.max(most, isDyadic(x) ? log2Dyadic(x) : log2Exact(x)), -Infinity);
    const imaginary = sizeOf("im");
    const size = Math.max(sizeOf("re"), imaginary);
    if (size === -Infinity) return Ball.zeros(rows, cols, 0, 0, false);
    const bottom = planeAt(size - bits - 1);
    const ball = Ball.zeros(rows, cols, topPlane(size + 1, BALL_WIDTH), bottom, imaginary > -Infinity);
    let isExact = true;
    for (const part of ["re", "im"] as const) {
      ball[part]?.fill((i, j) => {
        const [whole, fits] = scaledInteger(entries[i + j * rows][part], BALL_WIDTH * bottom);
        isExact &&= fits;
        return whole;
      });
    }
    return ball.trimmed().widened(isExact ? ZERO : magnitude(1.5, -BALL_WIDTH * bottom));
  }

  /** A guess: some point near a finite matrix of a rounded arithmetic, real or complex. */
  static near<T, R>(a: Dense<T, R>): Ball {
    const real = a.field.real as RoundedArithmetic<R>;
    const whole = a.stride === a.rows ? a : a.clone();
    const size = log2Largest(a.field, whole.entries());
    const bottom = size === -Infinity ? 0 : planeAt(size - real.precision);
    const { re, im } = longOfDense(whole, bottom, BALL_WIDTH);
    return new Ball(re, im).trimmed();
  }

  get rows(): number {
    return this.re.rows;
  }

  get cols(): number {
    return this.re.cols;
  }

  /** About log₂ of the midpoint's largest entry; for choices, never for bounds. */
  get size(): number {
    return log2PeakOf(this);
  }

  /** The midpoint of entry (i, j), exactly. */
  middle(i: number, j: number): Complex<BigFloat> {
    return { re: this.re.get(i, j), im: this.im?.get(i, j) ?? DYADIC_ZERO };
  }

  widened(radius: Magnitude): Ball {
    return new Ball(this.re, this.im, addUp(this.radius, radius));
  }

  /** The midpoint alone, cut to about `bits` bits: a guess, which need not be a member. */
  point(bits = Infinity): Ball {
    const last = this.size === -Infinity ? Infinity : planeAt(this.size - bits);
    return this.map((part) => part.planes(part.top, last), ZERO);
  }

  /** A view of some columns. */
  columns(first: number, count: number): Ball {
    return this.map((part) => part.columns(first, count), this.radius);
  }

  /** A view of this ball times 2^(−BALL_WIDTH·k). */
  shifted(k: number): Ball {
    return this.map((part) => part.shifted(k), mulUp(this.radius, magnitude(1, -BALL_WIDTH * k)));
  }

  /** The conjugate transpose. */
  adjoint(): Ball {
    const { rows, cols } = this;
    return this.map((part, isImaginary) => {
      const result = Fixed.zeros(cols, rows, part.top, part.bottom, BALL_WIDTH);
      for (let k = part.top; k <= part.bottom; k++) {
        for (let j = 0; j < cols; j++) {
          loops.axpy(rows, isImaginary ? -1 : 1, part.plane(k) + j * rows, 1, result.plane(k) + j, cols);
        }
      }
      return result;
    }, this.radius);
  }

  /** The sum, with no rounding. */
  plus(other: Ball, sign: 1 | -1 = 1): Ball {
    const [a, b] = [this.planeRange(), other.planeRange()];
    const [top, bottom] = [Math.min(a.top, b.top) - 1, Math.max(a.bottom, b.bottom)];
    const sum = Ball.zeros(
      this.rows,
      this.cols,
      top < Infinity ? top : 0,
      top < Infinity ? bottom : 0,
      !!(this.im ?? other.im),
    );
    sum.re.add(this.re);
    sum.re.add(other.re, sign);
    if (this.im) sum.im?.add(this.im);
    if (other.im) sum.im?.add(other.im, sign);
    return sum.trimmed().widened(addUp(this.radius, other.radius));
  }

  minus(other: Ball): Ball {
    return this.plus(other, -1);
  }

  /** The product, with a rounding error of about 2^−bits times the factors' largest entries; none for Infinity. */
  times(other: Ball, bits: number): Ball {
    const inner = this.cols;
    if (inner !== other.rows) throw new Error("the shapes of the balls differ");
    if (inner > capacity(BALL_WIDTH)) {
      const [half, rows] = [inner >> 1, other.adjoint()];
      const part = (first: number, count: number): Ball =>
        this.columns(first, count).times(rows.columns(first, count).adjoint(), bits);
      return part(0, half).plus(part(half, inner - half));
    }
    // AB − ÃB̃ = (A − Ã)·B + Ã·(B − B̃), where A is any member and Ã the midpoint.
    const spread = addUp(
      this.radius.m === 0 ? ZERO : mulUp(this.radius, other.oneNorm()),
      other.radius.m === 0 ? ZERO : mulUp(timesUp(this.point().largest(), inner), other.radius),
    );
    const [a, b] = [this.planeRange(), other.planeRange()];
    if (a.top + b.top === Infinity) return Ball.zeros(this.rows, other.cols, 0, 0, false).widened(spread);
    const negligible = Math.max(this.size + other.size - bits, log2Of(spread) - 4);
    const bottom = Math.min(a.bottom + b.bottom, planeAt(negligible - Math.log2(inner) - 6) + 1);
    const product = Ball.zeros(this.rows, other.cols, a.top + b.top - 2, bottom, !!(this.im ?? other.im));
    const lost = addLongProduct(product, 1, this, other);
    return product.trimmed().widened(addUp(spread, lost));
  }

  /** A bound on the modulus of every entry of every member. */
  largest(): Magnitude {
    const layout = uniformLayout(this.cols, true);
    return listParts(this).reduce((sum, part) => addUp(sum, largestEntry(part, layout)), this.radius);
  }

  /** A bound on the 1-norm, the greatest sum of moduli in a column, of every member. */
  oneNorm(): Magnitude {
    const layout = uniformLayout(this.cols, true);
    return listParts(this).reduce((sum, part) => addUp(sum, oneNorm(part, layout)), timesUp(this.radius, this.rows));
  }

  /** The first and last planes that are not zero; +∞ and −∞ if all are. */
  planeRange(): { top: number; bottom: number } {
    const parts = listParts(this.trimmed()).filter((part) => part.limbs > 0);
    return { top: Math.min(...parts.map(({ top }) => top)), bottom: Math.max(...parts.map(({ bottom }) => bottom)) };
  }

  private trimmed(): Ball {
    return this.map((part) => part.trimmed(), this.radius);
  }

  private map(image: (part: Fixed, isImaginary: boolean) => Fixed, radius: Magnitude): Ball {
    return new Ball(image(this.re, false), this.im && image(this.im, true), radius);
  }
}

/** The same matrices as a ball, for limbs of its width. An entry's modulus is below 1.5 times its greater part. */
export function ballOfFixed({ re, im, radius }: Long & { readonly radius: Magnitude }): Ball {
  if (re.width !== BALL_WIDTH) throw new Error("fixed-point operands do not fit");
  return new Ball(re, im, im ? timesUp(radius, 1.5) : radius);
}

/** A ball around the midpoints of a matrix. */
export function ballOfArray(a: ExactArray, bits: number): Ball {
  return Ball.of(a.rows, a.cols, bits, (i, j) => entryAt(a, i + j * a.rows));
}

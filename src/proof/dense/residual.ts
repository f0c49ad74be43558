import { type Layout, productTerms, widthOf } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { oneNorm } from "../../matrix/long/norms.js";
import { addScaledFrame } from "../../matrix/long/product.js";
import { SlicedFactor } from "../../matrix/long/sliced.js";
import type { FixedBall, ScaledMatrix } from "../../matrix/scaled.js";
import type { Complex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { addUp, type Magnitude, mulUp, ZERO } from "../../scalar/magnitude.js";

/**
 * Vectors X and values Λ in fixed point, together with their residual R = WX − XΛ. It starts at zero and changes only
 * by `correct`, which takes any corrections, so the residual is right whatever the refinement does.
 * Entries of X and Λ must stay below 2^(width − 2); an overflow throws.
 */
export class TrackedEigensystem {
  readonly vectors: Fixed;
  /** A frame of one row. */
  readonly values: Fixed;
  readonly residual: Fixed;
  private readonly ball: FixedBall;
  private readonly factors = new Map<Fixed, SlicedFactor>();
  /** X and Λ are zero below this plane. */
  private deepest = 0;
  private truncated: Magnitude = ZERO;

  /** Everything is kept down to plane `bottom`. */
  constructor(
    readonly matrix: ScaledMatrix,
    readonly layout: Layout,
    readonly bottom: number,
  ) {
    const { order, width } = matrix;
    if (layout.conjugates ? !matrix.isReal : layout.reals > 0) throw new Error("the layout does not suit the matrix");
    this.ball = matrix.toFixed(bottom);
    for (const part of [this.ball.re, this.ball.im]) if (part) this.factors.set(part, new SlicedFactor(part));
    this.vectors = Fixed.zeros(order, widthOf(layout), 0, bottom, width);
    this.values = Fixed.zeros(1, widthOf(layout), 0, bottom, width);
    this.residual = Fixed.zeros(order, widthOf(layout), -1, bottom, width);
  }

  /** A correction of X whose entries all lie within so many bits, the sign among them, costs least for each bit. */
  get cheapBits(): number {
    return Math.min(...Array.from(this.factors.values(), (factor) => factor.cheapBits));
  }

  /** X += δX and Λ += δΛ, ignoring planes below `bottom`. Then R += W·δX − δX·Λ − (X + δX)·δΛ. */
  correct(vectors: Fixed, values: Fixed): this {
    const dX = vectors.planes(vectors.top, this.bottom).trimmed();
    const dValues = values.planes(values.top, this.bottom).trimmed();
    for (const change of [dX, dValues]) if (change.limbs > 0) this.deepest = Math.max(this.deepest, change.bottom);
    const first = productTerms(this.residual, this.ball, dX)
      .map(({ c, sign, a, x }) => this.factors.get(a)!.addProduct(c, sign, x))
      .reduce(addUp);
    const second = addScaledFrame(this.residual, -1, dX, this.values.planes(0, this.deepest), this.layout);
    this.vectors.add(dX);
    this.values.add(dValues);
    const third = addScaledFrame(this.residual, -1, this.vectors.planes(0, this.deepest), dValues, this.layout);
    this.truncated = [first, second, third].reduce(addUp, this.truncated);
    return this;
  }

  /** The same vectors and values, with the residual computed afresh down to a lower plane. */
  deepened(bottom: number): TrackedEigensystem {
    return new TrackedEigensystem(this.matrix, this.layout, bottom).correct(this.vectors, this.values);
  }

  /** A bound on how far each real entry of `residual` is from that of the true WX − XΛ. */
  residualError(): Magnitude {
    if (this.ball.radius.m === 0) return this.truncated;
    return addUp(this.truncated, mulUp(this.ball.radius, oneNorm(this.vectors, this.layout)));
  }

  /** The value of vector j, exactly. */
  value(j: number): Complex<BigFloat> {
    const { reals, pairs } = this.layout;
    return { re: this.values.get(0, j), im: j < reals ? DYADIC_ZERO : this.values.get(0, j + pairs) };
  }
}

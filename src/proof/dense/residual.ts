import { scoped } from "../../kernel/heap.js";
import { type Layout, productTerms, columnCount } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { oneNorm } from "../../matrix/long/norms.js";
import { addScaledFrame } from "../../matrix/long/product.js";
import { SlicedFactor } from "../../matrix/long/sliced.js";
import { listParts } from "../../matrix/parts.js";
import type { FixedBall, ScaledProblem } from "../../matrix/scaled-problem.js";
import type { Complex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { addUp, type Magnitude, mulUp, ZERO } from "../../scalar/magnitude.js";

/** A ball whose midpoint is the left factor of many products. */
class Multiplier {
  private readonly factors: Map<Fixed, SlicedFactor>;

  constructor(private readonly ball: FixedBall) {
    this.factors = new Map(listParts(ball).map((part) => [part, new SlicedFactor(part)]));
  }

  get cheapBits(): number {
    return Math.min(...Array.from(this.factors.values(), (factor) => factor.cheapBits));
  }

  /** Adds the midpoint times the frame X to the frame C, and bounds the error of each real entry. */
  addProduct(sum: Fixed, frame: Fixed): Magnitude {
    return productTerms(sum, this.ball, frame)
      .map(({ c, sign, a, x }) => this.factors.get(a)!.addProduct(c, sign, x))
      .reduce(addUp);
  }

  /** How far each real entry of a member's product with X may be from the midpoint's. */
  spread(frame: Fixed, layout: Layout): Magnitude {
    return this.ball.radius.m === 0 ? ZERO : mulUp(this.ball.radius, oneNorm(frame, layout));
  }
}

/** The eigenvalues of a pencil are not bounded by its entries, so they get so many more planes. */
const PENCIL_PLANES = 2;

/**
 * Vectors X and values Λ in fixed point, together with their images G = BX and their residual R = WX − GΛ. All start at
 * zero and change only by `correct`, which takes any corrections, so the residual is right whatever they are.
 * The entries of X, and without B those of Λ, must stay below 2^(width − 2); an overflow throws.
 * No code outside `proof` is given one: see `Tracker`.
 */
export class TrackedEigensystem {
  readonly vectors: Fixed;
  /** A frame of one row. */
  readonly values: Fixed;
  /** Without B, this is `vectors`. */
  readonly images: Fixed;
  readonly residual: Fixed;
  /** How many corrections there have been. A proof is valid only until the next one. */
  corrections = 0;
  private readonly w: Multiplier;
  private readonly b: Multiplier | undefined;
  /** X and Λ are zero below this plane. */
  private deepest = 0;
  /** What the products have dropped from each real entry of R, and of G. */
  private truncated = ZERO;
  private truncatedImage = ZERO;

  /** Everything is kept down to plane `bottom`. */
  constructor(
    readonly matrix: ScaledProblem,
    readonly layout: Layout,
    readonly bottom: number,
  ) {
    const { order, width, mass } = matrix;
    if (layout.conjugates ? !matrix.isReal : layout.reals > 0) throw new Error("the layout does not suit the matrix");
    const zeros = (rows: number, top: number): Fixed => Fixed.zeros(rows, columnCount(layout), top, bottom, width);
    const top = mass ? -PENCIL_PLANES : 0;
    this.w = new Multiplier(matrix.toFixed(bottom));
    this.b = mass && new Multiplier(mass.toFixed(bottom));
    this.vectors = zeros(order, 0);
    this.values = zeros(1, top);
    this.images = mass ? zeros(order, -1) : this.vectors;
    this.residual = zeros(order, mass ? top - 2 : -1);
  }

  /** A correction of X is cheapest, for each bit gained, if its entries span at most this many bits with the sign. */
  get cheapBits(): number {
    return Math.min(this.w.cheapBits, this.b?.cheapBits ?? Infinity);
  }

  /** X += δX and Λ += δΛ, ignoring planes below `bottom`. Then R += W·δX − δG·Λ − (G + δG)·δΛ, for δG = B·δX. */
  correct(vectors: Fixed, values: Fixed): this {
    const { residual, layout, b, bottom } = this;
    const dX = vectors.planes(vectors.top, bottom).trimmed();
    const dValues = values.planes(values.top, bottom).trimmed();
    this.corrections++;
    for (const change of [dX, dValues]) if (change.limbs > 0) this.deepest = Math.max(this.deepest, change.bottom);
    scoped(() => {
      const first = this.w.addProduct(residual, dX);
      const dG = b ? Fixed.zeros(dX.rows, dX.cols, Math.min(Math.max(dX.top - 2, -1), bottom), bottom, dX.width) : dX;
      if (b) this.truncatedImage = addUp(this.truncatedImage, b.addProduct(dG, dX));
      const second = addScaledFrame(residual, -1, dG, this.values.planes(this.values.top, this.deepest), layout);
      this.vectors.add(dX);
      if (b) this.images.add(dG);
      this.values.add(dValues);
      const third = addScaledFrame(
        residual,
        -1,
        b ? this.images : this.vectors.planes(0, this.deepest),
        dValues,
        layout,
      );
      this.truncated = [first, second, third].reduce(addUp, this.truncated);
    });
    return this;
  }

  /** The same vectors and values, with the residual computed afresh down to a lower plane. */
  deepened(bottom: number): TrackedEigensystem {
    return new TrackedEigensystem(this.matrix, this.layout, bottom).correct(this.vectors, this.values);
  }

  /** A bound on how far each real entry of `images` is from that of BX, for every member. */
  imageError(): Magnitude {
    return this.b ? addUp(this.truncatedImage, this.b.spread(this.vectors, this.layout)) : ZERO;
  }

  /** A bound on how far each real entry of `residual` is from that of WX − BXΛ, for every member. */
  residualError(): Magnitude {
    const own = addUp(this.truncated, this.w.spread(this.vectors, this.layout));
    return this.b ? addUp(own, mulUp(this.imageError(), oneNorm(this.values, this.layout))) : own;
  }

  /** The value of vector j, exactly. */
  value(j: number): Complex<BigFloat> {
    const { reals, pairs } = this.layout;
    return { re: this.values.get(0, j), im: j < reals ? DYADIC_ZERO : this.values.get(0, j + pairs) };
  }
}

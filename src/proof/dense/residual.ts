import { scoped } from "../../kernel/heap.js";
import { type Layout, productTerms, columnCount } from "../../matrix/frame.js";
import { capacity, Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { setByResidues } from "../../matrix/long/modular-product.js";
import { largestEntry, oneNorm } from "../../matrix/long/norms.js";
import { addScaledFrame } from "../../matrix/long/product.js";
import { SlicedFactor } from "../../matrix/long/sliced.js";
import { listParts, mapParts } from "../../matrix/parts.js";
import type { FixedBall, ScaledProblem } from "../../matrix/scaled-problem.js";
import type { Complex } from "../../scalar/exact/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { addUp, magnitude, type Magnitude, mulUp, ZERO } from "../../scalar/magnitude.js";

/** A ball whose midpoint is the left factor of many products. */
class Multiplier {
  private readonly factors: Map<Fixed, SlicedFactor>;

  constructor(readonly ball: FixedBall) {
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

  /** The midpoint down to a plane, and what that takes from each real entry of its product with X. */
  cut(bottom: number, frame: Fixed, layout: Layout): { midpoint: Long; error: Magnitude } {
    const isWhole = listParts(this.ball).every((part) => part.bottom <= bottom);
    const midpoint = mapParts(this.ball, (part) => part.planes(part.top, bottom).trimmed());
    return { midpoint, error: isWhole ? ZERO : mulUp(magnitude(1, -frame.width * bottom), oneNorm(frame, layout)) };
  }

  /** How far each real entry of a member's product with X may be from the midpoint's. */
  spread(frame: Fixed, layout: Layout): Magnitude {
    return this.ball.radius.m === 0 ? ZERO : mulUp(this.ball.radius, oneNorm(frame, layout));
  }
}

/** The eigenvalues of a pencil are not bounded by its entries, so they get so many more planes. */
const PENCIL_PLANES = 2;
/** The planes that are kept below the first of R, and so that a guesser reads them free of truncation. */
const SPARE_PLANES = 5;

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

  /** G and R are zero below this plane. */
  depth: number;

  /** X and Λ are kept down to plane `bottom`. So are G and R, but if `isGradual` only once `reach` asks for that. */
  constructor(
    readonly matrix: ScaledProblem,
    readonly layout: Layout,
    readonly bottom: number,
    private readonly isGradual = false,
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
    this.depth = this.depthFor(0);
  }

  /** A correction of X is cheapest, for each bit gained, if its entries span at most this many bits with the sign. */
  get cheapBits(): number {
    return Math.min(this.w.cheapBits, this.b?.cheapBits ?? Infinity);
  }

  /** X += δX and Λ += δΛ, ignoring planes below `bottom`. Then R += W·δX − δG·Λ − (G + δG)·δΛ, for δG = B·δX. */
  correct(vectors: Fixed, values: Fixed): this {
    const { layout, b, bottom } = this;
    const dX = vectors.planes(vectors.top, bottom).trimmed();
    const dValues = values.planes(values.top, bottom).trimmed();
    this.reach(Math.max(...[dX, dValues].map((change) => (change.limbs > 0 ? change.bottom : 0))) - 3);
    const { depth } = this;
    const residual = this.residual.planes(this.residual.top, depth);
    this.corrections++;
    for (const change of [dX, dValues]) if (change.limbs > 0) this.deepest = Math.max(this.deepest, change.bottom);
    scoped(() => {
      const first = this.w.addProduct(residual, dX);
      const dG = b ? Fixed.zeros(dX.rows, dX.cols, Math.min(Math.max(dX.top - 2, -1), depth), depth, dX.width) : dX;
      if (b) this.truncatedImage = addUp(this.truncatedImage, b.addProduct(dG, dX));
      const second = addScaledFrame(residual, -1, dG, this.values.planes(this.values.top, this.deepest), layout);
      this.vectors.add(dX);
      if (b) this.images.add(dG);
      this.values.add(dValues);
      const third = addScaledFrame(residual, -1, this.images.planes(-1, b ? depth : this.deepest), dValues, layout);
      this.truncated = [first, second, third].reduce(addUp, this.truncated);
    });
    return this;
  }

  /** The least depth that resolves this plane. The depths halve from `bottom`, while a fresh start saves work. */
  private depthFor(plane: number): number {
    const { order: n, width } = this.matrix;
    const limbs = Math.max(
      ...[this.w, this.b ?? this.w].flatMap(({ ball }) => listParts(ball).map((part) => part.limbs)),
    );
    const spare = SPARE_PLANES + (this.b ? PENCIL_PLANES + 1 : 0);
    let depth = this.bottom;
    while (this.isGradual && this.bottom < 1 << 15 && width > 20 && 2 * n + 2 <= capacity(width)) {
      const half = Math.ceil(depth / 2) + spare + 1;
      // The products of two limbs, for each entry, that the corrections save and that `setByResidues` takes.
      const saved = (n * Math.min(limbs, depth - half) * Math.min(limbs, depth)) / 2;
      if (half < plane + spare || saved <= depth * (2 * depth + n + 40)) break;
      depth = half;
    }
    return depth;
  }

  /** Makes G and R deep enough to resolve this plane, by computing them afresh. Returns whether it had to. */
  reach(plane: number): boolean {
    const { w, b, layout } = this;
    const depth = this.depth < this.bottom ? this.depthFor(plane) : this.depth;
    if (depth <= this.depth) return false;
    this.depth = depth;
    if (this.corrections === 0) return true;
    this.corrections++;
    // The new G and R differ from the old by no more than the errors of both, so they need few moduli.
    const oldImage = b ? addUp(largestEntry(this.images, layout), this.imageError()) : ZERO;
    const oldResidual = addUp(largestEntry(this.residual, layout), this.residualError());
    const [images, residual] = [this.images, this.residual].map((frame) => frame.planes(frame.top, depth));
    const x = this.vectors.trimmed();
    if (b) {
      const { midpoint, error } = b.cut(depth, x, layout);
      this.truncatedImage = error;
      this.truncatedImage = addUp(error, setByResidues(images, addUp(oldImage, this.imageError()), midpoint, x));
    }
    const { midpoint, error } = w.cut(depth, x, layout);
    const less = { g: b ? images.trimmed() : x, values: this.values.trimmed(), layout };
    this.truncated = error;
    this.truncated = addUp(error, setByResidues(residual, addUp(oldResidual, this.residualError()), midpoint, x, less));
    return true;
  }

  /** The same vectors and values, with the residual computed afresh down to a lower plane. */
  deepened(bottom: number): TrackedEigensystem {
    return new TrackedEigensystem(this.matrix, this.layout, bottom, this.isGradual).correct(this.vectors, this.values);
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

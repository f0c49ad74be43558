// The pencil of a dense selection: scaled so that the diagonal of B is near one, and read in fixed point.
import { scoped } from "../kernel/heap.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import type { Rational } from "../scalar/exact/fraction.js";
import { addUp, magnitude, type Magnitude, mulUp, timesUp, toNumberUp, ZERO } from "../scalar/magnitude.js";
import type { LongBlock } from "./band/pencil.js";
import type { BlockPencil } from "./block-pencil.js";
import type { ExactMatrix } from "./exact.js";
import { uniformLayout } from "./frame.js";
import { addThinProduct } from "./long/dot.js";
import { combination } from "./long/long-product.js";
import { addLong, type Long, topOf, zerosLike } from "./long/long.js";
import { oneNorm } from "./long/norms.js";
import { listParts, mapParts } from "./parts.js";
import { ScaledPencil } from "./scaled-pencil.js";
import { diagonalScaling, identitySimilarity } from "./scaled-problem.js";
import type { ScaledMatrix } from "./scaled.js";

/** Denominators of up to so many bits are cleared. The entries are then exact at every precision, and converted once. */
export const DENOMINATOR_BITS = 2000;

/** Bounds on the 2-norms of a Hermitian midpoint, and of any member's change. */
function normsOf(matrix: ScaledMatrix): { norm: number; radius: Magnitude } {
  const spread = (radius: Magnitude): Magnitude => timesUp(radius, (matrix.isReal ? 1 : 2) * matrix.order);
  return scoped(() => {
    const ball = matrix.midpoint(2);
    const sums = listParts(ball).map((part) => oneNorm(part, uniformLayout(matrix.order, true)));
    return { norm: toNumberUp(sums.reduce(addUp, spread(ball.radius))), radius: spread(matrix.radius) };
  });
}

/** The matrix times X down to plane `bottom`, with a bound on |re| + |im| of each entry's error. */
function times(matrix: ScaledMatrix, x: Long, bottom: number): { product: Long; error: Magnitude } {
  const top = topOf(x);
  const product = zerosLike(x, matrix.order, x.re.cols, top - 2, bottom);
  const error = scoped(() => {
    const ball = matrix.midpoint(Math.max(1, bottom - top));
    const sums = listParts(x).map((part) => oneNorm(part, uniformLayout(part.cols, true)));
    return addUp(addThinProduct(product, 1, ball, x), mulUp(timesUp(ball.radius, 2), sums.reduce(addUp)));
  });
  return { product, error };
}

/** D·A·D − λ·D·B·D for Hermitian midpoints and a diagonal D of powers of two. Without B, D is the identity. */
export class DensePencil implements BlockPencil {
  readonly scaled: ScaledPencil;
  readonly order: number;
  readonly width: number;
  readonly factor: Rational;
  readonly a: BlockPencil["a"];
  readonly b: BlockPencil["b"];
  readonly massNorm: number;
  readonly isReal: boolean;
  readonly keepsSymmetry: boolean;
  readonly isExact: boolean;
  readonly knownBits: number;
  readonly places: Int32Array;
  readonly scales: readonly BigFloat[] | undefined;

  constructor(a: ExactMatrix, b: ExactMatrix | undefined) {
    const scaling = b ? diagonalScaling(b) : identitySimilarity(a.order);
    const scaled = (this.scaled = new ScaledPencil({ a, b }, scaling, DENOMINATOR_BITS));
    if (!scaled.hasHermitianMidpoint) throw new Error("a dense selection needs Hermitian midpoints");
    ({ order: this.order, width: this.width, factor: this.factor, isReal: this.isReal } = scaled);
    ({ isHermitian: this.keepsSymmetry, knownBits: this.knownBits } = scaled);
    this.isExact = !a.uncertainty && !b?.uncertainty;
    this.a = normsOf(scaled.a);
    const mass = (this.b = scaled.mass ? normsOf(scaled.mass) : null);
    this.massNorm = mass ? toNumberUp(addUp(magnitude(mass.norm), mass.radius)) : 1;
    this.places = Int32Array.from(scaling.order);
    const most = Math.max(...scaling.exponents);
    this.scales = b && scaling.exponents.map((e) => ({ mantissa: 1n, exponent: e - most }));
  }

  /** Copies of the midpoints for a guesser, down to plane `bottom`. */
  copies(bottom: number): { a: Long; b?: Long } {
    const copy = (matrix: ScaledMatrix): Long => mapParts(matrix.midpoint(bottom), (part) => part);
    return { a: copy(this.scaled.a), b: this.scaled.mass && copy(this.scaled.mass) };
  }

  timesMass(x: Long, bottom: number): { product: Long; error: Magnitude } {
    return this.scaled.mass ? times(this.scaled.mass, x, bottom) : { product: x, error: ZERO };
  }

  residual({ x, m }: LongBlock): { residual: Long; error: Magnitude } {
    const { bottom } = x.re;
    const residual = zerosLike(x, this.order, x.re.cols, topOf(x) + Math.min(0, topOf(m)) - 5, bottom);
    const error = scoped(() => {
      const combined = combination(x, m, bottom);
      const [left, right] = [times(this.scaled.a, x, bottom), this.timesMass(combined.product, bottom)];
      addLong(residual, left.product);
      listParts(right.product).forEach((part, k) => listParts(residual)[k].add(part, -1));
      // `massNorm` bounds the sums of the rows of B too, in |re| + |im|.
      return [left.error, right.error, timesUp(combined.error, this.massNorm)].reduce(addUp);
    });
    return { residual, error };
  }
}

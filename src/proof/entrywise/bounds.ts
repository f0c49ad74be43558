// Matrices of magnitudes. Each entry has its own exponent, so none underflows however much their sizes differ.
import { checkpoint } from "../../kernel/interrupt.js";
import type { Ball } from "../../matrix/long/ball.js";
import type { Complex } from "../../scalar/complex.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import {
  addUp,
  divUp,
  greater,
  hypotUp,
  lesser,
  log2Of,
  magnitude,
  type Magnitude,
  mulUp,
  ONE,
  sizeUp,
  sqrtUp,
  subDown,
  ZERO,
  sumSlack,
} from "../../scalar/magnitude.js";

/** Terms this many bits below the largest are left out of a sum. */
const KEPT_BITS = 80;
const WEIGHTS = Float64Array.from({ length: KEPT_BITS }, (_, k) => powerOfTwo(-k));
/** The most multiplications spent on one Perron vector. */
const PERRON_WORK = 4e7;

/** |z|, from above. */
export function modulusUp({ re, im }: Complex<BigFloat>): Magnitude {
  return im.mantissa === 0n ? sizeUp(re) : hypotUp(sizeUp(re), sizeUp(im));
}

/** A matrix whose entries are not negative. Sums and products are rounded up. */
export class Bounds {
  /** Significands and exponents, row by row. */
  private readonly m: Float64Array;
  private readonly e: Float64Array;

  constructor(
    readonly rows: number,
    readonly cols: number,
    entry: (i: number, j: number) => Magnitude,
  ) {
    this.m = new Float64Array(rows * cols);
    this.e = new Float64Array(rows * cols);
    for (let i = 0, k = 0; i < rows; i++) {
      if (cols > 64) checkpoint();
      for (let j = 0; j < cols; j++, k++) ({ m: this.m[k], e: this.e[k] } = entry(i, j));
    }
  }

  /** The moduli of the entries of every member. */
  static ofBall(ball: Ball): Bounds {
    return new Bounds(ball.rows, ball.cols, (i, j) => addUp(modulusUp(ball.middle(i, j)), ball.radius));
  }

  get(i: number, j: number): Magnitude {
    return { m: this.m[i * this.cols + j], e: this.e[i * this.cols + j] };
  }

  /** About log₂ of the largest entry; for choices, never for bounds. */
  get size(): number {
    return this.e.reduce((most, e) => Math.max(most, e), -Infinity);
  }

  transposed(): Bounds {
    return new Bounds(this.cols, this.rows, (i, j) => this.get(j, i));
  }

  plus(other: Bounds): Bounds {
    return new Bounds(this.rows, this.cols, (i, j) => addUp(this.get(i, j), other.get(i, j)));
  }

  times(other: Bounds): Bounds {
    const columns = other.transposed();
    return new Bounds(this.rows, other.cols, (i, j) => this.dot(i, columns, j));
  }

  /** The product with a vector. */
  apply(v: readonly Magnitude[]): Magnitude[] {
    const row = new Bounds(1, this.cols, (_, j) => v[j]);
    return Array.from({ length: this.rows }, (_, i) => this.dot(i, row, 0));
  }

  /** Row i times row j of the other. */
  private dot(i: number, other: Bounds, j: number): Magnitude {
    const { m, e, cols } = this;
    const { m: otherM, e: otherE } = other;
    const [first, otherFirst] = [i * cols, j * cols];
    let top = -Infinity;
    for (let k = 0; k < cols; k++) {
      const exponent = e[first + k] + otherE[otherFirst + k];
      if (exponent > top) top = exponent;
    }
    if (top === -Infinity) return ZERO;
    let sum = 0;
    for (let k = 0; k < cols; k++) {
      const below = top - e[first + k] - otherE[otherFirst + k];
      if (below < KEPT_BITS) sum += m[first + k] * otherM[otherFirst + k] * WEIGHTS[below | 0];
    }
    // The slack has room for the terms left out, as each is below 2^−78 times the sum.
    return magnitude(sum * (1 + sumSlack(cols)), top);
  }
}

/** The vector of n ones. */
const ones = (n: number): Magnitude[] => new Array<Magnitude>(n).fill(ONE);

/** The greatest w_i / v_i, for a positive v. With w = M·v it bounds M's spectral radius (Collatz). */
function greatestRatio(w: readonly Magnitude[], v: readonly Magnitude[]): Magnitude {
  return w.reduce((most, x, i) => greater(most, divUp(x, v[i])), ZERO);
}

/**
 * A guess: positive weights v that make the greatest (M·v)_i / v_i small, though not far below `floor`. The power
 * method is damped by geometric means, as it would circle for ever on the cyclic pattern of a Jordan block.
 */
export function perronWeights(matrix: Bounds, floor: Magnitude): Magnitude[] {
  const n = matrix.rows;
  let v = ones(n);
  const steps = Math.min(40 + 8 * n * n, 4 + PERRON_WORK / (n * (n + 200)));
  for (let step = 0; step < steps; step++) {
    checkpoint();
    const plain = matrix.apply(v).map((w, i) => addUp(divUp(w, v[i]), floor));
    const most = plain.reduce(greater);
    if (most.m === 0 || log2Of(most) - log2Of(plain.reduce(lesser)) < 0.05) break;
    const roots = plain.map((ratio) => (ratio.m === 0 ? magnitude(1, -KEPT_BITS) : sqrtUp(divUp(ratio, most))));
    v = v.map((x, i) => mulUp(x, roots[i]));
  }
  return v;
}

/** The 2-norm, from above: Collatz's bound for MᵀM after a few steps of the power method. */
export function twoNormUp(matrix: Bounds): Magnitude {
  const transposed = matrix.transposed();
  let v = ones(matrix.cols);
  let best: Magnitude | undefined;
  for (let step = 0; step < 12; step++) {
    const w = transposed.apply(matrix.apply(v));
    const ratio = greatestRatio(w, v);
    best = lesser(best ?? ratio, ratio);
    v = w.map((x) => (x.m === 0 ? ONE : x));
  }
  return sqrtUp(best ?? ZERO);
}

/** A bound on (I − N)⁻¹·S = S + N·S + N²·S + …, which proves N's spectral radius below one; or else undefined. */
export function neumannSum(n: Bounds, s: Bounds): Bounds | undefined {
  const v = perronWeights(n, magnitude(1, -10));
  const image = n.apply(v);
  const margin = subDown(ONE, greatestRatio(image, v));
  if (margin.m === 0) return undefined;
  // In the maximum norm weighted by v, column j of the sum T is at most t_j. Then T = S + N·T, twice.
  const t = Array.from({ length: s.cols }, (_, j) =>
    divUp(
      greatestRatio(
        v.map((_, i) => s.get(i, j)),
        v,
      ),
      margin,
    ),
  );
  return s.plus(n.times(new Bounds(s.rows, s.cols, (i, j) => addUp(s.get(i, j), mulUp(image[i], t[j])))));
}

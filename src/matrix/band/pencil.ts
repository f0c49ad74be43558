// The pencil on which a selection works: reordered, scaled, and ready for residuals in fixed point.
import { scoped } from "../../kernel/heap.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { divideFractions, type Rational } from "../../scalar/exact/fraction.js";
import { addUp, type Magnitude, timesUp, ZERO } from "../../scalar/magnitude.js";
import { limbWidth } from "../long/fixed.js";
import { combination } from "../long/long-product.js";
import { type Long, topOf, zerosLike } from "../long/long.js";
import { listParts } from "../parts.js";
import type { ExactSparse } from "../sparse.js";
import { type Envelope, envelopeOf } from "./envelope.js";
import { type LoadedPencil, loadSparse } from "./loaded.js";
import { permuteSparse } from "./ordering.js";
import { ScaledSparse } from "./scaled.js";

/** A guess A·X ≈ B·X·M, with a few columns in X and a small square M. */
export interface LongBlock {
  readonly x: Long;
  readonly m: Long;
}

/** A − λB, where a null B is the identity. Its eigenvalues are the caller's times `factor`. */
export class SparsePencil {
  readonly order: number;
  readonly a: ScaledSparse;
  readonly b: ScaledSparse | null;
  readonly factor: Rational;
  /** At least the 2-norm of B. */
  readonly massNorm: number;
  readonly isReal: boolean;
  readonly envelope: Envelope;
  readonly width: number;
  private readonly loaded = new Map<string, unknown>();

  /** The caller's index i is index `places[i]` here. */
  constructor(
    a: ExactSparse,
    b: ExactSparse | undefined,
    readonly places: Int32Array,
  ) {
    this.order = a.order;
    this.a = new ScaledSparse(permuteSparse(a, places));
    this.b = b ? new ScaledSparse(permuteSparse(b, places)) : null;
    this.factor = this.b ? divideFractions(this.a.factor, this.b.factor) : this.a.factor;
    this.massNorm = this.b?.norm ?? 1;
    this.isReal = !a.im && !b?.im;
    this.envelope = envelopeOf(this.b ? [this.a.matrix, this.b.matrix] : [this.a.matrix]);
    this.width = limbWidth(a.order);
  }

  /** Both matrices, with one rounding in each part of each entry. */
  load<T, R>(field: Arithmetic<T, R>): LoadedPencil<T, R> {
    if (!this.loaded.has(field.name)) {
      this.loaded.set(field.name, {
        field,
        a: loadSparse(field, this.a.matrix),
        b: this.b && loadSparse(field, this.b.matrix),
      });
    }
    return this.loaded.get(field.name) as LoadedPencil<T, R>;
  }

  /** B·X down to plane `bottom`, and a bound on the error of each entry. It may be X itself. */
  timesMass(x: Long, bottom: number): { product: Long; error: Magnitude } {
    if (!this.b) return { product: x, error: ZERO };
    const product = zerosLike(x, this.order, x.re.cols, topOf(x) - 2, bottom);
    return { product, error: this.b.addProduct(product, 1, x) };
  }

  /** R −= B·X·M, and a bound on the error of each entry. */
  subtractCombination(r: Long, { x, m }: LongBlock): Magnitude {
    return scoped(() => {
      const { product, error } = combination(x, m, r.re.bottom);
      if (this.b) return addUp(timesUp(error, this.massNorm), this.b.addProduct(r, -1, product));
      listParts(product).forEach((part, k) => listParts(r)[k].add(part, -1));
      return error;
    });
  }

  /** A·X − B·X·M, to the last plane of X, and a bound on the error of each entry. */
  residual(block: LongBlock): { residual: Long; error: Magnitude } {
    const { x, m } = block;
    const residual = zerosLike(x, this.order, x.re.cols, x.re.top + Math.min(0, m.re.top) - 2, x.re.bottom);
    return { residual, error: addUp(this.a.addProduct(residual, 1, x), this.subtractCombination(residual, block)) };
  }
}

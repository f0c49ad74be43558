// The pencil of the sparse routes: reordered, scaled, and ready for residuals in fixed point.
import { scoped } from "../../kernel/heap.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { divideFractions, type Rational } from "../../scalar/exact/fraction.js";
import {
  addUp,
  greater,
  log2Of,
  magnitude,
  type Magnitude,
  timesUp,
  toNumberUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { limbWidth } from "../long/fixed.js";
import { combination } from "../long/long-product.js";
import { type Long, topOf, zerosLike } from "../long/long.js";
import { listParts } from "../parts.js";
import type { ExactSparse } from "../sparse.js";
import { type Envelope, envelopeOf } from "./envelope.js";
import { type LoadedPencil, loadSparse } from "./loaded.js";
import { ScaledSparse } from "./scaled.js";
import { permuteSparse, scaledSimilarly } from "./similarity.js";

/** A guess A·X ≈ B·X·M, with a few columns in X and a small square M. */
export interface LongBlock {
  readonly x: Long;
  readonly m: Long;
}

/** The midpoint of A − λB, where a null B is the identity. Its eigenvalues are the caller's times `factor`. */
export class SparsePencil {
  readonly order: number;
  readonly a: ScaledSparse;
  readonly b: ScaledSparse | null;
  readonly factor: Rational;
  /** At least the 2-norm of every member of B. */
  readonly massNorm: number;
  /** Whether every member is real. */
  readonly isReal: boolean;
  /** Whether every member is Hermitian if the midpoint is: the input is exact, or only Hermitian members are meant. */
  readonly keepsSymmetry: boolean;
  /** Whether there are no radii. */
  readonly isExact: boolean;
  readonly envelope: Envelope;
  readonly width: number;
  readonly places: Int32Array;
  readonly scales: readonly BigFloat[] | undefined;
  private readonly loaded = new Map<string, unknown>();
  #copy: SparsePencil | undefined;

  /** Scales to D⁻¹AD − λ·D⁻¹BD, for D = diag(scales) with entries in (0, 1], and moves index i to `places[i]`. */
  constructor(a: ExactSparse, b: ExactSparse | undefined, places: Int32Array, scales?: readonly BigFloat[]) {
    const prepared = (m: ExactSparse): ScaledSparse =>
      new ScaledSparse(permuteSparse(scales ? scaledSimilarly(m, scales) : m, places));
    [this.order, this.places, this.scales] = [a.order, places, scales];
    this.a = prepared(a);
    this.b = b ? prepared(b) : null;
    this.factor = this.b ? divideFractions(this.a.factor, this.b.factor) : this.a.factor;
    this.massNorm = this.b?.radius.m ? toNumberUp(addUp(magnitude(this.b.norm), this.b.radius)) : (this.b?.norm ?? 1);
    const both = b ? [a, b] : [a];
    this.isReal = both.every(({ im }) => !im);
    this.keepsSymmetry = both.every(({ radii, hasHermitianMembers }) => !radii || (hasHermitianMembers && !scales));
    this.isExact = both.every(({ radii }) => !radii);
    this.envelope = envelopeOf(this.b ? [this.a.matrix, this.b.matrix] : [this.a.matrix]);
    this.width = limbWidth(a.order);
  }

  /** About the bits to which the radii of the input let the pencil be known; infinite for exact input. */
  get knownBits(): number {
    return -log2Of(greater(this.a.radius, this.b?.radius ?? ZERO));
  }

  /** The pencil that guessers get. It shares nothing that can change with this one, which the proofs read. */
  get forGuessers(): SparsePencil {
    const own = (): object => ({
      ...structuredClone({ factor: this.factor, envelope: this.envelope, places: this.places }),
      a: this.a.copy(),
      b: this.b && this.b.copy(),
      scales: undefined,
      loaded: new Map(),
    });
    return (this.#copy ??= Object.assign(Object.create(SparsePencil.prototype) as SparsePencil, this, own()));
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

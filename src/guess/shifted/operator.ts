// A dense definite pencil with the factors of A − σB, as operations on a few vectors of long floating-point numbers.
// Only the products and the solves, which take n² steps, run in fixed point.
import type { LongLdl } from "../../factor/long-ldl.js";
import { longSolver, type LongSolver } from "../../factor/long-solve.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { longOfDense } from "../../matrix/long/convert.js";
import { addThinProduct } from "../../matrix/long/dot.js";
import { type Long, topOf, zerosLike } from "../../matrix/long/long.js";
import { mapParts } from "../../matrix/parts.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex, isComplex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { planeFor } from "../nested/long.js";

/** Vectors in `bigFloat`, real or complex. */
export type LongVectors<T> = Dense<T, BigFloat>;

/** A guess at an eigenvalue, with about log₂ of its error and of its distance from the others. */
export interface Estimate {
  readonly value: BigFloat;
  readonly error: number;
  readonly gap: number;
}

/** The matrices down to a plane. Without `b`, B is the identity. */
export type PencilLoader = (bottom: number) => { readonly a: Long; readonly b?: Long };

/** The operations at one shift. They last as long as the enclosing scope. */
export class ShiftedOperator {
  readonly order: number;
  readonly width: number;
  readonly isReal: boolean;
  /** The last plane of the factors. */
  readonly planes: number;
  private readonly solver: LongSolver;

  /** B's least eigenvalue is about 2^−massBits or more. */
  constructor(
    readonly load: PencilLoader,
    readonly massBits: number,
    readonly shift: BigFloat,
    factors: LongLdl,
  ) {
    ({ rows: this.order, width: this.width, bottom: this.planes } = factors.g.re);
    this.isReal = !factors.g.im;
    this.solver = longSolver(factors);
  }

  /** Runs generic code in the pencil's arithmetic of so many bits. */
  inField<V>(bits: number, work: <T>(field: Arithmetic<T, BigFloat>) => V): V {
    const real = bigFloat(Math.ceil(bits));
    return this.isReal ? work(real) : work(complex(real));
  }

  /** The last plane of the vectors, for products that are right to about 2^−bits. */
  planeFor(bits: number): number {
    return Math.max(1, planeFor(bits, { rows: this.order, width: this.width }));
  }

  /** The products of X with these matrices, down to plane `bottom`. A missing matrix is the identity. */
  times<T>(matrices: readonly (Long | undefined)[], x: LongVectors<T>, bottom: number): LongVectors<T>[] {
    return scoped(() => {
      const long = matrices.some(Boolean) ? longOfDense(x, bottom, this.width) : undefined;
      return matrices.map((matrix) => {
        if (!matrix || !long) return x.clone();
        const product = zerosLike(long, x.rows, x.cols, topOf(long) - 2, bottom);
        addThinProduct(product, 1, matrix, long);
        return exactVectors(x.field, product);
      });
    });
  }

  /** (A − σB)⁻¹Y, whose largest entry is expected to be about 2^size. The columns of Y are overwritten. */
  solve<T>(y: LongVectors<T>, size: number): LongVectors<T> {
    for (let j = 0; j < y.cols; j++) {
      scoped(() => {
        const column = y.columns(j, 1);
        const solved = this.solver(longOfDense(column, this.planes + Math.floor(-size / this.width), this.width), size);
        column.assign(exactVectors(y.field, solved));
      });
    }
    return y;
  }
}

/** The entries of a long matrix, not rounded. */
function exactVectors<T>(field: Arithmetic<T, BigFloat>, x: Long): LongVectors<T> {
  const { re, im } = mapParts(x, (part) => part.trimmed());
  const entry = (i: number, j: number): unknown =>
    isComplex(field) ? { re: re.get(i, j), im: im?.get(i, j) ?? DYADIC_ZERO } : re.get(i, j);
  return Dense.build(field, re.rows, re.cols, (i, j) => entry(i, j) as T);
}

// Inverse iteration on the few eigenvectors that are nearest to a shift, with Rayleigh–Ritz. Each step is written as
// X ← X − (A − σB)⁻¹(AX − BXΛ), so the factors need not be as precise as the result. Nothing is proved.
import { scoped } from "../../kernel/heap.js";
import type { LongBlock } from "../../matrix/band/pencil.js";
import { Dense } from "../../matrix/dense.js";
import { longOfDense } from "../../matrix/long/convert.js";
import type { Long } from "../../matrix/long/long.js";
import { log2Largest, scaleToUnit, shiftEntries } from "../../matrix/vector.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { type BigFloat, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { addColumns, definitePairs, innerProducts, pseudorandomBlock } from "../sparse/subspace.js";
import type { LongVectors, ShiftedOperator } from "./operator.js";

/** The iteration is stuck once two steps together gain fewer bits. */
const LEAST_GAIN = 10;
const GUARD_BITS = 16;

/** Ritz vectors with XᴴBX ≈ I, and their ascending values. */
export class InverseIteration {
  values: BigFloat[] = [];
  /** About log₂ of the residual's norm after each step. */
  private readonly sizes: number[] = [];
  private x: unknown[][];

  /** The `count` eigenvalues are about 2^distance from the shift, and the others about 2^gap. */
  constructor(
    private readonly operator: ShiftedOperator,
    count: number,
    private readonly near: { readonly distance: number; readonly gap: number },
  ) {
    const { order, planes, width } = operator;
    this.x = operator.inField(planes * width, (field) => {
      const start = pseudorandomBlock(field, order, count);
      const [image] = scoped(() => operator.times([operator.load(planes).b], start, planes));
      const x = operator.solve(image, -near.distance - operator.massBits / 2);
      for (let j = 0; j < count; j++) {
        scaleToUnit(field, x.column(j));
        shiftEntries(field, x.column(j), Math.ceil(operator.massBits / 2));
      }
      return x.toRows();
    });
  }

  /** Iterates until the residual is about 2^−goal, and gives the block in the enclosing scope. */
  refine(goal: number): { block: LongBlock; isStuck: boolean } {
    const { operator, sizes, near } = this;
    const { massBits, width, planes, shift } = operator;
    const extra = GUARD_BITS + massBits / 2 + Math.max(0, log2Dyadic(shift));
    const bottom = operator.planeFor(goal + extra);
    const isStuck = scoped(() => {
      const { a, b } = operator.load(bottom + Math.ceil(massBits / 2 / width));
      // The test for a stall bounds this loop.
      for (let steps = 1; ; steps++) {
        const ahead = 2 * (near.gap - near.distance) - (sizes.at(-1) ?? 0) + extra;
        const last = Math.min(bottom, Math.max(planes + 1, operator.planeFor(ahead)));
        const size = operator.inField(last * width + massBits / 2, (field) => this.step(field, a, b, last, goal));
        if (size === undefined) return true;
        if (size <= -goal && last === bottom) return false;
        // The first residuals say little: they are those of vectors that are not yet of unit length.
        if (steps > 4 && sizes[sizes.length - 2] - size < LEAST_GAIN) return true;
        sizes.push(size);
      }
    });
    return operator.inField(bottom * width + massBits, (field) => {
      const { length } = this.values;
      const m = Dense.build(field, length, length, (i, j) => (i === j ? field.fromReal(this.values[i]) : field.zero));
      return {
        block: { x: longOfDense(this.vectors(field), bottom, width), m: longOfDense(m, bottom, width) },
        isStuck,
      };
    });
  }

  private vectors<T>(field: Arithmetic<T, BigFloat>): LongVectors<T> {
    return Dense.build(field, this.x.length, this.x[0].length, (i, j) => this.x[i][j] as T);
  }

  /** Takes the Ritz pairs, and corrects them unless the residual meets the goal. Returns log₂ of that residual. */
  private step<T>(
    field: Arithmetic<T, BigFloat>,
    a: Long,
    b: Long | undefined,
    bottom: number,
    goal: number,
  ): number | undefined {
    const { operator } = this;
    const old = this.vectors(field);
    const [left, right] = operator.times([a, b], old, bottom);
    const pairs = definitePairs(innerProducts(old, left), innerProducts(old, right));
    if (!pairs) return undefined;
    const [x, residual] = [old, left].map((part) => part.times(pairs.w));
    const scaled = Dense.build(field, x.cols, x.cols, (i, j) =>
      field.mul(pairs.w.get(i, j), field.fromReal(pairs.values[j])),
    );
    addColumns(residual, -1, right, scaled);
    const peak = Math.max(log2Largest(field, residual.entries()), -operator.width * bottom);
    const size = peak + Math.log2(x.rows * x.cols) / 2 + 1;
    if (size > -goal)
      field.bulk.axpy(field.neg(field.one), operator.solve(residual, peak - this.near.gap).entries(), x.entries());
    [this.x, this.values] = [x.toRows(), pairs.values];
    return size;
  }
}

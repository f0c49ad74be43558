// The arithmetics in which a sparse pencil is factored, from the fastest up, and what each can afford.
// The limits count work, not time, so that a result does not depend on the machine.
import { Ldl } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import type { SparsePencil } from "../../matrix/band/pencil.js";
import { findStored } from "../../matrix/sparse.js";
import { proveDefinite } from "../../proof/sparse/count.js";
import type { Budget } from "../../run/budget.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { doubleDouble } from "../../scalar/double-double.js";
import { log2Exact } from "../../scalar/exact/entry.js";
import { float64 } from "../../scalar/float64.js";
import { log2Of, type Magnitude, ONE } from "../../scalar/magnitude.js";

/** Any rounded arithmetic, real or complex. */
export type Field = Arithmetic<unknown, unknown>;

/** The size of one factorization: its multiply-adds, and the scalars that it stores. */
export interface Cost {
  readonly work: number;
  readonly size: number;
}

/** The cost of a pivoted band LU. */
export function luCost({ order, envelope: { bandwidth } }: SparsePencil): Cost {
  return { work: 2 * order * bandwidth * bandwidth, size: order * (3 * bandwidth + 1) };
}

/** Bounds on one factorization: float64 multiply-adds or their equivalent, and doubles. */
const MOST_WORK = 4e10;
const MOST_DOUBLES = 3e8;
const MOST_BITS = 2000;

/** The arithmetics that can afford such a factorization, and that the budget allows. */
export function* affordableFields({ work, size }: Cost, isReal: boolean, budget: Budget): Generator<Field> {
  const parts = isReal ? 1 : 2;
  const effort = (work + 10 * size) * parts * parts;
  const fieldOver = (real: RoundedArithmetic<unknown>): Field => (isReal ? real : complex(real));
  if (effort > MOST_WORK || size * parts > MOST_DOUBLES || !budget.allows(float64.precision)) return;
  yield fieldOver(float64);
  if (10 * effort > MOST_WORK || 2 * size * parts > MOST_DOUBLES || !budget.allows(doubleDouble.precision)) return;
  yield fieldOver(doubleDouble);
  for (let bits = 208; bits <= MOST_BITS && 40 * bits * effort <= MOST_WORK && budget.allows(bits); bits *= 2) {
    yield fieldOver(bigFloat(bits));
  }
}

/** A β > 0 for which B ⪰ β·I is proved, within a modest factor of the best; undefined if B seems not to be definite. */
export function massBound(pencil: SparsePencil, budget: Budget): Magnitude | undefined {
  if (!pencil.b) return ONE;
  const { matrix, norm } = pencil.b;
  let exponent = 0;
  for (let j = 0; j < matrix.order; j++) {
    exponent = Math.min(exponent, Math.floor(log2Exact(matrix.re[findStored(matrix, j, j)] ?? 0)) - 1);
  }
  for (const field of affordableFields(pencil.envelope, pencil.isReal, budget)) {
    const { real } = field;
    const { b } = pencil.load(field);
    const noise = Math.ceil(Math.log2(norm)) + 6 - real.precision;
    if (!b || exponent === -Infinity) break;
    const beta = scoped(() => {
      const ldl = new Ldl({ field, a: b, b: null }, pencil.envelope);
      const seemsDefinite = (shift: unknown): boolean => {
        const guess = ldl.factor(shift, { stop: (negatives) => negatives > 0 });
        return guess.status === "ok" && guess.negatives === 0;
      };
      if (!seemsDefinite(real.neg(real.ldexp(real.one, noise)))) return "indefinite";
      for (let step = 1; exponent > noise; exponent -= step++) {
        const shift = real.ldexp(real.one, exponent);
        if (seemsDefinite(shift)) return proveDefinite(ldl, shift, norm);
      }
      return undefined;
    });
    if (beta === "indefinite") break;
    if (beta && log2Of(beta) > exponent - 1) return beta;
  }
  return undefined;
}

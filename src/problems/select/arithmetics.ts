// The arithmetics in which a sparse pencil is factored, from the fastest up, and the test that its B is definite.
import { Ldl } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import type { SparsePencil } from "../../matrix/band/pencil.js";
import { findStored } from "../../matrix/sparse.js";
import { proveDefinite } from "../../proof/sparse/count.js";
import type { Budget } from "../../run/budget.js";
import { type FactorSize, isFactoringAffordable } from "../../run/costs.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import { log2Exact } from "../../scalar/exact/entry.js";
import { log2Of, type Magnitude, ONE } from "../../scalar/magnitude.js";
import { risingArithmetics } from "../../scalar/rising-arithmetics.js";

/** Any rounded arithmetic, real or complex. */
export type Field = Arithmetic<unknown, unknown>;

/** The arithmetics, fastest first, in which a factorization of this size is affordable and that the budget allows. */
export function* affordableFields(size: FactorSize, isReal: boolean, budget: Budget): Generator<Field> {
  for (const real of risingArithmetics((bits) => isFactoringAffordable(size, isReal, bits) && budget.allows(bits))) {
    yield isReal ? real : complex(real);
  }
}

/**
 * A β > 0 for which the midpoint of B has B ⪰ β·I, within a modest factor of the best such β. Undefined if B seems not
 * to be positive definite.
 */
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

// Wielandt's inverse iteration on a block of vectors. Nothing is proved.
import type { ShiftedSolver } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import { type LoadedPencil, multiplySparse } from "../../matrix/band/loaded.js";
import { Dense } from "../../matrix/dense.js";
import { addColumns, definitePairs, innerProducts, orthonormalize } from "./subspace.js";

/** X ← (A − σB)⁻¹·B·X, made orthonormal. False if it overflows or loses rank. */
export function inverseStep<T, R>(pencil: LoadedPencil<T, R>, solver: ShiftedSolver<T, R>, x: Dense<T, R>): boolean {
  if (pencil.b) scoped(() => x.assign(multiplySparse(pencil.b, x)));
  solver.solve(x);
  return orthonormalize(x);
}

/** Turns X into the Ritz vectors of a definite pencil, with XᴴBX = I, and returns their ascending values. */
export function ritzStep<T, R>({ field, a, b }: LoadedPencil<T, R>, x: Dense<T, R>): R[] | undefined {
  return scoped(() => {
    const pairs = definitePairs(innerProducts(x, multiplySparse(a, x)), innerProducts(x, multiplySparse(b, x)));
    if (pairs) x.assign(addColumns(Dense.zeros(field, x.rows, x.cols), 1, x, pairs.w));
    return pairs?.values;
  });
}

/** Iterates X, for a definite pencil, until no Ritz value moves by more than 2^tolerance or the steps are used up. */
export function settleRitzValues<T, R>(
  pencil: LoadedPencil<T, R>,
  solver: ShiftedSolver<T, R>,
  x: Dense<T, R>,
  tolerance: number,
): R[] | undefined {
  const { real } = pencil.field;
  if (!inverseStep(pencil, solver, x)) return undefined;
  let values: R[] | undefined;
  for (let step = 0; step < 12 + real.precision / 8; step++) {
    const old: R[] | undefined = values;
    values = inverseStep(pencil, solver, x) ? ritzStep(pencil, x) : undefined;
    if (!values || (old && values.every((value, k) => real.log2(real.sub(value, old[k])) <= tolerance))) break;
  }
  return values;
}

// Refuses a matrix that lacks the structure that a method needs. No proof depends on these checks: on a matrix that is
// accepted wrongly, the method can only fail to converge.
import { InputError } from "../../errors.js";
import { scoped } from "../../kernel/heap.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { exactAsymmetry, type ExactMatrix } from "../../matrix/exact.js";
import { log2Largest } from "../../matrix/vector.js";
import { complex } from "../../scalar/complex.js";
import { fractionOf, log2Exact, sameExact } from "../../scalar/exact/entry.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { float64 } from "../../scalar/float64.js";

function refuse(index: number, n: number, message: string): never {
  throw new InputError(`row ${(index % n) + 1}, column ${Math.floor(index / n) + 1}: ${message}`);
}

/** Whether no entry has an imaginary part. */
export function hasRealEntries<T, R>(a: Dense<T, R>): boolean {
  const { im } = partsOf(a);
  return !im || log2Largest(im.field, im.entries()) === -Infinity;
}

/** Requires real entries. */
export function checkReal({ order, im }: ExactMatrix, method: string): void {
  const index = im?.findIndex((x) => x !== 0) ?? -1;
  if (index >= 0) refuse(index, order, `${method} needs a real matrix`);
}

/** Requires A = Aᵀ exactly. */
export function checkSymmetric({ order: n, re, im }: ExactMatrix, method: string): void {
  for (const part of im ? [re, im] : [re]) {
    const index = part.findIndex((x, k) => !sameExact(x, part[(k % n) * n + Math.floor(k / n)]));
    if (index >= 0) refuse(index, n, `${method} needs a matrix that equals its transpose`);
  }
}

/** Requires AAᴴ = AᴴA as far as float64 can tell, so that a rounded unitary matrix passes. */
export function checkNormal(matrix: ExactMatrix, method: string): void {
  if (!exactAsymmetry(matrix)) return;
  const { order: n, re, im } = matrix;
  const size = Math.round([...re, ...(im ?? [])].reduce((most: number, x) => Math.max(most, log2Exact(x)), -Infinity));
  const scaled = (x: ExactReal = 0): number => float64.from(shiftFraction(fractionOf(x), -size));
  scoped(() => {
    const field = complex(float64);
    const a = Dense.build(field, n, n, (i, j) => ({ re: scaled(re[i + j * n]), im: scaled(im?.[i + j * n]) }));
    const adjoint = a.adjoint();
    const commutator = a.times(adjoint);
    field.bulk.gemm(-1, adjoint, a, commutator);
    if (log2Largest(field, commutator.entries()) < Math.log2(n) + 8 - float64.precision) return;
    const message = `${method} needs a normal matrix, but AAᴴ and AᴴA differ here; eberlein takes any matrix`;
    refuse(field.bulk.largest(commutator.entries()), n, message);
  });
}

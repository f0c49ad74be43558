// One step of each method for the best rank-one approximation (Zhang and Golub 2001). The factors w = (x, y, z, …) have
// unit length, g(w) stacks the contractions with all factors but one, and a critical point has g = λ·w.
import { leftDivide } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { divideEntries, plainNorm, rescale } from "../../matrix/vector.js";
import {
  columnFrom,
  contract,
  contractions,
  dotOf,
  type Factors,
  listFrom,
  newtonMatrix,
  type Stored,
  unstack,
} from "../../proof/tensor/contraction.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";

/** The next factors, or undefined if a vector to normalize is zero or a system is singular. */
export type Step = <T>(tensor: Stored<T>, factors: Factors<T>) => T[][] | undefined;

/** The vectors at unit length, or undefined if one is zero or not finite. */
export function unitVectors<T>(field: RealArithmetic<T>, vectors: Factors<T>): T[][] | undefined {
  const units = vectors.map((vector) =>
    scoped(() => {
      const x = columnFrom(field, vector);
      rescale(field, x.entries());
      const length = plainNorm(field, x.entries());
      if (field.isZero(length) || !field.isFinite(length)) return undefined;
      divideEntries(field, x.entries(), length);
      return listFrom(x);
    }),
  );
  return units.every((unit) => unit !== undefined) ? units : undefined;
}

/** Alternating least squares: each factor in turn becomes its contraction with the newest others. */
export const alternatingStep: Step = (tensor, factors) => {
  const next = factors.map((factor) => [...factor]);
  for (let mode = 0; mode < next.length; mode++) {
    const unit = unitVectors(tensor.data.field.real, [contract(tensor, next, [mode])]);
    if (!unit) return undefined;
    next[mode] = unit[0];
  }
  return next;
};

/** The Jacobi form of Gauss–Newton: all factors at once. It may cycle. */
export const gaussNewtonStep: Step = (tensor, factors) =>
  unitVectors(tensor.data.field.real, contractions(tensor, factors));

/** The least residual of J·x = b over so many Krylov directions, whose images are kept orthonormal. */
function leastResidual<T>(j: Dense<T>, b: Dense<T>, steps: number): Dense<T> {
  const field = j.field.real;
  const { bulk, neg } = field;
  const x = Dense.zeros(field, b.rows, 1);
  const taken: [direction: Dense<T>, image: Dense<T>][] = [];
  for (let k = 0; k < Math.min(steps, b.rows); k++) {
    const direction = (k === 0 ? b : taken[k - 1][1]).clone();
    rescale(field, direction.entries());
    const image = j.times(direction);
    const size = field.log2(plainNorm(field, image.entries()));
    for (const [p, q] of taken) {
      const part = neg(bulk.dot(q.entries(), image.entries()));
      bulk.axpy(part, q.entries(), image.entries());
      bulk.axpy(part, p.entries(), direction.entries());
    }
    const length = plainNorm(field, image.entries());
    // The Krylov space is exhausted.
    if (!(field.log2(length) > size - field.precision / 2)) break;
    for (const vector of [direction, image]) divideEntries(field, vector.entries(), length);
    bulk.axpy(bulk.dot(image.entries(), b.entries()), direction.entries(), x.entries());
    taken.push([direction, image]);
  }
  return x;
}

/** Newton's method on the generalized Rayleigh quotient: J·δ = λ·w − g, solved fully or by a few Krylov steps. */
export function newtonStep(krylovSteps?: number): Step {
  const step: Step = (tensor, factors) => {
    const field = tensor.data.field.real;
    // For a matrix J is singular at the solution, and a third mode of size one cures that.
    if (factors.length === 2)
      return step({ ...tensor, shape: [...tensor.shape, 1] }, [...factors, [field.one]])?.slice(0, 2);
    return scoped(() => {
      const g = contractions(tensor, factors);
      const value = dotOf(field, g[0], factors[0]);
      const w = factors.flat();
      const residual = g.flat().map((entry, i) => field.sub(field.mul(value, w[i]), entry));
      const [j, b] = [newtonMatrix(tensor, factors, value), columnFrom(field, residual)];
      const solved = krylovSteps === undefined ? leftDivide(j, b) : { x: leastResidual(j, b, krylovSteps) };
      if (!("x" in solved)) return undefined;
      const next = w.map((entry, i) => field.add(entry, solved.x.get(i, 0)));
      return unitVectors(field, unstack(tensor.shape, next));
    });
  };
  return step;
}

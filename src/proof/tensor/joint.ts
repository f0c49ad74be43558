// The critical points of f(Q) = Σ_k Σ_A A(q_k, …, q_k)² over orthogonal Q, for tensors of order d. Up to the factor 2d,
// column k of the gradient is G_k = Σ w·g and its derivative H_k = Σ (d·g·gᵀ + (d − 1)·w·M), where M, g and w are A
// contracted with q_k in all modes but two, one and none. A critical point has QᵀQ = I and a symmetric N = QᵀG. Along
// Q·exp(tS), for a skew S with columns s_k, the second derivative is Σ s_kᵀ·(Qᵀ·H_k·Q − N)·s_k.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { contract, listFrom, type TensorSource } from "./contraction.js";
import type { Objective } from "./local-maximum.js";

/** Q, G and the H_k, from the columns of Q laid end to end. */
function derivatives<T>(
  field: RealArithmetic<T>,
  shape: readonly number[],
  tensors: readonly TensorSource[],
  x: readonly T[],
): { q: Dense<T>; gradient: Dense<T>; hessians: Dense<T>[] } {
  const { bulk, mul } = field;
  const [n, d] = [shape[0], shape.length];
  const q = Dense.build(field, n, n, (i, k) => x[k * n + i]);
  const gradient = Dense.zeros(field, n, n);
  const hessians = Array.from({ length: n }, () => Dense.zeros(field, n, n));
  for (const tensor of tensors) {
    scoped(() => {
      const stored = tensor(field);
      hessians.forEach((hessian, k) => {
        const column = q.columns(k, 1);
        const flat = contract(stored, new Array<T[]>(d).fill(listFrom(column)), [0, 1]);
        const m = Dense.build(field, n, n, (i, j) => flat[i * n + j]);
        const g = m.times(column);
        const w = bulk.dot(g.entries(), column.entries());
        bulk.axpy(w, g.entries(), gradient.column(k));
        bulk.axpy(mul(field.from(d - 1), w), m.entries(), hessian.entries());
        bulk.axpy(field.from(d), g.times(g.adjoint()).entries(), hessian.entries());
      });
    });
  }
  return { q, gradient, hessians };
}

/** The unknowns are the columns of Q. Equation (k, l) is (QᵀQ − I)_kl if k ≥ l, and otherwise N_kl − N_lk. */
export function jointObjective(shape: readonly number[], tensors: readonly TensorSource[]): Objective {
  const [n] = shape;
  const all = Array.from({ length: n * n }, (_, at) => [Math.floor(at / n), at % n]);
  return {
    residual: (field, x) =>
      scoped(() => {
        const { q, gradient } = derivatives(field, shape, tensors, x);
        const [gram, products] = [q, gradient].map((right) => q.adjoint().times(right));
        return all.map(([k, l]) =>
          k < l
            ? field.sub(products.get(k, l), products.get(l, k))
            : field.sub(gram.get(k, l), field.from(Number(k === l))),
        );
      }),
    jacobian: (field, x) =>
      scoped(() => {
        const { q, gradient, hessians } = derivatives(field, shape, tensors, x);
        const images = hessians.map((hessian) => hessian.times(q));
        return all.map(([k, l]) => {
          checkpoint();
          const row = x.map(() => field.zero);
          for (let i = 0; i < n; i++) {
            const byK = k < l ? field.sub(gradient.get(i, l), images[k].get(i, l)) : q.get(i, l);
            const byL = k < l ? field.sub(images[l].get(i, k), gradient.get(i, k)) : q.get(i, k);
            row[k * n + i] = byK;
            row[l * n + i] = field.add(row[l * n + i], byL);
          }
          return row;
        });
      }),
    curvature(field, x) {
      const { q, gradient, hessians } = derivatives(field, shape, tensors, x);
      const products = q.adjoint().times(gradient);
      const turned = hessians.map((hessian) => (checkpoint(), q.adjoint().times(hessian.times(q))));
      // The coordinate of i < j is S_ji, in column i, and −S_ij, in column j.
      const places = all
        .filter(([i, j]) => i < j)
        .map(([i, j]) => [
          [i, j, 1],
          [j, i, -1],
        ]);
      return Dense.build(field, places.length, places.length, (a, b) => {
        let sum = field.zero;
        for (const [column, row, sign] of places[a]) {
          for (const [, other, otherSign] of places[b].filter((place) => place[0] === column)) {
            const entry = field.sub(products.get(row, other), turned[column].get(row, other));
            sum = sign === otherSign ? field.add(sum, entry) : field.sub(sum, entry);
          }
        }
        return sum;
      });
    },
  };
}

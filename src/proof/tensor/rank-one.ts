// The critical points of A(x, y, z, …) over unit vectors, as g(w) = λ·w and wᵀw = r. Here w stacks the r factors, and g
// is `contractions`. Each xᵀ·g_x is A(w), so with λ ≠ 0 all factors have one length, which is 1, and λ = A(w). On the
// spheres the Hessian is the matrix J of Newton's step, on the directions orthogonal to each factor; those are
// orthogonal to w, so it is negative definite there if λ·w·wᵀ − J is positive definite.
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { contractions, dotOf, newtonMatrix, type TensorSource, unstack } from "./contraction.js";
import type { Objective } from "./local-maximum.js";

/** The unknowns are the stacked factors, and then λ. With uncertain entries, a proof holds for every member. */
export function rankOneObjective(shape: readonly number[], tensor: TensorSource): Objective {
  const split = <T>(x: readonly T[]): [w: T[], value: T] => [x.slice(0, -1), x[x.length - 1]];
  return {
    residual: (field, x) =>
      scoped(() => {
        const [w, value] = split(x);
        const g = contractions(tensor(field), unstack(shape, w)).flat();
        const excess = field.sub(dotOf(field, w, w), field.from(shape.length));
        return [...g.map((entry, i) => field.sub(entry, field.mul(value, w[i]))), excess];
      }),
    jacobian: (field, x) =>
      scoped(() => {
        const [w, value] = split(x);
        const rows = newtonMatrix(tensor(field), unstack(shape, w), value).toRows();
        const last = [...w.map((entry) => field.add(entry, entry)), field.zero];
        return [...rows.map((row, i) => [...row, field.neg(w[i])]), last];
      }),
    curvature(field, x) {
      const [w, value] = split(x);
      if (field.compare(value, field.zero) !== 1) return undefined;
      const j = newtonMatrix(tensor(field), unstack(shape, w), value);
      const scaled = w.map((entry) => field.mul(value, entry));
      return Dense.build(field, j.rows, j.cols, (p, q) => field.sub(field.mul(scaled[p], w[q]), j.get(p, q)));
    },
  };
}

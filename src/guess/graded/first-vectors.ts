// The singular vectors of a graded factor in float64. Nothing is proved.
import { leftDivide } from "../../factor/lu.js";
import { Dense, onMatrix } from "../../matrix/dense.js";
import type { GradedFactor, GradedVectors } from "../../matrix/graded.js";
import { Ball } from "../../matrix/long/ball.js";
import { roundedParts } from "../../matrix/long/convert.js";
import { plainNorm } from "../../matrix/vector.js";
import { float64 } from "../../scalar/float64.js";
import { orthogonalizeColumns } from "../solve/jacobi/one-sided.js";

/** Singular values within so many bits of each other share an exponent, so that their columns can be mixed. */
const SHARED_BITS = 1e-3;

function guessIn<T>(l: Dense<T, number>, scales: readonly number[]): GradedVectors | undefined {
  const { field, rows: n } = l;
  const x = l.clone();
  if (!orthogonalizeColumns(x, { exponents: scales })) return undefined;
  const sizes = scales.map((e, j) => e + Math.log2(plainNorm(field, x.column(j))));
  if (!sizes.every(Number.isFinite)) return undefined;
  const order = sizes.map((_, j) => j).sort((i, j) => sizes[j] - sizes[i]);
  const u = Dense.zeros(field, n, n);
  const exponents: number[] = [];
  order.forEach((source, j) => {
    exponents[j] =
      j > 0 && sizes[order[j - 1]] - sizes[source] < SHARED_BITS ? exponents[j - 1] : Math.round(sizes[source]);
    // The columns of V get the length one quarter, so that they need no plane above the point.
    field.bulk.axpy(field.from(2 ** (scales[source] - exponents[j] - 2)), x.column(source), u.column(j));
  });
  // Z = L⁻¹U, and V is FᴴU times a diagonal. Each is accurate where it is the greater.
  const v = l.adjointTimes(u);
  const z = leftDivide(l, u);
  if (z.status !== "ok") return undefined;
  const h = Dense.build(field, n, n, (i, j) =>
    scales[i] >= exponents[j]
      ? z.x.get(i, j)
      : field.mul(v.get(i, j), field.from(2 ** (scales[i] + exponents[j] - 2 * sizes[order[j]]))),
  );
  return { h: Ball.near(h), exponents };
}

/** The guess, by falling singular value. Undefined without convergence. */
export function firstVectors({ l, exponents }: GradedFactor): GradedVectors | undefined {
  return onMatrix(roundedParts(float64, l), (short) => guessIn(short, exponents));
}

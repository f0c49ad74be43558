// Newton's method for a square real system, at rising precision. Nothing here is proved.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import type { NonlinearSystem, Preconditioner, Scaling } from "../../matrix/equations.js";
import { matchedScaling } from "../../matrix/matching.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { type BigFloat, log2Dyadic } from "../../scalar/exact/dyadic.js";
import type { Entry } from "../../scalar/exact/entry.js";
import { stepToAccuracy } from "./newton-steps.js";
import { equilibration, largestOf } from "./scaling.js";

/** About log₂ of the largest x_j·2^−exponents[j]. */
export function scaledSize(x: readonly BigFloat[], exponents: readonly number[]): number {
  return largestOf(x.map((entry, j) => log2Dyadic(entry) - exponents[j]));
}

function lowered<L>(low: RoundedArithmetic<L>, x: BigFloat, k: number): L {
  return x.mantissa === 0n || log2Dyadic(x) + k < -4 * low.precision
    ? low.zero
    : low.from({ ...x, exponent: x.exponent + k });
}

/**
 * Scales a Jacobian and inverts it. Undefined if it is singular at this precision. Unknowns of very different units can
 * make it seem so after equilibration, and then the scaling by a matching is tried.
 */
export function precondition<L>(
  low: RoundedArithmetic<L>,
  jacobian: BigFloat[][],
  scaling?: Scaling,
): Preconditioner<L> | undefined {
  if (scaling) return inverted(low, jacobian, scaling);
  const sizes = jacobian.map((row) => row.map((x) => (x.mantissa === 0n ? -Infinity : Math.ceil(log2Dyadic(x)))));
  const plain = equilibration(sizes);
  const first = inverted(low, jacobian, plain);
  const matched = first ? undefined : matchedScaling(sizes, plain);
  return matched ? inverted(low, jacobian, matched) : first;
}

function inverted<L>(
  low: RoundedArithmetic<L>,
  jacobian: BigFloat[][],
  { rows, columns }: Scaling,
): Preconditioner<L> | undefined {
  const n = jacobian.length;
  if (![...rows, ...columns].every(Number.isFinite)) return undefined;
  const scaled = Dense.build(low, n, n, (i, j) => lowered(low, jacobian[i][j], columns[j] - rows[i]));
  const inverse = invert(scaled);
  if (!inverse) return undefined;
  const entries = inverse.entries();
  const isUsable = low.log2(low.bulk.dot(entries, entries)) < 2 * (low.precision + 8);
  return isUsable ? { low, rows, columns, inverse } : undefined;
}

/** J⁻¹·f, approximately. */
function correction<L>({ low, rows, columns, inverse }: Preconditioner<L>, f: readonly BigFloat[]): BigFloat[] {
  const size = Math.round(scaledSize(f, rows));
  const wide = bigFloat(low.precision);
  return scoped(() => {
    const step = inverse.times(Dense.build(low, f.length, 1, (i) => lowered(low, f[i], -rows[i] - size)));
    return columns.map((column, j) => wide.ldexp(wide.from(step.get(j, 0) as Entry), column + size));
  });
}

/** Steps allowed before the quadratic convergence begins. */
const MOST_EARLY_STEPS = 60;
/** Newton's method until a correction is below 2^−bits of the point, with the solves in `low` or better. */
export function newtonRoot(
  system: NonlinearSystem,
  guess: readonly BigFloat[],
  bits: number,
  low: RoundedArithmetic<unknown>,
): readonly BigFloat[] | undefined {
  let x = guess;
  // For very many digits, fewer steps with a long inverse are cheaper.
  const isLong = 80 * x.length < bits;
  const hasConverged = stepToAccuracy(bits, MOST_EARLY_STEPS, (reached) => {
    const solver = isLong && reached > low.precision ? bigFloat(Math.ceil(reached)) : low;
    let inverse: Preconditioner<unknown> | undefined;
    return {
      isReusable: !isLong && reached > low.precision / 2,
      step(accuracy) {
        const field = bigFloat(Math.ceil(Math.min(bits, accuracy + 2 * solver.precision)) + low.precision + 32);
        const f = system.residual(field, x);
        // A residual that vanishes at a lower precision is evaluated once more, at the full one.
        if (f.every(field.isZero)) return field.precision > bits ? bits : bits - 1;
        inverse ??= precondition(solver, system.jacobian(field, x));
        if (!inverse) return undefined;
        const { columns } = inverse;
        const change = correction(inverse, f);
        x = x.map((entry, j) => field.sub(entry, change[j]));
        const [size, start] = [x, guess].map((point) => scaledSize(point, columns));
        if (size > start + 1000 && start > -Infinity) return undefined;
        return Math.min(Math.max(0, Math.max(size, start) - scaledSize(change, columns)), field.precision - 1);
      },
    };
  });
  return hasConverged ? x : undefined;
}

// Newton's method for a square real system, at rising precision. Nothing here is proved.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { Arithmetic, RealArithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { type BigFloat, log2Dyadic } from "../../scalar/exact/dyadic.js";
import type { Entry } from "../../scalar/exact/entry.js";
import { equilibration, largestOf, matchedScaling, type Scaling } from "./scaling.js";

/**
 * F(x) = 0 in as many real unknowns as equations. Both functions must use only `field`'s operations on exact
 * constants, so that intervals give enclosures of F and of its Jacobian.
 */
export interface NonlinearSystem {
  residual<T>(field: RealArithmetic<T>, x: readonly T[]): T[];
  /** Row i holds the partial derivatives of equation i. */
  jacobian<T>(field: RealArithmetic<T>, x: readonly T[]): T[][];
}

/** The same, for equations that can be read in real or in complex unknowns. */
export interface FieldSystem {
  residual<T, R>(field: Arithmetic<T, R>, z: readonly T[]): T[];
  /** The derivatives by z, with z̄ held fixed. */
  jacobian<T, R>(field: Arithmetic<T, R>, z: readonly T[]): T[][];
  /** The derivatives by z̄ that are not zero. A holomorphic system has none. */
  conjugateTerms?<T, R>(field: Arithmetic<T, R>, z: readonly T[]): [row: number, column: number, value: T][];
}

/** P + sign·Q, where dF = P·dz + Q·dz̄. */
function combined<T, R>(system: FieldSystem, field: Arithmetic<T, R>, z: readonly T[], p: T[][], sign: 1 | -1): T[][] {
  const terms = system.conjugateTerms?.(field, z) ?? [];
  const sum = terms.length > 0 ? p.map((row) => [...row]) : p;
  for (const [i, j, value] of terms) sum[i][j] = (sign > 0 ? field.add : field.sub)(sum[i][j], value);
  return sum;
}

/** The system in the real unknowns re z₁, im z₁, re z₂, …, or in real z₁, z₂, … if it is not complex. */
export function realSystem(system: FieldSystem, isComplex = true): NonlinearSystem {
  if (!isComplex) {
    return {
      residual: (field, x) => system.residual(field, x),
      jacobian: (field, x) => combined(system, field, x, system.jacobian(field, x), 1),
    };
  }
  const joined = <T>(x: readonly T[]): Complex<T>[] =>
    Array.from({ length: x.length / 2 }, (_, k) => ({ re: x[2 * k], im: x[2 * k + 1] }));
  return {
    residual: (field, x) => system.residual(complex(field), joined(x)).flatMap(({ re, im }) => [re, im]),
    jacobian<T>(field: RealArithmetic<T>, x: readonly T[]) {
      const [plane, z] = [complex(field), joined(x)];
      const p = system.jacobian(plane, z);
      // dF = (P + Q)·dx + i·(P − Q)·dy.
      const [plus, minus] = [combined(system, plane, z, p, 1), combined(system, plane, z, p, -1)];
      const negated = (value: T): T => (field.isZero(value) ? value : field.neg(value));
      return plus.flatMap((row, i) => [
        x.map((_, j) => (j % 2 === 0 ? row[j >> 1].re : negated(minus[i][j >> 1].im))),
        x.map((_, j) => (j % 2 === 0 ? row[j >> 1].im : minus[i][j >> 1].re)),
      ]);
    },
  };
}

/** An approximate inverse of the Jacobian whose entry (i, j) is multiplied by 2^(columns[j] − rows[i]). */
export interface Preconditioner<L> extends Scaling {
  readonly low: RoundedArithmetic<L>;
  readonly inverse: Dense<L>;
}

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
/** Steps allowed for a last correction of 2^−bits, each of which should gain a byte at least. */
const stepLimit = (bits: number): number => MOST_EARLY_STEPS + bits / 8;

/** Newton's method until a correction is below 2^−bits of the point, with the solves in `low` or better. */
export function newtonRoot(
  system: NonlinearSystem,
  guess: readonly BigFloat[],
  bits: number,
  low: RoundedArithmetic<unknown>,
): readonly BigFloat[] | undefined {
  let x = guess;
  let accuracy = 0;
  let steps = 0;

  /** Takes steps with one Jacobian, for as long as a new one would be no better. */
  function advance(): "done" | "failed" | "again" {
    const solver = 80 * x.length < bits && accuracy > low.precision ? bigFloat(Math.ceil(accuracy)) : low;
    const working = (): RoundedArithmetic<BigFloat> =>
      bigFloat(Math.ceil(Math.min(bits, accuracy + 2 * solver.precision)) + low.precision + 32);
    const isSettled = accuracy > low.precision / 2 && solver === low;
    let inverse: Preconditioner<unknown> | undefined;
    for (; steps++ < Math.min(stepLimit(bits), stepLimit(accuracy));) {
      checkpoint();
      const field = working();
      const f = system.residual(field, x);
      if (f.every(field.isZero)) {
        if (field.precision > bits) return "done";
        accuracy = bits;
        continue;
      }
      inverse ??= precondition(solver, system.jacobian(field, x));
      if (!inverse) return "failed";
      const step = correction(inverse, f);
      x = x.map((entry, j) => field.sub(entry, step[j]));
      const [size, start] = [x, guess].map((point) => scaledSize(point, inverse?.columns ?? []));
      if (size > start + 1000 && start > -Infinity) return "failed";
      const before = accuracy;
      accuracy = Math.min(Math.max(0, Math.max(size, start) - scaledSize(step, inverse.columns)), field.precision);
      if (accuracy >= bits && field.precision > bits) return "done";
      if (!isSettled || accuracy < before + 8 || 80 * x.length < bits) return "again";
    }
    return "failed";
  }

  let state = scoped(advance);
  while (state === "again") state = scoped(advance);
  return state === "done" ? x : undefined;
}

// Root finders on the pivots of a band or periodic matrix (Rick 1977). Each divides out the roots that it has found,
// and none forms the coefficients of a polynomial. Nothing is proved.
import { InputError, wholeNumber } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { checkRoundedReal } from "../../matrix/rows.js";
import type { ExactSparse } from "../../matrix/sparse.js";
import { knownOptions } from "../../options.js";
import type { IterationOptions } from "../../run/iteration-options.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { fractionOf, log2Exact } from "../../scalar/exact/entry.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { readIteration, readSquare, type SquareMatrix } from "./input.js";
import { PivotSequence } from "./pivots.js";

/** How many roots to find, by default all. `maxIterations` is for each of them. */
export interface RootFinderOptions extends IterationOptions {
  readonly count?: number;
}

/** Approximate eigenvalues, in the order in which they were found. A double one has about half the digits. */
export type ApproximateRoots<T> = Outcome<{ readonly values: T[] }, "no-convergence">;

/** @internal When a search ends. */
export interface Stopping {
  readonly count: number;
  readonly limit: number;
  /** Makes a test that is fed log₂ of each step, and is true once they are tiny, or are small and no longer fall. */
  settled(): (step: number) => boolean;
  /** log₂ of the greatest |p/p′| that a root may have. Some root is within the order times that quotient. */
  readonly residual: number;
}

/** @internal Reads `RootFinderOptions`, for roots of about 2^size at most. */
export function readStopping<R>(
  real: RoundedArithmetic<R>,
  options: RootFinderOptions,
  order: number,
  size: number,
): Stopping {
  const given = knownOptions("the options", options, ["count", "tolerance", "maxIterations"]);
  const { tolerance, limit } = readIteration(given, 2 - real.precision, 20 * order + 4 * real.precision);
  const settled = (): ((step: number) => boolean) => {
    let last = Infinity;
    return (step) => {
      const isNoise = step >= last && step < size - 0.4 * real.precision;
      last = step;
      return isNoise || step <= size + tolerance;
    };
  };
  const residual = size + Math.max(2 - 0.4 * real.precision, tolerance - Math.log2(order));
  return { count: wholeNumber("count", given.count ?? order, 1, order), limit, settled, residual };
}

/** @internal Whether z is nearly a root of what is left after `found`. A small step alone does not show that. */
export function hasSmallResidual<T, R>(
  sequence: PivotSequence<T, R>,
  z: T,
  found: readonly T[],
  { residual }: Stopping,
): boolean {
  const { field } = sequence;
  const others = found.filter((root) => !field.isZero(field.sub(z, root)));
  // On a root itself the quotient may overflow.
  return !(field.log2(deflatedSlope(sequence, z, others)) < -residual);
}

/** q′(z)/q(z), for q = p / Π(λ − found). */
function deflatedSlope<T, R>(sequence: PivotSequence<T, R>, z: T, found: readonly T[]): T {
  const { sub, div, one } = sequence.field;
  return found.reduce((sum, root) => sub(sum, div(one, sub(z, root))), sequence.logarithmicDerivative(z));
}

/** @internal A matrix divided by 2^exponent, so that no power of its entries that a search forms leaves the range. */
export interface Levelled {
  readonly a: ExactSparse;
  readonly exponent: number;
}

/** @internal Reads a matrix, and scales it exactly if its entries are far from one. */
export function readLevelled<T, R>(field: Arithmetic<T, R>, matrix: SquareMatrix, isHermitian = false): Levelled {
  const a = readSquare(field, matrix, isHermitian);
  const size = [...a.re, ...(a.im ?? [])].reduce<number>((most, x) => Math.max(most, log2Exact(x)), -Infinity);
  if (!Number.isFinite(size) || Math.abs(size) < 20) return { a, exponent: 0 };
  const exponent = Math.round(size);
  const scaled = (x: ExactReal): ExactReal => (x === 0 ? x : shiftFraction(fractionOf(x), -exponent));
  return { a: { ...a, re: a.re.map(scaled), im: a.im && a.im.map(scaled) }, exponent };
}

/** @internal The roots of a levelled matrix, in the caller's scale. */
export function scaledBack<T, R>(field: Arithmetic<T, R>, roots: readonly T[], exponent: number): ApproximateRoots<T> {
  const values = roots.map((root) => field.ldexp(root, exponent));
  if (values.every((value) => field.isFinite(value))) return { status: "ok", values };
  throw new InputError(`an eigenvalue is beyond the range of ${field.real.name}`);
}

/**
 * @internal Finds the roots one by one. `iterates` yields the iterates toward a new root, given those found. Its
 * `yield` returns true when the steps have become tiny at a point that is no root, so that it can start afresh.
 */
export function collectRoots<T, R>(
  pivots: PivotSequence<T, R>,
  stopping: Stopping,
  exponent: number,
  iterates: (found: readonly T[]) => Iterator<T, never, boolean | undefined>,
): ApproximateRoots<T> {
  const { field } = pivots;
  const values: T[] = [];
  while (values.length < stopping.count) {
    const [sequence, isSettled] = [iterates(values), stopping.settled()];
    let z = sequence.next().value;
    for (let step = 0, isStalled = false; ; step++) {
      const next: T = sequence.next(isStalled).value;
      if (step === stopping.limit || !field.isFinite(next)) return { status: "no-convergence" };
      const change = field.log2(field.sub(next, z));
      z = next;
      isStalled = isSettled(change);
      if (isStalled && hasSmallResidual(pivots, z, values, stopping)) break;
    }
    values.push(z);
  }
  return scaledBack(field, values, exponent);
}

/** p(λ) / Π(λ − found) as a scalar times 2^exponent, which cannot overflow. */
function deflated<T, R>(
  field: Arithmetic<T, R>,
  pivots: readonly T[],
  lambda: T,
  found: readonly T[],
): { value: T; exponent: number } {
  let [value, exponent] = [field.one, 0];
  pivots.forEach((pivot, k) => {
    const divisor = k < found.length ? field.sub(lambda, found[k]) : field.one;
    value = field.isZero(divisor) ? field.mul(value, pivot) : field.mul(value, field.div(pivot, divisor));
    const size = Math.round(field.log2(value));
    if (Number.isFinite(size)) [value, exponent] = [field.ldexp(value, -size), exponent + size];
  });
  return { value, exponent };
}

/** A start off the real axis. From a real start, the iteration on a real polynomial could reach no complex root. */
function startNear<R>(real: RoundedArithmetic<R>, found: readonly Complex<R>[], size: number): Complex<R> {
  const complexField = complex(real);
  return complexField.add(
    found.at(-1) ?? complexField.zero,
    complexField.ldexp(complexField.from({ re: 0.6180339, im: 0.7861513 }), size - 5),
  );
}

/** Eigenvalues of any matrix with a small envelope, by Newton's method on its pivots. Nothing is proved. */
export function newtonRoots<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: SquareMatrix,
  options: RootFinderOptions = {},
): ApproximateRoots<Complex<R>> {
  checkRoundedReal("the arithmetic", arithmetic);
  const complexField = complex(arithmetic);
  const { sub, div, one } = complexField;
  const { a, exponent } = readLevelled(arithmetic, matrix);
  const sequence = new PivotSequence(complexField, a);
  return collectRoots(
    sequence,
    readStopping(arithmetic, options, sequence.envelope.order, sequence.size),
    exponent,
    function* (found) {
      for (let z = startNear(arithmetic, found, sequence.size); ;) {
        yield z;
        if (found.some((root) => complexField.isZero(sub(z, root)))) continue;
        z = sub(z, div(one, deflatedSlope(sequence, z, found)));
      }
    },
  );
}

/** The same by Muller's method, which needs no derivative. Nothing is proved. */
export function mullerRoots<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: SquareMatrix,
  options: RootFinderOptions = {},
): ApproximateRoots<Complex<R>> {
  checkRoundedReal("the arithmetic", arithmetic);
  const complexField = complex(arithmetic);
  const { add, sub, mul, div, ldexp, log2 } = complexField;
  const { a, exponent } = readLevelled(arithmetic, matrix);
  const sequence = new PivotSequence(complexField, a);
  const { size } = sequence;
  return collectRoots(
    sequence,
    readStopping(arithmetic, options, sequence.envelope.order, size),
    exponent,
    function* (found) {
      const sample = (z: Complex<R>): { z: Complex<R>; value: Complex<R>; exponent: number } => ({
        z,
        ...deflated(complexField, sequence.at(z), z, found),
      });
      let points = [2, 1, 0].map((k) => sample(startNear(arithmetic, found, size + k - 1)));
      for (;;) {
        // Values of very different sizes flatten the parabola and stall the iteration. It then restarts from points
        // less than ‖A‖/n apart, whose values are of similar size.
        if (yield points[2].z) {
          const apart = size - Math.ceil(Math.log2(sequence.envelope.order)) - 4;
          points = [...[1, 0].map((k) => sample(add(points[2].z, ldexp(complexField.one, apart + k)))), points[2]];
        }
        const [z0, z1, z2] = points.map(({ z }) => z);
        const [f0, f1, f2] = points.map((point) =>
          ldexp(point.value, Math.min(200, point.exponent - points[2].exponent)),
        );
        const slope = div(sub(f2, f1), sub(z2, z1));
        const curve = complexField.isZero(sub(z2, z0))
          ? complexField.zero
          : div(sub(slope, div(sub(f1, f0), sub(z1, z0))), sub(z2, z0));
        const b = add(slope, mul(curve, sub(z2, z1)));
        const root = complexField.sqrt(sub(mul(b, b), ldexp(mul(curve, f2), 2)));
        const divisor = log2(add(b, root)) > log2(sub(b, root)) ? add(b, root) : sub(b, root);
        let step = complexField.isZero(divisor) ? complexField.zero : div(ldexp(f2, 1), divisor);
        // A step that makes the function much larger would flatten the next parabola, so it is halved.
        let next = sample(sub(z2, step));
        for (let k = 0; k < 60 && next.exponent > points[2].exponent + 3; k++)
          next = sample(sub(z2, (step = ldexp(step, -1))));
        points = [points[1], points[2], next];
      }
    },
  );
}

/** Steps that may drop fill. More of them lead to spurious roots. */
const TRUNCATED_STEPS = 8;

/**
 * The lowest eigenvalues of a real symmetric band matrix, in order, by the secant method from below. The first steps
 * keep only half of the fill, and are discarded if a full count shows that they passed a root. Nothing is proved.
 */
export function secantRoots<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: SquareMatrix,
  options: RootFinderOptions = {},
): ApproximateRoots<R> {
  checkRoundedReal("the arithmetic", arithmetic);
  const { sub, mul, div, ldexp, one, zero, compare } = arithmetic;
  const { a, exponent } = readLevelled(arithmetic, matrix, true);
  const sequence = new PivotSequence(arithmetic, a);
  const { size, envelope } = sequence;
  const gap = ldexp(one, size - Math.ceil(arithmetic.precision / 5));
  function* secant(start: R, found: readonly R[], kept: number): Generator<R, never> {
    const sample = (z: R): { z: R; value: R; exponent: number } => ({
      z,
      ...deflated(arithmetic, sequence.at(z, kept), z, found),
    });
    for (let [old, now] = [sample(sub(start, gap)), sample(start)]; ;) {
      yield now.z;
      const fall = sub(one, ldexp(div(old.value, now.value), old.exponent - now.exponent));
      if (!arithmetic.isZero(fall)) [old, now] = [now, sample(sub(now.z, mul(sub(now.z, old.z), div(one, fall))))];
    }
  }
  return collectRoots(sequence, readStopping(arithmetic, options, envelope.order, size), exponent, (found) => {
    const start = sub(found.at(-1) ?? ldexp(arithmetic.neg(one), size), gap);
    const rough = secant(start, found, Math.ceil(envelope.bandwidth / 4));
    const ahead = sub(Array.from({ length: TRUNCATED_STEPS + 1 }, () => rough.next().value)[TRUNCATED_STEPS], gap);
    const isSafe =
      compare(ahead, start) === 1 &&
      found.every((root) => arithmetic.log2(sub(ahead, root)) > arithmetic.log2(gap) + 1) &&
      sequence.at(ahead).filter((pivot) => compare(pivot, zero) !== 1).length <= found.length;
    return secant(isSafe ? ahead : start, found, Infinity);
  });
}

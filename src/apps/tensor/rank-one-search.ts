// Iterates a rank-one method to its end, and searches from several starts. Nothing here is proved.
import type { IterationLimits } from "../../guess/iterate.js";
import { contractions, dotOf, type Factors, type Stored } from "../../proof/tensor/contraction.js";
import { float64 } from "../../scalar/float64.js";
import { alternatingStep, newtonStep, type Step, unitVectors } from "./rank-one-steps.js";
import { indicesOf, type RankOneTerm, squaredNorm } from "./tensor.js";

/** @internal The last iterate, whatever became of the iteration. */
export interface Iterated<T> extends RankOneTerm<T> {
  readonly status: "ok" | "no-convergence" | "cycle" | "breakdown";
  readonly iterations: number;
}

/** The longest cycle that is recognized. */
const LONGEST_CYCLE = 12;

const largestOf = (sizes: readonly number[]): number => sizes.reduce((a, b) => Math.max(a, b), -Infinity);

/** The term with its signs settled, and the size of g − λ·w. */
function assess<T>(tensor: Stored<T>, given: Factors<T>): RankOneTerm<T> & { residual: number } {
  const field = tensor.data.field.real;
  const g = contractions(tensor, given);
  const value = dotOf(field, g[0], given[0]);
  const residuals = given.flatMap((x, mode) => x.map((entry, i) => field.sub(g[mode][i], field.mul(value, entry))));
  const isNegative = (x: T): boolean => field.compare(x, field.zero) === -1;
  const flips = given.map((x) => {
    // Of entries that tie, the first decides.
    const sizes = x.map(field.log2);
    const least = largestOf(sizes) - 1e-6;
    return isNegative(x[sizes.findIndex((size) => size > least)]);
  });
  flips[0] = flips.slice(1).reduce((flip, other) => flip !== other, isNegative(value));
  const factors = given.map((x, mode) => x.map((entry) => (flips[mode] ? field.neg(entry) : entry)));
  return { value: field.abs(value), factors, residual: largestOf(residuals.map(field.log2)) };
}

/** @internal Steps from unit factors until g − λ·w is below the goal times the tensor's norm. */
export function iterate<T>(
  tensor: Stored<T>,
  start: Factors<T>,
  step: Step,
  limits: IterationLimits,
  observe?: (term: RankOneTerm<T>, iteration: number) => void,
): Iterated<T> {
  const field = tensor.data.field.real;
  const { goal = 3 + Math.log2(start.flat().length) / 2 - field.precision, maxIterations = 100 * field.precision } =
    limits;
  const size = field.log2(squaredNorm(tensor)) / 2;
  let recent: T[][] = [];
  for (let iterations = 0, next: Factors<T> | undefined = start; ; iterations++) {
    const { residual, ...term } = assess(tensor, next);
    const ended = (status: Iterated<T>["status"]): Iterated<T> => ({ ...term, iterations, status });
    if (iterations > 0) observe?.(term, iterations);
    // Where every contraction vanishes, no direction is better than another.
    if (residual <= goal + size) return ended(field.isZero(term.value) ? "breakdown" : "ok");
    const w = term.factors.flat();
    const distances = recent.map((old) => largestOf(w.map((entry, i) => field.log2(field.sub(entry, old[i])))));
    if (distances[0] > goal / 2 && distances.some((distance) => distance <= goal)) return ended("cycle");
    if (iterations >= maxIterations) return ended("no-convergence");
    recent = [w, ...recent.slice(0, LONGEST_CYCLE - 1)];
    next = step(tensor, term.factors);
    if (!next) return ended("breakdown");
  }
}

/**
 * @internal The same starts on every run. The first is near the largest entry's coordinates, which by themselves may be
 * a saddle; the others are scattered by Lehmer's generator.
 */
export function defaultStarts<T>({ shape, data }: Stored<T>, count: number): T[][][] {
  const field = data.field.real;
  const peak = indicesOf(shape, field.bulk.largest(data.entries()));
  let state = 20_010_423;
  const scatter = (): number => (state = (state * 48_271) % 2_147_483_647) / 2 ** 30 - 1;
  return Array.from({ length: count }, (_, k) => {
    const vectors = shape.map((side, mode) =>
      Array.from({ length: side }, (_, i) => (k > 0 ? scatter() : Number(i === peak[mode]) + scatter() / (4 * side))),
    );
    return vectors.map((vector) => vector.map((entry) => field.from(entry)));
  }).flatMap((vectors) => {
    const units = unitVectors(field, vectors);
    return units ? [units] : [];
  });
}

/** @internal The best of the terms that alternating least squares and then Newton's method reach from these starts. */
export function bestTerm(tensor: Stored<number>, starts: readonly Factors<number>[]): RankOneTerm<number> {
  const clearlyBetter = (kept: RankOneTerm<number>, other: RankOneTerm<number>): RankOneTerm<number> =>
    other.value > kept.value * (1 + 64 * float64.epsilon) ? other : kept;
  const terms = starts.map((start) => {
    const rough = iterate(tensor, start, alternatingStep, { goal: -float64.precision / 2, maxIterations: 300 });
    return clearlyBetter(iterate(tensor, rough.factors, newtonStep(), { maxIterations: 20 }), rough);
  });
  return terms.reduce(clearlyBetter);
}

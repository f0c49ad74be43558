// A selection from a dense Hermitian matrix or definite pencil, by a few long factorizations.
import { LimitError } from "../../errors.js";
import { floatSpectrum, type FloatSpectrum } from "../../guess/shifted/float-spectrum.js";
import type { Estimate } from "../../guess/shifted/operator.js";
import { scoped } from "../../kernel/heap.js";
import { DensePencil } from "../../matrix/dense-pencil.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { onRealSpectrum, type Wanted } from "../../proof/claim/selection.js";
import { hasNarrowMass } from "../../proof/sparse/count.js";
import { mostDenseGroups } from "../../run/costs.js";
import type { Request } from "../../run/options.js";
import { tryGuess } from "../../run/try-guess.js";
import { DYADIC_ZERO, fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { log2Fraction, multiplyFractions, type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import { ONE } from "../../scalar/magnitude.js";
import { leastBound } from "../dense/least-pivots.js";
import { hasNarrowRadii } from "../dense/search.js";
import type { Selected } from "./block-route.js";
import { selectByGroups } from "./definite.js";
import { DenseGroupSolver, type DenseSelectionJob } from "./dense-group.js";

/** The rows of B whose pivots are above 2^−FLOAT_MASS_BITS make up the pencil that float64 solves. */
const FLOAT_MASS_BITS = 32;

/** The estimates by index, where the spectrum of a part of the pencil stands for each end of the whole. */
function spreadOver(order: number, part: FloatSpectrum): (Estimate | undefined)[] {
  const half = part.length >> 1;
  return Array.from({ length: order }, (_, k) =>
    k < half ? part[k] : k >= order - part.length + half ? part[k - order + part.length] : undefined,
  );
}

/** About the indices that a selection asks for. */
function wantedIndices(wanted: Wanted, { order, factor }: DensePencil, estimates: FloatSpectrum): number[] {
  const all = Array.from({ length: order }, (_, k) => k);
  const question = onRealSpectrum(wanted, order);
  if (question.kind === "index") return all.slice(question.first, question.end);
  const offsetFrom = (point: Rational, k: number): Rational =>
    subtractFractions(fractionOfDyadic(estimates[k]?.value ?? DYADIC_ZERO), multiplyFractions(point, factor));
  if (question.kind === "interval")
    return all.filter(
      (k) => estimates[k] && offsetFrom(question.lower, k).num >= 0n && offsetFrom(question.upper, k).num <= 0n,
    );
  if (question.kind === "side") return [];
  const distances = all.map((k) => log2Fraction(offsetFrom(question.point.re, k)));
  return all.sort((k, l) => distances[k] - distances[l] || 0).slice(0, question.count);
}

/** The job for Hermitian midpoints, and its first estimates. Undefined unless B is definite and the radii are narrow. */
export function denseSelectionJob(
  a: ExactMatrix,
  b: ExactMatrix | undefined,
  request: Request,
): { job: DenseSelectionJob; estimates: FloatSpectrum } | undefined {
  const pencil = new DensePencil(a, b);
  const { order, scaled } = pencil;
  if (!hasNarrowRadii(scaled, request)) return undefined;
  const bound = scaled.mass && leastBound(scaled.mass, request);
  const beta = scaled.mass ? bound?.beta : ONE;
  if (!beta || !hasNarrowMass(pencil, beta)) return undefined;
  const sizes = bound?.sizes.filter((size) => size > -FLOAT_MASS_BITS) ?? [0];
  const rows = bound?.rows.slice(0, sizes.length) ?? Array.from(pencil.places);
  const part = scoped(() => tryGuess(() => floatSpectrum(pencil.copies(3), rows, -Math.min(...sizes))));
  return { job: { pencil, beta, request }, estimates: spreadOver(order, part ?? []) };
}

function search(a: ExactMatrix, b: ExactMatrix | undefined, wanted: Wanted, request: Request): Selected | undefined {
  const prepared = denseSelectionJob(a, b, request);
  if (!prepared) return undefined;
  const { job, estimates } = prepared;
  const { pencil } = job;
  const indices = wantedIndices(wanted, pencil, estimates);
  const isPlain = estimates.every((estimate) => estimate);
  const mostGroups = mostDenseGroups(pencil, request, { isPlain, isGraded: !b && indices.some((k) => !estimates[k]) });
  if (indices.length > mostGroups) return undefined;
  const solvers = [new DenseGroupSolver(job, estimates)].values();
  const selected = selectByGroups(job, solvers, mostGroups, wanted);
  // The whole spectrum also proves equal eigenvalues equal, where that is cheap.
  return isPlain && !request.budget.reason && selected.claim.groups.some(({ discs }) => discs.length > 1)
    ? undefined
    : selected;
}

/**
 * The selection for Hermitian midpoints, as far as it can be proved. Undefined if B is not proved definite, or if the
 * whole spectrum is the better way.
 */
export function selectDense(
  a: ExactMatrix,
  b: ExactMatrix | undefined,
  wanted: Wanted,
  request: Request,
): Selected | undefined {
  let selected: Selected | undefined;
  try {
    // The search may outlast the budget by its last few steps, and what it has proved by then is kept.
    request.budget.run(() => void (selected = search(a, b, wanted, request)));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return selected;
}

// Searches for a defective matrix near a given one, and has the distance to it proved.
import { InputError } from "../../../errors.js";
import { checkJob, withLimits } from "../../../limits.js";
import { listOf } from "../../../matrix/checks.js";
import { deepCopy } from "../../../matrix/copy.js";
import { type ExactMatrix, isHermitian, log2Entries, withRadii } from "../../../matrix/exact.js";
import { denseForm } from "../../../matrix/forms.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { claimOfMatrix, reasonFor } from "../../../problems/dense/standard.js";
import { readSquare } from "../../../problems/input/matrices.js";
import { type InputReader, solveInput } from "../../../problems/input/precision.js";
import { readList } from "../../../problems/read-guess.js";
import { proveSystem, TRIES_FOR_ZERO } from "../../../problems/system-root.js";
import {
  halfGap,
  type HalfGap,
  type NearbyDefective,
  printHalfGap,
  printTriplet,
  upperEnd,
} from "../../../proof/methods/defective.js";
import { type Family, tripletSystem } from "../../../proof/methods/systems.js";
import { spectrumOf } from "../../../proof/result/spectrum.js";
import { isCertified } from "../../../proof/result/status.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { followRoute, type Route, STALLED } from "../../../run/driver.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../../run/options.js";
import { reportIfCertified } from "../../../run/request.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex } from "../../../scalar/complex.js";
import { log2Dyadic } from "../../../scalar/exact/dyadic.js";
import type { Entry } from "../../../scalar/exact/entry.js";
import { leadingPlace } from "../../../scalar/exact/format.js";
import { log2Of } from "../../../scalar/magnitude.js";
import { type DefectiveCandidate, defectiveCandidates } from "../defective-search.js";
import { pencilFamily } from "../family.js";
import { readWithFormulas } from "./read.js";

function proveCandidate(family: Family, candidate: DefectiveCandidate, request: Request): NearbyDefective | undefined {
  const { u, v, value, distance } = candidate;
  const { div, log2, fromReal, real } = complex(bigFloat(256));
  const n = v.length;
  if (u.length !== n) return undefined;
  const pivot = v.reduce((best, entry, i) => (log2(entry) > log2(v[best]) ? i : best), 0);
  if (log2(v[pivot]) === -Infinity) return undefined;
  const guess = [...[...u, ...v].map((entry) => div(entry, v[pivot])).with(n + pivot, value), fromReal(distance)];
  const isComplex = !family.isReal || guess.some(({ im }) => !real.isZero(im));
  const proved = proveSystem(
    tripletSystem(family, n, pivot),
    guess,
    { isComplex, leading: [n + pivot, 2 * n] },
    request,
  );
  return proved && printTriplet(proved, pivot);
}

/** A half gap, and whether it was narrowed far enough for a possible zero to be accepted. */
type NarrowedGap = HalfGap & { readonly acceptsZero: boolean };

/**
 * Encloses half of the least gap between eigenvalues. That gap, and the mean of its two eigenvalues, may be zero or far
 * smaller than the eigenvalues, so the digits asked of the eigenvalues are doubled until both are narrow enough.
 */
function narrowHalfGap(matrix: unknown, exact: ExactMatrix, request: Request): NarrowedGap {
  const { budget } = request;
  const size = log2Entries(exact).reduce((a, b) => Math.max(a, b), 0);
  const digitsAfter = (doublings: number): number =>
    (request.digits + 3) * 2 ** doublings + (doublings === TRIES_FOR_ZERO ? leadingPlace(size) : 0);
  const hasDigits = (gap: NarrowedGap): boolean => isCertified(printHalfGap(gap, request, gap));

  function gapAfter(doublings: number): NarrowedGap {
    const digits = digitsAfter(doublings);
    const finer = { ...request, digits, vectors: false };
    const reader: InputReader<ExactMatrix> = {
      read: (evaluation) => (exact.uncertainty ? denseForm(readSquare(matrix, evaluation)) : exact),
    };
    const { eigenvalues, discOf } = solveInput(finer, reader, (a, own) => {
      const claim = claimOfMatrix(a, own);
      const spectrum = spectrumOf(claim, own, { reason: reasonFor(a) });
      return { ...spectrum, discOf: (k: number) => claim.groups[k].cover.disc };
    });
    const discs = eigenvalues.map((value, k) => ({ ...value, disc: discOf(k) }));
    const gap = halfGap(discs, request.digits, bitsWanted(digits, 1) + 32);
    return { ...gap, acceptsZero: doublings === TRIES_FOR_ZERO && !budget.reason };
  }

  const first = gapAfter(0);
  if (hasDigits(first) || budget.reason) return first;
  let doublings = 0;
  const route: Route<NarrowedGap> = {
    firstBits: bitsWanted(digitsAfter(1), 1),
    mostAttempts: TRIES_FOR_ZERO,
    attempt() {
      const result = gapAfter(++doublings);
      if (hasDigits(result)) return { result, missing: 0 };
      // A spent budget may leave only Gershgorin's discs.
      return budget.reason
        ? STALLED
        : { result, missing: Infinity, nextBits: bitsWanted(digitsAfter(doublings + 1), 1) };
    },
  };
  return followRoute(budget, route).best ?? first;
}

/** The options of `nearbyDefective`. */
export interface NearbyDefectiveOptions extends DigitsOption, BudgetOptions {
  /** The points z to search from. By default they lie between the eigenvalues that seem easiest to merge. */
  readonly starts?: ArrayLike<Entry>;
}

/** Proves an upper bound on the distance from a matrix to the defective ones: the least that its searches find. */
export function nearbyDefective(matrix: MatrixLike<Entry>, options: NearbyDefectiveOptions = {}): NearbyDefective {
  const request = readOptions(options, [...PROOF_OPTIONS, "starts"]);
  const exact = readWithFormulas(matrix, request);
  if (exact.order < 2) throw new InputError("a defective matrix has order 2 or more");
  checkJob(request.limits, exact.order, request.digits, false);
  const starts = withLimits(request.limits, () =>
    options.starts === undefined ? undefined : readList("starts", Array.from(listOf("starts", options.starts))),
  );
  const { budget } = request;
  const gap = budget.during(0, 0.5, () => narrowHalfGap(matrix, exact, request));
  const byHalfGap = (isCutShort: boolean): NearbyDefective =>
    reportIfCertified(request, printHalfGap(gap, request, { acceptsZero: gap.acceptsZero, isCutShort }));
  const midpoints = withRadii(exact, undefined);
  const upper = upperEnd(gap.distance);
  if (isHermitian(midpoints) || upper.m === 0) return byHalfGap(false);
  const toBeat = log2Of(upper) - 2 ** -20;
  const family = withLimits(request.limits, () => pencilFamily(matrix));
  for (const candidate of budget.run(() => defectiveCandidates(deepCopy(midpoints), starts)) ?? []) {
    const proved = log2Dyadic(candidate.distance) < toBeat ? proveCandidate(family, candidate, request) : undefined;
    if (proved) return reportIfCertified(request, proved);
  }
  return byHalfGap(budget.reason !== undefined);
}

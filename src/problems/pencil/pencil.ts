// Ax = λBx: count the infinite eigenvalues exactly, then enclose the finite ones.
import { InputError } from "../../errors.js";
import { leastInfinite, shuffle } from "../../exact/infinite.js";
import { checkSameOrder } from "../../guess/solve/qz.js";
import { type ExactMatrix, midpointOf } from "../../matrix/exact.js";
import { betterParts, type Part } from "../../proof/claim/groups.js";
import { type Spectrum, spectrumOf } from "../../proof/result/spectrum.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { Pursuit } from "../entrywise/route.js";
import { uncertainCandidates } from "../entrywise/uncertain.js";
import { findingsOfParts } from "./findings.js";
import { moveInfinite, Problem, type RegularPencil, regularShifts } from "./problem.js";
import { eigByReduction } from "./reduction.js";

/** The spectrum of Ax = λBx. The discs hold finite eigenvalues, and a basis spans a right deflating subspace. */
export interface PencilSpectrum extends Spectrum {
  /** So many eigenvalues are proved infinite, counted algebraically. Unless some are `unplaced`, no other is. */
  readonly infinite: number;
  /** Only if "limited": so many more lie in no disc, and may be infinite. If that is all, the pencil may be singular. */
  readonly unplaced?: number;
}

/** Up to these orders, the exact reduction costs less than many times the digits, and next to nothing. */
const REDUCTION_ORDER = { worthwhile: 64, cheap: 12 };
/** The most shifts that are tried on uncertain input. */
const MOST_SHIFTS = 3;

function withInfinite(spectrum: Spectrum, infinite: number, request: Request): PencilSpectrum {
  const { order, digits, eigenvalues } = spectrum;
  const unplaced = eigenvalues.reduce((rest, { multiplicity }) => rest - multiplicity, order - infinite);
  const reason = spectrum.reason ?? (unplaced > 0 ? (request.budget.reason ?? "the input is uncertain") : undefined);
  if (reason === undefined) return { order, digits, status: "certified", infinite, eigenvalues };
  return { order, digits, status: "limited", reason, infinite, ...(unplaced > 0 && { unplaced }), eigenvalues };
}

function printed(
  pencil: RegularPencil,
  request: Request,
  found?: { problem: Problem; parts: Part[]; bits: number },
): PencilSpectrum {
  const { a, b, infinite } = pencil;
  const { parts, isClear } = found ? found.problem.finite(found.parts) : { parts: [], isClear: () => true };
  const both = { ...a, im: a.im ?? b.im, uncertainty: a.uncertainty ?? b.uncertainty };
  const printing = { order: a.order, isReal: !both.im, bits: found?.bits ?? 0 };
  const findings = findingsOfParts(parts, request, { ...printing, isClear: ({ disc }) => isClear(disc) });
  const reason = (): string => "the spectrum needs more working memory than there is";
  return withInfinite(spectrumOf(both, request, findings, reason), infinite, request);
}

function solveExact(pencil: RegularPencil, index: number, request: Request): PencilSpectrum {
  const { budget, digits, exactMultiplicities } = request;
  const n = pencil.a.order;
  const started = budget.run(() => {
    // Inverting keeps a pencil Hermitian, but from index two on it makes Jordan blocks.
    const route =
      index > 1
        ? moveInfinite(pencil, regularShifts(pencil, false))
        : index > 0
          ? regularShifts(pencil).next().value
          : undefined;
    const problem = new Problem(pencil, request, route);
    return { problem, pursuit: new Pursuit(problem.pencil, problem, request) };
  });
  if (!started) return printed(pencil, request);
  const { problem, pursuit } = started;
  // Making a basis orthonormal may cost bits that its vectors do not show.
  for (let wanted = bitsWanted(digits, n), tries = 0; tries < 4; wanted *= 2, tries++) {
    if (!budget.run(() => pursuit.reach(wanted, n <= REDUCTION_ORDER.worthwhile ? 2 : n))) break;
    const result = printed(pencil, request, {
      problem,
      parts: pursuit.found[pursuit.found.length - 1],
      bits: pursuit.bits,
    });
    if (result.status === "limited") continue;
    const isOpen = result.eigenvalues.some(({ isMultiplicityExact }) => !isMultiplicityExact);
    const settled = isOpen && (exactMultiplicities || n <= REDUCTION_ORDER.cheap) && eigByReduction(pencil, request);
    return settled && settled.status === "certified" ? withInfinite(settled, pencil.infinite, request) : result;
  }
  const reduced = budget.reason === undefined ? eigByReduction(pencil, request) : undefined;
  if (reduced && (reduced.status === "certified" || pursuit.found.length === 0)) {
    return withInfinite(reduced, pencil.infinite, request);
  }
  const { found, bits } = pursuit;
  return printed(pencil, request, found.length > 0 ? { problem, parts: found.reduce(betterParts), bits } : undefined);
}

function solveUncertain(pencil: RegularPencil, isMidpointRegular: boolean, request: Request): PencilSpectrum {
  const shifts = regularShifts(pencil);
  let best: PencilSpectrum | undefined;
  for (let k = isMidpointRegular ? -1 : 0; k < MOST_SHIFTS && (!best || best.unplaced); k++) {
    const sigma = k < 0 ? undefined : request.budget.run(() => shifts.next().value);
    if (k >= 0 && !sigma) break;
    const problem = new Problem(pencil, request, sigma);
    const { lists, bits } = uncertainCandidates(problem.pencil, problem, request, pencil.a.order);
    if (lists.length === 0) continue;
    const result = printed(pencil, request, { problem, parts: lists.reduce(betterParts), bits });
    if ((result.unplaced ?? 0) < (best?.unplaced ?? Infinity)) best = result;
  }
  // Only an enclosure proves every member regular.
  return best ?? printed({ ...pencil, infinite: 0 }, request);
}

/** @internal `eig` with the option `b`. Throws InputError if the pencil, or that of its midpoints, is singular. */
export function eigOfPencil(a: ExactMatrix, b: ExactMatrix, request: Request): PencilSpectrum {
  checkSameOrder(a.order, b.order);
  if (request.leftVectors || request.condition)
    throw new InputError("leftVectors and condition are not available with b");
  const isUncertain = !!(a.uncertainty ?? b.uncertainty);
  const counted = request.budget.run(() => {
    const middle = shuffle(midpointOf(a), midpointOf(b));
    if (!middle) {
      const subject = isUncertain ? "the pencil of the midpoints" : "the pencil";
      throw new InputError(`${subject} is singular: det(A − λB) is zero for every λ`);
    }
    const index = middle.counts.length;
    return { index, infinite: isUncertain && index > 0 ? leastInfinite(a, b) : middle.infinite };
  });
  const pencil = { a, b, infinite: counted?.infinite ?? 0 };
  if (!counted || (pencil.infinite === a.order && !isUncertain)) return printed(pencil, request);
  return isUncertain
    ? solveUncertain(pencil, counted.index === 0, request)
    : solveExact(pencil, counted.index, request);
}

// Ax = λBx: count the infinite eigenvalues exactly, then enclose the finite ones.
import { shuffle } from "../../certify/infinite.js";
import { betterParts, type Part } from "../../certify/parts.js";
import { InputError } from "../../errors.js";
import { type ExactMatrix, midpointOf } from "../../matrix/exact.js";
import { checkSameOrder } from "../../solve/qz.js";
import { bitsWanted, type Request } from "../options.js";
import { type Spectrum, spectrumOf } from "../spectrum.js";
import { uncertainCandidates } from "../uncertain.js";
import { findingsOfParts } from "./findings.js";
import { Problem, type RegularPencil, regularShifts } from "./problem.js";
import { Pursuit } from "./pursuit.js";
import { eigByReduction } from "./reduction.js";

/** The spectrum of Ax = λBx. The discs hold finite eigenvalues, and a basis spans a right deflating subspace. */
export interface PencilSpectrum extends Spectrum {
  /** So many eigenvalues are proved infinite, counted algebraically. Unless some are `unplaced`, no other is. */
  readonly infinite: number;
  /** Only if "limited": so many more eigenvalues lie in no disc. They may be infinite; if all are, the pencil may be singular. */
  readonly unplaced?: number;
}

/** Up to this order, the exact reduction costs less than many times the digits. */
const SMALL_ORDER = 12;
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

function solveExact(pencil: RegularPencil, request: Request): PencilSpectrum {
  const { budget, digits, exactMultiplicities } = request;
  const n = pencil.a.order;
  const started = budget.run(() => {
    const [sigma] = pencil.infinite > 0 ? regularShifts(pencil) : [];
    const problem = new Problem(pencil, request, sigma);
    return { problem, pursuit: new Pursuit(problem.pencil, problem, request) };
  });
  if (!started) return printed(pencil, request);
  const { problem, pursuit } = started;
  // Making a basis orthonormal may cost bits that its vectors do not show.
  for (let wanted = bitsWanted(digits, n), tries = 0; tries < 4; wanted *= 2, tries++) {
    if (!budget.run(() => pursuit.reach(wanted, n <= SMALL_ORDER ? 2 : n))) break;
    const result = printed(pencil, request, {
      problem,
      parts: pursuit.found[pursuit.found.length - 1],
      bits: pursuit.bits,
    });
    if (result.status === "limited") continue;
    const isOpen = result.eigenvalues.some(({ isMultiplicityExact }) => !isMultiplicityExact);
    const settled = isOpen && (exactMultiplicities || n <= SMALL_ORDER) && eigByReduction(pencil, request);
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
    const next = k < 0 ? undefined : request.budget.run(() => shifts.next());
    if (k >= 0 && next?.done !== false) break;
    const problem = new Problem(pencil, request, next?.done === false ? next.value : undefined);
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
    const middle = a.order > 0 ? shuffle(midpointOf(a), midpointOf(b))?.infinite : 0;
    if (middle === undefined) {
      const subject = isUncertain ? "the pencil of the midpoints" : "the pencil";
      throw new InputError(`${subject} is singular: det(A − λB) is zero for every λ`);
    }
    return { middle, infinite: isUncertain && middle > 0 ? (shuffle(a, b)?.infinite ?? 0) : middle };
  });
  const pencil = { a, b, infinite: counted?.infinite ?? 0 };
  if (!counted || (pencil.infinite === a.order && !isUncertain)) return printed(pencil, request);
  return isUncertain ? solveUncertain(pencil, counted.middle === 0, request) : solveExact(pencil, request);
}

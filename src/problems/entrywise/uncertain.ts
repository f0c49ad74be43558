// The standard problem for every member of an uncertain matrix. Several proofs compete, and each place in the plane
// gets the best.
import { diagonalBlocks } from "../../factor/block-triangular.js";
import type { Pencil } from "../../guess/entrywise/start.js";
import {
  entryAt,
  exactAsymmetry,
  type ExactMatrix,
  isHermitian,
  log2Entries,
  principalSubmatrix,
  radiiOf,
} from "../../matrix/exact.js";
import { asReal, betterParts, type Part, partsOfDiscs, withSymmetry } from "../../proof/claim/groups.js";
import { Disc } from "../../proof/disc.js";
import { type Spectrum, spectrumOf } from "../../proof/result/spectrum.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { addUp, exactUp, hypotUp, ZERO } from "../../scalar/magnitude.js";
import { search } from "../dense/search.js";
import { withSensitivity } from "../dense/sensitivity.js";
import { findingsOfParts } from "../pencil/findings.js";
import { Pursuit, type View } from "./route.js";

/** Uncertain input gets at most this many times the bits that are asked. */
const EFFORT = 4;

/** Lists of parts that each own the whole spectrum, and the most bits that any was computed to. */
export interface Candidates {
  readonly lists: Part[][];
  readonly bits: number;
}

/** Gershgorin's discs by rows, which take no time and no precision. */
function plainDiscs(a: ExactMatrix): Disc[] {
  const [n, radii] = [a.order, radiiOf(a)];
  return Array.from({ length: n }, (_, i) => {
    let radius = ZERO;
    for (let j = 0; j < n; j++) {
      const { re, im } = entryAt(a, i + j * n);
      radius = addUp(addUp(radius, radii?.[i + j * n] ?? ZERO), i === j ? ZERO : hypotUp(exactUp(re), exactUp(im)));
    }
    const { re, im } = entryAt(a, i * (n + 1));
    return new Disc({ re: fractionOf(re), im: fractionOf(im) }, radius);
  });
}

/** What the budget lets be proved of an uncertain pencil with a regular B. There may be no list at all. */
export function uncertainCandidates(pencil: Pencil, view: View, request: Request, order: number): Candidates {
  const wanted = bitsWanted(request.digits, order);
  const pursuits: Pursuit[] = [];
  request.budget.run(() => {
    const fine = (pursuits[0] = new Pursuit(pencil, view, request));
    const isDone = fine.reach(wanted, EFFORT);
    if (isDone && fine.found.at(-1)?.length === pencil.a.order) return;
    fine.tryWithoutGuess();
    // A Hermitian midpoint has orthogonal vectors at any resolution.
    if (pencil.b || exactAsymmetry(pencil.a))
      (pursuits[1] = new Pursuit(pencil, view, request, true)).reach(wanted, EFFORT);
  });
  return { lists: pursuits.flatMap(({ found }) => found), bits: Math.max(0, ...pursuits.map(({ bits }) => bits)) };
}

/** For a matrix, exact or not, that is part of one of this order. There is always a list. */
export function candidatesOf(a: ExactMatrix, request: Request, order: number): Candidates {
  const view: View = { tidy: (parts) => (a.im ? [...parts] : withSymmetry(parts, true)), shown: (part) => part };
  if (a.order > 1 && !a.uncertainty) {
    const parts = partsOfDiscs(search(a, request, order).discs);
    return { lists: [isHermitian(a) ? parts.map(asReal) : view.tidy(parts)], bits: 0 };
  }
  const { lists, bits } = a.order > 1 ? uncertainCandidates({ a }, view, request, order) : { lists: [], bits: 0 };
  return { lists: [view.tidy(partsOfDiscs(plainDiscs(a))), ...lists], bits };
}

/** The diagonal blocks of the block triangular form that all members share. */
export function sharedBlocks(a: ExactMatrix): ExactMatrix[] {
  const [n, sizes] = [a.order, log2Entries(a)];
  return diagonalBlocks(n, (i, j) => sizes[i + j * n] > -Infinity).map((indices) => principalSubmatrix(a, indices));
}

/** The blocks' parts, with the vectors of those parts of the whole matrix that meet just the same ones. */
function withVectors(parts: readonly Part[], whole: readonly Part[]): Part[] {
  // Blocks may share an eigenvalue, which must have one owner.
  const real = new Set(parts.flatMap(({ discs, isReal }) => (isReal ? discs : [])));
  const joined = partsOfDiscs(parts.flatMap(({ discs }) => discs));
  return betterParts(
    joined.map((part) => ({ ...part, isReal: part.discs.every((disc) => real.has(disc)) })),
    whole,
  );
}

/** @internal `eig` for an uncertain matrix. Every claim holds for every member, Hermitian or not. */
export function eigOfUncertain(a: ExactMatrix, request: Request): Spectrum {
  const blocks = sharedBlocks(a).map((block) =>
    candidatesOf(block, { ...request, vectors: request.vectors && block.order === a.order }, a.order),
  );
  let parts = blocks.flatMap(({ lists }) => lists.reduce(betterParts));
  let { bits } = blocks[0];
  if (request.vectors && blocks.length > 1) {
    const whole = candidatesOf(a, request, a.order);
    [parts, bits] = [withVectors(parts, whole.lists.reduce(betterParts)), whole.bits];
  }
  const findings = findingsOfParts(parts, request, { order: a.order, isReal: !a.im, bits });
  const isPlain = !request.leftVectors && !request.condition;
  return spectrumOf(
    a,
    request,
    isPlain ? findings : withSensitivity(a, request, findings),
    () => "the input is uncertain",
  );
}

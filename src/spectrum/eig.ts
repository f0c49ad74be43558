import { decimalDiscs } from "../certify/decimal.js";
import { areApart, Disc, ORIGIN } from "../certify/disc.js";
import { diagonalBlocks } from "../factor/block-triangular.js";
import { type ExactMatrix, isHermitian, principalSubmatrix, readMatrix } from "../matrix/exact.js";
import type { Rows } from "../matrix/rows.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import { fractionOf } from "../scalar/exact/entry.js";
import { ZERO } from "../scalar/magnitude.js";
import { type EigOptions, readOptions, type Request } from "./options.js";
import { search } from "./search.js";
import { type Findings, findingsOf, type Spectrum, spectrumOf, wideCovers } from "./spectrum.js";

/** Why findings fall short, if they do. */
function reasonFor(findings: Findings, digits: number): string {
  const wide = wideCovers(findings, digits);
  const isZeroAlone = findings.covers.length > 1 && wide.length === 1 && !areApart(wide[0].disc, ORIGIN);
  return isZeroAlone
    ? "proving an eigenvalue zero, or telling it from zero, needs more work than the limits allow"
    : "the spectrum needs more working precision than the limits allow";
}

/** The spectrum of a block triangular matrix is that of its diagonal blocks, and their counting discs combine. */
function valuesByBlocks(a: ExactMatrix, blocks: readonly number[][], request: Request): Findings {
  const discs: Disc[] = [];
  const hermitian: boolean[] = [];
  for (const indices of blocks) {
    const block = principalSubmatrix(a, indices);
    if (block.order > 1) discs.push(...search(block, { ...request, vectors: false }, a.order).discs);
    else discs.push(new Disc({ re: fractionOf(block.re[0]), im: fractionOf(block.im?.[0] ?? 0) }, ZERO));
    hermitian.push(...new Array<boolean>(block.order).fill(isHermitian(block)));
  }
  return { covers: decimalDiscs(discs, request.digits), isHermitian: (i) => hermitian[i] };
}

function findWhole(a: ExactMatrix, request: Request): Findings {
  return findingsOf(search(a, request, a.order), request.digits, isHermitian(a));
}

/** @internal `eig`, for a matrix that has been read. */
export function eigOfExact(a: ExactMatrix, request: Request): Spectrum {
  const { order: n, re, im, uncertainty } = a;
  const finish = (findings: Findings): Spectrum =>
    spectrumOf(a, request, findings, () => reasonFor(findings, request.digits));
  // An uncertain zero is no zero.
  if (uncertainty) return finish(findWhole(a, request));
  const blocks = diagonalBlocks(n, (i, j) => re[i + j * n] !== 0 || (im !== null && im[i + j * n] !== 0));
  if (blocks.length === 1 && n > 1) return finish(findWhole(a, request));
  const values = valuesByBlocks(a, blocks, request);
  if (!request.vectors || values.covers.length <= 1) return finish(values);
  // Vectors need the whole matrix, whose discs may be wider than those of its blocks.
  const whole = findWhole(a, request);
  const areNarrow = (findings: Findings): boolean => wideCovers(findings, request.digits).length === 0;
  return finish(areNarrow(whole) || !areNarrow(values) ? whole : values);
}

/**
 * Proves all eigenvalues of a square matrix, and on request bases of their invariant subspaces, to `digits` digits.
 * Entries are exact; with intervals `{ lower, upper }` the result holds for every member. Every disc is true whatever
 * the status; "limited" only means that some are wider than asked. Throws InputError for bad input.
 */
export function eig(matrix: Rows<ScalarEntry>, options: EigOptions = {}): Spectrum {
  const request = readOptions(options);
  return eigOfExact(readMatrix(matrix), request);
}

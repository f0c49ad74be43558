// The result that users get, and the last check of its status.
import { coordinateBasis, type ProvedBasis } from "../certify/basis.js";
import { type DecimalDisc, decimalDiscs, isNarrow, printBound, tolerance } from "../certify/decimal.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { fractionUp, isLess } from "../scalar/magnitude.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import type { Verdict } from "./judge.js";
import type { Request } from "./options.js";

/** The whole spectrum, proved. `JSON.stringify` gives what the command's `--json` prints. */
export interface Spectrum {
  readonly order: number;
  /** The digits that were asked for. */
  readonly digits: number;
  /**
   * "certified": every radius is at most 10^−digits times the centre's modulus, and every basis radius at most
   * 10^−digits. "limited": all is just as true, but some radius is larger.
   */
  readonly status: "certified" | "limited";
  /** Why the status is "limited". */
  readonly reason?: string;
  /** Pairwise disjoint, and sorted by `re`, then `im`. */
  readonly eigenvalues: readonly Enclosure[];
}

/** @internal */
export interface Findings {
  readonly covers: readonly DecimalDisc[];
  /** One for each cover, where they were proved. */
  readonly bases?: readonly ProvedBasis[];
  /** Whether the eigenvalue counted by exact disc i belongs to a Hermitian block. */
  readonly isHermitian: (i: number) => boolean;
}

/** @internal The findings of one verdict on a whole matrix. */
export function findingsOf({ discs, covers, bases }: Verdict, digits: number, isHermitian: boolean): Findings {
  return { covers: covers ?? decimalDiscs(discs, digits), bases, isHermitian: () => isHermitian };
}

/** @internal The discs that are not proved to have the digits. */
export function wideCovers({ covers }: Findings, digits: number): DecimalDisc[] {
  const allowed = tolerance(digits);
  return covers.filter((cover) => !isNarrow(cover, allowed));
}

function isProvedReal(matrix: ExactMatrix, { im, radius, indices }: DecimalDisc, { isHermitian }: Findings): boolean {
  // A disc centred on the real axis holds a real matrix's eigenvalue together with its conjugate.
  return (
    indices.every(isHermitian) || (im.text === "0" && (radius.text === "0" || (!matrix.im && indices.length === 1)))
  );
}

/** @internal */
export function spectrumOf(
  matrix: ExactMatrix,
  { digits, vectors }: Request,
  findings: Findings,
  reason: () => string,
): Spectrum {
  const { order } = matrix;
  const allowed = tolerance(digits);
  let isCertified = wideCovers(findings, digits).length === 0;
  const eigenvalues = findings.covers.map((cover, k) => {
    const isReal = isProvedReal(matrix, cover, findings);
    if (!vectors) return new DiscEnclosure(cover, digits, isReal, undefined);
    const basis = findings.bases?.[k] ?? coordinateBasis(order, cover.indices.length);
    const radius = printBound(basis.radius);
    if (isLess(allowed, fractionUp(radius.value))) isCertified = false;
    return new DiscEnclosure(cover, digits, isReal, { columns: basis.columns, radius: radius.text });
  });
  if (isCertified) return { order, digits, status: "certified", eigenvalues };
  return {
    order,
    digits,
    status: "limited",
    reason: matrix.uncertainty ? "the input is uncertain" : reason(),
    eigenvalues,
  };
}

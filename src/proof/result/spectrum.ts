// The result that users get, and the last check of its status.
import type { ExactMatrix } from "../../matrix/exact.js";
import type { Verdict } from "../../problems/dense/measure.js";
import type { MethodReport } from "../../problems/dense/method.js";
import type { Request } from "../../run/options.js";
import { fractionUp, isLess } from "../../scalar/magnitude.js";
import type { Disc } from "../disc.js";
import { coordinateBasis, type ProvedBasis } from "../vectors/basis.js";
import { type Basis, basisOf } from "./basis.js";
import { type DecimalDisc, decimalDiscs, isNarrow, printBound, tolerance } from "./decimal.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import type { RealEnclosure } from "./real-enclosure.js";

/** The spectrum, or with `select` a part of it, proved. `JSON.stringify` gives what the command's `--json` prints. */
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
  /** With `b` only: see `PencilSpectrum`. */
  readonly infinite?: number;
  readonly unplaced?: number;
  /** With `select` only: whether every eigenvalue that was asked for is proved to be in a disc. False proves nothing. */
  readonly selection?: { readonly isComplete: boolean };
  /** Present if a `method` was chosen. */
  readonly method?: MethodReport;
  /** Pairwise disjoint, and sorted by `re`, then `im`. */
  readonly eigenvalues: readonly Enclosure[];
}

/** @internal A condition number, and whether it has its digits. */
export interface Condition {
  readonly enclosure: RealEnclosure;
  readonly isNarrow: boolean;
}

/** @internal */
export interface Findings {
  /** The exact discs that the covers' indices name. */
  readonly discs?: readonly Disc[];
  readonly covers: readonly DecimalDisc[];
  /** One of each for each cover, where they were proved. */
  readonly bases?: readonly ProvedBasis[];
  readonly leftBases?: readonly ProvedBasis[];
  readonly conditions?: readonly Condition[];
  /** Whether the cover is proved to hold one eigenvalue alone. */
  readonly areExact?: readonly boolean[];
  /** Whether the eigenvalue counted by exact disc i belongs to a Hermitian block. */
  readonly isHermitian: (i: number) => boolean;
}

/** @internal The findings of one verdict on a whole matrix. */
export function findingsOf(
  { discs, covers, bases }: Verdict,
  { digits, budget }: Request,
  isHermitian: boolean,
): Findings {
  return {
    discs,
    covers: covers ?? decimalDiscs(discs, digits, budget.isOverdue),
    bases,
    isHermitian: () => isHermitian,
  };
}

/** @internal The discs that are not proved to have the digits. */
function wideCovers({ covers }: Findings, digits: number): DecimalDisc[] {
  const allowed = tolerance(digits);
  return covers.filter((cover) => !isNarrow(cover, allowed));
}

/** @internal */
export function spectrumOf(matrix: ExactMatrix, request: Request, findings: Findings, reason: () => string): Spectrum {
  const { order } = matrix;
  const { digits, budget } = request;
  const allowed = tolerance(digits);
  let isCertified = wideCovers(findings, digits).length === 0;
  const eigenvalues = findings.covers.map((cover, k) => {
    const { im, radius, indices } = cover;
    const printed = (bases: readonly ProvedBasis[] | undefined): Basis => {
      const basis = bases?.[k] ?? coordinateBasis(order, indices.length);
      const bound = printBound(basis.radius);
      if (isLess(allowed, fractionUp(bound.value))) isCertified = false;
      return basisOf({ columns: basis.columns, radius: bound.text });
    };
    const isMultiplicityExact = indices.length === 1 || findings.areExact?.[k] === true;
    // A disc centred on the real axis holds a real matrix's eigenvalue together with its conjugate.
    const isReal =
      indices.every(findings.isHermitian) ||
      (im.text === "0" && (radius.text === "0" || (!matrix.im && isMultiplicityExact)));
    const condition = findings.conditions?.[k];
    if (condition?.isNarrow === false) isCertified = false;
    return new DiscEnclosure(cover, digits, isReal, request.vectors ? printed(findings.bases) : undefined, {
      isMultiplicityExact,
      leftBasis: request.leftVectors ? printed(findings.leftBases) : undefined,
      condition: condition?.enclosure,
    });
  });
  budget.report("prove", 1);
  if (isCertified) return { order, digits, status: "certified", eigenvalues };
  const cause = budget.reason ?? (matrix.uncertainty ? "the input is uncertain" : reason());
  return { order, digits, status: "limited", reason: cause, eigenvalues };
}

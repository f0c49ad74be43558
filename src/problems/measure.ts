// Estimates how many bits a claim lacks for a request, to guide the driver. The status of a result does not depend on
// this: `statusOf` sets it from the printed numbers.
import { BASIS_GUESSERS } from "../guess/refine/basis-guessers.js";
import { type Claim, countOf, detached, type PrintedClaim, type PrintedGroup } from "../proof/claim/claim.js";
import { isPrinted, printClaim, withBases } from "../proof/claim/print.js";
import { type Disc, missingBits, ORIGIN } from "../proof/disc.js";
import { isNarrow, printBound, tolerance } from "../proof/result/decimal.js";
import type { BasisFormat } from "../proof/vectors/basis.js";
import type { Request } from "../run/options.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import { fractionUp, isLess, log2Of } from "../scalar/magnitude.js";

/** A claim, and by how many bits it misses the request; infinite if that is unknown. */
export interface Measured<C extends Claim = Claim> {
  readonly claim: C;
  readonly missing: number;
  /** How many of its discs have their digits. */
  readonly narrow: number;
}

/** How the request wants its bases printed. */
export function basisFormat({ digits, keepsNumbers }: Request): BasisFormat {
  return { digits, keepsNumbers, guessers: BASIS_GUESSERS };
}

/** The discs before any printing. */
const exactDiscs = ({ groups }: Claim): Disc[] =>
  groups.flatMap((group) => (group as Partial<PrintedGroup>).covered ?? [group]).flatMap(({ discs }) => discs);

/** Measures the discs, which are to have a relative accuracy of so many bits. */
export function measureDiscs<C extends Claim>(claim: C, bits: number): Measured<C> {
  let [missing, narrow, last] = [-Infinity, 0, { disc: ORIGIN, lack: -Infinity }];
  for (const disc of exactDiscs(claim)) {
    if (disc !== last.disc) {
      const width = disc.radius.m === 0 ? -Infinity : missingBits(disc, 0);
      // A disc that may hold zero says nothing of the bits that it needs.
      last = { disc, lack: width > -1 ? Infinity : width + bits };
    }
    missing = Math.max(missing, last.lack);
    if (last.lack <= 0) narrow++;
  }
  return { claim, missing, narrow };
}

/** The bits that the widest basis lacks. */
export function missingOfBases({ groups, subject }: PrintedClaim, digits: number): number {
  const widths = groups.map(({ basis, discs }) => {
    if (!basis) return discs.length === subject.order ? -Infinity : Infinity;
    if (log2Of(basis.radius) < 0) return log2Of(basis.radius);
    return basis.distance ? Math.max(0, log2Of(basis.distance)) : Infinity;
  });
  return widths.reduce((most, width) => Math.max(most, width), -Infinity) + (digits + 1) / DIGITS_PER_BIT;
}

/**
 * The better of two claims that miss the request: the one with more eigenvalues in its discs, then the one with more
 * narrow discs. If all discs are narrow the bases decide, and otherwise the widest disc does.
 */
export function better(old: Measured, next: Measured): Measured {
  const [oldCount, nextCount] = [old, next].map(({ claim }) => countOf(claim.groups));
  if (oldCount !== nextCount) return oldCount > nextCount ? old : next;
  if (old.narrow !== next.narrow) return old.narrow > next.narrow ? old : next;
  const hasBases = isPrinted(next.claim) && next.claim.groups.some(({ basis }) => basis);
  if (old.narrow === oldCount) return old.missing < next.missing || !hasBases ? old : next;
  const widest = ({ claim }: Measured): number => Math.max(...exactDiscs(claim).map(({ radius }) => log2Of(radius)));
  return widest(old) < widest(next) ? old : next;
}

/** Whether a result for this claim would have all its digits. */
export function hasDigits(claim: PrintedClaim, request: Request): boolean {
  const allowed = tolerance(request.digits);
  const hasBasis = ({ basis, discs }: PrintedGroup): boolean =>
    basis ? !isLess(allowed, fractionUp(printBound(basis.radius).value)) : discs.length === claim.subject.order;
  return claim.groups.every((group) => isNarrow(group.cover, allowed) && (!request.vectors || hasBasis(group)));
}

/**
 * Prints a claim whose vectors, if it has any, are plain numbers outside the kernels' memory. Their bases are proved
 * under `Budget.runWithGrace`, so they may run shortly past the budget.
 */
export function printWithBases(claim: Claim, request: Request): PrintedClaim {
  const printed = printClaim(claim, request);
  if (!request.vectors || !printed.proveBases) return printed;
  return detached(request.budget.runWithGrace(() => withBases(printed, basisFormat(request))) ?? printed);
}

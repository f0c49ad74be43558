// The result that users get, built from a claim. The status is checked here, on the printed numbers.
import type { Method } from "../../options.js";
import { fractionUp, isLess, type Magnitude } from "../../scalar/magnitude.js";
import { type Claim, type PrintedClaim, unplacedOf } from "../claim/claim.js";
import { printClaim } from "../claim/print.js";
import { coordinateBasis, type ProvedBasis } from "../vectors/basis.js";
import { type Basis, basisOf, REAL_SUBSPACES } from "./basis.js";
import { type DecimalDisc, isNarrow, printBound, tolerance } from "./decimal.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import { type Printing, statusOf, UNCERTAIN_INPUT } from "./status.js";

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
  /** With `select` only: whether every eigenvalue asked for is proved to be in a disc. False proves nothing. */
  readonly selection?: { readonly isComplete: boolean };
  /** Present if a `method` was chosen. */
  readonly method?: MethodReport;
  /** Pairwise disjoint, and sorted by `re`, then `im`. */
  readonly eigenvalues: readonly Enclosure[];
}

/** The spectrum of Ax = λBx. The discs hold finite eigenvalues, and a basis spans a right deflating subspace. */
export interface PencilSpectrum extends Spectrum {
  /** So many eigenvalues are proved infinite, counted algebraically. Unless some are `unplaced`, no other is. */
  readonly infinite: number;
  /** Only if "limited": this many more lie in no disc, and may be infinite. If all do, the pencil may be singular. */
  readonly unplaced?: number;
}

/** Which solver made the first guess. The result is proved either way. */
export interface MethodReport {
  readonly asked: Method;
  /** "qr" if the solver that was asked for failed, on the matrix or on one of its diagonal blocks. */
  readonly used: Method;
  /** Why it failed. "inaccurate" means that its float64 answer could not be refined. */
  readonly failure?: "no-convergence" | "breakdown" | "inaccurate";
}

/** All roots of a polynomial, proved. `JSON.stringify` gives what the command's `--json` prints. */
export interface Roots {
  readonly degree: number;
  /** The digits that were asked for. */
  readonly digits: number;
  /** "certified": every radius is at most 10^−digits times the centre's modulus. "limited": some radius is larger. */
  readonly status: "certified" | "limited";
  /** Why the status is "limited". */
  readonly reason?: string;
  /** Pairwise disjoint discs, sorted by `re`, then `im`. Each holds exactly `multiplicity` roots. */
  readonly roots: readonly Enclosure[];
}

/** @internal What a result is to hold. A `Request` has these fields. */
export interface Contents extends Printing {
  readonly vectors: boolean;
  readonly leftVectors?: boolean;
}

/** In a selection, coordinate vectors stand in for a basis that is not proved only up to this many entries. */
const MOST_UNKNOWN_ENTRIES = 4e6;

/** @internal Builds the enclosures of one result, and notes whether each printed radius has the digits. */
export class ResultBuilder {
  hasDigits = true;
  private readonly allowed: Magnitude;

  constructor(private readonly contents: Contents) {
    this.allowed = tolerance(contents.digits);
  }

  /** The radius of a disc is measured against its centre. */
  check(cover: DecimalDisc): void {
    this.hasDigits &&= isNarrow(cover, this.allowed);
  }

  /** The printed basis. Its radius is measured absolutely, as its columns have unit length. */
  basis({ columns, radius }: ProvedBasis, isRealSubspace: boolean): Basis {
    const bound = printBound(radius);
    this.hasDigits &&= !isLess(this.allowed, fractionUp(bound.value));
    const basis = basisOf({ columns, radius: bound.text });
    if (isRealSubspace) REAL_SUBSPACES.add(basis);
    return basis;
  }

  enclosures({ subject, groups, isComplete }: PrintedClaim): Enclosure[] {
    const { digits, vectors, leftVectors } = this.contents;
    return groups.map((group) => {
      const { cover, condition, index } = group;
      const multiplicity = group.discs.length;
      const basisOrUnknown = (basis: ProvedBasis | undefined): Basis | undefined => {
        // At the order of a large sparse matrix, the coordinate vectors might not fit in memory.
        if (!basis && isComplete !== undefined && subject.order * multiplicity > MOST_UNKNOWN_ENTRIES) {
          return void (this.hasDigits = false);
        }
        const isRealSubspace = subject.isReal && (group.isReal === true || cover.im.text === "0");
        return this.basis(basis ?? coordinateBasis(subject.order, multiplicity), isRealSubspace);
      };
      this.check(cover);
      this.hasDigits &&= condition?.hasDigits ?? true;
      const isPoint = cover.radius.text === "0";
      const isMultiplicityExact = multiplicity === 1 || isPoint || group.isOneValue === true;
      // A disc centred on the real axis holds a real problem's eigenvalue together with its conjugate.
      const isReal =
        group.isReal === true || (cover.im.text === "0" && (isPoint || (subject.isReal && isMultiplicityExact)));
      return new DiscEnclosure(cover, digits, {
        multiplicity,
        isMultiplicityExact,
        isReal,
        basis: vectors ? basisOrUnknown(group.basis) : undefined,
        leftBasis: leftVectors ? basisOrUnknown(group.leftBasis) : undefined,
        condition: condition?.enclosure,
        index,
      });
    });
  }
}

/** @internal What the search has to say of a result. It can make a result "limited", and never "certified". */
export interface SearchReport {
  /** Why a disc or a basis is too wide, should one be. */
  readonly reason: string;
  /** Why the result is limited whatever its radii. */
  readonly shortfall?: string;
  readonly method?: MethodReport;
}

/** @internal The result for a claim on the whole spectrum, or on a selection. */
export function spectrumOf(given: Claim, contents: Contents, { reason, shortfall, method }: SearchReport): Spectrum {
  if (given.isUnproved) throw new Error("the claim is not proved");
  const claim = printClaim(given, contents);
  const { infinite, isComplete } = claim;
  const builder = new ResultBuilder(contents);
  const eigenvalues = builder.enclosures(claim);
  // What a selection leaves out is not missing.
  const unplaced = isComplete === undefined ? unplacedOf(claim) : (claim.unplaced ?? 0);
  return {
    order: claim.subject.order,
    ...statusOf(contents, builder.hasDigits && unplaced === 0 && shortfall === undefined, shortfall ?? reason),
    ...(infinite !== undefined && { infinite }),
    ...(unplaced > 0 && { unplaced }),
    ...(method && { method }),
    eigenvalues,
    ...(isComplete !== undefined && { selection: { isComplete } }),
  };
}

/** @internal The result for a claim on all roots of a polynomial. */
export function rootsOfClaim(claim: Claim, printing: Printing): Roots {
  const { order, eigenvalues, ...status } = spectrumOf(
    claim,
    { ...printing, vectors: false },
    { reason: UNCERTAIN_INPUT },
  );
  return { degree: order, ...status, roots: eigenvalues };
}

// A claim is what is proved of some eigenvalues. Every theorem gives one, and every result is built from one.
// Only the code in `proof` makes or alters a claim. For uncertain input, a claim holds for every member.
import type { ExactEntries } from "../../matrix/exact.js";
import type { Columns } from "../../matrix/long/long.js";
import type { Magnitude } from "../../scalar/magnitude.js";
import type { Evidence } from "../dense/tracker.js";
import { type Disc, separate } from "../disc.js";
import type { DecimalDisc } from "../result/decimal.js";
import type { RealEnclosure } from "../result/real-enclosure.js";
import type { BasisFormat, ProvedBasis } from "../vectors/basis.js";

/** Vectors x as plain numbers, one for each disc of a group, and the exponents of a diagonal D. */
export interface GroupVectors {
  readonly columns: Columns;
  readonly exponents: readonly number[];
  /** Each D·x is within this, in every entry, of a vector of the group's invariant subspace. */
  readonly errors: readonly Magnitude[];
  /** Whether every member of the problem is real, and about the bits to which the vectors were computed. */
  readonly isOfRealProblem: boolean;
  readonly bits: number;
}

/**
 * Some eigenvalues, which the group is said to own: as many as it has discs. Equal eigenvalues have one owner.
 * The discs are *counting*: they hold them all, and any k discs that meet none of the others hold exactly k of them.
 */
export interface Group {
  readonly discs: readonly Disc[];
  /** Each is true only if proved: the eigenvalues are real, are closed under conjugation, are all equal. */
  readonly isReal?: boolean;
  readonly isSelfConjugate?: boolean;
  readonly isOneValue?: boolean;
  /** The place of the lowest of them in the whole spectrum, by real part and from 1. */
  readonly index?: number;
  /** For the claim's `proveBases`: the indices of the group's vectors in the proof, or the vectors themselves. */
  readonly columns?: readonly number[];
  readonly vectors?: GroupVectors;
}

/** A group as it is printed. Each of its discs is the decimal one, which holds no other eigenvalue. */
export interface PrintedGroup extends Group {
  readonly cover: DecimalDisc;
  /** The groups that were merged into this one. Left out unless it owns all of their eigenvalues. */
  readonly covered?: readonly Group[];
  readonly basis?: ProvedBasis;
  readonly leftBasis?: ProvedBasis;
  readonly condition?: { readonly enclosure: RealEnclosure; readonly hasDigits: boolean };
}

/** What a claim needs to know of its problem. */
export interface Subject {
  readonly order: number;
  /** Whether every member is real. */
  readonly isReal: boolean;
}

interface ClaimFields<G extends Group> {
  readonly subject: Subject;
  readonly groups: readonly G[];
  /** For a pencil: the number of eigenvalues that are proved infinite. */
  readonly infinite?: number;
  /** True only if the disc holds no eigenvalue that the groups do not own. Left out if they own all finite ones. */
  readonly isClear?: (disc: Disc) => boolean;
  /** For a selection: whether the groups own every eigenvalue that was asked for. */
  readonly isComplete?: boolean;
  /** For a selection from the whole spectrum of a pencil: the `unplacedOf` that spectrum. */
  readonly unplaced?: number;
  /** Set only by `unprovedClaim`. The builder of results refuses it. */
  readonly isUnproved?: true;
  /** A basis for each list of groups, where one can be proved. It may read the kernels' memory: see `detached`. */
  readonly proveBases?: (lists: readonly (readonly Group[])[], format: BasisFormat) => (ProvedBasis | undefined)[];
  /** Copies of what a certificate needs. It reads the kernels' memory too. */
  readonly evidence?: () => Evidence;
}

/** What is proved of some eigenvalues of one problem. */
export class Claim<G extends Group = Group> implements ClaimFields<G> {
  /** Keeps any other object from passing for a claim. */
  declare private readonly isProved: true;
  readonly subject: Subject;
  readonly groups: readonly G[];
  readonly infinite?: number;
  readonly isClear?: ClaimFields<G>["isClear"];
  readonly isComplete?: boolean;
  readonly unplaced?: number;
  readonly isUnproved?: true;
  readonly proveBases?: ClaimFields<G>["proveBases"];
  readonly evidence?: ClaimFields<G>["evidence"];

  constructor(fields: ClaimFields<G>) {
    ({ subject: this.subject, groups: this.groups, infinite: this.infinite, isClear: this.isClear } = fields);
    ({ isComplete: this.isComplete, unplaced: this.unplaced, isUnproved: this.isUnproved } = fields);
    ({ proveBases: this.proveBases, evidence: this.evidence } = fields);
    Object.freeze(this);
  }
}

/** A claim whose discs are disjoint decimals, sorted by real and then imaginary part. */
export type PrintedClaim = Claim<PrintedGroup>;

/** How many eigenvalues the groups own. */
export const countOf = (groups: readonly Group[]): number => groups.reduce((sum, { discs }) => sum + discs.length, 0);

/** How many eigenvalues a claim neither owns nor proves infinite. */
export function unplacedOf({ subject, groups, infinite = 0 }: Claim): number {
  return subject.order - infinite - countOf(groups);
}

/** The selection that says nothing. */
export function emptySelection(subject: Subject): PrintedClaim {
  return new Claim({ subject, groups: [], isClear: () => false, isComplete: false });
}

/** The same claim without what it reads from the kernels' memory, so that it may outlive its scope. */
export function detached<G extends Group>(claim: Claim<G>): Claim<G> {
  return new Claim({ ...claim, proveBases: undefined, evidence: undefined });
}

/** The groups of a list of counting discs. */
export function groupsOfDiscs(discs: readonly Disc[]): Group[] {
  return separate(discs).map((group) => ({ discs: group.map((i) => discs[i]) }));
}

/** What a claim on this matrix, or this pencil, needs to know of it. */
export function subjectOf(a: ExactEntries & { readonly order: number }, b?: ExactEntries): Subject {
  return { order: a.order, isReal: !a.im && !b?.im };
}

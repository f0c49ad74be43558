// Eigenvalues that are known by other means narrow a claim.
import { areApart, type Disc } from "../disc.js";
import type { DecimalDisc } from "../result/decimal.js";
import { Claim, countOf, type Group, type PrintedClaim, type Subject, unplacedOf } from "./claim.js";

/** A disc that is proved to hold at least `count` eigenvalues. */
export interface KnownValue {
  readonly disc: Disc;
  readonly count: number;
}

/** The groups that may own an eigenvalue in a disc. */
export function groupsAt<G extends Group>(groups: readonly G[], disc: Disc): G[] {
  return groups.filter(({ discs }) => discs.some((own) => !areApart(own, disc)));
}

/** Shrinks the groups that meet a known disc to it, if they own just `count` eigenvalues: those must be its own. */
export function withKnownValues(claim: Claim, known: readonly KnownValue[]): Claim {
  const shrunk = new Map<Group, Disc>();
  for (const { disc, count } of unplacedOf(claim) === 0 ? known : []) {
    const there = groupsAt(claim.groups, disc);
    if (countOf(there) === count) for (const group of there) shrunk.set(group, disc);
  }
  if (shrunk.size === 0) return claim;
  const groups = claim.groups.map((group) => {
    const disc = shrunk.get(group);
    return disc ? { ...group, discs: group.discs.map(() => disc) } : group;
  });
  return new Claim({ ...claim, groups });
}

/**
 * A printed claim, with the vectors of another claim on the same whole spectrum. The groups that meet a printed disc
 * own all its eigenvalues, and so no others if the counts agree. Undefined unless they agree for every disc.
 */
export function withVectorsOf(printed: PrintedClaim, other: Claim): PrintedClaim | undefined {
  if (unplacedOf(other) > 0) return undefined;
  const groups = printed.groups.map((group) => ({
    ...group,
    basis: undefined,
    covered: groupsAt(other.groups, group.cover.disc),
  }));
  if (groups.some(({ covered, discs }) => countOf(covered) !== discs.length)) return undefined;
  return new Claim({ ...printed, groups, proveBases: other.proveBases, evidence: other.evidence });
}

/**
 * A caller's discs in the form of a claim, so that `withVectorsOf` can match a proof to them. They are not proved, so
 * no result may be built from this. It serves the evidence of a certificate, which the checker verifies.
 */
export function unprovedClaim(subject: Subject, covers: readonly DecimalDisc[]): PrintedClaim {
  const groups = covers.map((cover) => ({ cover, discs: cover.indices.map(() => cover.disc) }));
  return new Claim({ subject, groups, isUnproved: true });
}

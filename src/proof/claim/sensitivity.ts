// Left invariant subspaces, which are the right ones of Aᴴ, and the condition numbers that both together give.
import { type ExactMatrix, isHermitian } from "../../matrix/exact.js";
import { negateFraction } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { printQuantity, UNKNOWN } from "../result/quantity.js";
import type { ProvedBasis } from "../vectors/basis.js";
import { conditionOf } from "../vectors/condition.js";
import { Claim, type PrintedClaim } from "./claim.js";

const conjugate = ({ re, im, radius }: Disc): Disc => new Disc({ re, im: negateFraction(im) }, radius);

/** The conjugate discs, in the same order, as a claim on Aᴴ. It only serves to prove bases: its texts stay A's. */
export function adjointClaim({ subject, groups }: PrintedClaim): PrintedClaim {
  const mirrored = groups.map(({ cover, discs }) => {
    const disc = conjugate(cover.disc);
    return { cover: { ...cover, disc }, discs: discs.map(() => disc) };
  });
  return new Claim({ subject, groups: mirrored });
}

/** The basis that another claim on the same printed discs has for group k. */
function basisFor(claim: PrintedClaim, k: number, other: PrintedClaim): ProvedBasis | undefined {
  if (other.groups[k].cover.re !== claim.groups[k].cover.re) throw new Error("the claims have different discs");
  return other.groups[k].basis;
}

/** Adds the bases of a claim on Aᴴ as left bases. */
export function withLeftBases(claim: PrintedClaim, adjoint: PrintedClaim): PrintedClaim {
  const groups = claim.groups.map((group, k) => ({ ...group, leftBasis: basisFor(claim, k, adjoint) }));
  return new Claim({ ...claim, groups });
}

/** Sets the condition numbers that need no bases: 1 if the spectral projector is orthogonal, and otherwise unknown. */
export function withPlainConditions(claim: PrintedClaim, a: ExactMatrix, digits: number): PrintedClaim {
  const quantity = claim.groups.length === 1 || isHermitian(a) ? rational.one : UNKNOWN;
  const groups = claim.groups.map((group) => ({ ...group, condition: printQuantity(quantity, digits) }));
  return new Claim({ ...claim, groups });
}

/** Narrows the conditions that lack their digits, from claims on A and on Aᴴ whose bases have so many bits. */
export function withConditions(
  claim: PrintedClaim,
  { right, left, bits }: { right: PrintedClaim; left: PrintedClaim; bits: number },
  digits: number,
): PrintedClaim {
  const groups = claim.groups.map((group, k) => {
    const [x, y] = [basisFor(claim, k, right), basisFor(claim, k, left)];
    const quantity = !group.condition?.hasDigits && x && y && conditionOf(x, y, bits);
    return quantity ? { ...group, condition: printQuantity(quantity, digits) } : group;
  });
  return new Claim({ ...claim, groups });
}

// Claims from other claims: on the diagonal blocks of a matrix, and on one spectrum by different proofs.
import { diagonalBlocks } from "../../factor/block-triangular.js";
import { components } from "../../matrix/components.js";
import { type ExactMatrix, isHermitian, principalSubmatrix, radiiOf } from "../../matrix/exact.js";
import { Claim, countOf, subjectOf } from "./claim.js";
import { asReal, meet, withSymmetry } from "./groups.js";

/** The diagonal blocks of the block triangular form that all members share. An entry with a radius is nonzero. */
export function sharedBlocks(a: ExactMatrix): ExactMatrix[] {
  const { order: n, re, im } = a;
  const radii = radiiOf(a);
  const isStored = (k: number): boolean => re[k] !== 0 || (im !== null && im[k] !== 0) || (radii?.[k].m ?? 0) > 0;
  return diagonalBlocks(n, (i, j) => isStored(i + j * n)).map((indices) => principalSubmatrix(a, indices));
}

/** The spectrum of a block triangular matrix, from a claim on each of its `sharedBlocks`. */
export function claimOfBlocks(a: ExactMatrix, blocks: readonly Claim[]): Claim {
  const all = blocks.flatMap(({ groups }) => groups);
  if (countOf(all) !== a.order) throw new Error("the blocks do not make up the matrix");
  // Blocks may share an eigenvalue, which must have one owner.
  const groups = components(all.length, (i, j) => meet(all[i], all[j])).map((linked) => ({
    discs: linked.flatMap((k) => all[k].discs),
    isReal: linked.every((k) => all[k].isReal),
  }));
  return new Claim({ subject: subjectOf(a), groups });
}

/** Adds what follows if every member of the matrix is real, or Hermitian. */
export function withMatrixSymmetry(claim: Claim, a: ExactMatrix): Claim {
  if (isHermitian(a)) return new Claim({ ...claim, groups: claim.groups.map(asReal) });
  return a.im ? claim : new Claim({ ...claim, groups: withSymmetry(claim.groups, true) });
}

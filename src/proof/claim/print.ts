// From exact discs and vectors to decimal ones. The claim then holds for the decimals exactly as printed.
import { distanceUp } from "../disc.js";
import { decimalDiscs } from "../result/decimal.js";
import type { Printing } from "../result/status.js";
import type { BasisFormat } from "../vectors/basis.js";
import { Claim, countOf, type PrintedClaim, type PrintedGroup } from "./claim.js";

/** Whether a claim has been printed. */
export function isPrinted(claim: Claim): claim is PrintedClaim {
  return claim.groups.every((group) => "cover" in group);
}

/** Covers the discs by disjoint decimal ones. A cover that may hold other eigenvalues too is left out. */
export function printClaim(claim: Claim, { digits, budget }: Printing): PrintedClaim {
  if (isPrinted(claim)) return claim;
  const discs = claim.groups.flatMap((group) => group.discs);
  const owners = claim.groups.flatMap((group) => group.discs.map(() => group));
  const covers = decimalDiscs(discs, digits, budget.isOverdue).filter(({ disc }) => claim.isClear?.(disc) ?? true);
  const groups = covers.map((cover): PrintedGroup => {
    const { indices } = cover;
    const own = [...new Set(indices.map((i) => owners[i]))];
    const isFirstPoint = (i: number): boolean =>
      discs[i].radius.m === 0 && distanceUp(discs[i], discs[indices[0]]).m === 0;
    return {
      discs: indices.map(() => cover.disc),
      cover,
      isReal: own.every(({ isReal }) => isReal),
      isOneValue: indices.length === 1 || (own.length === 1 && own[0].isOneValue) || indices.every(isFirstPoint),
      // A group's vectors say nothing of a cover that holds only some of its discs.
      covered: countOf(own) === indices.length ? own : undefined,
      // V8 copies an object far faster if the copy gains no field.
      index: undefined,
      basis: undefined,
    };
  });
  return new Claim({ ...claim, groups });
}

/** Adds a basis of each group's invariant subspace, where the claim has the vectors for one. */
export function withBases(claim: PrintedClaim, format: BasisFormat): PrintedClaim {
  const wanted = claim.groups.flatMap((group) => (group.covered ? [{ group, covered: group.covered }] : []));
  const bases = claim.proveBases?.(
    wanted.map(({ covered }) => covered),
    format,
  );
  const found = new Map(wanted.map(({ group }, k) => [group, bases?.[k]]));
  return new Claim({ ...claim, groups: claim.groups.map((group) => ({ ...group, basis: found.get(group) })) });
}

/** The same claim without its right bases. */
export function withoutBases(claim: PrintedClaim): PrintedClaim {
  return new Claim({ ...claim, groups: claim.groups.map((group) => ({ ...group, basis: undefined })) });
}

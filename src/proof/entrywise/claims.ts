// The claims of the entrywise theorems. They follow each radius by itself, and so serve where the radii matter.
import { scoped } from "../../kernel/heap.js";
import type { ScaledPencil } from "../../matrix/scaled-pencil.js";
import { Claim, type Group, groupsOfDiscs, type GroupVectors, unplacedOf } from "../claim/claim.js";
import { betterGroups } from "../claim/groups.js";
import { type Disc, unscaledDisc } from "../disc.js";
import { twoNormUp } from "./bounds.js";
import { type Cluster, clustersOf, discsAbout } from "./near-diagonal.js";
import { wholeDisc } from "./one-disc.js";
import { midpointBall, radiiBounds, type Similar } from "./similar.js";
import { basesOfGroups, groupsOfClusters } from "./vectors.js";

function claimOf({ order, isReal }: ScaledPencil, groups: readonly Group[]): Claim {
  return new Claim({ subject: { order, isReal }, groups, proveBases: basesOfGroups });
}

/** The vectors that belong to a nearly diagonal matrix, which were computed to so many bits. */
export function vectorsOfSimilar(
  { similarity, isReal }: ScaledPencil,
  { basis }: Similar,
  bits: number,
): Omit<GroupVectors, "errors"> {
  if (similarity.order.some((row, i) => row !== i)) throw new Error("the entrywise route permutes nothing");
  return { columns: basis, exponents: similarity.exponents, isOfRealProblem: isReal, bits };
}

/** One group for each cluster of a nearly diagonal matrix similar to the pencil. With `bits` they have vectors. */
export function claimOfSimilar(
  pencil: ScaledPencil,
  similar: Similar,
  bits?: number,
): { claim: Claim; clusters: Cluster[] } {
  const clusters = clustersOf(similar);
  const vectors = bits === undefined ? undefined : vectorsOfSimilar(pencil, similar, bits);
  return { claim: claimOf(pencil, groupsOfClusters(clusters, pencil, vectors)), clusters };
}

/** Bauer and Fike: the eigenvalues of diag(c) + t·E stay within ‖E‖₂ of the centres, so such discs are counting. */
export function claimByBauerFike(pencil: ScaledPencil, { centres, distance }: Similar): Claim | undefined {
  const radius = distance?.();
  const discs = radius && discsAbout(centres, () => radius).map((disc) => unscaledDisc(pencil, disc));
  return discs && claimOf(pencil, groupsOfDiscs(discs));
}

/** One disc for the whole spectrum of an uncertain matrix. Undefined for a pencil, or for exact input. */
export function claimOfOneDisc(pencil: ScaledPencil, bits: number): Claim | undefined {
  const radii = pencil.mass ? undefined : radiiBounds(pencil.a);
  if (!radii) return undefined;
  const disc = unscaledDisc(
    pencil,
    scoped(() => wholeDisc(midpointBall(pencil.a, bits), twoNormUp(radii))),
  );
  return claimOf(pencil, [{ discs: new Array<Disc>(pencil.order).fill(disc) }]);
}

/** Takes the better of two claims on all finite eigenvalues in each part. Only entrywise vectors are kept. */
export function betterClaim(first: Claim, second: Claim): Claim {
  if (unplacedOf(first) > 0 || unplacedOf(second) > 0) throw new Error("a claim is not on the whole spectrum");
  const [a, b] = [first, second].map(({ groups }) =>
    groups.map(({ discs, isReal, isSelfConjugate, vectors }) => ({ discs, isReal, isSelfConjugate, vectors })),
  );
  const { subject, infinite } = second;
  return new Claim({ subject, infinite, groups: betterGroups(a, b), proveBases: basesOfGroups });
}

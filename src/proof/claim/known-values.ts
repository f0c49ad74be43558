import { type Disc, separate } from "../disc.js";

/** A disc that is proved, by other means, to hold at least `count` eigenvalues. */
export interface Anchor {
  readonly disc: Disc;
  readonly count: number;
}

/**
 * For each counting disc, the anchor to which it may shrink, if any. The discs linked to an anchor hold all that it
 * holds, and as many eigenvalues as they are. So if they are as many as its count, all their eigenvalues lie in it.
 */
export function anchorsOf(discs: readonly Disc[], anchors: readonly Anchor[]): (Anchor | undefined)[] {
  const found = new Array<Anchor | undefined>(discs.length).fill(undefined);
  if (anchors.length === 0) return found;
  for (const group of separate([...anchors.map(({ disc }) => disc), ...discs])) {
    const members = group.filter((i) => i >= anchors.length);
    if (group.length !== members.length + 1 || anchors[group[0]].count !== members.length) continue;
    for (const i of members) found[i - anchors.length] = anchors[group[0]];
  }
  return found;
}

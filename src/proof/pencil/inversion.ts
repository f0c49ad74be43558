// If A − σB is regular, the pencil (B, A − σB) has the eigenvalues μ = 1/(λ − σ) and the same deflating subspaces.
// An infinite λ is μ = 0.
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import {
  addFractions,
  divideFractions,
  multiplyFractions,
  negateFraction,
  type Rational,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { addUp, dyadicOf, fractionUp, isLess, mulUp, ONE } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import type { Group } from "../claim/claim.js";
import { areApart, Disc, distanceUp, ORIGIN } from "../disc.js";

const square = (q: Rational): Rational => multiplyFractions(q, q);

/** The disc of radius r < |c| about c becomes that of radius r/d about σ + conj(c)/d, with d = |c|² − r². */
function invertedDisc({ re, im, radius }: Disc, sigma: Rational): Disc {
  const r = fractionOfDyadic(dyadicOf(radius));
  const d = subtractFractions(addFractions(square(re), square(im)), square(r));
  const centre = { re: addFractions(sigma, divideFractions(re, d)), im: divideFractions(negateFraction(im), d) };
  return new Disc(centre, fractionUp(divideFractions(r, d)));
}

/** A group of the μ as one of the λ; undefined if it may hold μ = 0. */
export function invertedGroup(group: Group, sigma: Rational): Group | undefined {
  if (!group.discs.every((disc) => areApart(disc, ORIGIN))) return undefined;
  return { ...group, discs: group.discs.map((disc) => invertedDisc(disc, sigma)) };
}

/** True only if a disc of λ holds no eigenvalue of these groups of the μ: for those, |μ|·|λ − σ| = 1. */
export function isClearOf(disc: Disc, groups: readonly Group[], sigma: Rational): boolean {
  const reach = addUp(distanceUp(disc, { re: sigma, im: rational.zero }), disc.radius);
  const isSmall = (mu: Disc): boolean => isLess(mulUp(addUp(distanceUp(mu, ORIGIN), mu.radius), reach), ONE);
  return groups.every(({ discs }) => discs.every(isSmall));
}

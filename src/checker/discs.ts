// Discs from the evidence, and the claims that follow from them.
import type { Claim, Contents, Disc } from "./contents.js";
import { demand } from "./errors.js";
import { add, approximately, bitsOf, conj, equal, type Exact, less, mul, norm, real, sub, ZERO } from "./exact.js";
import type { Meter } from "./limits.js";
import { pause } from "./pause.js";

/** A disc that stands for `weight` eigenvalues, all equal if it meets no other. */
export interface Weighted extends Disc {
  readonly weight: number;
}

/**
 * Discs for the spectrum of one matrix or the roots of one factor. They are *counting*: they hold all of it, and any
 * of them that meet none of the others hold as many eigenvalues as their weights add up to.
 */
export interface Source {
  readonly discs: readonly Weighted[];
  /** "real": every eigenvalue is real. "mirrored": the conjugate of each is one too. */
  readonly symmetry: "real" | "mirrored" | "none";
}

/** Whether |z| ≤ bound. */
function isWithin(z: Exact, bound: Exact): boolean {
  pause();
  return bound.re >= 0n && !less(norm(bound), norm(z));
}
export const areApart = (a: Disc, b: Disc): boolean => !isWithin(sub(a.centre, b.centre), add(a.radius, b.radius));
const isInside = (a: Disc, b: Disc): boolean => isWithin(sub(a.centre, b.centre), sub(b.radius, a.radius));
const isPoint = (a: Disc): boolean => a.radius.re === 0n;

/** Before each of these discs is compared with so many others. */
export function meterDiscs(discs: readonly Disc[], others: number, meter: Meter): void {
  for (const { centre, radius } of discs) {
    const bits = [centre.re, centre.im, centre.den, radius.re, radius.den].reduce((total, x) => total + bitsOf(x), 0);
    meter.multiply("comparing the discs", 10 * others, bits, bits);
  }
}

/** The claims that need no evidence: the discs are sorted, disjoint, as many as the order, and as narrow as the status says. */
export function checkDiscs({ claims, digits, status, matrix }: Contents, meter: Meter): void {
  const total = claims.reduce((count, { multiplicity }) => count + multiplicity, 0);
  demand(total === matrix.length, "multiplicity", () => `Σ multiplicity = order fails: ${total} ≠ ${matrix.length}`);
  claims.forEach(({ radius, multiplicity }, k) => {
    demand(radius.re >= 0n, "discs", () => `disc ${k + 1}: radius ≥ 0 fails`);
    demand(multiplicity >= 1, "multiplicity", () => `disc ${k + 1}: multiplicity ≥ 1 fails`);
  });
  // Each meets the other claims here, and later the proved discs and those of the bases.
  meterDiscs(claims, claims.length + 2 * matrix.length, meter);
  const power = real(10n ** BigInt(digits));
  claims.forEach((claim, k) => {
    const met = claims.findIndex((other, j) => j < k && !areApart(claim, other));
    demand(met < 0, "discs", () => `discs ${met + 1} and ${k + 1} meet: |centre − centre′| > radius + radius′ fails`);
    const step = k > 0 ? sub(claim.centre, claims[k - 1].centre) : real(1n);
    demand(
      step.re > 0n || (step.re === 0n && step.im > 0n),
      "discs",
      () => `discs ${k} and ${k + 1}: (re, im) < (re′, im′) fails`,
    );
    demand(
      status === "limited" || !less(norm(claim.centre), norm(mul(claim.radius, power))),
      "digits",
      () => `disc ${k + 1}: radius ≤ 10^-${digits}·|centre| fails for ${describe(claim)}`,
    );
  });
}

const describe = ({ centre, radius }: Disc): string => `${approximately(centre)} ± ${approximately(radius)}`;

/** The failed inequality, for the claimed disc that is nearest. */
function containmentFailure(disc: Disc, claims: readonly Claim[]): string {
  const distances = claims.map(({ centre }) => norm(sub(centre, disc.centre)));
  const k = distances.reduce((best, distance, j) => (less(distance, distances[best]) ? j : best), 0);
  const sides = `|${approximately(sub(disc.centre, claims[k].centre))}| + ${approximately(disc.radius)} > ${approximately(claims[k].radius)}`;
  return `disc ${k + 1}: |c − centre| + s ≤ radius fails for the proved disc c ± s near ${approximately(disc.centre)}: ${sides}`;
}

/** A lone disc of a mirrored spectrum holds one value. If its mirror image meets no other, it holds the conjugate too. */
function isProvedReal(disc: Disc, { discs, symmetry }: Source): boolean {
  if (symmetry === "real" || (isPoint(disc) && disc.centre.im === 0n)) return true;
  const mirror = { centre: conj(disc.centre), radius: disc.radius };
  return (
    symmetry === "mirrored" &&
    discs.every((other) => other === disc || (areApart(disc, other) && areApart(mirror, other)))
  );
}

/** The claimed discs are disjoint. So if each proved disc lies in one of them, those in each are counting for it. */
export function checkSpectrum(claims: readonly Claim[], sources: readonly Source[], meter: Meter): void {
  const held = claims.map((): { disc: Weighted; source: Source }[] => []);
  for (const source of sources) {
    meterDiscs(source.discs, claims.length + source.discs.length, meter);
    for (const disc of source.discs) {
      const k = claims.findIndex((claim) => isInside(disc, claim));
      demand(k >= 0, "containment", () => containmentFailure(disc, claims));
      held[k].push({ disc, source });
    }
  }
  claims.forEach(({ multiplicity, isReal, isMultiplicityExact }, k) => {
    const count = held[k].reduce((total, { disc }) => total + disc.weight, 0);
    demand(
      count === multiplicity,
      "multiplicity",
      () => `disc ${k + 1}: count = multiplicity fails: ${count} ≠ ${multiplicity}`,
    );
    demand(
      !isReal || held[k].every(({ disc, source }) => isProvedReal(disc, source)),
      "real",
      () => `disc ${k + 1}: Im λ = 0 is not proved, but isReal claims it`,
    );
    const isOnePoint = held[k].every(({ disc }) => isPoint(disc) && equal(disc.centre, held[k][0].disc.centre));
    demand(
      !isMultiplicityExact || held[k].length === 1 || isOnePoint,
      "equal",
      () => `disc ${k + 1}: λ = λ′ is not proved of its eigenvalues, but isMultiplicityExact claims it`,
    );
  });
}

/** The disc that is one point. */
export const pointAt = (centre: Exact, weight: number): Weighted => ({ centre, radius: ZERO, weight });

// What the evidence has to reach: the discs and bases of a result, in exact numbers.
import { Disc, type Point } from "../../certify/disc.js";
import type { DiscClaim } from "../../checker/format.js";
import { fractionOf, readReal } from "../../scalar/exact/entry.js";
import { log2Fraction, type Rational } from "../../scalar/exact/fraction.js";
import { fractionUp } from "../../scalar/magnitude.js";

/** A claimed disc. */
export interface Target {
  readonly disc: Disc;
  readonly multiplicity: number;
  /** Present if the basis needs evidence. */
  readonly basis?: { readonly columns: readonly Point[][]; readonly log2Radius: number };
}

const fraction = (text: string): Rational => fractionOf(readReal(text));
const pointOf = ({ re, im }: { re: string; im: string }): Point => ({ re: fraction(re), im: fraction(im) });

/** The claims, read. A basis of the whole space, or one with a radius of 2 or more, holds without evidence. */
export function targetsOf(claims: readonly DiscClaim[]): Target[] {
  return claims.map(({ re, im, radius, multiplicity, basis }) => ({
    disc: new Disc(pointOf({ re, im }), fractionUp(fraction(radius))),
    multiplicity,
    basis:
      basis && claims.length > 1 && fraction(basis.radius).num < 2n * fraction(basis.radius).den
        ? {
            columns: basis.columns.map((column) => column.map(pointOf)),
            log2Radius: log2Fraction(fraction(basis.radius)),
          }
        : undefined,
  }));
}

/** The discs that are points. */
export function pointsOf(targets: readonly Target[]): Disc[] {
  return targets.flatMap(({ disc }) => (disc.radius.m === 0 ? [disc] : []));
}

// The targets are the discs and bases of a result, in exact numbers. They are what the evidence has to prove.
import type { DiscClaim } from "../../checker/format.js";
import { InputError } from "../../errors.js";
import { Disc, type Point } from "../../proof/disc.js";
import { type DecimalDisc, decimalDiscOf, type Printed } from "../../proof/result/decimal.js";
import { fractionOf, readReal } from "../../scalar/exact/entry.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";

/** A claimed disc. Its `indices` are placeholders, one for each of its eigenvalues. */
export interface Target extends DecimalDisc {
  readonly multiplicity: number;
  /** Present if the basis needs evidence. */
  readonly basis?: { readonly columns: readonly Point[][]; readonly log2Radius: number };
}

const read = (text: string): Printed => ({ text, value: fractionOf(readReal(text)) });
const pointOf = ({ re, im }: { re: string; im: string }): Point => ({ re: read(re).value, im: read(im).value });

function basisOf({ columns, radius }: NonNullable<DiscClaim["basis"]>): Target["basis"] {
  const bound = read(radius).value;
  if (bound.num >= 2n * bound.den) return undefined;
  if (bound.num <= 0n) throw new InputError("the radius of a basis must be positive");
  return { columns: columns.map((column) => column.map(pointOf)), log2Radius: log2Fraction(bound) };
}

/** Reads the claims. A basis of the whole space, or one with a radius of 2 or more, holds without evidence. */
export function targetsOf(claims: readonly DiscClaim[]): Target[] {
  return claims.map((claim) => {
    const { multiplicity, basis } = claim;
    const [re, im, radius] = [claim.re, claim.im, claim.radius].map(read);
    if (basis && basis.columns.length !== multiplicity) throw new InputError("a basis has too many or too few columns");
    return {
      ...decimalDiscOf(
        re,
        im,
        radius,
        Array.from({ length: multiplicity }, (_, k) => k),
      ),
      multiplicity,
      basis: basis && claims.length > 1 ? basisOf(basis) : undefined,
    };
  });
}

/** The discs that are points. */
export function pointsOf(targets: readonly Target[]): Disc[] {
  return targets.flatMap(({ disc }) => (disc.radius.m === 0 ? [disc] : []));
}

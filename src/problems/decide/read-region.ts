// Reads the region of a decision. An irrational boundary is enclosed between two rational ones.
import { InputError, located } from "../../errors.js";
import { knownOptions } from "../../options.js";
import { betweenRegions, discRegion, realInterval, type Region } from "../../proof/decide/regions.js";
import { ORIGIN } from "../../proof/disc.js";
import { readBound, readPoint, type Span } from "../../scalar/exact/enclosed.js";
import { type Entry, fieldsOf, readEntry, type RealEntry } from "../../scalar/exact/entry.js";
import { addFractions, compareFractions, log2Fraction, subtractFractions } from "../../scalar/exact/fraction.js";

/** A closed interval of the real axis, whose missing or null ends are infinite, or a closed disc. */
export type CountRegion =
  | { readonly lower?: RealEntry | null; readonly upper?: RealEntry | null }
  | { readonly centre: Entry; readonly radius: RealEntry };

const readNamed = (name: string, value: unknown): Span =>
  located(
    () => name,
    () => readBound(value),
  );

const widthOf = (span: Span | undefined): number =>
  span ? log2Fraction(subtractFractions(span.upper, span.lower)) : -Infinity;

/** The disc whose radius lies in a span. */
function discOf(centre: Parameters<typeof discRegion>[0], radius: Span, isOpen: boolean): Region {
  const outer = discRegion(centre, radius.upper, isOpen);
  if (widthOf(radius) === -Infinity) return outer;
  return betweenRegions(
    radius.lower.num > 0n ? discRegion(centre, radius.lower, isOpen) : undefined,
    outer,
    widthOf(radius),
  );
}

/** The open disc around zero with this radius. */
export function readOpenDisc(bound: unknown): Region {
  const radius = readNamed("the bound", bound);
  if (radius.upper.num <= 0n) throw new InputError("the bound must be positive");
  return discOf(ORIGIN, radius, true);
}

/** Reads a `CountRegion`. */
export function readRegion(region: unknown): Region {
  const isDisc = "radius" in fieldsOf(region) || "centre" in fieldsOf(region);
  const given = knownOptions("the region", region, isDisc ? ["centre", "radius"] : ["lower", "upper"]);
  if (isDisc) {
    const { re, im, error } = located(
      () => "the centre",
      () => readPoint(given.centre, readEntry),
    );
    const { lower, upper } = readNamed("the radius", given.radius);
    if (upper.num < 0n) throw new InputError("the radius is negative");
    return discOf({ re, im }, { lower: subtractFractions(lower, error), upper: addFractions(upper, error) }, false);
  }
  const end = (name: string, infinite: number): Span | undefined =>
    (given[name] ?? infinite) === infinite ? undefined : readNamed(`the ${name} end`, given[name]);
  const [from, to] = [end("lower", -Infinity), end("upper", Infinity)];
  if (from && to && compareFractions(from.lower, to.upper) > 0)
    throw new InputError("the interval's lower end is above its upper end");
  const outer = realInterval(from?.lower, to?.upper);
  const blur = Math.max(widthOf(from), widthOf(to));
  if (blur === -Infinity) return outer;
  const isEmpty = from && to && compareFractions(from.upper, to.lower) > 0;
  return betweenRegions(isEmpty ? undefined : realInterval(from?.upper, to?.lower), outer, blur);
}

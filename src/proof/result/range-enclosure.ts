import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { intervalContains } from "../../scalar/exact/contains.js";
import type { Span } from "../../scalar/exact/enclosed.js";
import { addFractions, shiftFraction, subtractFractions } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { withMethods } from "./with-methods.js";

/** Gives a result with two ends the methods of an enclosure. `span` is their exact values, and `texts` their texts. */
export function rangeEnclosure<Ends extends object>(
  ends: Ends,
  span: () => Span,
  texts: () => readonly string[],
): Ends & { contains(value: ScalarEntry): boolean; toString(): string } {
  return withMethods(ends, {
    contains(value: ScalarEntry) {
      const { lower, upper } = span();
      const [centre, radius] = [addFractions, subtractFractions].map((join) => shiftFraction(join(upper, lower), -1));
      return intervalContains(centre, radius, value);
    },
    toString: () => `[${texts().join(", ")}]`,
  });
}

/** Gives a record with two exact ends the same methods. That claims nothing: the record says whether it is proved. */
export function fractionRange<Ends extends Span>(ends: Ends): ReturnType<typeof rangeEnclosure<Ends>> {
  const { lower, upper } = ends;
  return rangeEnclosure(
    ends,
    () => ({ lower, upper }),
    () => [lower, upper].map(rational.format),
  );
}

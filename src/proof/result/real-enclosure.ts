import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { intervalContains } from "../../scalar/exact/contains.js";
import { provedText } from "./enclosure-text.js";
import { valueOfPrinted } from "./printed.js";
import { withMethods } from "./with-methods.js";

/** A real number within `radius` of `value`. Both are decimals, and the claim holds for them as written. */
export interface RealEnclosure {
  readonly value: string;
  readonly radius: string;
  /** Whether a number, or all of an enclosure, is real and lies within the radius, decided exactly. */
  contains(value: ScalarEntry): boolean;
  /** The proved digits, within one unit of the last. If there are none, the value ± the radius. */
  toString(): string;
}

/** @internal Its text has at most `digits` digits. */
export function realEnclosure(value: string, radius: string, digits: number): RealEnclosure {
  return withMethods(
    { value, radius },
    {
      contains: (other: ScalarEntry) =>
        intervalContains(valueOfPrinted(value), radius === "Infinity" ? null : valueOfPrinted(radius), other),
      toString: () => provedText({ re: value, im: "0", radius }, digits, true),
    },
  );
}

/** @internal An entry that is zero by definition, and that so needs no proof. */
export const fixedZero = (): RealEnclosure => realEnclosure("0", "0", 1);

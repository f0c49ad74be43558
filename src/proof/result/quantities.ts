// Prints a result that holds proved intervals and exact numbers, and checks the printed numbers for their digits.
import { isLess, type Magnitude, mulDown, ZERO } from "../../scalar/magnitude.js";
import { digitsInTime, tolerance } from "./decimal.js";
import { mayBeZero, printQuantity, type Quantity, radiusOf } from "./quantity.js";
import type { RealEnclosure } from "./real-enclosure.js";
import { type Printing, type ProofStatus, statusOf } from "./status.js";

/** @internal A result of arrays and records, with each of its quantities printed. */
export type WithEnclosures<S> = S extends Quantity
  ? RealEnclosure
  : S extends object
    ? { [Key in keyof S]: WithEnclosures<S[Key]> }
    : S;

/** @internal A copy of arrays and records, with each quantity replaced. `field` is the key that holds it. */
export function mapQuantities(tree: unknown, image: (x: Quantity, field: string) => unknown, field = ""): unknown {
  if (typeof tree !== "object" || tree === null) return tree;
  if (Array.isArray(tree)) return tree.map((item) => mapQuantities(item, image, field));
  if ("lower" in tree || "num" in tree) return image(tree as Quantity, field);
  return Object.fromEntries(Object.entries(tree).map(([key, item]) => [key, mapQuantities(item, image, key)]));
}

/**
 * @internal The printed result and its status. A quantity that may be zero has its digits if its radius is below
 * 10^−digits times the `zeroScale` of its field. `lack` is what the result lacks besides digits, and `reason` is given
 * if it lacks only those. The quantities themselves are taken as proved.
 */
export function printQuantities<S extends object>(
  result: S,
  request: Printing,
  { zeroScale, lack, reason }: { zeroScale?: (field: string) => Magnitude; lack?: string; reason: string },
): ProofStatus & WithEnclosures<S> {
  const { digits, budget } = request;
  // The radius is printed at most a tenth larger, which one more digit allows for.
  const narrow = tolerance(digits + 1);
  let hasAllDigits = lack === undefined;
  const printed = mapQuantities(result, (x, field) => {
    const printable = digitsInTime(digits, budget.isOverdue);
    const { enclosure, hasDigits: hasPrintable } = printQuantity(x, printable);
    const hasDigits = hasPrintable && (printable === digits || enclosure.radius === "0");
    const least = mulDown(narrow, zeroScale?.(field) ?? ZERO);
    if (!hasDigits && !(mayBeZero(x) && isLess(radiusOf(x) ?? least, least))) hasAllDigits = false;
    return enclosure;
  }) as WithEnclosures<S> & object;
  return { ...statusOf(request, hasAllDigits, lack ?? reason), ...printed };
}

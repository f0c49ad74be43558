// From the fields of a result, as a worker posts them, back to enclosures with methods.
import type { Printed } from "../certify/decimal.js";
import { Disc } from "../certify/disc.js";
import { decimalFraction } from "../scalar/exact/fraction.js";
import { fractionUp } from "../scalar/magnitude.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import type { RealEnclosure } from "./hermitian-bounds.js";
import type { Spectrum } from "./spectrum.js";

/** Our own decimals. `parseNumber` would refuse the exponent of a radius at the most digits. */
function printedOf(text: string): Printed {
  const [digits, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = digits.split(".");
  return { text, value: decimalFraction(BigInt(whole + fraction), Number(exponent) - fraction.length) };
}

type Fields = Pick<Enclosure, "re" | "im" | "radius" | "multiplicity" | "isReal" | "basis">;

function reviveEnclosure(copy: Fields, digits: number): Enclosure {
  const [re, im, radius] = [copy.re, copy.im, copy.radius].map(printedOf);
  const disc = new Disc({ re: re.value, im: im.value }, fractionUp(radius.value));
  const indices = Array.from({ length: copy.multiplicity }, (_, k) => k);
  return Object.assign(new DiscEnclosure({ re, im, radius, indices, disc }, digits, copy.isReal, copy.basis), copy);
}

/** The spectrum that a worker's copy stands for. */
export function reviveSpectrum(copy: Spectrum): Spectrum {
  return { ...copy, eigenvalues: copy.eigenvalues.map((enclosure) => reviveEnclosure(enclosure, copy.digits)) };
}

/** The proved digits of a real quantity with a finite radius, as `Enclosure.toString` gives them. */
export function provedDigitsOf({ value, radius }: RealEnclosure, digits: number): string {
  return reviveEnclosure({ re: value, im: "0", radius, multiplicity: 1, isReal: true }, digits).toString();
}

// A posted copy of a result has its fields but not its methods.
import type { Printed } from "../certify/decimal.js";
import { Disc } from "../certify/disc.js";
import { decimalFraction } from "../scalar/exact/fraction.js";
import { fractionUp } from "../scalar/magnitude.js";
import { DiscEnclosure, type Enclosure } from "../spectrum/enclosure.js";
import type { Spectrum } from "../spectrum/spectrum.js";

/** Our own decimals. `parseNumber` would refuse the exponent of a radius at the most digits. */
function printedOf(text: string): Printed {
  const [digits, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = digits.split(".");
  return { text, value: decimalFraction(BigInt(whole + fraction), Number(exponent) - fraction.length) };
}

function reviveEnclosure(copy: Enclosure, digits: number): Enclosure {
  const [re, im, radius] = [copy.re, copy.im, copy.radius].map(printedOf);
  const disc = new Disc({ re: re.value, im: im.value }, fractionUp(radius.value));
  const indices = Array.from({ length: copy.multiplicity }, (_, k) => k);
  return Object.assign(new DiscEnclosure({ re, im, radius, indices, disc }, digits, copy.isReal, copy.basis), copy);
}

/** The spectrum that a worker's copy stands for. */
export function reviveSpectrum(copy: Spectrum): Spectrum {
  return { ...copy, eigenvalues: copy.eigenvalues.map((enclosure) => reviveEnclosure(enclosure, copy.digits)) };
}

// A worker posts only the fields of a result. Here they get their methods back.
import { basisOf } from "./basis.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import { valueOfPrinted } from "./printed.js";
import { realEnclosure } from "./real-enclosure.js";
import type { Spectrum } from "./spectrum.js";

function enclosureOfCopy(copy: Enclosure, digits: number): Enclosure {
  const [re, im, radius] = [copy.re, copy.im, copy.radius].map((text) => ({ text, value: valueOfPrinted(text) }));
  const { basis, leftBasis, condition } = copy;
  return new DiscEnclosure({ re, im, radius }, digits, {
    ...copy,
    basis: basis && basisOf(basis),
    leftBasis: leftBasis && basisOf(leftBasis),
    condition: condition && realEnclosure(condition.value, condition.radius, digits),
  });
}

/** The spectrum that a worker's copy stands for. */
export function spectrumOfCopy(copy: Spectrum): Spectrum {
  return { ...copy, eigenvalues: copy.eigenvalues.map((enclosure) => enclosureOfCopy(enclosure, copy.digits)) };
}

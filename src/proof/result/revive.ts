// From the fields of a result, as a worker posts them, back to enclosures with methods.
import { fractionUp } from "../../scalar/magnitude.js";
import { Disc } from "../disc.js";
import { basisOf } from "./basis.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import { valueOfPrinted } from "./printed.js";
import { realEnclosure } from "./real-enclosure.js";
import type { Spectrum } from "./spectrum.js";

function reviveEnclosure(copy: Enclosure, digits: number): Enclosure {
  const [re, im, radius] = [copy.re, copy.im, copy.radius].map((text) => ({ text, value: valueOfPrinted(text) }));
  const disc = new Disc({ re: re.value, im: im.value }, fractionUp(radius.value));
  const indices = Array.from({ length: copy.multiplicity }, (_, k) => k);
  const { isReal, isMultiplicityExact, basis, leftBasis, condition, index } = copy;
  const enclosure = new DiscEnclosure({ re, im, radius, indices, disc }, digits, isReal, basis && basisOf(basis), {
    isMultiplicityExact,
    leftBasis: leftBasis && basisOf(leftBasis),
    condition: condition && realEnclosure(condition.value, condition.radius, digits),
  });
  return index ? Object.assign(enclosure, { index }) : enclosure;
}

/** The spectrum that a worker's copy stands for. */
export function reviveSpectrum(copy: Spectrum): Spectrum {
  return { ...copy, eigenvalues: copy.eigenvalues.map((enclosure) => reviveEnclosure(enclosure, copy.digits)) };
}

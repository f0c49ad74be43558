// From the fields of a result, as a worker posts them, back to enclosures with methods.
import { Disc } from "../certify/disc.js";
import { valueOfPrinted } from "../certify/printed.js";
import { fractionUp } from "../scalar/magnitude.js";
import { DiscEnclosure, type Enclosure } from "./enclosure.js";
import type { RealEnclosure } from "./real-enclosure.js";
import type { Spectrum } from "./spectrum.js";

type Fields = Pick<Enclosure, "re" | "im" | "radius" | "multiplicity" | "isReal" | "basis">;

function reviveEnclosure(copy: Fields, digits: number): Enclosure {
  const [re, im, radius] = [copy.re, copy.im, copy.radius].map((text) => ({ text, value: valueOfPrinted(text) }));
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

import type { ExactMatrix } from "../matrix/exact.js";
import { characteristicImages, integerRows } from "./characteristic.js";
import { splitPrimes } from "./modular.js";
import { takePrimes } from "./residues.js";
import { imagesOf } from "./square-free.js";

/** Whether one prime shows that no eigenvalue is repeated. If none is, nearly every prime does. */
export function hasSimpleSpectrum(a: ExactMatrix): boolean {
  const [rows, count] = [integerRows(a), a.order + 1];
  const primes = takePrimes(splitPrimes(2 * count), 1, rows.denominators);
  const [residues] = characteristicImages(rows, primes, count);
  const factors = imagesOf(primes[0], Float64Array.from(residues), count);
  return factors.length > 0 && factors.every(({ multiplicity }) => multiplicity === 1);
}

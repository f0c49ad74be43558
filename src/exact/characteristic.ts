// The exact characteristic polynomial, from its images modulo primes.
// Write row i of A as N_i / d_i with integers. The coefficients of det(λ·diag(d) − N) are Gaussian integers, and none
// is greater than the determinant on the unit circle, which is at most Π(d_i + ‖N_i‖₂) by Hadamard's inequality.
// Primes whose product exceeds twice that determine them. For complex entries, i becomes each root of −1 in turn.
import { checkpoint } from "../kernel/interrupt.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { fractionOf } from "../scalar/exact/entry.js";
import type { Rational } from "../scalar/exact/fraction.js";
import { clearDenominators, type Polynomial, polynomialOf } from "../scalar/exact/polynomial.js";
import { addUp, type Magnitude, mulUp, ONE, sizeUp, sqrtUp, ZERO } from "../scalar/magnitude.js";
import { characteristicModulo, inverseModulo, type Prime, reduce, splitPrimes } from "./modular.js";
import { chineseRemainder, partsOfImages, residuesOf, takePrimes } from "./residues.js";

/** A square matrix whose row i is a row of Gaussian integers over `denominators[i]`. */
export interface IntegerRows {
  readonly order: number;
  readonly denominators: readonly bigint[];
  readonly re: readonly (readonly bigint[])[];
  readonly im: readonly (readonly bigint[])[] | null;
}

/** An exact matrix, with the denominators of each row cleared. */
export function integerRows({ order: n, re, im }: ExactMatrix): IntegerRows {
  const rows = Array.from({ length: n }, (_, i) => {
    checkpoint();
    const part = (entries: ExactMatrix["re"]): Rational[] =>
      Array.from({ length: n }, (_, j) => fractionOf(entries[i + j * n]));
    return clearDenominators(im ? [...part(re), ...part(im)] : part(re));
  });
  return {
    order: n,
    denominators: rows.map(({ denominator }) => denominator),
    re: rows.map(({ numerators }) => numerators.slice(0, n)),
    im: im && rows.map(({ numerators }) => numerators.slice(n)),
  };
}

const sizeOf = (mantissa: bigint): Magnitude => sizeUp({ mantissa, exponent: 0 });

/** The 2-norm of some integers, from above. */
export function lengthUp(integers: readonly bigint[]): Magnitude {
  return sqrtUp(
    integers
      .filter((x) => x !== 0n)
      .map(sizeOf)
      .reduce((sum, x) => addUp(sum, mulUp(x, x)), ZERO),
  );
}

/** An exponent e for which 2^e exceeds twice the modulus of every coefficient. */
export function coefficientBits({ denominators, re, im }: IntegerRows): number {
  const sizes = denominators.map((d, i) => addUp(sizeOf(d), lengthUp(im ? re[i].concat(im[i]) : re[i])));
  return sizes.reduce(mulUp, ONE).e + 2;
}

/** For each prime in turn, the lowest `count` coefficients modulo it: the real parts, then any imaginary ones. */
export function* characteristicImages(rows: IntegerRows, primes: readonly Prime[], count: number): Generator<number[]> {
  const { order: n, denominators, re, im } = rows;
  const stored = re.flatMap((row, i) => row.flatMap((x, j) => (x !== 0n || (im && im[i][j] !== 0n) ? [{ i, j }] : [])));
  const integers = [denominators, ...(im ? [re, im] : [re]).map((part) => stored.map(({ i, j }) => part[i][j]))].flat();
  // The transpose has the same polynomial, and an upper Hessenberg matrix needs no reduction.
  const isUpper = stored.every(({ i, j }) => i <= j + 1);
  const a = new Float64Array(n * n);
  for (const [prime, residues] of residuesOf(integers, primes)) {
    const { p } = prime;
    const inverses = residues.subarray(0, n).map((d) => (d === 1 ? 1 : inverseModulo(d, p)));
    const leading = residues.subarray(0, n).reduce((product, d) => reduce(product * d, p), 1);
    const image = (root: number): Float64Array => {
      for (let k = 0; k < stored.length; k++) {
        const { i, j } = stored[k];
        const entry = im ? reduce(residues[n + k] + root * residues[n + stored.length + k], p) : residues[n + k];
        a[isUpper ? i + j * n : j + i * n] = entry * inverses[i];
      }
      return characteristicModulo(a, n, p, count).map((x) => reduce(x * leading, p));
    };
    yield im ? partsOfImages(prime, image(prime.root), image(-prime.root)) : Array.from(image(0));
  }
}

/** `characteristicPolynomial`, for rows that have been cleared. */
export function polynomialOfRows(rows: IntegerRows): Polynomial {
  const count = rows.order + 1;
  const primes = takePrimes(splitPrimes(2 * count), coefficientBits(rows), rows.denominators);
  const { integers } = chineseRemainder(primes, [...characteristicImages(rows, primes, count)]);
  return polynomialOf(integers.slice(0, count), integers.slice(count));
}

/** A positive integer multiple of det(λI − A), exactly. Any uncertainty of the matrix is ignored. */
export function characteristicPolynomial(a: ExactMatrix): Polynomial {
  return polynomialOfRows(integerRows(a));
}

// Guesses the fractions behind residues (Wang 1981). Callers check the guess in exact arithmetic.
import { checkpoint } from "../kernel/interrupt.js";
import { absolute, bitLength } from "../scalar/exact/integer.js";
import { leastResidue } from "./residues.js";

/** A guess must be this many bits shorter than the modulus, which a chance match rarely is. */
const SPARE_BITS = 12;

/** The denominator d ≤ limit for which d·x is within the limit of a multiple of the modulus, if there is one. */
function denominatorOf(x: bigint, modulus: bigint, limit: bigint): bigint | undefined {
  let [before, rest, earlier, factor] = [modulus, absolute(x), 0n, 1n];
  for (let step = 1; rest > limit; step++) {
    if (step % 256 === 0) checkpoint();
    const quotient = before / rest;
    [before, rest, earlier, factor] = [rest, before - quotient * rest, factor, earlier - quotient * factor];
  }
  return absolute(factor) <= limit ? absolute(factor) : undefined;
}

/** Short numerators over one short denominator that have these residues, or undefined if none are found. */
export function reconstructFractions(
  residues: readonly bigint[],
  modulus: bigint,
): { numerators: bigint[]; denominator: bigint } | undefined {
  const limit = 1n << BigInt((bitLength(modulus) - SPARE_BITS) >> 1);
  let denominator = 1n;
  for (const x of residues) {
    checkpoint();
    const factor = denominatorOf(leastResidue(x * denominator, modulus), modulus, limit);
    if (factor === undefined || (denominator *= factor) > limit) return undefined;
  }
  return { numerators: residues.map((x) => leastResidue(x * denominator, modulus)), denominator };
}

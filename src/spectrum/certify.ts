import { proveHermitian } from "../certify/hermitian.js";
import type { Proof } from "../certify/proof.js";
import { proveWithInverse, proveWithoutGuess } from "../certify/prove.js";
import { exactBalancing, identitySimilarity } from "../factor/balance.js";
import { scoped } from "../kernel/heap.js";
import { readMatrix } from "../matrix/exact.js";
import { denseOfFixed } from "../matrix/fixed/convert.js";
import type { Rows } from "../matrix/rows.js";
import { type ScaledMatrix, spreadOf } from "../matrix/scaled.js";
import type { TrackedEigensystem } from "../matrix/tracked.js";
import { approximateInverse } from "../refine/first-guess.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import { eigOfExact } from "./eig.js";
import { type EigensystemGuess, readGuess, trackGuess } from "./guess.js";
import { better, Judge, type Verdict } from "./judge.js";
import { bitsWanted, type EigOptions, readOptions } from "./options.js";
import { lowArithmetics, scaledFor } from "./search.js";
import { findingsOf, type Spectrum, spectrumOf } from "./spectrum.js";

/** Gershgorin's discs, with the vectors inverted in the first arithmetic that is good enough. */
function proveGeneral(system: TrackedEigensystem): Proof | undefined {
  for (const low of lowArithmetics(system.matrix.order, system.bottom * system.matrix.width)) {
    const proof = scoped(() => {
      const inverse = approximateInverse(denseOfFixed(low, system.vectors), system.layout);
      return inverse && proveWithInverse(system, low, inverse);
    });
    if (proof) return proof;
  }
  return undefined;
}

/**
 * Proves discs around anyone's approximate eigensystem, without refining it: by Gershgorin's theorem, or for a
 * Hermitian matrix by the block residual bound and Kato–Temple. The result means what that of `eig` does. A poor guess
 * only widens it, so the status is "limited" unless the guess is good for the digits asked.
 */
export function certify(matrix: Rows<ScalarEntry>, guess: EigensystemGuess, options: EigOptions = {}): Spectrum {
  const request = readOptions(options);
  const exact = readMatrix(matrix);
  const pairs = readGuess(guess, exact.order, exact.order);
  if (exact.order <= 1) return eigOfExact(exact, request);
  const bits = bitsWanted(request.digits, exact.order);
  const judge = new Judge(exact, request, bits);
  const verdictOn = (scaled: ScaledMatrix): Verdict =>
    scoped(() => {
      const system = trackGuess(scaled, pairs, bits);
      const proof = (scaled.isHermitian ? proveHermitian(system) : undefined) ?? proveGeneral(system);
      const verdict = proof && judge.whole(proof);
      if (verdict && verdict.deficit < Infinity) return verdict;
      const plain = judge.whole(proveWithoutGuess(scaled, system.bottom));
      return verdict ? better(plain, verdict) : plain;
    });
  const unscaled = scaledFor(exact, identitySimilarity(exact.order), bits);
  let best = verdictOn(unscaled);
  if (best.deficit > 0) {
    // Whether balancing helps depends on whether the guess came from a balanced matrix.
    const similarity = exactBalancing(exact);
    if (spreadOf(similarity) > 0) best = better(verdictOn(scaledFor(exact, similarity, bits)), best);
  }
  const findings = findingsOf(best, request.digits, unscaled.isHermitian);
  return spectrumOf(exact, request, findings, () => "the guess is not accurate enough");
}

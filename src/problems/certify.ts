import { exactBalancing, identitySimilarity } from "../factor/balance.js";
import { approximateInverse } from "../guess/refine/first-guess.js";
import { scoped } from "../kernel/heap.js";
import { type LimitsOption, withLimits } from "../limits.js";
import { readMatrix } from "../matrix/exact.js";
import { denseOfFixed } from "../matrix/long/convert.js";
import type { MatrixLike } from "../matrix/rows.js";
import { type ScaledMatrix, spreadOf } from "../matrix/scaled.js";
import type { Proof } from "../proof/dense/eigensystem.js";
import { proveHermitian } from "../proof/dense/hermitian.js";
import type { TrackedEigensystem } from "../proof/dense/residual.js";
import { proveWithInverse, proveWithoutGuess } from "../proof/dense/without-guess.js";
import { findingsOf, type Spectrum, spectrumOf } from "../proof/result/spectrum.js";
import { bitsWanted, type DigitsOption, readOptions } from "../run/options.js";
import type { RoundedArithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { doubleDouble } from "../scalar/double-double.js";
import { float64 } from "../scalar/float64.js";
import { better, Judge, type Verdict } from "./dense/measure.js";
import { scaledFor } from "./dense/search.js";
import { eigOfExact } from "./dense/standard.js";
import { type EigensystemGuess, readGuess, trackGuess } from "./guess.js";

/** A bound on the multiplications of limbs in an inverse in `bigFloat`. */
const MOST_INVERSE_WORK = 1e8;

/** The arithmetics in which to invert a guess of order n, from the fastest up. */
function* lowArithmetics(n: number, mostBits: number): Generator<RoundedArithmetic<unknown>> {
  yield float64;
  yield doubleDouble;
  for (let bits = 208; bits <= mostBits && n ** 3 * (bits / 64) ** 2 <= MOST_INVERSE_WORK; bits *= 2)
    yield bigFloat(bits);
}

/** What `certify` is to prove. */
export interface CertifyOptions extends DigitsOption, LimitsOption {
  /** Whether each disc also gets a basis of its invariant subspace. The default is false. */
  readonly vectors?: boolean;
}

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
export function certify(
  matrix: MatrixLike<ScalarEntry>,
  guess: EigensystemGuess,
  options: CertifyOptions = {},
): Spectrum {
  const request = readOptions(options, ["digits", "limits", "vectors"]);
  const exact = withLimits(request.limits, () => readMatrix(matrix));
  const pairs = withLimits(request.limits, () => readGuess(guess, exact.order, exact.order));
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
  const findings = findingsOf(best, request, unscaled.isHermitian);
  return spectrumOf(exact, request, findings, () => "the guess is not accurate enough");
}

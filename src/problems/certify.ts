import { exactBalancing } from "../factor/balance.js";
import { approximateInverse, roundedInverse } from "../guess/refine/first-guess.js";
import { scoped } from "../kernel/heap.js";
import { type LimitsOption, withLimits } from "../limits.js";
import { type ExactMatrix, radiiOf, withRadii } from "../matrix/exact.js";
import { denseForm } from "../matrix/forms.js";
import { denseOfFixed } from "../matrix/long/convert.js";
import { keepParts } from "../matrix/long/copies.js";
import { type MatrixLike, toRows } from "../matrix/rows.js";
import { identitySimilarity, spreadOf } from "../matrix/scaled-problem.js";
import type { ScaledMatrix } from "../matrix/scaled.js";
import type { Claim } from "../proof/claim/claim.js";
import type { FixedGuess } from "../proof/dense/few-vectors.js";
import { Tracker } from "../proof/dense/tracker.js";
import { claimWithoutGuess } from "../proof/dense/without-guess.js";
import { type Spectrum, spectrumOf } from "../proof/result/spectrum.js";
import { UNCERTAIN_INPUT } from "../proof/result/status.js";
import { bitsWanted, type DigitsOption, readOptions, type Request } from "../run/options.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import { doubleDouble } from "../scalar/double-double.js";
import { isIrrationalNumber } from "../scalar/exact/enclosed.js";
import { log2Exact, readEnclosure } from "../scalar/exact/entry.js";
import { type FormulaReader, withFormulaReader } from "../scalar/formula/substitute.js";
import { timesUp } from "../scalar/magnitude.js";
import { risingArithmetics } from "../scalar/rising-arithmetics.js";
import { factsOf, KnowledgeOfFacts } from "./dense/facts.js";
import { DenseJob } from "./dense/job.js";
import { scaledFor } from "./dense/search.js";
import { eigOfExact } from "./dense/standard.js";
import type { Evaluation } from "./input/evaluation.js";
import { lackOf } from "./input/lack.js";
import { readSquare } from "./input/matrices.js";
import { solveInput } from "./input/precision.js";
import { type EigensystemGuess, type ExactGuess, fixedGuess, readGuess } from "./read-guess.js";

/** A bound on the multiplications of limbs in an inverse in `bigFloat`. */
const MOST_INVERSE_WORK = 1e8;

const POOR_GUESS = "the guess is not accurate enough";

/** About log₂ of the widest radius. */
const widestOf = ({ eigenvalues }: Spectrum): number =>
  Math.max(...eigenvalues.map(({ radius }) => log2Exact(readEnclosure({ value: 0, radius }).radius ?? Infinity)));

/** What `certify` is to prove. */
export interface CertifyOptions extends DigitsOption, LimitsOption {
  /** Whether each disc also gets a basis of its invariant subspace. The default is false. */
  readonly vectors?: boolean;
}

/** Gershgorin's discs, with the vectors inverted in the first arithmetic that is good enough. */
function claimByInverse(tracker: Tracker, { vectors, layout }: FixedGuess): Claim | undefined {
  const { rows: n, bottom, width } = vectors;
  const isAffordable = (bits: number): boolean =>
    bits <= doubleDouble.precision || (bits <= bottom * width && n ** 3 * (bits / 64) ** 2 <= MOST_INVERSE_WORK);
  for (const low of risingArithmetics(isAffordable)) {
    const inverse = scoped(() => {
      const found = approximateInverse(denseOfFixed(low, vectors), { ...layout });
      return found && keepParts(roundedInverse(found, width));
    });
    const claim = inverse && tracker.claimByGershgorin(inverse());
    if (claim) return claim;
  }
  return undefined;
}

/** The discs around a guess. */
function spectrumAround(exact: ExactMatrix, pairs: ExactGuess, request: Request): Spectrum {
  if (exact.order <= 1) return eigOfExact(exact, request);
  const bits = bitsWanted(request.digits, exact.order);
  const job = new DenseJob(request, bits, new KnowledgeOfFacts(factsOf(exact, request.budget)));
  const offerOn = (scaled: ScaledMatrix): void =>
    scoped(() => {
      const fixed = fixedGuess(scaled, pairs, bits);
      const { bottom } = fixed.vectors;
      const tracker = new Tracker(scaled, fixed.layout, bottom);
      tracker.forGuesser().correct(fixed.vectors, fixed.values);
      const claim = tracker.claimByHermitianBounds(true) ?? claimByInverse(tracker, fixed);
      if (!claim || job.offer(claim, true) === Infinity) job.offer(claimWithoutGuess(scaled, bottom), true);
    });
  offerOn(scaledFor(exact, bits, identitySimilarity(exact.order)));
  // Balancing helps only if the guess came from a balanced matrix, which is not known, so both forms are tried.
  const similarity = job.driver.isDone ? undefined : exactBalancing(exact);
  if (similarity && spreadOf(similarity) > 0) offerOn(scaledFor(exact, bits, similarity));
  const best = job.finish();
  if (!best) throw new Error("Gershgorin's discs need no guess");
  return spectrumOf(best.claim, request, { reason: exact.uncertainty ? UNCERTAIN_INPUT : POOR_GUESS });
}

/** `spectrumAround`, with the guess as the reason if far narrower entries would not narrow the discs. */
function explainedSpectrum(exact: ExactMatrix, pairs: ExactGuess, request: Request): Spectrum {
  const spectrum = spectrumAround(exact, pairs, request);
  if (spectrum.reason !== UNCERTAIN_INPUT || exact.order <= 1) return spectrum;
  // These discs are for another matrix, and only choose the reason.
  const radii = radiiOf(exact)?.map((radius) => timesUp(radius, 2 ** -16));
  const narrowed = spectrumAround(withRadii(exact, radii), pairs, request);
  const isGuessAtFault = narrowed.reason !== undefined && widestOf(narrowed) > widestOf(spectrum) - 0.25;
  return isGuessAtFault ? { ...spectrum, reason: POOR_GUESS } : spectrum;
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
  const rows = withLimits(request.limits, () => toRows(matrix, true));
  let isGuessRounded = false;
  function read(evaluation: Evaluation): [ExactMatrix, ExactGuess] {
    const exact = denseForm(readSquare(rows, evaluation));
    const noting: FormulaReader = (text) => {
      isGuessRounded ||= isIrrationalNumber(text);
      return evaluation.readFormula(text);
    };
    return [exact, withFormulaReader(noting, () => readGuess(guess, exact.order, exact.order))];
  }
  const reader = { read, doubt: "an eigenvalue may be zero" };
  const { spectrum, reason } = solveInput(request, reader, ([exact, pairs], own) => {
    const found = explainedSpectrum(exact, pairs, own);
    // Finer input cannot mend a guess of plain numbers.
    return { spectrum: found, reason: found.reason === POOR_GUESS && !isGuessRounded ? undefined : found.reason };
  });
  if (reason === undefined) return spectrum;
  // A guess of formulas is not to blame for a narrow disc around zero.
  const isNarrow = widestOf(spectrum) < lackOf(spectrum, request.digits).greatest - bitsWanted(request.digits, 1);
  return spectrum.reason === POOR_GUESS && !isNarrow ? spectrum : { ...spectrum, reason };
}
